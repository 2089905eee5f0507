package rewrite

import (
	"fmt"
	"go/ast"
	"go/types"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/source"
	"github.com/ninjago-dev/ninjago/semexp"
)

// fuse turns each fusion into a call whose arguments stand in their original order.
func (w *Writer) fuse(files ...*source.File) {
	fusions := w.survey.Fusions
	if len(fusions.At)+len(fusions.Converted) == 0 {
		return
	}
	absorbed := semexp.Absorbed(fusions.At)
	for _, file := range files {
		e := w.editors[file]
		for n := range ast.Preorder(file.Syntax) {
			if s, ok := n.(*ast.AssignStmt); ok && fusions.Probed[s] {
				e.fusions.insert(s.Pos(), probe(e, s))
			}
			if product, ok := n.(ast.Expr); ok && fusions.Converted[product] != "" {
				e.fusions.insert(n.Pos(), " "+fusions.Converted[product]+"(")
				e.fusions.insert(n.End(), ")")
			}
			if fusion, ok := fusions.At[n]; ok && !absorbed[n] && !fusion.Loose {
				w.fuseNode(e, n, fusion)
			}
		}
		e.fusions.sort()
	}
}

// probe returns a statement that panics as s would on its right side. gc drops its arithmetic.
func probe(e *editor, s *ast.AssignStmt) string {
	if op := s.Tok.String(); op != "=" && op != ":=" {
		return fmt.Sprintf("_ = %s %s (%s); ", e.copyOf(s.Lhs[0]), e.mark(s.TokPos)+op[:len(op)-1], e.copyOf(s.Rhs[0]))
	}
	return fmt.Sprintf("_ = %s; ", e.copyOf(s.Rhs[0]))
}

func (w *Writer) fuseNode(e *editor, n ast.Node, f semexp.Fusion) {
	name, lastArguments := w.fusedFunction(f)
	call, from, operands := name+"(", n.Pos(), []ast.Expr{f.Z, f.X, f.Y}
	if f.Z == nil {
		operands = operands[1:]
	} else if f.ProductFirst {
		operands = []ast.Expr{f.X, f.Y, f.Z}
	}
	if s, ok := n.(*ast.AssignStmt); ok {
		call, from, operands = "= "+call+e.copyOf(operands[0])+", ", s.TokPos, operands[1:]
	}
	for _, operand := range operands {
		e.fusions.replace(from, operand.Pos(), call)
		call, from = ", ", operand.End()
	}
	e.fusions.replace(from, n.End(), lastArguments+")")
}

// The functions that fusions call. The verbs are the name, the operands in source order, those of the FMA, and the prefix.
// The float32 ones take what they call as parameters, so that gc inlines them.
const (
	fma32Params  = "fma func(x, y, z float32, oddSum func(a, b float64) float64) float32, oddSum func(a, b float64) float64"
	fused64      = "\nfunc %[1]s(%[2]s float64) float64 { return %[4]smath.FMA(%[3]s) }\n"
	fused32      = "\nfunc %[1]s(%[2]s float32, " + fma32Params + ") float32 {\n\treturn fma(%[3]s, oddSum)\n}\n"
	fusedGeneric = "\nfunc %[1]s[F ~float32 | ~float64](%[2]s F, " + fma32Params + `) F {
	if %[4]sunsafe.Sizeof(x) == 4 {
		return F(fma(%[5]s, oddSum))
	}
	return F(%[4]smath.FMA(%[6]s))
}
`
	fused128     = "\nfunc %[1]s(%[2]s complex128) complex128 { return %[4]sProductSum128(%[3]s) }\n"
	fusedComplex = "\nfunc %[1]s[T ~float32 | ~float64 | ~complex64 | ~complex128](%[2]s T) T { return %[4]sProductSum(%[3]s) }\n"
)

// nativeFMA32 takes the place of support.FMA32 where gc has the instruction. Its verb is the prefix.
const nativeFMA32 = `
// %[1]sNever is false, which gc cannot know.
var %[1]sNever bool

// %[1]sFMA32 returns x*y + z, rounded once. gc fuses that unless it has rewritten the product or the sum first.
// The branch hides constants from it, and the conversions keep it from folding a load or another product.
func %[1]sFMA32(x, y, z float32, _ func(a, b float64) float64) float32 {
	if %[1]sNever {
		x, y = 0, 0
	}
	return float32(float32(x)*float32(y) + float32(z))
}
`

// fusedFunction returns the function that computes f, which it declares on first use, and its arguments after the operands.
func (w *Writer) fusedFunction(f semexp.Fusion) (name, lastArguments string) {
	if f.Pinned != nil {
		return w.pinnedProduct(*f.Pinned), ""
	}
	name, params, args := "MulAdd", "x, y, z", "%[1]s(x), %[1]s(y), %[1]s(z)"
	switch {
	case f.ProductFirst && f.Subtract:
		name, args = "MulSub", "%[1]s(x), %[1]s(y), -%[1]s(z)"
	case f.Subtract:
		name, params, args = "SubMul", "z, x, y", "-%[1]s(x), %[1]s(y), %[1]s(z)"
	case !f.ProductFirst:
		name, params = "AddMul", "z, x, y"
	}
	s, format, typ := w.support, fusedGeneric, types.Unalias(w.survey.Package.Info.TypeOf(f.X))
	switch {
	case f.Z == nil && typ == types.Typ[types.Complex128]:
		return s.use("Product128"), ""
	case f.Z == nil:
		return s.use("Product"), ""
	case typ == types.Typ[types.Complex128]:
		name, format = name+"128", fused128
		s.use("ProductSum128")
	case source.MayBeComplex(typ):
		name, format = name+"Complex", fusedComplex
		s.use("ProductSum")
	case typ == types.Typ[types.Float64]:
		name, format = name+"64", fused64
		s.use("math")
	case typ == types.Typ[types.Float32]:
		name, format = name+"32", fused32
	default:
		s.use("unsafe")
		s.use("math")
	}
	if format == fused32 || format == fusedGeneric {
		lastArguments = ", " + s.use("FMA32") + ", " + s.use("OddSum")
	}
	if !s.used[name] {
		plain := strings.NewReplacer("(", "", ")", "").Replace(fmt.Sprintf(args, ""))
		fmt.Fprintf(&s.code, format, s.use(name), params, plain, s.prefix, fmt.Sprintf(args, "float32"), fmt.Sprintf(args, "float64"))
	}
	return s.use(name), lastArguments
}

// pinnedProduct is like fusedFunction, for a complex product that gc can fuse in just one way.
func (w *Writer) pinnedProduct(r semexp.Rounding) string {
	name, s := fmt.Sprintf("Product%d%d", r[0], r[1]), w.support
	if !s.used[name] {
		parts := [2][2]string{{"real(x)*real(y)", "imag(x)*imag(y)"}, {"real(x)*imag(y)", "imag(x)*real(y)"}}
		for i, rounded := range r {
			parts[i][rounded] = "float64(" + parts[i][rounded] + ")"
		}
		fmt.Fprintf(&s.code, "\nfunc %s(x, y complex128) complex128 {\n\treturn complex(%s-%s, %s+%s)\n}\n",
			s.use(name), parts[0][0], parts[0][1], parts[1][0], parts[1][1])
	}
	return s.use(name)
}
