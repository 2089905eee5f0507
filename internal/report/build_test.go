package report

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/testtool"
)

// fact is what every view says of a loop.
type fact struct{ at, function, status, reason, cause string }

func facts(loops []remark.Loop) (list []fact) {
	for _, l := range loops {
		f := fact{fmt.Sprint(filepath.Base(l.File), ":", l.Line), l.Function, string(l.Status), string(l.Reason), ""}
		if l.Cause != nil {
			f.cause = fmt.Sprint(filepath.Base(l.Cause.File), ":", l.Cause.Line, ":", l.Cause.Column)
		}
		list = append(list, f)
	}
	return list
}

// find reads facts with a pattern that has a group for each field.
func find(text, pattern string) (list []fact) {
	for _, m := range regexp.MustCompile("(?m)"+pattern).FindAllStringSubmatch(text, -1) {
		list = append(list, fact{m[1], m[2], m[3], m[4], m[5]})
	}
	return list
}

// solver is a module with testdata/solver.go, and the records of its JSON report.
type solver struct {
	testtool.Module
	source  string
	records []remark.Loop
}

// ninjago skips the cost model, whose figures must not decide which statuses the test covers.
func (s *solver) ninjago(t *testing.T, verb string, args ...string) string {
	t.Helper()
	out, messages, err := s.Run(t, append([]string{"ninjago", verb, "--werror", "--skip-cost"}, args...)...)
	if err != nil {
		t.Fatalf("ninjago %s: %v\n%s", verb, err, messages)
	}
	return out + messages
}

func (s *solver) misses() []remark.Loop {
	return slices.DeleteFunc(slices.Clone(s.records), func(l remark.Loop) bool { return l.Status == remark.Vectorized })
}

func read(t *testing.T, path ...string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(path...))
	must(t, err)
	return string(text)
}

// The JSON report is held to what a real build says and does, and every other view to the JSON report.
func TestViewsAgreeWithTheBuild(t *testing.T) {
	s := &solver{Module: testtool.NewModule(t, ""), source: read(t, "testdata/solver.go")}
	s.Write(t, "solver.go", s.source)
	var report remark.Report
	must(t, json.Unmarshal([]byte(s.ninjago(t, "report", "--format=json")), &report))
	s.records = report.Loops
	equal(t, "misses", facts(s.misses()), []fact{
		{"solver.go:13", "Dot", "versioned", "float-reduction", "solver.go:14:3"},
		{"solver.go:30", "Marks", "unchanged", "unsupported-type", "solver.go:31:10"},
	})
	t.Run("lines", s.lines)
	t.Run("sarif", s.sarif)
	t.Run("html and rewrite", s.code)
	t.Run("rewrites of the build", s.rewrites)
	t.Run("refusals of the build", s.refusals)
}

func (s *solver) lines(t *testing.T) {
	const loop, reason, cause = `(\S+:\d+):\d+: (\w+): (\w+)`, `.*?(?:\[([a-z-]+)\])?`, `(\S+:\d+:\d+): `
	text, github, markdown := s.ninjago(t, "report"), s.ninjago(t, "report", "--format=github"), s.ninjago(t, "report", "--format=markdown")
	equal(t, "text", find(text, "^"+loop+reason+`$(?:\n\t`+cause+")?"), facts(s.records))
	equal(t, "github", find(github, "^::notice [^:]+::"+loop+`.*\[([a-z-]+)\]%0A`+cause), facts(s.misses()))
	equal(t, "markdown", find(markdown, "^\\| `(\\S+:\\d+):\\d+` \\| `(\\w+)` \\| `(\\w+)"+reason+"` \\| (?:`+ ?"+cause+")?"), facts(s.records))
	for _, view := range []string{text, github, markdown} {
		for _, want := range []string{"14:3: sum += x[i] * y[i]", remark.FloatReduction.Entry().Advice, remark.UnsupportedType.Entry().Advice} {
			if !strings.Contains(view, want) {
				t.Errorf("%q is missing from\n%s", want, view)
			}
		}
	}
}

