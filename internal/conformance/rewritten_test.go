package conformance

import (
	"flag"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"github.com/ninjago-dev/ninjago/internal/testtool"
)

var rewritten = flag.Bool("rewritten", false, "also check the copy of the cases that ninjago rewrite makes")

// TestRewritten builds and vets the cases with plain go, after ninjago rewrite.
func TestRewritten(t *testing.T) {
	if !*rewritten {
		t.Skip("needs -rewritten")
	}
	for _, root := range []string{"loops", "expressions"} {
		t.Run(root, func(t *testing.T) {
			m := newModule(t)
			m.load(t, root)
			b := host.widest()
			copied := &module{Module: testtool.Module(t.TempDir()), alone: m.alone}
			m.run(t, b.env(), b.ninjago("rewrite", "--scope=deps", "-o", copied.dir(), ".")...)

			// The copy has other lines and its own directory, and two cases embed a file that has gained a build constraint.
			place := regexp.MustCompile(`(?m) \S+:\d+|^loops\.(EmbeddedFile|NoNewAllocation) .*`)
			trace := func(m *module, args ...string) []string {
				lines := m.trace(t, m.compileReference(t, host).command(t, args...)...)
				return strings.Split(place.ReplaceAllString(strings.Join(lines, "\n"), ""), "\n")
			}
			compare(t, trace(copied), trace(m, "-reference"))

			vet := exec.Command("go", "vet", "-shift=false", "./"+root+"/...") // some cases shift too far on purpose
			vet.Dir = copied.dir()
			out, _ := vet.CombinedOutput()
			if generated := regexp.MustCompile(`(?m)^.*(ninjago[._]|nj\d*_).*$`).FindAll(out, 20); generated != nil {
				t.Errorf("go vet objects to generated code:\n%s", generated)
			}
		})
	}
}
