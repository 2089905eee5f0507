package schedule

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/versioning"
)

// Serial returns a schedule of one lane, or nil if the loop neither needs nor allows one.
// Such a kernel keeps the order of everything. It exists because Go has no float32 FMA,
// and the exact emulation takes over twice as long as the instruction.
func Serial(p *versioning.Plan) *Vector {
	if !slices.ContainsFunc(p.Safe, func(v *loop.Value) bool { return v.Op == loop.FMA && v.Type == loop.Float32 }) {
		return nil
	}
	v := &Vector{Plan: p, Serial: true, Accesses: map[*loop.Value]Access{}}
	for _, value := range p.Safe {
		switch {
		case value.Mask != nil, value.Op.IsElementary(): // which a kernel would only approximate
			return nil
		case value.IsAccess():
			offset := p.Affine(value.Offset())
			if offset == nil || value.Base().Varies || value.Element() != loop.Float32 {
				return nil
			}
			v.joinStream(value, offset, int64(loop.Float32.Size()))
		case p.Affine(value) == nil && (value.Type != loop.Float32 || value.Op == loop.Convert || value.Op == loop.Select):
			return nil
		}
	}
	for _, c := range p.Loop.Carried {
		switch {
		case p.Affine(c.Phi) != nil:
			v.Inductions = append(v.Inductions, c)
		case c.Phi.Type == loop.Float32:
			v.Reductions = append(v.Reductions, Reduction{Carried: c})
		default:
			return nil
		}
	}
	return v
}