func (s *solver) sarif(t *testing.T) {
	var found []fact
	run := readSARIF(t, s.ninjago(t, "report", "--format=sarif"))
	for _, result := range run.Results {
		at, cause := result.Locations[0].Physical, result.Related[0].Physical
		words := strings.Fields(strings.ReplaceAll(result.Message.Text, ":", ""))
		found = append(found, fact{
			fmt.Sprint(at.Artifact.URI, ":", at.Region.Line), words[0], words[1], string(result.RuleID),
			fmt.Sprint(cause.Artifact.URI, ":", cause.Region.Line, ":", cause.Region.Column),
		})
		equal(t, "rule", run.Tool.Driver.Rules[result.RuleIndex].Help, plain(result.RuleID.Entry().Advice))
	}
	equal(t, "results", found, facts(s.misses()))
	equal(t, "column in UTF-16", run.Results[1].Locations[0].Physical.Region.Column, 12)
}

// code wants the kernels that a build assembles on the page, and in the copy of the module.
func (s *solver) code(t *testing.T) {
	for _, arch := range []string{"amd64", "arm64"} {
		dump, copied, kernels := t.TempDir(), t.TempDir(), "ninjago_kernels_"+arch+".s"
		run := func(args ...string) string {
			out, messages, err := s.Run(t, slices.Concat([]string{"GOARCH=" + arch, "ninjago"}, args, []string{"--skip-cost"})...)
			if err != nil {
				t.Fatalf("%s: %v\n%s", args, err, messages)
			}
			return out
		}
		run("build", "--dump="+dump)
		s.ninjago(t, "rewrite", "-o", copied)
		_, built, _ := strings.Cut(read(t, dump, "m", kernels), "TEXT")
		_, shipped, _ := strings.Cut(read(t, copied, kernels), "TEXT")
		equal(t, "the kernels of rewrite for "+arch, shipped, built)

		var loops []remark.Loop
		p, shown := readPage(t, run("report", "--format=html")), map[string]bool{}
		for _, l := range p.Loops {
			loops = append(loops, l.Loop)
			equal(t, l.Function+" has generated code", len(l.Code) > 0, l.Status != remark.Unchanged)
			equal(t, l.Function+" has a kernel", slices.ContainsFunc(l.Code, func(i int) bool { return p.Code[i].Assembly }), l.Status == remark.Vectorized)
		}
		for _, code := range p.Code {
			if code.Assembly {
				shown[code.Name] = true
				equal(t, code.Name+" is in the build", strings.Contains(built, code.Text), true)
			}
		}
		equal(t, "kernels on the page for "+arch, len(shown), strings.Count(built, "\nTEXT"))
		equal(t, "source", p.Sources["solver.go"], s.source)
		if arch == "amd64" {
			equal(t, "loops", facts(loops), facts(s.records))
		}
	}
}

// rewrites uses the list of its changes that a build prints for the bisect tool.
func (s *solver) rewrites(t *testing.T) {
	var got, want []string
	for _, m := range regexp.MustCompile(`(\w+\.go:\d+):\d+: loop (?:nest )?in (\w+)`).FindAllStringSubmatch(s.ninjago(t, "build", "--bisect=y"), -1) {
		got = append(got, m[1]+" "+m[2])
	}
	for _, f := range facts(s.records) {
		if f.status != string(remark.Unchanged) {
			want = append(want, f.at+" "+f.function)
		}
	}
	slices.Sort(got)
	slices.Sort(want)
	equal(t, "rewritten loops", slices.Compact(got), want)
}

// refusals makes the build, and vet, print the record of each miss: a requirement takes the place of the first comment.
func (s *solver) refusals(t *testing.T) {
	_, rest, _ := strings.Cut(s.source, "\n")
	s.Write(t, "solver.go", "//ninjago:require vectorized\n"+rest)
	var want string
	for _, l := range s.misses() {
		want += l.Cause.Text(string(s.Module)) + ": " + l.Complaint() + "\n"
	}
	for _, verb := range []string{"build", "vet"} {
		_, messages, _ := s.Run(t, "ninjago", verb)
		equal(t, verb, strings.NewReplacer("# m\n", "", "./solver.go", "solver.go").Replace(messages), want)
	}
}
