package nest

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
)

// An address that is in range need not be readable. So a load in a branch keeps its mask,
// unless its memory is resident or the source touches the same element in any case:
//
//	if i != j {
//		s += a[i][j] * x[j]
//	}
//	...
//	y[i] = s / a[i][i]
//
// Some other i takes the branch for each x[j], and the one a[i][j] that the branch leaves out is read after it.

// needsMask reports whether the load v, whose address is that of a, could touch a page that the source does not.
func (n *builder) needsMask(v *loop.Value, a *Access) bool {
	if v.Mask == nil || v.Resident {
		return false
	}
	row := n.rowOf(v)
	if n.touchedOutside(v, row, a.Offset) {
		return false
	}
	var facts, gaps []Poly
	for _, c := range conjuncts(v.Mask) {
		more, _ := n.comparison(c.cond, c.truth)
		if gap := n.gap(c); gap != nil {
			gaps = append(gaps, gap)
		} else if facts = append(facts, more...); more == nil {
			return true
		}
	}
	if facts == nil && len(gaps) == 1 {
		if l := gaps[0].Innermost(); isUnit(gaps[0].Step(l)) {
			skipped := gaps[0].Without(l).Times(gaps[0].Step(l)).Scale(-1)
			if n.touchedOutside(v, row.At(l, skipped), a.Offset.At(l, skipped)) {
				return false
			}
		}
	}
	return !n.takenForEach(v, slices.Concat(row, a.Offset).counters(), facts, gaps)
}

func isUnit(p Poly) bool { return p.Is(1) || p.Is(-1) }

// rowOf returns the index of the header that an access starts from, if that is in a table.
func (n *builder) rowOf(v *loop.Value) Poly {
	if t := n.tables[v.Base()]; t != nil {
		return t.indexes[v.Base()].value
	}
	return nil
}

// gap returns x - y for a condition x != y on counters, or nil.
func (n *builder) gap(c conjunct) Poly {
	if c.cond.Op != loop.Eq && c.cond.Op != loop.Ne || c.cond.Op == loop.Ne != c.truth || c.cond.Args[0].Type != loop.Int64 {
		return nil
	}
	x, y := n.formula(c.cond.Args[0]), n.formula(c.cond.Args[1])
	if x == nil || y == nil || len(x.assumes)+len(y.assumes) > 0 || x.Minus(y.Poly).Innermost() == nil {
		return nil
	}
	return n.bounded(x.Poly).Minus(n.bounded(y.Poly))
}

// touchedOutside reports whether a loop around v touches an element of v's operand on every path.
func (n *builder) touchedOutside(v *loop.Value, row, offset Poly) bool {
	var sides []*loop.Value
	for _, u := range n.body {
		if !n.live[u] || !u.IsAccess() || u.Header || u.Element() != v.Type || !n.owner[v].Within(n.owner[u]) ||
			u.Base() != v.Base() && (n.tables[u.Base()] == nil || n.tables[u.Base()] != n.tables[v.Base()]) {
			continue
		}
		if f := n.formula(u.Offset()); f == nil || !f.Equal(offset) || !n.rowOf(u).Equal(row) || len(f.assumes) > 0 && u.Offset() != v.Offset() {
			continue
		}
		if u.Mask == nil {
			return true
		}
		if u.Mask.Parent == nil {
			if slices.ContainsFunc(sides, func(other *loop.Value) bool { return loop.Opposite(other, u.Mask.Cond) }) {
				return true
			}
			sides = append(sides, u.Mask.Cond)
		}
	}
	return false
}

// takenForEach reports whether some iteration takes the branch of v, whatever the values of the used counters.
// It is taken if no fact is negative and no gap is zero. The guard makes sure of what depends on the operands' sizes,
// but only where those can be expected to suffice: behind a test for an edge, or for a diagonal.
func (n *builder) takenForEach(v *loop.Value, used []*Level, facts, gaps []Poly) bool {
	expected := facts == nil || slices.ContainsFunc(n.hedges, func(h hedge) bool { return v.Mask.Within(h.mask) || h.mask.Within(v.Mask) })
	var free []*Level
	for l := n.owner[v]; l != nil; l = l.Parent {
		if facts = append(facts, l.Poly().Minus(l.Lo), l.Hi.Minus(l.Poly()).Shift(-1)); !slices.Contains(used, l) {
			free, expected = append(free, l), expected && l.Rectangular()
		}
	}
	original := slices.Clone(facts)
	for _, l := range free {
		others := slices.DeleteFunc(slices.Clone(gaps), func(gap Poly) bool { return isUnit(gap.Step(l)) })
		var ok bool
		if facts, ok = eliminate(facts, l, int64(len(gaps)-len(others))); !ok || slices.ContainsFunc(others, func(gap Poly) bool { return gap.Uses(l) }) {
			return false
		}
		gaps = others
	}
	if len(gaps) > 0 {
		return false
	}
	for _, fact := range facts {
		least, constant := n.Lower(fact).Int()
		if least < 0 && constant || !constant && (!expected || slices.ContainsFunc(original, fact.Equal)) {
			return false
		}
	}
	for _, fact := range facts {
		n.Require(fact)
	}
	return true
}

// eliminate returns facts without the counter of l, under which it has more than skipped values that satisfy the given ones.
func eliminate(facts []Poly, l *Level, skipped int64) (rest []Poly, ok bool) {
	const maxFacts = 64
	for _, fact := range facts {
		switch step := fact.Step(l); {
		case step.Is(0):
			rest = append(rest, fact)
		case !isUnit(step):
			return nil, false
		case step.Is(1):
			for _, upper := range facts {
				if upper.Step(l).Is(-1) {
					rest = append(rest, fact.Plus(upper).Shift(-skipped))
				}
			}
		}
	}
	return rest, len(rest) <= maxFacts
}
