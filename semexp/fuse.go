package semexp

import (
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"sync"

	"github.com/ninjago-dev/ninjago/internal/source"
)

// Fusion is a sum or difference with a product in it that rounds once.
// A product that may be complex is one by itself, since each of its parts is such a sum.
type Fusion struct {
	// X*Y is the product and Z the other operand, if there is one.
	X, Y, Z ast.Expr
	// ProductFirst reports whether the product stands to the left of the operator.
	ProductFirst bool
	Subtract     bool
	// Product is X*Y as an operand. If it is a fusion too, this one takes its place.
	Product ast.Expr
	// Loose reports that only kernels need fuse it. The source is left as it is.
	Loose bool
	// Pinned is set for a product of complex128s that is to round as gc has it in mode strict.
	Pinned *Rounding
}

// Rounding says, for the real and the imaginary part of x*y, which of its two products is rounded:
// 0 for that of real(x), and 1 for that of imag(x). The other is fused.
type Rounding [2]int

// Fusions holds the fused operations of a package. The loop IR and the rewritten source
// both follow it, which is why every version of a loop rounds alike.
type Fusions struct {
	info *types.Info
	// At maps a binary expression, or an assignment with +=, -= or *=, to its fusion.
	At map[ast.Node]Fusion
	// Probed holds the assignments whose operands must first be evaluated as written.
	// A fusion becomes a call, and gc evaluates the arguments of calls early;
	// without the probe another operand could be the first to panic.
	Probed map[*ast.AssignStmt]bool
	// Converted maps the products that gc must not fuse to the names of their types.
	Converted map[ast.Expr]string

	hidesComplex func() bool
}

// NewFusions returns an empty set.
func NewFusions(info *types.Info) *Fusions {
	return &Fusions{
		info: info, At: map[ast.Node]Fusion{}, Probed: map[*ast.AssignStmt]bool{}, Converted: map[ast.Expr]string{},
		hidesComplex: sync.OnceValue(func() bool { return hidesComplex(info) }),
	}
}

// Sibling returns an empty set for the same package.
func (f *Fusions) Sibling() *Fusions {
	sibling := *f
	sibling.At, sibling.Probed = map[ast.Node]Fusion{}, map[*ast.AssignStmt]bool{}
	return &sibling
}

// Has reports whether n is fused.
func (f *Fusions) Has(n ast.Node) bool {
	_, fused := f.At[n]
	return fused
}

// hidesComplex reports whether a package redefines a function that fused complex operations are written with.
func hidesComplex(info *types.Info) bool {
	for name, object := range info.Defs {
		if (name.Name == "real" || name.Name == "imag" || name.Name == "complex") && object != nil && object.Parent() == object.Pkg().Scope() {
			return true
		}
	}
	return false
}

// Absorbed returns the products in some fusions that are part of another.
func Absorbed(fusions map[ast.Node]Fusion) map[ast.Node]bool {
	absorbed := map[ast.Node]bool{}
	for _, f := range fusions {
		absorbed[f.Product] = true
	}
	return absorbed
}

// Context is what fusing needs to know about the code around a statement.
type Context struct {
	// Private reports whether no call can change a variable.
	Private func(*types.Var) bool
	// CanProbe reports whether another statement may be put before this one.
	CanProbe bool
	// Pinned, if not nil, holds the only operations to fuse, which are complex products.
	Pinned map[ast.Node]Rounding
}

// AddAssignment fuses what it can in s.
func (f *Fusions) AddAssignment(s *ast.AssignStmt, ctx Context) {
	found := f.find(s.Rhs, ctx)
	operands := s.Rhs
	if s.Tok != token.ASSIGN && s.Tok != token.DEFINE {
		operands = []ast.Expr{s.Lhs[0], s.Rhs[0]}
		if fusion, ok := f.fusion(s, s.Tok, s.Lhs[0], s.Rhs[0], ctx); ok && (!fusion.ProductFirst || fusion.Z == nil) {
			found[s] = fusion
		}
	}
	if len(found) == 0 {
		return
	}
	o := evaluation{info: f.info, private: ctx.Private, fused: found}
	switch {
	case !o.plain(s.Lhs):
	case o.unchanged(operands, len(s.Rhs) > 1):
		maps.Copy(f.At, found)
	case ctx.CanProbe && len(s.Rhs) == 1 && !o.hasEffects(operands):
		maps.Copy(f.At, found)
		f.Probed[s] = true
	}
}

// AddExpressions fuses what it can in expressions that one statement evaluates together.
func (f *Fusions) AddExpressions(list []ast.Expr, ctx Context) {
	found := f.find(list, ctx)
	o := evaluation{info: f.info, private: ctx.Private, fused: found}
	if len(found) > 0 && o.unchanged(list, len(list) > 1) {
		maps.Copy(f.At, found)
	}
}

func (f *Fusions) find(list []ast.Expr, ctx Context) map[ast.Node]Fusion {
	found := map[ast.Node]Fusion{}
	for _, root := range list {
		ast.Inspect(root, func(n ast.Node) bool {
			e, ok := n.(ast.Expr)
			if _, isFunc := n.(*ast.FuncLit); isFunc || ok && f.info.Types[e].Value != nil {
				return false
			}
			if e, ok := n.(*ast.BinaryExpr); ok {
				if fusion, ok := f.fusion(e, e.Op, e.X, e.Y, ctx); ok {
					found[e] = fusion
				}
			}
			return true
		})
	}
	return found
}

func (f *Fusions) fusion(n ast.Node, op token.Token, left, right ast.Expr, ctx Context) (Fusion, bool) {
	if ctx.Pinned != nil {
		rounding, ok := ctx.Pinned[n]
		t := types.Unalias(f.info.TypeOf(left))
		return Fusion{X: left, Y: right, ProductFirst: true, Pinned: &rounding}, ok && t == types.Typ[types.Complex128] && f.fuses(t)
	}
	if t := f.info.TypeOf(left); (op == token.MUL || op == token.MUL_ASSIGN) && f.fuses(t) && !source.IsFloat(t) {
		return Fusion{X: left, Y: right, ProductFirst: true}, true
	}
	subtract := op == token.SUB || op == token.SUB_ASSIGN
	if !subtract && op != token.ADD && op != token.ADD_ASSIGN {
		return Fusion{}, false
	}
	if p := f.product(left); p != nil {
		return Fusion{X: p.X, Y: p.Y, Z: right, ProductFirst: true, Subtract: subtract, Product: p}, true
	}
	if p := f.product(right); p != nil {
		return Fusion{X: p.X, Y: p.Y, Z: left, Subtract: subtract, Product: p}, true
	}
	return Fusion{}, false
}

// fuses reports whether operations on a type may be fused.
func (f *Fusions) fuses(t types.Type) bool {
	return source.IsFloat(t) || source.IsInexact(t) && !f.hidesComplex()
}

// product returns e if it multiplies floats or complex numbers at run time.
func (f *Fusions) product(e ast.Expr) *ast.BinaryExpr {
	p, ok := ast.Unparen(e).(*ast.BinaryExpr)
	if ok && p.Op == token.MUL && f.info.Types[p].Value == nil && f.fuses(f.info.TypeOf(p)) {
		return p
	}
	return nil
}
