package analysis

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"math"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/source"
)

// In a*b + c*d, gc on arm64 fuses the product that its search for common subexpressions has left on the right.
// That depends on all the code in the function, and may change with any edit to it. Such a sum is a contest,
// and so is a product of complex128s.

// contests returns those of a function in mode strict.
func (f *Function) contests() []*ast.BinaryExpr {
	flow := f.flow()
	if flow.contests != nil || f.mode != option.Strict {
		return flow.contests
	}
	flow.contests = append([]*ast.BinaryExpr{}, flow.complexProducts...)
	for _, e := range flow.sums {
		// Of a difference gc tries the second operand first, unless it has by then found a negation in that.
		if f.isProduct(e.X) && f.isProduct(e.Y) && (e.Op == token.ADD || f.guises(f.mayInline()).of(e.Y).may(asNegation)) {
			flow.contests = append(flow.contests, e)
		}
	}
	flow.contests = slices.DeleteFunc(flow.contests, func(e *ast.BinaryExpr) bool {
		_, fused := f.survey.Fusions.At[flow.written[e]] // in a loop with a mode of its own
		return fused
	})
	return flow.contests
}

// isProduct reports whether e is written as a product of floats, or is a variable that is assigned one.
func (f *Function) isProduct(e ast.Expr) bool {
	v, _ := rootVariable(f.info, withoutSign(e))
	// The head of the innermost loop that changes v hides all that was assigned outside that.
	var innermost ast.Node
	updates := f.flow().updates[v]
	for _, update := range updates {
		if contains(update.loop, e.Pos()) && (innermost == nil || contains(innermost, update.loop.Pos())) {
			innermost = update.loop
		}
	}
	var holders []*types.Var
	if innermost == nil {
		holders = append(holders, v)
	}
	for _, update := range updates {
		if update.loop == innermost && update.reaches(e.Pos()) {
			holders = append(holders, update.contents)
		}
	}
	return f.writtenProduct(e) != nil || v != nil && slices.ContainsFunc(f.flow().bindings, func(b binding) bool {
		return slices.Contains(holders, b.variable) && f.writtenProduct(b.value) != nil
	})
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
