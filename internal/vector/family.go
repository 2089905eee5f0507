package vector

import (
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/tile"
)

// Family makes the programs of one tile, which share a signature and the layout of scratch memory.
type Family struct {
	*Signature
	tile  *tile.Tile
	unit  Unit
	panel int
}

// NewFamily prepares t for programs on the given machine, and on lesser ones.
func NewFamily(t *tile.Tile, unit Unit, best tile.Machine) (*Family, *remark.Refusal) {
	if refusal := fit(t, unit, best); refusal != nil {
		return nil, refusal
	}
	panel := t.Shapes(best)[0].Panel()
	t.Prepare(panel)
	return &Family{&Signature{Values: t.Variables()}, t, unit, panel}, nil
}

// Best returns the program in the best shape for which generate finds enough registers.
func (f *Family) Best(m tile.Machine, generate func(*Program) *remark.Refusal) (p *Program, refusal *remark.Refusal) {
	const mostAttempts = 5
	for i, shape := range f.tile.ShapesUpTo(m, f.panel) {
		if i >= mostAttempts && shape.Rows*shape.Vectors > 1 {
			continue
		}
		if p, refusal = lowerTile(f.tile, f.unit, m, shape, f.Signature); refusal == nil {
			refusal = generate(p)
		}
		if refusal == nil {
			return p, nil
		}
		if refusal.Reason != remark.Registers {
			break
		}
	}
	return nil, refusal
}
