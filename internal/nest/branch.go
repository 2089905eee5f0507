package nest

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/remark"
)

// A test for the edge of a grid is what keeps the subscripts behind it in range:
//
//	if x+dx >= 0 && x+dx < w {
//		s += in[y*w+x+dx] * weight[dx+1]
//	}
//
// Its comparisons serve as limits in the proof of such a check. The load of in may then run only under
// its mask. That of weight has no part in the proof.

// A hedge is a check that holds only in its branch.
type hedge struct {
	mask *loop.Mask
	// subscript has the counters that an address must have to depend on the check.
	subscript Poly
}

// A conjunct is a condition that has the given truth throughout a branch.
type conjunct struct {
	cond  *loop.Value
	truth bool
}

// conjuncts takes a mask apart.
func conjuncts(m *loop.Mask) (list []conjunct) {
	seen := map[conjunct]bool{}
	var visit func(cond *loop.Value, truth bool)
	visit = func(cond *loop.Value, truth bool) {
		c := conjunct{cond, truth}
		if seen[c] {
			return
		}
		switch seen[c] = true; {
		case cond.Op == loop.Not:
			visit(cond.Args[0], !truth)
		case cond.Op == loop.And && truth, cond.Op == loop.Or && !truth:
			visit(cond.Args[0], truth)
			visit(cond.Args[1], truth)
		default:
			list = append(list, c)
		}
	}
	for ; m != nil; m = m.Parent {
		visit(m.Cond, true)
	}
	return list
}

// given returns polynomials that are not negative under a mask. complete reports that they say all of it,
// apart from that some two affine values differ.
func (n *builder) given(m *loop.Mask) (facts []Poly, complete bool) {
	complete = true
	for _, c := range conjuncts(m) {
		more, ok := n.comparison(c.cond, c.truth)
		facts, complete = append(facts, more...), complete && ok
	}
	return facts, complete
}

func (n *builder) comparison(cond *loop.Value, truth bool) (facts []Poly, ok bool) {
	if !cond.Varies || !cond.Op.IsComparison() || cond.Op == loop.Below || cond.Args[0].Type.Size() != 8 {
		return nil, false
	}
	x, y := n.formula(cond.Args[0]), n.formula(cond.Args[1])
	if x == nil || y == nil || len(x.assumes)+len(y.assumes) > 0 {
		return nil, false
	}
	if cond.Op == loop.Eq || cond.Op == loop.Ne {
		return nil, cond.Op == loop.Ne == truth && len(x.Minus(y.Poly).counters()) > 1
	}
	strict := cond.Op == loop.Lt
	if !truth {
		x, y, strict = y, x, !strict
	}
	gap := n.bounded(y.Poly).Minus(n.bounded(x.Poly))
	if strict {
		gap = gap.Shift(-1)
	}
	if cond.Args[0].Type.IsSigned() {
		return []Poly{gap}, len(gap.counters()) > 1
	}
	if y.Innermost() != nil {
		return nil, false
	}
	n.Require(y.Poly) // and so x, which is below it as an unsigned number, is not negative either
	return []Poly{x.Poly, gap}, len(gap.counters()) > 1
}

func (p Poly) counters() (levels []*Level) {
	for _, t := range p {
		if t.Counter != nil && !slices.Contains(levels, t.Counter) {
			levels = append(levels, t.Counter)
		}
	}
	return levels
}

// lowerGiven is Lower for the iterations in which no fact is negative.
func (n *builder) lowerGiven(q Poly, facts []Poly) Poly {
	for l := q.Innermost(); l != nil; l = q.Innermost() {
		step, sign, best := q.Step(l), int64(1), q.At(l, l.Lo)
		if !step.seemsPositive() {
			sign, best = -1, q.At(l, l.Hi.Shift(-1))
		}
		n.Require(step.Scale(sign))
		for _, fact := range facts {
			if fact.Innermost() != l || !fact.Step(l).Is(sign) {
				continue
			}
			// Either limit is right. The fact's is likely the tighter if the subscript moves with it.
			bound := q.At(l, fact.Without(l).Scale(-sign))
			if len(fact.counters()) == 1 || len(bound.counters()) < len(best.counters()) {
				best = bound
			}
		}
		q = best
	}
	return q
}

func (n *builder) bounds(p Poly, facts []Poly) (lo, hi Poly) {
	return n.lowerGiven(p, facts), n.lowerGiven(p.Scale(-1), facts).Scale(-1)
}

// requireUnder requires p where a check is made, and reports whether that is everywhere.
func (n *builder) requireUnder(check *loop.Value, p, subscript Poly) (everywhere bool) {
	facts, _ := n.given(check.Mask)
	plain, tight := n.Lower(p), n.lowerGiven(p, facts)
	always, constant := plain.Int()
	if gain, known := tight.Minus(plain).Int(); constant && always >= 0 || known && gain <= 0 {
		n.Require(plain)
		return true
	}
	n.Require(tight)
	n.hedges = append(n.hedges, hedge{check.Mask, subscript})
	return false
}

// hedged returns the facts of the mask of an access, if that is what keeps it in range. Its address is made of the given parts.
func (n *builder) hedged(v *loop.Value, parts ...Poly) (facts []Poly, is bool) {
	counters := slices.Concat(parts...).counters()
	for i := 0; i < len(counters); i++ { // a range clause has no check of its own: in x[:i+k], the limit is what keeps it in range
		parts = append(slices.Clip(parts), counters[i].Lo, counters[i].Hi)
		counters = slices.Concat(parts...).counters()
	}
	for _, h := range n.hedges {
		// A slice whose length moves carries a check's condition on to subscripts with other counters.
		if v.Mask.Within(h.mask) && (n.movingLimits || !slices.ContainsFunc(h.subscript.counters(), func(l *Level) bool { return !slices.Contains(counters, l) })) {
			facts, _ = n.given(v.Mask)
			return facts, true
		}
	}
	return nil, false
}

// requireCheapBranches refuses a loop in a branch, unless that tests for an edge or a diagonal. A nest runs the loop in any case.
func (n *builder) requireCheapBranches() {
	for _, l := range n.levels {
		facts, complete := n.given(l.Source.Mask)
		if !complete {
			remark.Throw(remark.OuterLoop, l.Source.Pos, "the loop over %s is in a branch", l.Source.Text)
		}
		for _, fact := range facts {
			n.requireOften(fact, facts)
		}
	}
}

// requireOften fails the guard if a fact holds for less than a quarter of its values: in a corner, or with another in a narrow band.
func (n *builder) requireOften(fact Poly, others []Poly) {
	span := n.Upper(fact).Minus(n.Lower(fact))
	n.Require(n.Upper(fact).Shift(1).Scale(4).Minus(span))
	for _, other := range others {
		if width := fact.Plus(other); width.Innermost() == nil {
			n.Require(width.Shift(1).Scale(4).Minus(span))
		}
	}
}

// condition returns a mask as one of a single condition, or nil.
func (n *builder) condition(m *loop.Mask) *loop.Mask {
	cond := n.b.Bool(true)
	for ; m != nil; m = m.Parent {
		cond = n.b.Do(loop.And, n.copy(m.Cond), cond)
	}
	if cond.IsBool(true) {
		return nil
	}
	return &loop.Mask{Cond: cond}
}
