package vector

import (
	"math"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
)

// The minimum of two floats may take several instructions, for the sake of NaNs and of the two zeros.
// With a limit that is neither a NaN nor minus zero, one comparison decides.

// limitOf returns the operands of a minimum or a maximum of floats, if just one of them varies.
func limitOf(v *loop.Value) (x, limit *loop.Value) {
	extreme := v.Op == loop.Min || v.Op == loop.Max || v.Op == loop.MathMin || v.Op == loop.MathMax
	switch {
	case !extreme || !v.Type.IsFloat() || v.Args[0].Varies == v.Args[1].Varies:
		return nil, nil
	case v.Args[0].Varies:
		return v.Args[0], v.Args[1]
	}
	return v.Args[1], v.Args[0]
}

func hasConstantLimit(v *loop.Value) bool {
	_, limit := limitOf(v)
	return limit != nil && limit.Op == loop.Const && limit.Bits != math.MinInt64
}

func (l *arithmetic) limited(v *loop.Value) *Inst {
	value, limit := limitOf(v)
	x, c := l.value(value), l.value(limit)
	switch least := v.Op == loop.Min || v.Op == loop.MathMin; {
	case least && l.unit.HasExtremes:
		return l.compute(loop.Min, x, c)
	case l.unit.HasExtremes:
		return l.compute(loop.Max, x, c)
	case least:
		return l.compute(loop.Select, l.compute(loop.Lt, c, x), c, x)
	}
	return l.compute(loop.Select, l.compute(loop.Le, x, c), c, x)
}

// limitedUnderGuard lowers an extreme with a limit that is known at run time, and returns nil for any other value.
func (l *lowering) limitedUnderGuard(v *loop.Value) *Inst {
	x, limit := limitOf(v)
	if x == nil || limit.Op == loop.Const || l.unit.HasExtremes && (v.Op == loop.Min || v.Op == loop.Max) {
		return nil
	}
	b := l.b
	bits := b.Do(loop.Reinterpret, limit)
	guards := []*loop.Value{b.Do(loop.Eq, limit, limit), b.Do(loop.Ne, bits, b.Int(bits.Type, 1<<(v.Type.Bits()-1)))}
	switch v.Op { // for package math, the infinity on that side beats a NaN
	case loop.MathMin:
		guards[0] = b.Do(loop.Le, b.Float(v.Type, -math.MaxFloat64), limit)
	case loop.MathMax:
		guards[0] = b.Do(loop.Le, limit, b.Float(v.Type, math.MaxFloat64))
	}
	for _, guard := range guards {
		if !slices.Contains(l.Guards, guard) {
			l.Guards = append(l.Guards, guard)
		}
	}
	return l.limited(v)
}
