package nest

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/remark"
)

// Iterations of the root in a round that has tables or expanded variables, whose memory grows with them.
const (
	tableRound    = 2048
	expandedRound = 256
	// SplitRound is also how many share the first part of a split loop.
	SplitRound = 16
	shortRound = 40
)

// count finds the limits of a level, and reports whether it has any that are affine.
func (n *builder) count(l *Level) bool {
	if l.Hi != nil || l.Lo != nil { // they differ, so one is not zero
		return true
	}
	cond := l.Source.Condition
	if n.visiting[l.Counter] || cond.Op != loop.Lt && cond.Op != loop.Le && cond.Op != loop.Ne || !cond.Args[0].Type.IsInt() {
		return false
	}
	defer n.visit(l.Counter)()
	for _, c := range l.Source.Carried {
		for side, moving := range cond.Args {
			first, step := n.gain(moving, c.Phi), (*formula)(nil)
			if first != nil {
				first, step = first.plus(n.formula(c.Init)), n.gain(c.Next, c.Phi)
			}
			if limit := n.exact(cond.Args[1-side]); first != nil && step != nil && limit != nil {
				pace, constant := step.Int()
				if rises := pace > 0; constant && pace != 0 && (cond.Op == loop.Ne || rises == (side == 0)) {
					return n.setLimits(l, cond, n.adopt(first), n.adopt(limit), pace)
				}
			}
		}
	}
	return false
}

// setLimits takes a loop that compares first + k*pace with limit in iteration k.
func (n *builder) setLimits(l *Level, cond *loop.Value, first, limit Poly, pace int64) bool {
	sign := pace / max(pace, -pace)
	if cond.Op == loop.Le {
		limit = limit.Shift(sign)
	}
	lo, hi := first.Scale(sign), limit.Scale(sign)
	if pace != sign && (cond.Op == loop.Ne || hi.Minus(lo).Innermost() != nil) || hi.Equal(lo) {
		return false
	}
	// The counter must not wrap, up to the value that ends the loop.
	for _, p := range []Poly{first, limit.Shift(pace - sign)} {
		n.adopt(&formula{assumes: fits(n.bounded(p), cond.Args[0].Type)})
	}
	if cond.Op == loop.Ne {
		n.Require(hi.Minus(lo))
	}
	if b := n.b; pace != sign {
		lo, hi = nil, Atom(b.Do(loop.Div, n.Exact(hi.Minus(lo).Shift(pace*sign-1)), b.Int64(pace*sign)))
	}
	l.Lo, l.Hi, l.least, l.limit = lo, hi, lo, n.bounded(hi)
	if l.Rectangular() {
		n.Require(l.Trips().Shift(-1))
	}
	if l.Parent == nil {
		n.setRound(l)
	}
	return true
}

// roundLength returns the most iterations of the root in a round, or 0 if there is only one.
func (n *builder) roundLength() (most int64) {
	switch {
	case n.Split:
		most = SplitRound
	case n.Expand:
		most = expandedRound
	case !n.OneRound && slices.ContainsFunc(n.body, func(v *loop.Value) bool { return n.live[v] && v.Header }):
		most = tableRound
	}
	if n.Short {
		most = min(most, shortRound)
	}
	return most
}

// assumeStarts puts in what the init statement has set, if there is only one round.
func (n *builder) assumeStarts() {
	for _, c := range n.Root.Source.Carried {
		if guess := n.lifted.Nest.Guesses[c.Init]; guess != nil && n.roundLength() == 0 {
			n.Guard(n.b.Do(loop.Eq, c.Init, guess))
			n.known[c.Init] = n.formula(guess)
		}
	}
}

// setRound limits the root to the iterations of one round.
func (n *builder) setRound(root *Level) {
	b := n.b
	for _, c := range root.Source.Carried {
		guess, start := n.lifted.Nest.Guesses[c.Init], n.formula(c.Init)
		if guess == nil || n.roundLength() == 0 {
			continue
		}
		// Lo is the start or its negation, plus something fixed.
		if sign := root.Lo.Where(func(t Term) bool { return compareTerms(t, start.Poly[0]) == 0 }); len(sign) == 1 {
			root.least = root.least.Plus(n.formula(guess).Minus(start.Poly).Scale(sign[0].Coefficient))
		}
	}
	n.Require(root.Lo.Minus(root.least))
	most := n.roundLength()
	if n.IsLast = b.Bool(true); most > 0 {
		limit, end := n.Exact(root.Hi), n.Exact(root.Lo.Shift(most))
		root.Hi, n.IsLast = n.bounded(Atom(b.Do(loop.Min, limit, end))), b.Do(loop.Le, limit, end)
	}
}

