package analysis

import (
	"fmt"
	"go/parser"
	"go/token"
	"strings"
	"testing"

	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/source"
)

func surveyText(t *testing.T, text string, cfg option.Config) (*Survey, error) {
	t.Helper()
	fset := token.NewFileSet()
	syntax, err := parser.ParseFile(fset, "p.go", text, parser.ParseComments)
	if err != nil {
		t.Fatal(err)
	}
	return NewSurvey(&source.Package{Fset: fset, Files: []*source.File{{Name: "p.go", Text: []byte(text), Syntax: syntax}}}, cfg)
}

func TestDirectiveErrors(t *testing.T) {
	for body, want := range map[string]string{
		"//ninjago:fp quick\nfor {}":                 `p.go:3:1: unknown floating-point mode "quick": choose strict, fma or fast`,
		"//ninjago:fp\nfor {}":                       `p.go:3:1: unknown floating-point mode "": choose`,
		"//ninjago:fp fma fast\nfor {}":              `p.go:3:1: unknown floating-point mode "fma fast"`,
		"//ninjago:of\nfor {}":                       `p.go:3:1: unknown directive "//ninjago:of": choose //ninjago:fp`,
		"//ninjago:off now\nfor {}":                  `p.go:3:1: //ninjago:off takes no argument`,
		"//ninjago:require\nfor {}":                  `p.go:3:1: unknown requirement "": write //ninjago:require vectorized`,
		"for {} //ninjago:off\nfor {}":               `p.go:3:8: a directive must be on a line of its own`,
		"//ninjago:off\nx := 1\nfor {}":              `p.go:3:1: misplaced directive`,
		"for {\n\t//ninjago:fp fast\n}":              `p.go:4:2: misplaced directive`,
		"//ninjago:parallel 4\nfor {}":               `p.go:3:1: //ninjago:parallel takes no argument`,
		"//ninjago:parallel\nf := func() { for {} }": `p.go:3:1: misplaced directive`,
		"}\n//ninjago:parallel\nfunc g() { for {}":   `p.go:4:1: misplaced directive`,
		"//ninjago:x\n//ninjago:y\nfor{}":            `(and 1 more errors)`,
	} {
		if _, err := surveyText(t, "package p\nfunc f() {\n"+body+"\n}", option.Config{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", body, err, want)
		}
	}
}

func TestDirectivesReachWhatTheyPrecede(t *testing.T) {
	const text = `//ninjago:fp fma

package p

func a() { for {} }

//ninjago:fp fast // with a remark
// Comments may /* follow */ a directive.
func b() {
	//ninjago:fp strict
label:
	for { for {} }
	for {}
	//ninjago:off
	f := func() { for {} }
	// ninjago:off is prose, because of the space.
	for range "//ninjago:off" {}
}
`
	for _, test := range []struct {
		name, text string
		cfg        option.Config
		want       string
	}{
		{"plain", text, option.Config{}, "[fma strict strict fast off fast]"},
		{"CRLF", "\ufeff" + strings.ReplaceAll(text, "\n", "\r\n"), option.Config{FP: option.Fast}, "[fma strict strict fast off fast]"},
		{"forced", text, option.Config{ForceStrict: true}, "[strict strict strict strict off strict]"},
	} {
		survey, err := surveyText(t, test.text, test.cfg)
		if err != nil {
			t.Fatalf("%s: %v", test.name, err)
		}
		var got []string
		for _, site := range survey.Sites {
			got = append(got, map[bool]string{false: site.FP.String(), true: "off"}[site.Off])
		}
		if fmt.Sprint(got) != test.want {
			t.Errorf("%s: got %v, want %s", test.name, got, test.want)
		}
	}
}
