package report

import (
	"encoding/json"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"

	"github.com/ninjago-dev/ninjago/internal/remark"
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

func TestTextStaysText(t *testing.T) {
	const message = "</script>{{script}} `x`|y\\|z f[i](0) 100%0A\n::error::"
	dir := t.TempDir()
	r := &Report{Dir: dir, Version: "v1", Loops: []remark.Loop{{
		Package: "m", File: filepath.Join(dir, "a:b,c #%.go"), Line: 1, Column: 1, Function: "(*T).f", Status: remark.Unchanged, Reason: remark.Call, Message: message,
	}}}
	r.Loops[0].Cause = &remark.Position{File: "/b.go", Line: 2, Column: 1}
	r.Sources = map[string][]byte{"/b.go": []byte("\n\tf(`|\x1b[2J%0A`)\r\n")}
	view := func(name string) string {
		var out strings.Builder
		must(t, r.Write(&out, Format(slices.Index(FormatNames(), name))))
		return out.String()
	}
	equal(t, "text", strings.Split(view("text"), "\n")[1], "\t/b.go:2:1: f(`| [2J%0A`)")
	equal(t, "github", strings.Split(view("github"), "\n")[0], "::notice file=a%3Ab%2Cc #%25.go,line=1,title=Loop is not vectorized::"+
		"a:b,c #%25.go:1:1: (*T).f: unchanged: </script>{{script}} `x`|y\\|z f[i](0) 100%250A ::error:: [call]%0A/b.go:2:1: f(`| [2J%250A`)%0A"+remark.Call.Entry().Advice)
	equal(t, "markdown", strings.Split(view("markdown"), "\n")[4],
		"| `a:b,c #%.go:1:1` | `(*T).f` | `` unchanged: </script>{{script}} `x`\\|y\\\u2060\\|z f[i](0) 100%0A ::error:: [call] `` | `` /b.go:2:1: f(`\\| [2J%0A`) `` |")
	equal(t, "html", readPage(t, view("html")).Loops[0].Message, message)
	result := readSARIF(t, view("sarif")).Results[0]
	equal(t, "sarif", result.Message.Text, "(*T).f: unchanged: </script>{{{{script}}}} `x`|y\\\\|z f\\[i\\](0) 100%0A ::error:: \\[call\\]")
	equal(t, "uri", result.Locations[0].Physical.Artifact.URI, "./a:b,c%20%23%25.go")

	r.Loops = nil
	equal(t, "results of no loops", len(readSARIF(t, view("sarif")).Results), 0)
}
