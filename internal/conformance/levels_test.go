package conformance

import (
	"strings"
	"testing"

	"github.com/ninjago-dev/ninjago/internal/testtool"
)

// A level is what a program finds its CPU to have.
type level struct {
	name string
	// number is the program's own, and godebug the setting that lowers any other to it.
	number  int
	godebug string
}

// levels returns those for which a build has code of its own, the highest first.
func (b build) levels() []level {
	all := []level{{"vbmi", 4, ""}, {"avx512", 3, "cpu.avx512vbmi=off"}, {"avx2", 2, "ninjago=avx2"}, {"off", 1, "ninjago=off"}}
	switch {
	case b.isa == "avx512" && b.cost: // a build capped for AVX2 has the others
		return all
	case b.isa == "avx512":
		return all[:2]
	case b.isa == "avx2":
		return all[2:3]
	}
	return []level{{"default", 0, ""}}
}

// atEachLevel holds the traces of p to a reference. It skips the levels that this machine cannot run.
func (m *module) atEachLevel(t *testing.T, b build, p program, reference []string) {
	t.Helper()
	for _, l := range b.levels() {
		t.Run(l.name, func(t *testing.T) {
			if best := testtool.Level(b.target.arch()); l.number > best {
				t.Skipf("the CPU has level %d, and this is %d", best, l.number)
			}
			compare(t, m.trace(t, append([]string{"GODEBUG=" + l.godebug}, p.command(t)...)...), reference)
		})
	}
}

// TestGODEBUG has a loop run into a page that faults, and looks at where it was.
func TestGODEBUG(t *testing.T) {
	t.Parallel()
	for on, levels := range map[target]map[string]int{
		amd64: {
			"": 4, "cpu.aes=off": 4, "cpu.avx512vbmi=off": 3, "cpu.avx512f=off": 2, "cpu.avx512bw=off": 2, "ninjago=avx2": 2,
			"cpu.avx2=off": 1, "cpu.avx=off": 1, "cpu.fma=off": 1, "cpu.all=off": 1, "ninjago=off": 1, "cpu.all=off,cpu.all=on": 4,
		},
		arm64: {"": 2, "cpu.aes=off": 2, "cpu.asimd=off": 1, "cpu.all=off": 1, "ninjago=off": 1},
	} {
		t.Run(string(on), func(t *testing.T) {
			t.Parallel()
			if testing.Short() && on != host {
				t.Skip("builds the standard library for another target")
			}
			command := testtool.Emulator(t, on.arch())
			m, b := newModule(t), on.widest().withCost()
			m.run(t, b.env(), b.ninjago("build", "-o", "level.exe", "./level")...)
			for godebug, most := range levels {
				want := "level " + string(rune('0'+min(most, testtool.Level(on.arch()))))
				out, _ := m.run(t, []string{"GODEBUG=" + godebug}, append(command, m.dir()+"/level.exe")...)
				if !strings.HasPrefix(out, want) || strings.Contains(out, "nj_kernel") == (want == "level 1") {
					t.Errorf("with GODEBUG=%s the program prints %q, want %s", godebug, out, want)
				}
			}
		})
	}
}

// NetBSD's signals corrupt the registers of AVX.
func TestNetBSD(t *testing.T) {
	t.Parallel()
	if testing.Short() {
		t.Skip("builds the standard library for another system")
	}
	m, b := newModule(t), amd64.widest()
	m.Write(t, "bare/bare.go", "package bare\nfunc Double(x []int32) { for i := range x { x[i] *= 2 } }\n")
	b.system = "netbsd"
	if records := m.report(t, b, "./bare"); len(records) != 1 || records[0]["reason"] != "no-vector-target" {
		t.Errorf("the report is %v", records)
	}
	copied := &module{Module: testtool.Module(t.TempDir())}
	m.run(t, []string{"GOARCH=amd64", "GOOS=linux"}, "ninjago", "rewrite", "--target=amd64", "-o", copied.dir(), "./bare")
	for system, want := range map[string]bool{"netbsd": false, "freebsd": true} {
		files, _ := copied.run(t, []string{"GOARCH=amd64", "GOOS=" + system}, "go", "list", "-f={{.SFiles}}", "./bare")
		if strings.Contains(files, ".s") != want {
			t.Errorf("on %s the copy has the assembly files %s", system, files)
		}
	}
}
