package conformance

import (
	"os/exec"
	"runtime"
	"slices"
	"testing"
)

func TestLoops(t *testing.T) {
	t.Parallel()
	m := newModule(t)
	m.load(t, "loops")
	plain := m.compileReference(t, build{})
	reference := m.trace(t, plain, "-reference")
	for _, isa := range []string{"avx512", "avx2", "scalar"} {
		for _, b := range []build{{isa: isa}, {isa: isa, cost: true}} {
			t.Run(b.String(), func(t *testing.T) {
				t.Parallel()
				program := m.compile(t, b)
				compare(t, m.trace(t, program), reference)
				if b.isa == "avx512" && b.cost && runtime.GOARCH == "amd64" {
					testOlderCPUs(t, m, program, plain)
				}
			})
		}
	}
}

// testOlderCPUs runs the default build where an instruction that it should not have chosen is fatal.
func testOlderCPUs(t *testing.T, m *module, program, plain string) {
	for name, cpu := range map[string]string{"no-avx": "Nehalem", "no-avx2": "SandyBridge", "no-avx512": "Haswell"} {
		t.Run(name, func(t *testing.T) {
			qemu := emulator(t, "x86_64", "-cpu", cpu)
			reference := []string{plain, "-reference", "-emulated"}
			if name != "no-avx512" { // math.Exp has other last digits without FMA
				reference = append([]string{"env", "GODEBUG=cpu.fma=off"}, reference...)
			}
			compare(t, m.trace(t, append(qemu, program, "-emulated")...), m.trace(t, reference...))
		})
	}
}

var otherTargets = []string{"v3", "arm64", "386"}

func TestOtherTargets(t *testing.T) {
	t.Parallel()
	if testing.Short() {
		t.Skip("builds the standard library for each target")
	}
	for _, target := range otherTargets {
		t.Run(target, func(t *testing.T) {
			t.Parallel()
			compareBuild(t, "loops", build{isa: "avx512", target: target})
		})
	}
}

// compareBuild holds one build of the cases under root to go build, in an emulator if need be.
func compareBuild(t *testing.T, root string, b build) {
	m := newModule(t)
	m.load(t, root)
	plain, program := m.compileReference(t, b), m.compile(t, b)
	var before, after []string
	switch {
	case exec.Command(plain, "-case=none").Run() == nil:
	case b.target == "arm64":
		before, after = emulator(t, "aarch64"), []string{"-emulated"}
	case b.target == "386":
		before, after = emulator(t, "i386", "-E", "GODEBUG=asyncpreemptoff=1"), []string{"-emulated", "-nosignals"}
	default:
		t.Skip("this machine cannot run the program")
	}
	trace := func(command ...string) []string { return m.trace(t, slices.Concat(before, command, after)...) }
	compare(t, trace(program), trace(plain, "-reference"))
}
