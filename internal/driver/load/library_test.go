package load

import (
	"bytes"
	"encoding/json"
	"go/types"
	"testing"

	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/source"
)

// newUnit returns a package of one file in dir, which may import the given units.
func newUnit(t *testing.T, dir, path, text string, imports ...*Unit) *Unit {
	t.Helper()
	u := &Unit{
		Path: path, Files: []*source.File{{Name: dir + "/" + path + ".go", Text: []byte("package " + path + "\n" + text)}},
		Imports: Imports{Checked: map[string]*types.Package{}, Base: 1 << 20},
		Config:  option.Config{Target: option.Target{GOOS: "linux", GOARCH: "amd64"}, ISA: option.AVX2, SkipCost: true},
	}
	for _, imported := range imports {
		pkg, err := imported.Package()
		if err != nil {
			t.Fatal(err)
		}
		u.Imports.Checked[imported.Path] = pkg.Types
	}
	return u
}

func newLibrary(t *testing.T, dir string) *Unit {
	t.Helper()
	kinds := newUnit(t, dir, "kinds", "type Number interface{ ~uint8 | ~float64 }\ntype Unmentioned int")
	return newUnit(t, dir, "num", "import \"kinds\"\nfunc One[T kinds.Number]() T { return 1 }", kinds)
}

func TestCalleeNeedsAllItsTypes(t *testing.T) {
	library := newLibrary(t, "/src")
	whole := library.Digest(Whole)
	drivers, text, _ := bytes.Cut(whole, []byte("\n"))
	var d digest
	if err := json.Unmarshal(text, &d); err != nil {
		t.Fatal(err)
	}
	delete(d.Imports.Imports, "kinds")
	text, _ = json.Marshal(d)
	partial := bytes.Join([][]byte{drivers, text}, []byte("\n"))

	for expanded, digest := range map[bool][]byte{true: whole, false: partial} {
		u := newUnit(t, "/src", "user", "import \"num\"\nfunc F(y []uint8) { for i := range y { y[i] = num.One[uint8]() } }", library)
		u.Digests = func(string, Extent) []byte { return digest }
		out, err := u.Compile()
		if err != nil {
			t.Fatal(err)
		}
		if got := out.Loops[0]; (got.Status != remark.Unchanged) != expanded || (got.Reason == remark.Call) == expanded {
			t.Errorf("with all types %v: the loop is %s for the reason %q", expanded, got.Status, got.Reason)
		}
	}
}

func TestExcerptIsSmallAndReproducible(t *testing.T) {
	here := newLibrary(t, "/here")
	if !bytes.Equal(here.Digest(Whole), newLibrary(t, "/elsewhere").Digest(Whole)) {
		t.Error("the digest depends on the directory")
	}
	e, err := here.excerpt()
	if err != nil || !bytes.Contains(e.Data, []byte("Number")) || bytes.Contains(e.Data, []byte("Unmentioned")) {
		t.Errorf("the excerpt should hold only Number: %q, %v", e.Data, err)
	}
}
