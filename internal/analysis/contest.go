package analysis

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"math"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/source"
)

// In a*b + c*d, gc on arm64 fuses the product that its search for common subexpressions has left on the right.
// That depends on all the code in the function, and may change with any edit to it. Such a sum is a contest,
// and so is a product of complex128s.

// contests returns those in a function that are left to gc.
func (s *Survey) contests(f *Function) (found []*ast.BinaryExpr) {
	g := f.guises(f.Inlining().Likely())
	for _, e := range f.flow().sums {
		if f.isProduct(e.X) && f.isProduct(e.Y) && (e.Op == token.ADD || g.of(e.Y).may(asNegation)) {
			found = append(found, e)
		}
	}
	return slices.DeleteFunc(append(found, f.flow().complexProducts...), func(e *ast.BinaryExpr) bool {
		_, fused := s.Fusions.At[f.flow().written[e]]
		return fused
	})
}

// isProduct reports whether e is written as a product of floats, or is a variable that is assigned one.
func (f *Function) isProduct(e ast.Expr) bool {
	v, _ := rootVariable(f.info, withoutSign(e))
	return f.writtenProduct(e) != nil ||
		slices.ContainsFunc(f.flow().bindings, func(b binding) bool { return b.variable == v && f.writtenProduct(b.value) != nil })
}

// writtenProduct returns e without its sign, if gc takes that for a product of floats.
func (f *Function) writtenProduct(e ast.Expr) *ast.BinaryExpr {
	p, ok := withoutSign(e).(*ast.BinaryExpr)
	if !ok || p.Op != token.MUL && p.Op != token.QUO || f.info.Types[p].Value != nil || source.Properties(f.info.TypeOf(p.X))&types.IsFloat == 0 {
		return nil
	}
	factors := []float64{f.literal(p.X), f.literal(p.Y)}
	if fraction, _ := math.Frexp(math.Abs(factors[1])); p.Op == token.QUO {
		if fraction != 0.5 {
			return nil
		}
		factors = []float64{1 / factors[1]}
	}
	if slices.ContainsFunc(factors, func(c float64) bool { return c == 2 || math.Abs(c) == 1 }) {
		return nil
	}
	return p
}

// literal returns the value of a real constant, or else NaN.
func (f *Function) literal(e ast.Expr) float64 {
	if c := f.info.Types[e].Value; c != nil && constant.ToFloat(c).Kind() == constant.Float {
		x, _ := constant.Float64Val(constant.ToFloat(c))
		return x
	}
	return math.NaN()
}

func withoutSign(e ast.Expr) ast.Expr {
	if signed, ok := ast.Unparen(e).(*ast.UnaryExpr); ok && (signed.Op == token.SUB || signed.Op == token.ADD) {
		return withoutSign(signed.X)
	}
	return ast.Unparen(e)
}

// checkContests refuses a loop in a function where an edit could make gc fuse another product.
func (l *lifter) checkContests() {
	if l.outer != nil || l.Func.mode != option.Strict {
		return
	}
	for _, e := range l.survey.contests(l.Func) {
		remark.Throw(remark.Contraction, e.Pos(),
			"on this target any change to %s may make gc fuse another product in %s: choose a floating-point mode, or convert one product",
			l.Func.Name, l.File.Excerpt(l.Func.flow().written[e]))
	}
}
