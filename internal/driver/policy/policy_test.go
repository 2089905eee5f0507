package policy

import (
	"cmp"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/source"
)

func TestPatternMatch(t *testing.T) {
	for _, test := range []struct {
		pattern Pattern
		path    string
		want    bool
	}{
		{"a.org/x", "a.org/x", true},
		{"a.org/x", "a.org/x_test", true},
		{"a.org/x", "a.org/x/y", false},
		{"a.org/x/...", "a.org/x", true},
		{"a.org/x/...", "a.org/x/y", true},
		{"a.org/x/...", "a.org/xy", false},
		{"a.org/x...", "a.org/xy", true},
		{"a.org/.../blas/...", "a.org/v1/blas", true},
		{"a.org/...s", "aXorg/blas", false},
		{"std", "a.org/x", false},
	} {
		if got := test.pattern.Match(Package{Path: test.path}); got != test.want {
			t.Errorf("%s matches %s: %v", test.pattern, test.path, got)
		}
	}
}

func TestRelativePattern(t *testing.T) {
	root := t.TempDir()
	sub := filepath.Join(root, "sub")
	if err := os.Mkdir(sub, 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(filepath.Join(root, "go.mod"), []byte("module a.org/m\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	t.Chdir(sub)
	for text, want := range map[string]Pattern{".": "a.org/m/sub", "./...": "a.org/m/sub/...", "../x...": "a.org/m/x...", "b.org/y": "b.org/y"} {
		if got, err := ParsePattern(text); got != want || err != nil {
			t.Errorf("%s: got %s, %v, want %s", text, got, err, want)
		}
	}
}

func TestDefaultMode(t *testing.T) {
	plain := &source.File{Name: "a.go", Text: []byte("package p // " + arrayPath)}
	array := &source.File{Name: "b.go", Text: []byte(`package p; import "` + arrayPath + `"`)}
	arrayTest := &source.File{Name: "b_test.go", Text: array.Text}
	main, dep := Package{Path: "m", Main: true}, Package{Path: "dep"}
	for _, test := range []struct {
		flags string
		pkg   Package
		files []*source.File
		want  option.FP
	}{
		{"", main, []*source.File{plain}, option.Strict},
		{"", dep, []*source.File{plain, array}, option.FMA},
		{"", main, []*source.File{plain, arrayTest}, option.Strict},
		{"", main, []*source.File{arrayTest}, option.FMA},
		{"fast", main, []*source.File{array}, option.Fast},
		{"fast", dep, nil, option.Strict},
		{"dep=strict", dep, []*source.File{array}, option.Strict},
		{"m=fma fast", main, nil, option.FMA},
		{"all=fast dep=fma", dep, nil, option.FMA},
		{"strict fast all=fast", main, []*source.File{array}, option.Strict},
	} {
		opts := Defaults()
		for value := range strings.FieldsSeq(test.flags) {
			if err := opts.setFP(value); err != nil {
				t.Fatal(err)
			}
		}
		cfg := opts.Config(test.pkg, test.files, option.Target{})
		if cfg.FP != test.want || cfg.ForceStrict != strings.HasPrefix(test.flags, "strict") {
			t.Errorf("--fp %q, package %s: got %+v, want %v", test.flags, test.pkg.Path, cfg, test.want)
		}
	}
}

// A Go release that gives the runtime a new import fails this test until protected has it.
func TestRuntimeIsProtected(t *testing.T) {
	for _, target := range [][2]string{{"linux", "amd64"}, {"darwin", "arm64"}, {"windows", "amd64"}, {"js", "wasm"}} {
		cmd := exec.Command("go", "list", "-deps", "runtime")
		cmd.Env = append(os.Environ(), "GOOS="+target[0], "GOARCH="+target[1])
		out, err := cmd.Output()
		if err != nil {
			t.Fatal(err)
		}
		for path := range strings.FieldsSeq(string(out)) {
			if All.Exclude(Package{Path: path, Standard: true}) == nil {
				t.Errorf("%s: --scope=all includes %s", target, path)
			}
		}
	}
	if why := All.Exclude(Package{Path: "math/big", Standard: true}); why != nil {
		t.Errorf("--scope=all excludes math/big: %s", why.Message)
	}
}

// TestArgs fails for a new flag until the build information has it, or it is known to leave the code as it is.
func TestArgs(t *testing.T) {
	values := map[string][]string{"fp": {"fast", "a.org/...=fma", "work=strict", "strict"}, "bisect": {"01"}}
	given := Defaults()
	for _, flag := range given.Flags() {
		if flag.Name == "werror" || flag.Name == "dump" {
			continue
		}
		if values[flag.Name] == nil {
			values[flag.Name] = []string{"true"}
			if flag.Choices != nil {
				values[flag.Name] = []string{flag.Choices[len(flag.Choices)-1], flag.Choices[0]}
			}
		}
		for _, value := range values[flag.Name] {
			if err := flag.Apply(value); err != nil {
				t.Fatal(err)
			}
			var read Options
			for _, arg := range given.Args() {
				name, value, _ := strings.Cut(strings.TrimPrefix(arg, "--"), "=")
				if err := FlagSet(read.Flags()).Lookup(name).Apply(cmp.Or(value, "true")); err != nil {
					t.Fatal(err)
				}
			}
			if !reflect.DeepEqual(read, given) {
				t.Fatalf("%q gives %+v, want %+v", given.Args(), read, given)
			}
		}
	}
}
