package conformance

import (
	"go/ast"
	"go/parser"
	"go/printer"
	"go/token"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// generated is the text of each function, the user's and the new ones, after a build.
type generated map[string]string

var generatedName = regexp.MustCompile(`\bnj_[a-z]+\d+\b`)

func dumpShapes(t *testing.T, method string) generated {
	t.Helper()
	m := newModule(t)
	m.run(t, nil, build{target: amd64, isa: "scalar"}.ninjago("build", "--method="+method, "--dump=dump", "./shapes")...)
	g, fset := generated{}, token.NewFileSet()
	for _, name := range []string{"shapes.go", "ninjago_support.go"} {
		file, err := parser.ParseFile(fset, filepath.Join(m.dir(), "dump", "cases", "shapes", name), nil, parser.SkipObjectResolution)
		must(t, err)
		for _, decl := range file.Decls {
			if fn, ok := decl.(*ast.FuncDecl); ok {
				var text strings.Builder
				must(t, printer.Fprint(&text, token.NewFileSet(), fn)) // without the positions, which line directives scatter
				g[fn.Name.Name] = text.String()
			}
		}
	}
	return g
}

// callees returns the text of the generated functions that a function calls, directly or not.
func (g generated) callees(function string) (text string) {
	names := []string{function}
	for i := 0; i < len(names); i++ {
		for _, name := range generatedName.FindAllString(g[names[i]], -1) {
			if !slices.Contains(names, name) {
				names, text = append(names, name), text+g[name]
			}
		}
	}
	return text
}

func expectCount(t *testing.T, text, pattern string, want int) {
	t.Helper()
	if got := len(regexp.MustCompile(pattern).FindAllString(text, -1)); got != want {
		t.Errorf("%#q occurs %d times, want %d, in\n%s", pattern, got, want, text)
	}
}

// The results of a program do not show which method built it.
func TestMethodShapes(t *testing.T) {
	t.Parallel()
	const (
		checkedBody = `\+= x\[k\]`
		safeRegion  = `nj_loop\d+\(`
	)
	for method, check := range map[string]func(*testing.T, generated){
		"general": func(t *testing.T, g generated) { // 3^3 regions
			expectCount(t, g["Cube"], checkedBody, 18)
			expectCount(t, g["Cube"], safeRegion, 9)
		},
		"compact": func(t *testing.T, g generated) { // 2*3+1 regions
			expectCount(t, g["Cube"], checkedBody, 6)
			expectCount(t, g["Cube"], safeRegion, 1)
		},
		"restricted": func(t *testing.T, g generated) {
			expectCount(t, g["Cube"], checkedBody, 1)
			expectCount(t, g["Cube"], `for nj_least\d+ :=`, 3)
			// The outermost loop merges both of the others. The middle loop merges the innermost, by the same function.
			expectCount(t, g.callees("Cube"), `func nj_whole\d+\(`, 2)
		},
		"exact": func(t *testing.T, g generated) {
			// Only x[i+offset] can be negative, and no version has a whole test.
			region := g.callees("Shift")
			expectCount(t, region, `for ; k < n; k\+\+`, 6)
			expectCount(t, region, `if \w+ < 0 \{`, 2)
			expectCount(t, region, `if \w+ >= len_x\w+ \{`, 2)
			expectCount(t, region, `if \w+ >= len_mask\w+ \{`, 3)
			expectCount(t, region, `uint64\(\w+\) < uint64\(`, 0)
		},
		"inspector": func(t *testing.T, g generated) {
			for function, memos := range map[string]int{"Hoisted": 1, "NotHoisted": 0} {
				expectCount(t, g.callees(function), `greatest := nj_whole\d+\(`, 1)
				expectCount(t, g.callees(function), `!nj_Seen\(`, memos)
				expectCount(t, g[function], `var nj_memo\d+ \[3\]uint64\s+for range rounds`, memos)
			}
		},
	} {
		t.Run(method, func(t *testing.T) {
			t.Parallel()
			check(t, dumpShapes(t, method))
		})
	}
}

func TestFallbacksAreNoted(t *testing.T) {
	t.Parallel()
	m := newModule(t)
	reports := map[string][]record{}
	for _, c := range []struct{ asked, function, used, note string }{
		{"exact", "Wide", "general", "not exact: the loop has 5 references and exact takes 4"},
		{"exact", "Shift", "exact", ""},
		{"general", "Search", "compact", "not general: a loop with a label or an early exit is not copied"},
		{"restricted", "NotHoisted", "compact", "not restricted: the nest is not perfect"},
		{"restricted", "Cube", "restricted", ""},
		{"inspector", "Wide", "compact", "not inspector: no subscript is an element of an index array that the loop reads in order"},
	} {
		if reports[c.asked] == nil {
			reports[c.asked] = m.report(t, build{target: amd64, isa: "scalar"}, "--method="+c.asked, "./shapes")
		}
		loops := slices.DeleteFunc(slices.Clone(reports[c.asked]), func(r record) bool { return r["function"] != c.function })
		if len(loops) == 0 {
			t.Errorf("%s has no loop", c.function)
		}
		for _, r := range loops {
			if r["method"] != c.used || r["method_note"] != c.note {
				t.Errorf("%s under %s: method %q with note %q, want %q with %q", c.function, c.asked, r["method"], r["method_note"], c.used, c.note)
			}
		}
	}
}
