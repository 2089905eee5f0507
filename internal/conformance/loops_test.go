package conformance

import (
	"regexp"
	"runtime"
	"strings"
	"testing"
)

func TestLoops(t *testing.T) {
	t.Parallel()
	m := newModule(t)
	m.load(t, "loops")
	plain := m.compileReference(t, host)
	reference := m.trace(t, plain.command(t, "-reference")...)
	usual := host.widest().withCost()
	reports := map[build]*[]record{}
	t.Cleanup(func() { // which runs after the parallel builds
		for b, capped := range reports {
			if b.isa == "avx2" {
				m.checkAVX2(t, *reports[build{target: host, isa: "avx512", cost: b.cost}], *capped)
			}
		}
	})
	for _, isa := range host.isas() {
		for _, b := range []build{{target: host, isa: isa}, {target: host, isa: isa, cost: true}} {
			reports[b] = new([]record)
			t.Run(b.String(), func(t *testing.T) {
				t.Parallel()
				*reports[b] = m.checkReport(t, b)
				// The usual build holds the code that the others choose, and runs it on older CPUs.
				if !*everyBuild && b != usual && (b.cost || isa == "scalar") {
					return
				}
				p := m.compile(t, b)
				m.atEachLevel(t, b, p, reference)
				if b == usual && runtime.GOARCH == "amd64" {
					testOlderCPUs(t, m, p, plain)
				}
			})
		}
	}
}

// checkAVX2 requires that a build for all CPUs has AVX2 vectors wherever one for AVX2 alone does, in the same schedule.
// A report is empty if its build was not selected.
func (m *module) checkAVX2(t *testing.T, usual, capped []record) {
	sizes := regexp.MustCompile(` x\d+`)
	for i, alone := range capped[:min(len(capped), len(usual))] {
		r := usual[i]
		if alone["status"] == "vectorized" && !strings.Contains(r["isas"], "avx2") ||
			!strings.Contains(sizes.ReplaceAllString(r["schedule"], ""), sizes.ReplaceAllString(alone["schedule"], "")) {
			t.Errorf("%s:%s: %s has isas=%s and the schedule %q, but under --isa=avx2 it is %s with the schedule %q",
				m.relative(r["file"]), r["line"], r["function"], r["isas"], r["schedule"], alone["status"], alone["schedule"])
		}
	}
}

// testOlderCPUs runs the default build where an instruction that it should not have chosen is fatal.
func testOlderCPUs(t *testing.T, m *module, p, plain program) {
	for name, cpu := range map[string]string{"no-avx": "Nehalem", "no-avx2": "SandyBridge", "no-avx512": "Haswell"} {
		t.Run(name, func(t *testing.T) {
			reference := plain.command(t, "-reference", "-emulated")
			if name != "no-avx512" { // math.Exp has other last digits without FMA
				reference = append([]string{"GODEBUG=cpu.fma=off"}, reference...)
			}
			compare(t, m.trace(t, p.emulated(t, []string{"-cpu", cpu})...), m.trace(t, reference...))
		})
	}
}

func TestOtherTargets(t *testing.T) {
	t.Parallel()
	if testing.Short() {
		t.Skip("builds the standard library for each target")
	}
	for _, on := range otherTargets() {
		t.Run(string(on), func(t *testing.T) {
			t.Parallel()
			m := newModule(t)
			m.load(t, "loops")
			builds := []build{on.widest()}
			if *everyBuild && on == arm64 {
				builds = append(builds, on.widest().withCost(), build{target: on, isa: "scalar"})
			}
			m.compareBuilds(t, builds...)
		})
	}
}
