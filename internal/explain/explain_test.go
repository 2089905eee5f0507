package explain

import (
	"encoding/json"
	"go/format"
	"maps"
	"path"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/testtool"
)

// placeless are the reasons that no one expression or statement is to blame for.
var placeless = []remark.Reason{
	remark.OutOfScope, remark.Instrumented, remark.Unstudied, remark.Fallback, remark.Off, remark.Bisect, remark.SpecialFunction, remark.RecoversFaults,
	remark.LineDirective, remark.OuterLoop, remark.ShortTrip, remark.Inlining, remark.NoVectorTarget, remark.Registers, remark.NoWork,
	remark.UnknownLibrary,
}

func TestExamples(t *testing.T) {
	m := testtool.NewModule(t, "require dep v0.0.0\nreplace dep => ./dep\n")
	m.Write(t, "dep/go.mod", "module dep\ngo 1.26\n")
	packages := map[string][]string{} // by command
	for _, file := range txtar.Parse(examples).Files {
		if remark.Reason(path.Dir(file.Name)).Entry().Reason == "" {
			t.Errorf("%s is for no reason in docs/reasons.md", file.Name)
		}
		command, code := "$ ninjago build", string(file.Data)
		if strings.HasPrefix(code, "$") {
			command, code, _ = strings.Cut(code, "\n")
		}
		code = "package p\n\n" + code
		if formatted, err := format.Source([]byte(code)); err != nil || string(formatted) != code {
			t.Errorf("%s is not formatted: %v", file.Name, err)
		}
		dir := file.Name
		if strings.Contains(code, "// In a dependency.") {
			dir = "dep/" + dir
			packages[command] = append(packages[command], dir)
		} else {
			packages[command] = append(packages[command], "./"+dir)
		}
		m.Write(t, dir+"/p.go", code)
	}

	records := map[string][]remark.Loop{} // by example
	for _, command := range slices.Sorted(maps.Keys(packages)) {
		words := strings.Fields(strings.Replace(command, "build", "report --format=json", 1))[1:]
		out, messages, err := m.Run(t, append(words, packages[command]...)...)
		var report struct{ Loops []remark.Loop }
		if err != nil || json.Unmarshal([]byte(out), &report) != nil {
			t.Fatalf("%s: %v\n%s", command, err, messages)
		}
		for _, l := range report.Loops {
			_, name, _ := strings.Cut(l.Package, "/")
			records[name] = append(records[name], l)
		}
	}

	for _, entry := range remark.Manual() {
		before, after := records[string(entry.Reason)+"/before"], records[string(entry.Reason)+"/after"]
		hasReason := func(l remark.Loop) bool { return l.Reason == entry.Reason }
		switch i := slices.IndexFunc(before, hasReason); {
		case i < 0:
			t.Errorf("examples.txtar does not provoke %s: %+v", entry.Reason, before)
		case before[i].Cause == nil && !slices.Contains(placeless, entry.Reason):
			t.Errorf("%s points at no cause: %s", entry.Reason, before[i].Message)
		default:
			t.Logf("%v: %s", before[i].Place(), before[i].Message)
		}
		if slices.ContainsFunc(after, hasReason) || !slices.ContainsFunc(after, func(l remark.Loop) bool { return l.Status == remark.Vectorized }) {
			t.Errorf("examples.txtar does not cure %s: %+v", entry.Reason, after)
		}
		if text, err := Text(string(entry.Reason)); err != nil || strings.Contains(text, "](") {
			t.Errorf("%s: %v\n%s", entry.Reason, err, text)
		}
	}
}
