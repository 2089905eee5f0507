package tile

import (
	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/nest"
)

// Inspector returns the loops that make the nest's inspections, or nil. They keep the order of the source,
// and so read nothing past the first that fails, where the source may end.
func (p *Plan) Inspector() *Sequence {
	values, loops := loop.Set{}, map[*nest.Level]*Sequence{}
	var enter func(l *nest.Level) *Sequence
	enter = func(l *nest.Level) *Sequence {
		if loops[l] == nil {
			loops[l] = &Sequence{Level: l, Values: values, Inner: map[*nest.Level][]Piece{}}
			if l.Parent != nil {
				enter(l.Parent).Inner[l] = []Piece{loops[l]}
			}
		}
		return loops[l]
	}
	for _, check := range p.Inspections {
		values.Need(check)
		enter(p.Home(check))
	}
	return loops[p.Root]
}
