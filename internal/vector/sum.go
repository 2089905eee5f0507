package vector

import (
	"math"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/schedule"
)

// fewestSummed is the least number of iterations worth a call of a kernel whose sums limit them.
const fewestSummed = 1 << 12

// MaxTrips returns how many iterations one call of the kernel may do.
func (k *Kernel) MaxTrips() int {
	if k.summed > 0 {
		return min(k.Vector.MaxTrips(), k.summed)
	}
	return k.Vector.MaxTrips()
}

// total lowers the next value of a reduction. An integer sum of narrow terms does not widen each of them:
// it adds neighbours first, or keeps a total that is just wide enough for one call.
func (l *lowering) total(t *Total, r schedule.Reduction) *Inst {
	if t.Next != nil { // it has a budget
		return t.Next
	}
	var term *Inst
	switch l.origin = r.Next.Origin; {
	case !r.Phi.Type.IsInt() || r.Op == loop.Mul:
	case r.Op == loop.Add:
		if gain := l.gain(r.Next, r.Phi, map[*loop.Value]*loop.Value{}); gain != nil && gain.Varies {
			term = l.term(l.bounds.Plain(gain), r.Phi.Type)
		}
	case r.Next.Op == r.Op && slices.Contains(r.Next.Args, r.Phi):
		term = l.candidate(r.Next.Args[1-slices.Index(r.Next.Args, r.Phi)])
	}
	if term == nil {
		return l.value(r.Next)
	}
	t.Start.Type, t.Start.Size, t.Start.Scalar = term.Type, term.Size, l.identity(r.Op, term.Type)
	return l.add(&Inst{Op: r.Op, Type: term.Type, Size: term.Size, Args: []*Inst{t.Start, term}})
}

// candidate returns what every iteration offers to a minimum, a maximum or a bit operation, or nil if narrow lanes
// do not hold it. The identity of those lanes is not that of the variable, so their total counts only after an iteration.
func (l *lowering) candidate(v *loop.Value) *Inst {
	r := l.bounds.Of(v)
	if laneSize(r.Bits()) >= v.Type.Size() {
		return nil
	}
	p := l.low(v, 64, 1)
	if size := common(r.Bits(), 1, p); size < v.Type.Size() {
		return l.as(holding(r, size), p)
	}
	return nil
}

// gain returns v - phi for a running total v, and nil for any other value.
func (l *lowering) gain(v, phi *loop.Value, known map[*loop.Value]*loop.Value) (gain *loop.Value) {
	if gain, ok := known[v]; ok {
		return gain
	}
	switch v.Op {
	case loop.Phi:
		if v == phi {
			gain = l.b.Zero(v.Type)
		}
	case loop.Select:
		if x, y := l.gain(v.Args[1], phi, known), l.gain(v.Args[2], phi, known); x != nil && y != nil {
			gain = detached(loop.Select, v.Args[0], x, y)
		}
	case loop.Add, loop.Sub:
		before, term := l.gain(v.Args[0], phi, known), v.Args[1]
		if before == nil && v.Op == loop.Add {
			before, term = l.gain(v.Args[1], phi, known), v.Args[0]
		}
		if before != nil && before.Is(0) && v.Op == loop.Add {
			gain = term
		} else if before != nil {
			gain = detached(v.Op, before, term)
		}
	}
	known[v] = gain
	return gain
}

// term returns a vector whose numbers add up to those of v, as far as the type of the total tells.
// It returns nil if that needs lanes of the total's size.
func (l *lowering) term(v *loop.Value, total loop.Type) *Inst {
	r := l.bounds.Of(v)
	// accumulator returns the type in which the sums of one call are right.
	accumulator := func() loop.Type {
		trips := int(math.MaxInt32/max(r.Magnitude(), 1)) / fewestSummed * fewestSummed
		if total.Size() == 8 && trips == 0 {
			return loop.Int64
		}
		if total.Size() == 8 && (l.summed == 0 || trips < l.summed) {
			l.summed = trips
		}
		return loop.Int32
	}
	fold := func(idiom Idiom, t loop.Type, x, y *Inst) *Inst {
		return l.add(&Inst{Kind: Idiomatic, Idiom: idiom, Type: t, Size: x.Size, Args: []*Inst{x, y}})
	}
	if d, ok := l.bounds.Distance(v); ok && d.Y != nil {
		if x, y := l.operandsAs(d.X, d.Y, loop.Uint8); x != nil {
			return fold(SumDistances, loop.Int64, x, y)
		}
	}
	if v.Op == loop.Mul && total.Size() >= 4 && (v.Type.Size() >= total.Size() || !l.bounds.MayWrap(v)) {
		if x, y := l.operandsAs(v.Args[0], v.Args[1], loop.Int16); x != nil {
			return fold(SumProducts, accumulator(), x, y)
		}
		if total.Size() == 8 && !r.Fits(loop.Int32) {
			if x, y := l.operandsAs(v.Args[0], v.Args[1], loop.Int32); x != nil {
				return fold(SumProducts, loop.Int64, x, y)
			}
		}
	}
	if laneSize(r.Bits()) >= total.Size() {
		return nil
	}
	switch size := common(r.Bits(), 1, l.low(v, 64, 1)); {
	case size == 1 && !r.Signed():
		return fold(SumDistances, loop.Int64, l.exactly(v, loop.Uint8), l.constant(loop.Uint8, 0))
	case size <= 2 && total.Size() > 2 && r.Fits(loop.Int16):
		return fold(SumProducts, accumulator(), l.exactly(v, loop.Int16), l.constant(loop.Int16, 1))
	case size == 8 || total.Size() < 8 || !r.Fits(loop.Int32):
		return nil
	case accumulator() == loop.Int32:
		return l.exactly(v, loop.Int32)
	}
	return nil
}
