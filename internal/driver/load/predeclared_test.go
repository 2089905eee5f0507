package load

import (
	"go/types"
	"strings"
	"testing"

	"github.com/ninjago-dev/ninjago/internal/pipeline"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/source"
)

// otherNames lets varied do without any predeclared name.
const otherNames = `
type (
	B = byte; I = int; W = int32; F = float32; D = float64; C = complex128; S = string
	Number interface{ ~int32 | ~float32 }
)
func Len[T any](x []T) int { return len(x) }
func Least(x, y D) D { return min(x, y) }
`

// varied has loops that take many kinds of generated code. A declaration may take the place of each word in capitals.
const varied = `
import "k"
FILE
PACKAGE
func Generic[T k.Number](y []T, n k.I) { LOCAL; for i := 0; i < n; i++ { y[i] += y[i] } }
func Search(s k.S, c k.B) k.I { LOCAL; for i := 0; i < 900; i++ { if s[i] == c { return i } }; return -1 }
func Least(x []k.D, p *k.D) (m k.D) { LOCAL; for _, v := range x { m = k.Least(m, v - *p) }; return }
func Complex(x []k.C) (sum k.C) { LOCAL; for i := range x { sum += x[i] }; return }
func Consume(b []k.B) (sum k.B) { LOCAL; for k.Len(b) > 1 { sum += b[0] ^ b[1]; b = b[2:] }; return }
func Gather(y, x []k.F, at []k.W) {
	LOCAL
	//ninjago:method inspector
	for i := range y { y[i] = x[at[i]] }
}
func Rows(y [][]k.W, n k.I) {
	LOCAL
	//ninjago:method general
	for i := range n { for j := range n { if j > 0 { y[i][j] += y[i][j-1] } } }
}
func Product(c, a, b []k.F, n k.I) {
	LOCAL
	//ninjago:parallel
	for i := range n { for j := range n { for l := range n { c[i*n+j] += a[i*n+l] * b[l*n+j] } } }
}
`

const fused = `
import "k"
FILE
PACKAGE
//ninjago:fp fma
func Fused(y []k.F, z k.C) k.C { LOCAL; for i := range y { y[i] += y[i] * 3 }; return z*z + z }
`

// TestRedefinedNames gives each predeclared name another meaning, in each kind of scope.
// A loop must be compiled as it is without that, or else be refused, and generated code must not use the name.
func TestRedefinedNames(t *testing.T) {
	k, math := newUnit(t, "/src", "k", otherNames), newUnit(t, "/src", "math", "func FMA(x, y, z float64) float64")
	digest := k.Digest(Whole)
	for _, text := range []string{varied, fused} {
		compile := func(declarations ...string) *pipeline.Output {
			filled := strings.NewReplacer(append(declarations, "FILE", "", "PACKAGE", "", "LOCAL", "")...).Replace(text)
			u := newUnit(t, "/src", "user", filled, k, math)
			u.Digests = func(string, Extent) []byte { return digest }
			out, err := u.Compile()
			if err == nil {
				err = checkOutput(u, out)
			}
			if err != nil {
				t.Fatalf("%s: %v", declarations, err)
			}
			return out
		}
		usual := compile().Loops
		if usual[0].Status != remark.Vectorized {
			t.Fatalf("the first loop is %s: %s", usual[0].Status, usual[0].Message)
		}
		for _, name := range types.Universe.Names() {
			for _, declaration := range [][]string{
				{"PACKAGE", "type " + name + " struct{}"},
				{"LOCAL", "type " + name + " struct{}"},
				{"FILE", "import " + name + ` "k"; var _ ` + name + ".B"},
			} {
				for i, l := range compile(declaration...).Loops {
					// The loops of a nest that is refused have reasons of their own.
					needless, refused := name == "min" || name == "recover", l.Reason == remark.ShadowedName || l.Function == "Product"
					if l.Status != usual[i].Status && (needless || !refused) {
						t.Errorf("%s: a loop of %s is %s: %s", declaration, l.Function, l.Status, l.Message)
					}
				}
			}
		}
	}
}

// checkOutput type-checks a rewritten unit of one file.
func checkOutput(u *Unit, out *pipeline.Output) error {
	if out.Support == nil {
		return nil
	}
	rewritten := u.WithText(func(file *source.File) []byte { return out.Edited[file.Name] })
	rewritten.Files = append(rewritten.Files, &source.File{Name: "/src/support.go", Text: out.Support})
	if err := rewritten.parse(); err != nil {
		return err
	}
	_, err := (&types.Config{Importer: rewritten.importer()}).Check(u.Path, rewritten.fset, rewritten.syntax(), nil)
	return err
}
