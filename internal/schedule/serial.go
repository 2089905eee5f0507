package schedule

import (
	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/versioning"
)

// Serial returns a schedule in bundles of one lane, or nil if the loop neither needs nor allows one.
// Such a kernel keeps the order of everything, so it may have any accesses, branches and exits.
// It exists because Go has no float32 FMA, and the exact emulation takes over twice as long as the instruction.
func Serial(p *versioning.Plan) *Vector {
	v := &Vector{Plan: p, Bundle: &Bundle{Lanes: 1}}
	for _, value := range p.Safe {
		switch {
		case value.Op == loop.Check:
			v.Checks = append(v.Checks, value)
		case value.Op != loop.FMA || value.Type != loop.Float32:
		case value.Mask == nil:
			v.Bundle.Saved += emulationCost
		default:
			v.Bundle.Saved += emulationCost / 2
		}
	}
	if v.Bundle.Saved == 0 {
		return nil
	}
	variables, ok := v.findInductions()
	if !ok {
		return nil
	}
	for _, c := range variables {
		v.Bundle.Variables = append(v.Bundle.Variables, []*loop.Carried{c})
	}
	return v
}

// Serial reports whether there is just one lane.
func (b *Bundle) Serial() bool { return b.Lanes == 1 }
