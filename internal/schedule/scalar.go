package schedule

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/versioning"
)

// Scalar is a safe region that runs one iteration at a time.
type Scalar struct {
	*versioning.Plan
	// Body is an iteration without the loads in Forwards.
	Body     []*loop.Value
	Unroll   int
	Forwards []Forward
}

// Forward is a load whose value the iteration before had in a register, as y[i-1] had it as y[i].
type Forward struct {
	Load, From *loop.Value
	// Offset and Step give the load's offset, for the first iteration, which has to do it.
	Offset, Step *loop.Value
}

// NewScalar schedules the safe region of p. If it is only the fallback of a kernel, it is kept small.
func NewScalar(p *versioning.Plan, fallback bool, cfg option.Config) *Scalar {
	s := Complete(p)
	// Where gc fuses, a product that no longer goes through memory could join a sum.
	if !cfg.Target.Fuses() || cfg.Target.FusesByRule() {
		s.forward()
	} else if s.passesOnProduct() { // and so could one in the next copy of an unrolled body
		return s
	}
	const maxCost = 32 // of the unrolled body
	for !fallback && s.Unroll < 4 && 2*s.Unroll*iterationCost(s.Body) <= maxCost {
		s.Unroll *= 2
	}
	return s
}

// passesOnProduct reports whether a later iteration may get a floating-point product from this one.
func (s *Scalar) passesOnProduct() bool {
	products := loop.Set{}
	for _, v := range slices.Concat(s.Loop.Setup, s.Safe) {
		switch v.Op {
		case loop.Mul, loop.Div:
			products[v] = v.Type.IsFloat()
		case loop.Neg, loop.Select, loop.Convert, loop.Store:
			products[v] = slices.ContainsFunc(v.Args, func(arg *loop.Value) bool { return products[arg] })
			if products[v] && v.Op == loop.Store && v.Element().IsFloat() {
				return true
			}
		}
	}
	return slices.ContainsFunc(s.Loop.Carried, func(c *loop.Carried) bool { return products[c.Next] })
}

// Complete returns the schedule for a region that must do every one of its iterations.
func Complete(p *versioning.Plan) *Scalar { return &Scalar{Plan: p, Body: p.Safe, Unroll: 1} }

// forward takes recurrences out of memory. It needs a body whose only store is unconditional,
// so that nothing else can change what the next iteration reads.
func (s *Scalar) forward() {
	stores := slices.DeleteFunc(slices.Clone(s.Safe), func(v *loop.Value) bool { return v.Op != loop.Store })
	if len(stores) != 1 || stores[0].Mask != nil || stores[0].Base().Varies || slices.ContainsFunc(s.Safe, func(v *loop.Value) bool { return v.Op == loop.Check }) {
		return
	}
	store := stores[0]
	written := s.Affine(store.Offset())
	if written == nil {
		return
	}
	step, constant := written.Step.Int()
	if !constant || max(step, -step) < int64(store.Element().Size()) {
		return
	}
	dropped := loop.Set{}
	for from, behind := store.Args[2], -step; ; behind -= step {
		i := slices.IndexFunc(s.Safe, func(v *loop.Value) bool {
			if v.Op != loop.Load || v.Mask != nil || v.Base() != store.Base() || v.Type != store.Element() {
				return false
			}
			read := s.Affine(v.Offset())
			if read == nil || read.Step != written.Step {
				return false
			}
			d, known := loop.Difference(read.First, written.First)
			return known && d == behind
		})
		if i < 0 {
			break
		}
		load := s.Safe[i]
		s.Forwards = append(s.Forwards, Forward{load, from, s.Affine(load.Offset()).First, written.Step})
		from, dropped[load] = load, true
	}
	s.Body = s.Loop.LiveGiven(s.Removed, dropped).Of(s.Safe)
}
