package nest

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/remark"
)

// maxSystems limits the inequalities to solve, which grow with the square of the accesses and threefold with each level.
const maxSystems = 20000

// Direction compares the counter of a level at the end of a dependence with that at its start.
type Direction int8

// The directions.
const (
	Backward Direction = iota - 1
	Same
	Forward
)

// Dependence says that From may touch a byte that To touches later, and that one of them stores.
type Dependence struct {
	From, To *Access
	// Directions has one for each level around both, from the root inward. The first that is not Same is Forward.
	Directions []Direction
}

// Inside reports whether the dependence can hold within one run of l.
func (d Dependence) Inside(l *Level) bool {
	return d.From.Level.Within(l) && d.To.Level.Within(l) && d.SameUpTo(l.Parent)
}

// SameUpTo reports whether both ends are in one iteration of l and of each level around it.
func (d Dependence) SameUpTo(l *Level) bool {
	for ; l != nil; l = l.Parent {
		if !d.SameIn(l) {
			return false
		}
	}
	return true
}

// SameIn reports whether both ends are in l, with one value of its counter.
func (d Dependence) SameIn(l *Level) bool {
	return d.From.Level.Within(l) && d.To.Level.Within(l) && d.Directions[l.Depth-1] == Same
}

func (n *builder) findDependences() {
	for _, o := range n.operands {
		for i, b := range o.accesses {
			for _, a := range o.accesses[:i+1] {
				if a.Stores() || b.Stores() {
					n.relate(a, b)
				}
			}
		}
	}
}

// relate adds a dependence for each direction vector under which a and b can meet.
func (n *builder) relate(a, b *Access) {
	if n.Precedes(b.Value, a.Value) {
		a, b = b, a
	}
	s := &n.system
	s.unknowns, s.rows = s.unknowns[:0], s.rows[:0]
	for side, access := range []*Access{a, b} {
		for l := access.Level; l != nil; l = l.Parent {
			s.require(side, l.Poly().Minus(l.least), nil)
			s.require(side, l.Poly().Minus(l.Lo), nil)
			s.require(side, l.limit.Minus(l.Poly()).Shift(-1), nil)
		}
		for _, fact := range n.facts {
			if access.Level.Within(fact.Innermost()) {
				s.require(side, fact, nil)
			}
		}
	}
	for i, subscript := range append(slices.Clip(a.subscripts), a.Row) {
		s.equate(subscript, append(slices.Clip(b.subscripts), b.Row)[i])
	}
	s.require(0, a.rest.Shift(a.Size()-1), b.rest)
	s.require(1, b.rest.Shift(b.Size()-1), a.rest)

	var common []*Level
	for l := a.Level; l != nil; l = l.Parent {
		if b.Level.Within(l) {
			common = slices.Insert(common, 0, l)
		}
	}
	var refine func(directions []Direction)
	refine = func(directions []Direction) {
		if n.systems++; n.systems > maxSystems {
			remark.Throw(remark.Limit, 0, "the nest has too many pairs of accesses to compare")
		}
		if !s.feasible() {
			return
		}
		if len(directions) == len(common) {
			n.addDependence(a, b, directions)
			return
		}
		counter, known := common[len(directions)].Poly(), len(s.rows)
		for d := Backward; d <= Forward; d++ {
			switch d {
			case Backward:
				s.require(0, counter.Shift(-1), counter)
			case Same:
				s.equate(counter, counter)
			case Forward:
				s.require(1, counter.Shift(-1), counter)
			}
			refine(append(slices.Clip(directions), d))
			s.rows = s.rows[:known]
		}
	}
	refine(nil)
}

// addDependence takes a that does not follow b in the text.
func (n *builder) addDependence(a, b *Access, directions []Direction) {
	first := slices.IndexFunc(directions, func(d Direction) bool { return d != Same })
	switch {
	case first < 0 && a == b:
	case first < 0 || directions[first] == Forward:
		n.Dependences = append(n.Dependences, Dependence{a, b, directions})
	case a != b:
		reversed := slices.Clone(directions)
		for i := range reversed {
			reversed[i] = -reversed[i]
		}
		n.Dependences = append(n.Dependences, Dependence{b, a, reversed})
	}
}
