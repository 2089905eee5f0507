package tile

import (
	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/nest"
)

// Inspector returns the loops that make one of the nest's inspections in each iteration.
func (p *Plan) Inspector(check *loop.Value) *Sequence {
	values := loop.Set{}
	values.Need(check)
	s := &Sequence{Level: p.Home(check), Values: values}
	for l := s.Level; l.Parent != nil; l = l.Parent {
		s = &Sequence{Level: l.Parent, Values: values, Inner: map[*nest.Level][]Piece{l: {s}}}
	}
	return s
}
