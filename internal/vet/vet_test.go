package vet_test

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/testtool"
)

// A want is a comment that gives a part of the finding on its line, and says whether that has a fix.
type want struct {
	line           int
	function, text string
	fix            bool
}

// install puts a file of testdata in the module, and returns its functions and its wants.
func install(t *testing.T, m testtool.Module, name string, edit func(string) string) (functions []string, wants []want) {
	t.Helper()
	text, err := os.ReadFile(filepath.Join("testdata", filepath.Base(name)))
	if err != nil {
		t.Fatal(err)
	}
	m.Write(t, name, edit(string(text)))
	function, comment := regexp.MustCompile(`^func (\w+)`), regexp.MustCompile("// want `(.*)`( fix)?")
	for i, line := range strings.Split(string(text), "\n") {
		if match := function.FindStringSubmatch(line); match != nil {
			functions = append(functions, match[1])
		}
		if match := comment.FindStringSubmatch(line); match != nil {
			wants = append(wants, want{i + 1, functions[len(functions)-1], match[1], match[2] != ""})
		}
	}
	return functions, wants
}

func asItIs(text string) string { return text }

// check compares the findings in one file with its wants.
func check(t *testing.T, output, name string, wants []want) {
	t.Helper()
	found := slices.DeleteFunc(strings.Split(output, "\n"), func(line string) bool { return !strings.HasPrefix(line, filepath.FromSlash(name)) })
	for _, w := range wants {
		i := slices.IndexFunc(found, func(line string) bool {
			return strings.Contains(line, fmt.Sprintf(".go:%d:", w.line)) && strings.Contains(line, w.text)
		})
		if i < 0 {
			t.Errorf("%s:%d: no finding has %q", name, w.line, w.text)
			continue
		}
		found = slices.Delete(found, i, i+1)
	}
	for _, line := range found {
		t.Errorf("unexpected: %s", line)
	}
}

// vet returns the output of ninjago vet, which must be that of go vet with ninjago as its tool.
func vet(t *testing.T, m testtool.Module, pkg string) string {
	t.Helper()
	_, own, err := m.Run(t, "ninjago", "vet", pkg)
	_, tool, toolErr := m.Run(t, "go", "vet", "-vettool="+testtool.Binary(t), pkg)
	if tool = regexp.MustCompile(`(?m)^#.*\n`).ReplaceAllString(tool, ""); tool != own || (err == nil) != (own == "") || (toolErr == nil) != (own == "") {
		t.Errorf("ninjago vet: %v\n%s\ngo vet: %v\n%s", err, own, toolErr, tool)
	}
	return own
}

func run(t *testing.T, m testtool.Module, words ...string) string {
	t.Helper()
	out, messages, err := m.Run(t, words...)
	if err != nil {
		t.Fatalf("%v: %v\n%s", words, err, messages)
	}
	return out
}

func TestFindingsAreThePanics(t *testing.T) {
	t.Parallel()
	m := testtool.NewModule(t, "")
	off := func(text string) string {
		return strings.Replace(text, "package main\n\n", "//ninjago:off\npackage main\n", 1)
	}
	functions, bounds := install(t, m, "panics/bounds.go", off)
	more, shapes := install(t, m, "panics/shapes.go", off)
	program := "package main\nimport \"fmt\"\nfunc main() {\n"
	for _, name := range append(functions, more...) {
		program += fmt.Sprintf("func() { defer func() { if recover() != nil { fmt.Println(%q) } }(); %[1]s(make([]int, 6)) }()\n", name)
	}
	m.Write(t, "panics/main.go", program+"}\n")
	found := vet(t, m, "./panics")
	check(t, found, "panics/bounds.go", bounds)
	check(t, found, "panics/shapes.go", shapes)

	panics := func(wants []want) {
		t.Helper()
		var names []string
		for _, w := range wants {
			names = append(names, w.function)
		}
		if got := strings.Fields(run(t, m, "GOARCH="+runtime.GOARCH, "go", "run", "./panics")); !slices.Equal(got, names) {
			t.Errorf("these panic:\n%v\nwant\n%v", got, names)
		}
	}
	wants := slices.Concat(bounds, shapes)
	panics(wants)
	run(t, m, "go", "fix", "-fixtool="+testtool.Binary(t), "./panics")
	panics(slices.DeleteFunc(wants, func(w want) bool { return w.fix }))
}

func TestFixesVectorize(t *testing.T) {
	t.Parallel()
	m := testtool.NewModule(t, "")
	m.Write(t, "small/small.go", "package small\nfunc Square(x float64) float64 { return x * x }\n")
	report := func(pkg string) []remark.Loop {
		var report struct{ Loops []remark.Loop }
		if err := json.Unmarshal([]byte(run(t, m, "ninjago", "report", "--format=json", pkg)), &report); err != nil {
			t.Fatal(err)
		}
		return report.Loops
	}
	for dir, edit := range map[string]func(string) string{
		"unix":    asItIs,
		"windows": func(text string) string { return "\ufeff" + strings.ReplaceAll(text, "\n", "\r\n") },
	} {
		_, wants := install(t, m, dir+"/misses.go", edit)
		found := vet(t, m, "./"+dir)
		check(t, found, dir+"/misses.go", wants)

		// Each near miss is a record of the build.
		records := report("./" + dir)
		for line := range strings.Lines(found) {
			if !slices.ContainsFunc(records, func(l remark.Loop) bool {
				obstacle, _, _ := strings.Cut(l.Message, ";")
				return strings.Contains(line, fmt.Sprintf(":%d:%d: %s", l.Place().Line, l.Place().Column, obstacle)) && strings.HasSuffix(line, "["+string(l.Reason)+"]\n")
			}) {
				t.Errorf("the report does not have %s", line)
			}
		}

		run(t, m, "go", "fix", "-fixtool="+testtool.Binary(t), "./"+dir)
		for i, l := range report("./" + dir) {
			fixed := slices.ContainsFunc(wants, func(w want) bool { return w.fix && w.function == l.Function })
			if fixed && l.Status != remark.Vectorized || !fixed && l.Status != records[i].Status {
				t.Errorf("%s: after the fixes, the loop in %s is %s: %s", dir, l.Function, l.Status, l.Message)
			}
		}
	}
}
