package tile

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/nest"
)

func (p *planner) sequence(l *nest.Level, effects []*loop.Value) *Sequence {
	s, slice := &Sequence{Level: l, Inner: map[*nest.Level][]Piece{}}, p.slice(l, effects...)
	var own []*loop.Value
	for _, step := range l.Steps {
		if slice[step.Value] {
			own = append(own, step.Value)
		}
	}
	for _, inner := range l.Inner {
		var inside []*loop.Value
		for _, v := range slices.Concat(effects, own) {
			if v.Op == loop.Store && p.Home(v).Within(inner) || v.Op == loop.Result && p.Home(v.Args[0]) == inner {
				inside = append(inside, v)
			}
		}
		if inside != nil {
			s.Inner[inner] = p.distribute(inner, inside)
			s.cycles += total(s.Inner[inner])
		}
	}
	s.Values = p.computed(s, effects)
	s.cycles = trips(p.Nest, l) * (s.cycles + p.scalarCost(l, own))
	return s
}

// computed returns what a sequence needs for its effects and inner pieces. It does not look behind a value from
// outside the loop: that may be a variable which gets its next value from another piece of this same loop.
func (p *planner) computed(s *Sequence, effects []*loop.Value) loop.Set {
	wanted, set := loop.Set{}, loop.Set{}
	for _, pieces := range s.Inner {
		for _, piece := range pieces {
			piece.need(wanted)
		}
	}
	var visit func(v *loop.Value)
	visit = func(v *loop.Value) {
		if set[v] {
			return
		}
		if set[v] = true; p.Home(v).Within(s.Level) || slices.Contains(effects, v) {
			for operand := range v.Operands() {
				visit(operand)
			}
		}
	}
	for _, v := range effects {
		if v.Op == loop.Result || p.Home(v) == s.Level {
			visit(v)
		}
	}
	for v := range wanted {
		visit(v)
	}
	return set
}