// proveChecks requires the checks among values.
func (n *builder) proveChecks(values []*loop.Value) {
	for _, check := range values {
		if check.Op == loop.Check && check != n.lifted.Condition && !n.proven[check] && !n.lifted.Nest.Assumed[check] {
			n.prove(check, check.Args[0], true)
			n.proven[check] = true
		}
	}
}

func (n *builder) countLevels() {
	for _, l := range n.levels {
		if !n.count(l) {
			remark.Throw(remark.NotCounted, l.Source.Pos, "the limits or the step of the loop over %s are neither fixed nor linear in the counters around it", l.Source.Text)
		}
	}
}

// prove requires that cond, a part of a check, has the given truth.
func (n *builder) prove(check, cond *loop.Value, truth bool) {
	switch {
	case !cond.Varies && truth:
		n.Guard(cond)
		return
	case !cond.Varies:
		n.Guard(n.b.Do(loop.Not, cond))
		return
	case cond.Op == loop.Not:
		n.prove(check, cond.Args[0], !truth)
		return
	case cond.Op == loop.And && truth, cond.Op == loop.Or && !truth:
		n.prove(check, cond.Args[0], truth)
		n.prove(check, cond.Args[1], truth)
		return
	}
	implied, subscript := n.implies(check, cond, truth)
	for _, p := range implied {
		if p.Innermost() != nil && check.Cause == loop.Exit {
			remark.Throw(remark.EarlyExit, check.Pos, "the nest may end early, depending on %s", check.Text)
		}
		if n.requireUnder(check, p, subscript) && p.Innermost() != nil && !slices.ContainsFunc(p, func(t Term) bool { return len(t.Atoms) > 0 }) {
			n.facts = append(n.facts, p)
		}
	}
}

// implies returns polynomials such that a comparison has the given truth if none is negative, and the side that is tested.
func (n *builder) implies(check, cond *loop.Value, truth bool) (implied []Poly, subscript Poly) {
	var x, y *formula
	if cond.Op.IsComparison() {
		x, y = n.exact(cond.Args[0]), n.exact(cond.Args[1])
		if y == nil && cond.Op == loop.Below {
			y = n.belowCapacity(cond.Args[1])
		}
	}
	if x != nil && y != nil {
		// Each side must be what its polynomial says, unless it is a single value.
		for _, f := range []*formula{x, y} {
			if implied = append(implied, f.assumes...); len(f.Poly) != 1 || f.Poly[0].Coefficient != 1 || len(f.Poly[0].Atoms) != 1 || f.Innermost() != nil {
				n.bounded(f.Poly)
			}
		}
		gap := y.Minus(x.Poly)
		if subscript = x.Poly; cond.Op != loop.Below && x.Innermost() == nil {
			subscript = y.Poly
		} else if y.Innermost() != nil && gap.Innermost() != nil {
			n.movingLimits = true
		}
		switch {
		case cond.Op == loop.Below && truth:
			return append(implied, x.Poly, gap.Shift(-1)), subscript
		case cond.Op == loop.Lt && truth:
			return append(implied, gap.Shift(-1)), subscript
		case cond.Op == loop.Le && truth:
			return append(implied, gap), subscript
		case cond.Op == loop.Lt:
			return append(implied, gap.Scale(-1)), subscript
		case cond.Op == loop.Le:
			return append(implied, gap.Scale(-1).Shift(-1)), subscript
		case cond.Op == loop.Eq && truth, cond.Op == loop.Ne && !truth:
			return append(implied, gap, gap.Scale(-1)), subscript
		}
	}
	if check.Cause == loop.Exit {
		remark.Throw(remark.EarlyExit, check.Pos, "the nest may end early, depending on %s", check.Text)
	}
	remark.Throw(remark.DataCheck, check.Pos, "each iteration must check %s", check.Text)
	return nil, nil
}
