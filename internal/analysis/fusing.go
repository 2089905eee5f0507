package analysis

import (
	"go/ast"
	"go/token"
	"math"
	"math/bits"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/option"
)

// On arm64 gc fuses every sum of which it sees an operand to be a product, negated or not, whatever other uses that has.
// Before that it folds constants, and turns x*1 into x, x*2 into x+x, and x/4 into x*0.25.
// The lifter makes each such sum an FMA. Where the outcome hangs on the value of a number that gc may know,
// a guard rules that value out. Where it hangs on anything else, the loop is refused.

// A term is an operand of a sum.
type term struct {
	*loop.Value // without its sign
	negated     bool
	guise       guise
	// seen reports a product that gc surely sees.
	seen bool
}

// term takes apart v, which is the value of e if that is not nil.
func (l *lifter) term(v *loop.Value, e ast.Expr) term {
	if l.home().Fusions.Converted[e] != "" {
		return term{Value: l.b.Do(loop.Rounded, v)}
	}
	if earlier := l.earlierProduct(v, e); earlier != nil {
		v, e = l.scalar(earlier), earlier
	}
	t := term{guise: l.guise(v)}
	t.Value, t.negated = unsigned(v)
	t.seen = t.Op == loop.Mul && (!l.veiled[t.Value] || l.written[ast.Unparen(e)] == v)
	return t
}

// earlierProduct returns the product that a variable from before the loop has been declared as, if its factors are still at hand.
func (l *lifter) earlierProduct(v *loop.Value, e ast.Expr) ast.Expr {
	if v.Op != loop.Input || l.activation() != nil {
		return nil
	}
	product, ok := ast.Unparen(l.Func.soleDefinition(e)).(*ast.BinaryExpr)
	if !ok || product.Op != token.MUL || l.info.Types[product].Value != nil {
		return nil
	}
	for _, factor := range []ast.Expr{product.X, product.Y} {
		if variable := l.Func.steady(factor); l.info.Types[factor].Value == nil && (variable == nil || !l.isVisible(variable)) {
			return nil
		}
	}
	return product
}

// isConstant reports whether gc surely knows e, which it does also for a variable that is only ever a constant.
func (l *lifter) isConstant(e ast.Expr) bool {
	return l.info.Types[e].Value != nil || l.activation() == nil && l.info.Types[l.Func.soleDefinition(e)].Value != nil
}

// product returns x*y or x/y, simplified as gc does. A product that gc turns into something else is marked as rounded.
func (l *lifter) product(op token.Token, x, y *loop.Value, left, right ast.Expr, at ast.Node) *loop.Value {
	b, knowsX, knowsY := l.b, l.isConstant(left), l.isConstant(right)
	if knowsX && knowsY {
		return b.Do(loop.Rounded, b.Do(binaryOps[op], x, y))
	}
	if knowsX && op == token.MUL {
		x, y, right, knowsY = y, x, left, true
	}
	if knowsY {
		if y.Op != loop.Const {
			y = l.scalar(l.Func.soleDefinition(right))
		}
		c, _ := y.Float()
		if op == token.QUO && hasExactReciprocal(c, y.Type) {
			op, c, y = token.MUL, 1/c, b.Float(y.Type, 1/c)
		}
		switch {
		case op == token.QUO || c == 2:
			return b.Do(loop.Rounded, b.Do(binaryOps[op], x, y))
		case c == 1:
			return x
		case c == -1:
			return l.negate(x)
		}
	}
	v := b.Do(binaryOps[op], x, y)
	// The IR shares a product between branches, where gc would join two. And one that may be complex has become a call.
	_, isCall := l.home().Fusions.At[at]
	if first, again := l.branches[v]; isCall || again && first != b.Mask {
		l.veiled[v] = true
	}
	if l.branches[v] = b.Mask; !isCall {
		l.written[at] = v
	}
	return v
}

// hasExactReciprocal reports whether c and 1/c are powers of two in the normal range.
func hasExactReciprocal(c float64, t loop.Type) bool {
	fraction, exponent := math.Frexp(math.Abs(c))
	return fraction == 0.5 && math.Abs(float64(exponent-1)) <= -math.Log2(leastNormal(t))
}

func leastNormal(t loop.Type) float64 {
	if t == loop.Float32 {
		return 0x1p-126
	}
	return 0x1p-1022
}

// sum returns x+y or x-y, for floats. The expressions are nil where the source has none.
func (l *lifter) sum(op loop.Op, x, y *loop.Value, left, right ast.Expr, at ast.Node) *loop.Value {
	if !l.follows() {
		return l.b.Do(op, x, y)
	}
	terms := [2]term{l.term(x, left), l.term(y, right)}
	b := l.at(at)
	i, isCertain := l.fusedTerm(op, terms)
	if i < 0 || !isCertain {
		v := b.Do(op, x, y)
		l.doubted[v] = l.doubted[v] || !isCertain
		return v
	}
	if op == loop.Sub {
		terms[1].negated = !terms[1].negated
	}
	signed := func(v *loop.Value, negated bool) *loop.Value {
		if negated {
			return b.Do(loop.Neg, v)
		}
		return v
	}
	p, other := terms[i], terms[1-i]
	return b.Do(loop.FMA, signed(p.Args[0], p.negated), p.Args[1], signed(other.Value, other.negated))
}

