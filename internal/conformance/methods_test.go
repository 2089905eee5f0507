package conformance

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var methods = []string{"exact", "general", "compact", "restricted", "inspector"}

// TestMethods runs the cases under the methods by turns, and with -all under each. The want comments are for the default one.
func TestMethods(t *testing.T) {
	t.Parallel()
	m := newModule(t)
	choices := methods
	if !*everyBuild {
		choices = []string{"auto"}
		m.dealMethods(t)
	}
	m.load(t, "loops")
	reference := m.trace(t, m.compileReference(t, host).command(t, "-reference")...)
	for _, choice := range choices {
		t.Run(choice, func(t *testing.T) {
			t.Parallel()
			b, flag := host.widest(), "--method="+choice
			uses := map[string]int{}
			for _, r := range m.report(t, b, flag, "./loops/...") {
				uses[r["method"]]++
			}
			for _, method := range methods {
				if (choice == method || choice == "auto") && uses[method] == 0 {
					t.Errorf("no loop uses the %s method: %v", method, uses)
				}
			}
			compare(t, m.trace(t, m.compile(t, b, flag).command(t)...), reference)
		})
	}
}

// dealMethods gives each function under loops that names no method the next in turn.
func (m *module) dealMethods(t *testing.T) {
	outer, err := filepath.Glob(filepath.Join(m.dir(), "loops/*.go"))
	must(t, err)
	inner, err := filepath.Glob(filepath.Join(m.dir(), "loops/*/*.go"))
	must(t, err)
	dealt, function := 0, regexp.MustCompile(`\n\n(//.*\n)*func `)
	for _, name := range slices.Concat(outer, inner) {
		text, err := os.ReadFile(name)
		must(t, err)
		must(t, os.WriteFile(name, []byte(function.ReplaceAllStringFunc(string(text), func(start string) string {
			if strings.Contains(start, "//ninjago:method") || strings.Contains(start, "//line") {
				return start
			}
			dealt++
			return strings.TrimSuffix(start, "func ") + "//ninjago:method " + methods[dealt%len(methods)] + "\nfunc "
		})), 0o666))
	}
	if dealt < 100 {
		t.Fatalf("only %d functions got a method", dealt)
	}
}
