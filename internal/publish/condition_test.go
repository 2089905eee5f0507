package publish

import (
	"go/build"
	"go/build/constraint"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ninjago-dev/ninjago/internal/option"
)

func TestCondition(t *testing.T) {
	const always = "amd64 && !amd64.v3 && !netbsd && !plan9 && gc && !purego && !race && !asan && !msan && !" + option.FirstUnstudied
	for _, c := range []struct{ language, name, text, want string }{
		{"go1.22", "b.go", "package p\nimport \"runtime\"\nvar n = runtime.NumCPU()", always},
		{"go1.22", "b.go", "package p\nimport r \"runtime\"\nconst os = r.GOOS", always + " && linux"},
		{"go1.22", "b_windows.go", "package p", always + " && !windows"},
		{"go1.22", "b_arm64.go", "package p", always},
		{"go1.22", "b_test.go", "//go:build slow\n\npackage p", always},
		{"go1.22", "b.go", "//go:build ignore\n\npackage main", always},
		{"go1.22", "b.go", "//go:build darwin || (linux && !android)\n\npackage p", always + " && !android && linux"},
		{"go1.22", "b.go", "//go:build big || small || amd64.v2\n\npackage p", always + " && !amd64.v2 && big && !small"},
		{"go1.22", "b.go", "//go:build go1.22 || go1.23 || go1.99\n\npackage p", always + " && (go1.23 || !gc) && !go1.99"},
		{"go1.16", "b.go", "package p", always + " && go1.21"},
	} {
		dir := t.TempDir()
		for name, text := range map[string]string{"a.go": "package p", c.name: c.text} {
			if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666); err != nil {
				t.Fatal(err)
			}
		}
		target := &Target{Language: c.language, Context: build.Context{
			GOOS: "linux", GOARCH: "amd64", Compiler: "gc", BuildTags: strings.Fields("big amd64.v1 go1.21 go1.22 go1.23"),
		}}
		got, err := target.Condition([]string{dir})
		if err != nil || got.String() != c.want {
			t.Fatalf("%s, %q:\ngot  %v, %v\nwant %s", c.name, c.text, got, err, c.want)
		}
		if language := constraint.GoVersion(got) + constraint.GoVersion(&constraint.NotExpr{X: got}); language != "" && c.language != "go1.16" {
			t.Errorf("%v sets the language to %s", got, language)
		}
	}
}

func TestConstrain(t *testing.T) {
	for text, want := range map[string]string{
		"\ufeffpackage p\r\n": "//go:build x\r\n\r\npackage p\r\n",
		"// Licence.\n\n//go:build a || b\n// +build a b\n\n// Doc.\npackage p\n": "//go:build (a || b) && x\n\n// Licence.\n\n// Doc.\npackage p\n",
		"// +build a\n// +build !b\n\npackage p\n//go:build c\n":                  "//go:build a && !b && x\n\npackage p\n//go:build c\n",
		"/*\n//go:build a\n*/\npackage p\n":                                       "//go:build x\n\n/*\n//go:build a\n*/\npackage p\n",
	} {
		if got, err := constrain([]byte(text), &constraint.TagExpr{Tag: "x"}); err != nil || string(got) != want {
			t.Errorf("%q:\ngot  %q, %v\nwant %q", text, got, err, want)
		}
	}
}