// fusedTerm returns which of two terms gc fuses, or -1 for neither.
func (l *lifter) fusedTerm(op loop.Op, terms [2]term) (fused int, isCertain bool) {
	x, y := terms[0], terms[1]
	if l.mayReorder() || !slices.ContainsFunc(terms[:], func(t term) bool { return t.guise.may(asAddend) && !isExact(t.Value) }) {
		if y.Op == loop.Mul {
			return 1, true
		}
		return slices.IndexFunc(terms[:], func(t term) bool { return t.Op == loop.Mul }), true
	}
	if op == loop.Add && x.Op == loop.Mul && y.Op == loop.Mul && x.negated == y.negated && sameFactors(x.Value, y.Value) {
		return -1, true // doubling rounds the same either way
	}
	// Of a difference gc tries the second operand first, unless it has found a negation in that.
	if op == loop.Sub && y.seen && !(y.guise | l.guise(y.Args[0]) | l.guise(y.Args[1])).may(asNegation) {
		return 1, l.staysProduct(y, x.guise.may(asAddend))
	}
	fused = -1
	for i, t := range terms {
		switch rival := terms[1-i]; {
		case !t.guise.may(asAddend):
		case t.seen && fused < 0 && l.staysProduct(t, rival.guise.may(asAddend)):
			fused = i
		case !l.staysQuotient(t, rival.guise.may(asAddend)):
			return -1, false
		}
	}
	return fused, true
}

// mayReorder reports whether the present code is in mode fast, as is all that has called it.
func (l *lifter) mayReorder() bool {
	return l.FP == option.Fast && !slices.ContainsFunc(l.frames, func(f frame) bool { return !f.survey.fast[f.node] })
}

func sameFactors(p, q *loop.Value) bool {
	return p == q || p.Args[0] == q.Args[1] && p.Args[1] == q.Args[0]
}

// isExact reports whether v is a product that never rounds, such as that of two float32s in float64.
func isExact(v *loop.Value) bool {
	return v.Op == loop.Mul && digits(v.Args[0])+digits(v.Args[1]) <= precision(v.Type)
}

func precision(t loop.Type) int {
	if t == loop.Float32 {
		return 24
	}
	return 53
}

// digits bounds the significant bits of a float, if it is far from both ends of its range.
func digits(v *loop.Value) int {
	v, _ = unsigned(v)
	switch c, isConstant := v.Float(); {
	case isConstant && (c == 0 || 0x1p-32 < math.Abs(c) && math.Abs(c) < 0x1p32):
		return precision(loop.Float64) - bits.TrailingZeros64(uint64(v.Bits)|1<<52)
	case v.Op == loop.Convert && v.Args[0].Type.IsInt():
		return v.Args[0].Type.Bits()
	case v.Op == loop.Convert && v.Args[0].Type == loop.Float32:
		return precision(loop.Float32)
	}
	return precision(v.Type) + 1
}

// staysProduct makes sure that no constant gives gc another product to fuse than p, or none.
func (l *lifter) staysProduct(p term, hasRival bool) bool {
	if l.guise(p.Value).may(asKnown) {
		return false
	}
	for i, factor := range p.Args {
		g, contested := l.guise(factor), hasRival || l.guise(p.Args[1-i]).may(asAddend)
		if !g.may(asKnown) {
			continue
		}
		if (hasRival || g.may(asConstant)) && !l.exclude(factor, 2) || contested && !(l.exclude(factor, 1) && l.exclude(factor, -1)) {
			return false
		}
	}
	return true
}

// exclude makes sure that v is not the constant c to gc.
func (l *lifter) exclude(v *loop.Value, c float64) bool {
	return l.require(v, func(f float64) bool { return f != c }, func(v *loop.Value) *loop.Value {
		return l.b.Do(loop.Ne, v, l.b.Float(v.Type, c))
	})
}

// staysQuotient makes sure that it is all the same whether gc sees t as a product with a reciprocal.
func (l *lifter) staysQuotient(t term, hasRival bool) bool {
	b := l.b
	switch {
	case t.Op == loop.Div && !hasRival && !t.guise.may(asProduct) && !l.guise(t.Args[1]).may(asConstant):
		return true
	case t.Op == loop.Div:
		return l.require(t.Args[1], func(c float64) bool { return !hasExactReciprocal(c, t.Type) }, func(v *loop.Value) *loop.Value {
			word := b.Do(loop.Reinterpret, v)
			return b.Do(loop.Ne, b.Do(loop.And, word, b.Int(word.Type, 1<<(precision(v.Type)-1)-1)), b.Zero(word.Type))
		})
	case t.Varies || hasRival || t.guise.may(asProduct):
		return false
	}
	// Such a product is exact in the normal range. A difference of infinities is not zero.
	normal := b.Do(loop.Lt, b.Float(t.Type, leastNormal(t.Type)), b.Do(loop.Abs, t.Value))
	b.Check(loop.Operand, b.Do(loop.And, normal, b.Do(loop.Eq, b.Do(loop.Sub, t.Value, t.Value), b.Zero(t.Type))))
	return true
}

// require makes sure that any constant which gc finds v to be passes a test: now, or else in a guard.
func (l *lifter) require(v *loop.Value, passes func(float64) bool, guard func(*loop.Value) *loop.Value) bool {
	switch c, isConstant := v.Float(); {
	case isConstant:
		return passes(c)
	case !l.guise(v).may(asKnown):
		return true
	case !v.Varies:
		l.b.Check(loop.Operand, guard(v))
		return true
	}
	return v.Op == loop.Select && l.require(v.Args[1], passes, guard) && l.require(v.Args[2], passes, guard)
}
