package conformance

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/ninjago-dev/ninjago/internal/remark"
)

// codes returns, sorted, what the group of pattern matches in some files.
func codes(t *testing.T, files, pattern string) []string {
	t.Helper()
	names, err := filepath.Glob(files)
	must(t, err)
	var text []byte
	for _, name := range names {
		more, err := os.ReadFile(name)
		must(t, err)
		text = append(text, more...)
	}
	all := slices.Sorted(maps.Keys(found(string(text), pattern)))
	if len(all) == 0 {
		t.Fatalf("nothing in %s matches %s", files, pattern)
	}
	return all
}

func reasons(t *testing.T) []string { return codes(t, "../remark/*.go", `\bReason = "(.+)"`) }

func TestReasonsAreDocumented(t *testing.T) {
	if declared, documented := reasons(t), codes(t, "../../docs/reasons.md", "^\\| `([a-z-]+)` \\|"); !slices.Equal(declared, documented) {
		t.Errorf("the reasons are\n%v, but docs/reasons.md has\n%v", declared, documented)
	}
}

func TestReasonsAreProvoked(t *testing.T) {
	t.Parallel()
	m := newModule(t)
	m.load(t, "loops")
	m.load(t, "expressions")
	provoked := map[string]bool{}
	for _, w := range m.wants { // which other tests hold the compiler to
		for _, c := range w {
			provoked[c.fields["reason"]] = true
		}
	}

	must(t, os.CopyFS(filepath.Join(m.dir(), "ninjago/runtime/array"), os.DirFS("../../runtime/array")))
	m.Write(t, "ninjago/go.mod", "module github.com/ninjago-dev/ninjago\ngo 1.26\n")
	m.run(t, nil, "go", "mod", "edit", "-replace=github.com/ninjago-dev/ninjago=./ninjago")
	m.Write(t, "fill/fill.go", "package fill\nimport \"github.com/ninjago-dev/ninjago/runtime/array\"\nfunc F(a array.Array1[int]) { a.Fill(1) }\n")
	unknown := func(args ...string) bool {
		report := m.report(t, amd64.widest(), append(args, "./fill")...)
		return len(report) == 1 && report[0].is(remark.Unchanged, remark.UnknownLibrary)
	}
	whole, outside := unknown(), unknown("--scope=main")
	m.Write(t, "ninjago/runtime/array/more.go", "package array\nconst more = 1\n")
	provoked[string(remark.UnknownLibrary)] = !whole && outside && unknown()

	m.Write(t, "go.mod", "module cases\ngo 1.26\nrequire dep v0.0.0\nreplace dep => ./dep\n")
	m.Write(t, "dep/go.mod", "module dep\ngo 1.26\n")
	m.Write(t, "dep/dep.go", "package dep\n//ninjago:fp quick\nfunc F(y []int) { for i := range y { y[i]++ } }\n")
	for reason, args := range map[remark.Reason][]string{
		remark.OutOfScope:   {"--scope=main", "dep"},
		remark.Instrumented: {"-gcflags=-N", "./small"},
		remark.Unstudied:    {"--werror=false", "-gcflags=-d=converthash=qy", "./small"},
		remark.Bisect:       {"--bisect=n", "./small"},
		remark.Fallback:     {"--werror=false", "dep"},
	} {
		report := m.report(t, amd64.widest(), args...)
		provoked[string(reason)] = len(report) > 0 && !slices.ContainsFunc(report, func(r record) bool { return !r.is(remark.Unchanged, reason) })
	}
	for _, reason := range reasons(t) {
		if !provoked[reason] {
			t.Errorf("no case provokes %s", reason)
		}
	}
}
