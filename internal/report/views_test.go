package report

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"

	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/testtool"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func equal[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%s:\ngot  %+v\nwant %+v", what, got, want)
	}
}

// readSARIF also checks the log against the schema.
func readSARIF(t *testing.T, text string) sarifRun {
	t.Helper()
	compiler := jsonschema.NewCompiler()
	compiler.AssertFormat()
	schema, err := compiler.Compile("testdata/sarif-schema-2.1.0.json")
	must(t, err)
	instance, err := jsonschema.UnmarshalJSON(strings.NewReader(text))
	must(t, err)
	must(t, schema.Validate(instance))
	var log sarifLog
	must(t, json.Unmarshal([]byte(text), &log))
	return log.Runs[0]
}

// readPage ends the data where a browser would.
func readPage(t *testing.T, text string) (p page) {
	t.Helper()
	_, data, _ := strings.Cut(text, `id="data">`)
	data, _, _ = strings.Cut(data, "<")
	must(t, json.Unmarshal([]byte(data), &p))
	return p
}

func TestViewsAgreeWithTheBuild(t *testing.T) {
	dir, dump, copied := t.TempDir(), t.TempDir(), t.TempDir()
	must(t, os.CopyFS(dir, os.DirFS("testdata/solver")))
	ninjago := func(verb string, args ...string) string {
		var stderr bytes.Buffer
		cmd := exec.Command(testtool.Binary(t), append([]string{verb, "--werror"}, args...)...)
		cmd.Dir, cmd.Stderr = dir, &stderr
		cmd.Env = append(cmd.Environ(), "GOARCH=amd64", "GOAMD64=v1", "GOFLAGS=", "GOWORK=off")
		out, err := cmd.Output()
		if err != nil {
			t.Fatalf("%v: %v\n%s", cmd, err, &stderr)
		}
		return string(out)
	}
	read := func(path ...string) string {
		text, err := os.ReadFile(filepath.Join(path...))
		must(t, err)
		return string(text)
	}
	var records remark.Report
	must(t, json.Unmarshal([]byte(ninjago("report", "--format=json")), &records))
	var all, misses []string
	for _, l := range records.Loops {
		all = append(all, fmt.Sprintf("solver.go:%d %s %s", l.Line, l.Function, l.Status))
		if l.Status != remark.Vectorized {
			misses = append(misses, all[len(all)-1])
		}
	}
	equal(t, "misses", misses, []string{"solver.go:13 Dot versioned", "solver.go:30 Marks unchanged"})

	find := func(format, pattern string) (found []string) {
		for _, match := range regexp.MustCompile("(?m)"+pattern).FindAllStringSubmatch(ninjago("report", "--format="+format), -1) {
			found = append(found, strings.Join(match[1:], " "))
		}
		return found
	}
	equal(t, "text", find("text", `^(\S+:\d+):\d+: (\w+): (\w+)`), all)
	equal(t, "markdown", find("markdown", "^\\| `(\\S+:\\d+):\\d+` \\| `(\\w+)` \\| `+ ?(\\w+)"), all)
	equal(t, "github", find("github", `^::notice [^:]+::(\S+:\d+):\d+: (\w+): (\w+)`), misses)

	var found []string
	run := readSARIF(t, ninjago("report", "--format=sarif"))
	for _, result := range run.Results {
		at, words := result.Locations[0].Physical, strings.Fields(strings.ReplaceAll(result.Message.Text, ":", ""))
		found = append(found, fmt.Sprintf("%s:%d %s %s", at.Artifact.URI, at.Region.Line, words[0], words[1]))
		equal(t, "rule", run.Tool.Driver.Rules[result.RuleIndex].Help, plain(result.RuleID.Entry().Advice))
	}
	equal(t, "sarif", found, misses)
	equal(t, "column in UTF-16", run.Results[1].Locations[0].Physical.Region.Column, 12)

	ninjago("build", "--dump="+dump)
	ninjago("rewrite", "-o", copied)
	_, built, _ := strings.Cut(read(dump, "example.com/solver/ninjago_kernels_amd64.s"), "TEXT")
	_, shipped, _ := strings.Cut(read(copied, "ninjago_kernels_amd64.s"), "TEXT")
	equal(t, "the kernels of rewrite", shipped, built)

	found = nil
	p, shown := readPage(t, ninjago("report", "--format=html")), map[string]bool{}
	for _, l := range p.Loops {
		found = append(found, fmt.Sprintf("%s:%d %s %s", l.File, l.Line, l.Function, l.Status))
		equal(t, l.Function+" has generated code", len(l.Code) > 0, l.Status != remark.Unchanged)
		equal(t, l.Function+" has a kernel", slices.ContainsFunc(l.Code, func(i int) bool { return p.Code[i].Assembly }), l.Status == remark.Vectorized)
	}
	for _, code := range p.Code {
		if code.Assembly {
			shown[code.Name] = true
			equal(t, code.Name+" is in the build", strings.Contains(built, code.Text), true)
		}
	}
	equal(t, "kernels on the page", len(shown), strings.Count(built, "\nTEXT"))
	equal(t, "html", found, all)
	equal(t, "source", p.Sources["solver.go"], read(dir, "solver.go"))
}

func TestTextStaysText(t *testing.T) {
	const message = "</script>{{script}} `x`|y\\|z f[i](0) 100%0A\n::error::"
	dir := t.TempDir()
	r := &Report{Dir: dir, Version: "v1", Loops: []remark.Loop{{
		Package: "m", File: filepath.Join(dir, "a:b,c #%.go"), Line: 1, Column: 1, Function: "(*T).f", Status: remark.Unchanged, Reason: remark.Call, Message: message,
	}}}
	view := func(name string) string {
		var out strings.Builder
		must(t, r.Write(&out, Format(slices.Index(FormatNames(), name))))
		return out.String()
	}
	equal(t, "github", strings.Split(view("github"), "\n")[0], "::notice file=a%3Ab%2Cc #%25.go,line=1,title=Loop is not vectorized::"+
		"a:b,c #%25.go:1:1: (*T).f: unchanged: </script>{{script}} `x`|y\\|z f[i](0) 100%250A ::error:: [call]")
	equal(t, "markdown", strings.Split(view("markdown"), "\n")[4],
		"| `a:b,c #%.go:1:1` | `(*T).f` | `` unchanged: </script>{{script}} `x`\\|y\\\u2060\\|z f[i](0) 100%0A ::error:: [call] `` |")
	equal(t, "html", readPage(t, view("html")).Loops[0].Message, message)
	result := readSARIF(t, view("sarif")).Results[0]
	equal(t, "sarif", result.Message.Text, "(*T).f: unchanged: </script>{{{{script}}}} `x`|y\\\\|z f\\[i\\](0) 100%0A ::error:: \\[call\\]")
	equal(t, "uri", result.Locations[0].Physical.Artifact.URI, "./a:b,c%20%23%25.go")

	r.Loops = nil
	equal(t, "results of no loops", len(readSARIF(t, view("sarif")).Results), 0)
}
