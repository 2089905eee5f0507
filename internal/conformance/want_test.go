package conformance

import (
	"fmt"
	"go/ast"
	"go/token"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/ninjago-dev/ninjago/internal/remark"
)

type place struct {
	file string
	line int
}

// A want is the clauses of one comment. The first names no build.
type want []clause

type clause struct {
	builds []string
	fields record
}

// A record is an entry of the JSON report, with each field as text.
type record map[string]string

// tiled stands for the status of a loop in a nest that runs as a whole.
const tiled = "tiled"

// texts maps the fields of a want that list words to the fields of the report that must contain them.
var texts = map[string]string{"uses": "schedule", "note": "parallel_note"}

var buildNames = []string{"scalar", "avx2", "cost", "v3", "arm64", "386"}

func readWants(fset *token.FileSet, file *ast.File, wants map[place]want) error {
	for _, group := range file.Comments {
		for _, c := range group.List {
			if text, ok := strings.CutPrefix(c.Text, "// want "); ok {
				at := fset.Position(c.Pos())
				w, err := parseWant(text)
				if err != nil {
					return fmt.Errorf("%v: %w", at, err)
				}
				wants[place{at.Filename, at.Line}] = w
			}
		}
	}
	return nil
}

func parseWant(text string) (w want, err error) {
	for part := range strings.SplitSeq(text, ";") {
		c, words := clause{fields: record{"reason": ""}}, strings.Fields(part)
		if len(w) > 0 && len(words) > 0 {
			c.builds, words = strings.Split(strings.TrimSuffix(words[0], ":"), "+"), words[1:]
		}
		if len(words) == 0 || slices.ContainsFunc(c.builds, func(name string) bool { return !slices.Contains(buildNames, name) }) {
			return nil, fmt.Errorf("the clause %q needs a status, and after the first a build among %v", part, buildNames)
		}
		if c.fields["status"] = words[0]; words[0] == tiled {
			delete(c.fields, "reason")
		}
		for _, word := range words[1:] {
			if field, value, ok := strings.Cut(word, "="); ok {
				c.fields[field] = value
			} else {
				c.fields["reason"] = word
			}
		}
		w = append(w, c)
	}
	return w, nil
}

// allowed returns the records that the loop may have in a build with the given names.
func (w want) allowed(names []string) []record {
	is := func(name string) bool { return slices.Contains(names, name) }
	var c clause
	for _, next := range w {
		if !slices.ContainsFunc(next.builds, func(name string) bool { return !is(name) }) {
			c = next
		}
	}
	if len(names) == len(c.builds) {
		return []record{c.fields}
	}
	if c.fields["status"] == tiled && slices.ContainsFunc(names, func(name string) bool { return name != "avx2" && name != "arm64" }) {
		return []record{{}}
	}
	unnamed := func(name string) bool { return is(name) && !slices.Contains(c.builds, name) }
	expected := maps.Clone(c.fields)
	maps.DeleteFunc(expected, func(field, _ string) bool { return field == "isas" || field == "min_trips" || field == "message" })
	if unnamed("scalar") && (expected.is(remark.Vectorized, "") || expected.is(remark.Versioned, remark.NoInstruction) || expected.is(remark.Versioned, remark.Registers)) {
		maps.Copy(expected, outcome(remark.Versioned, remark.NoVectorTarget))
	}
	all := []record{expected}
	if unnamed("cost") && expected["status"] == string(remark.Versioned) || is("cost") && is("scalar") {
		all = append(all, outcome(remark.Unchanged, remark.Reason(expected["reason"])), outcome(remark.Unchanged, remark.ShortTrip))
	}
	if is("cost") && is("scalar") { // a clause for the cost model speaks of the kernel that this build lacks
		all = append(all, outcome(remark.Versioned, remark.NoVectorTarget), outcome(remark.Unchanged, remark.NoVectorTarget))
	}
	if unnamed("arm64") && !is("scalar") && (expected.is(remark.Versioned, remark.NoInstruction) || expected.is(remark.Versioned, remark.Registers)) {
		all = append(all, outcome(remark.Vectorized, ""))
	}
	if unnamed("v3") || unnamed("arm64") {
		all = append(all, outcome(remark.Unchanged, remark.Contraction))
	}
	return all
}

func outcome(status remark.Status, reason remark.Reason) record {
	return record{"status": string(status), "reason": string(reason)}
}

func (r record) is(status remark.Status, reason remark.Reason) bool {
	return r.has(outcome(status, reason))
}

func (r record) has(fields record) bool {
	for field, value := range fields {
		switch {
		case field == "status" && value == tiled:
			if r["nest"] == "" {
				return false
			}
		case texts[field] != "":
			if slices.ContainsFunc(strings.Split(value, ","), func(word string) bool { return !strings.Contains(r[texts[field]], word) }) {
				return false
			}
		case r[field] != value:
			return false
		}
	}
	return true
}

// mismatches compares the report of a build with the expectations.
func mismatches(wants map[place]want, report []record, names []string) (problems []string) {
	unused := maps.Clone(wants)
	for _, got := range report {
		at := place{file: got["file"]}
		_, _ = fmt.Sscan(got["line"], &at.line) // a line that is no number matches no comment
		delete(unused, at)
		expected := "no want comment"
		if w, ok := wants[at]; ok {
			allowed := w.allowed(names)
			if slices.ContainsFunc(allowed, got.has) {
				continue
			}
			expected = "want"
			for _, field := range slices.Sorted(maps.Keys(allowed[0])) {
				if !got.has(record{field: allowed[0][field]}) {
					expected += fmt.Sprintf(" %s=%s, not %q;", field, allowed[0][field], got[field])
				}
			}
		}
		problems = append(problems, fmt.Sprintf("%s:%d: %s is %s %s (%s): %s", at.file, at.line, got["function"], got["status"], got["reason"], got["message"], expected))
	}
	for at := range unused {
		problems = append(problems, fmt.Sprintf("%s:%d: the report has no loop here", at.file, at.line))
	}
	return problems
}

func TestMismatches(t *testing.T) {
	loop := func(status, reason string) []record {
		return []record{{"file": "a.go", "line": "3", "status": status, "reason": reason, "fp": "strict"}}
	}
	for _, test := range []struct {
		comment string
		report  []record
		names   []string
		fails   bool
	}{
		{"vectorized fp=strict", loop("vectorized", ""), nil, false},
		{"vectorized fp=fma", loop("vectorized", ""), nil, true},
		{"vectorized", nil, nil, true},
		{"", loop("vectorized", ""), nil, true},
		{"tiled", loop("vectorized", ""), nil, true},
		{"tiled", loop("unchanged", "outer-loop"), []string{"scalar"}, false},
		{"versioned", loop("versioned", "stride"), nil, true},
		{"vectorized", loop("versioned", "no-vector-target"), []string{"scalar"}, false},
		{"vectorized", loop("unchanged", "short-trip"), []string{"cost"}, true},
		{"versioned stride", loop("unchanged", "stride"), []string{"cost"}, false},
		{"versioned stride; cost: versioned stride", loop("unchanged", "stride"), []string{"cost"}, true},
		{"vectorized; avx2: versioned registers", loop("vectorized", ""), []string{"avx2"}, true},
	} {
		wants := map[place]want{}
		if test.comment != "" {
			w, err := parseWant(test.comment)
			must(t, err)
			wants[place{"a.go", 3}] = w
		}
		if problems := mismatches(wants, test.report, test.names); len(problems) > 0 != test.fails {
			t.Errorf("%q in build %v against %v: problems %q", test.comment, test.names, test.report, problems)
		}
	}
}
