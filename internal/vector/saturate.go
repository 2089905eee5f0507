package vector

import (
	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/ranges"
)

// Clamps, averages and high products, which would otherwise need lanes twice as wide as their operands.

// A saturation is a signed vector within from, clamped to an interval.
type saturation struct {
	operand  *Inst
	from, to ranges.Interval
}

func (l *lowering) clamp(c ranges.Clamp, wanted int) *Inst {
	x, r := l.saturatedSum(c)
	if x == nil {
		x, r = l.saturatedFloat(c)
	}
	if x == nil {
		r = l.bounds.Of(c.Of)
		wanted = max(wanted, laneSize(r.Bits()))
		p := l.low(c.Of, 64, wanted)
		x = l.as(holding(r, common(r.Bits(), wanted, p)), p)
	}
	clamped := x
	if c.Lo > r.Lo {
		clamped = l.compute(loop.Max, clamped, l.constant(x.Type, c.Lo))
	}
	if c.Hi < r.Hi {
		clamped = l.compute(loop.Min, clamped, l.constant(x.Type, c.Hi))
	}
	if clamped != x && x.Type.IsSigned() && x.Size <= 4 {
		l.clamps[clamped] = saturation{x, r, c.Interval}
	}
	return clamped
}

// truncate returns the low bits of x. If x is a clamp to just these, one instruction does both.
func (l *lowering) truncate(t loop.Type, x *Inst) *Inst {
	if s, ok := l.clamps[x]; ok {
		for _, to := range []loop.Type{t.Unsigned(), t.Signed()} {
			if whole := ranges.Whole(to); s.to == (ranges.Interval{Lo: max(whole.Lo, s.from.Lo), Hi: min(whole.Hi, s.from.Hi)}) {
				return l.idiom(Saturate, to, s.operand)
			}
		}
	}
	return l.retype(t, x)
}

// operandsAs returns x and y in the first of some types that holds them, unless they are in wider lanes already.
func (l *lowering) operandsAs(x, y *loop.Value, types ...loop.Type) (*Inst, *Inst) {
	for _, t := range types {
		if !l.bounds.Of(x).Union(l.bounds.Of(y)).Fits(t) {
			continue
		}
		if q, p := l.low(y, 64, t.Size()), l.low(x, 64, t.Size()); common(t.Bits(), 1, p, q) == t.Size() {
			return l.as(t, p), l.as(t, q)
		}
	}
	return nil, nil
}

// saturatedSum returns a sum or a difference that is clamped to a type which holds c, and its interval.
func (l *lowering) saturatedSum(c ranges.Clamp) (*Inst, ranges.Interval) {
	v := c.Of
	if v.Op != loop.Add && v.Op != loop.Sub || l.bounds.MayWrap(v) {
		return nil, ranges.Interval{}
	}
	idiom, left, right := AddSaturated, v.Args[0], v.Args[1]
	if n, ok := right.Int(); v.Op == loop.Sub {
		idiom = SubSaturated
	} else if ok && n < 0 {
		idiom, right = SubSaturated, l.b.Int64(-n)
	}
	r := l.bounds.Of(v)
	for _, t := range []loop.Type{loop.Uint8, loop.Int8, loop.Uint16, loop.Int16} {
		if r.Bits() <= t.Bits() || !c.Fits(t) {
			continue
		}
		if x, y := l.operandsAs(left, right, t); x != nil {
			whole := ranges.Whole(t)
			return l.idiom(idiom, t, x, y), ranges.Interval{Lo: max(r.Lo, whole.Lo), Hi: min(r.Hi, whole.Hi)}
		}
	}
	return nil, ranges.Interval{}
}

// saturatedFloat converts a float to an int32 that clamps as its int64 would. A float that neither holds
// is left to the conversion, which goes to the same end of both types.
func (l *lowering) saturatedFloat(c ranges.Clamp) (*Inst, ranges.Interval) {
	const large = 1 << 30
	v := c.Of
	if v.Op != loop.Convert || v.Type != loop.Int64 || !v.Args[0].Type.IsFloat() || !l.bounds.MayWrap(v) || c.Magnitude() > large {
		return nil, ranges.Interval{}
	}
	x := l.value(v.Args[0])
	if l.unit.Saturates {
		return l.convert(loop.Int32, x), ranges.Whole(loop.Int32)
	}
	limit := l.value(l.b.Float(x.Type, large))
	between := l.compute(loop.And, l.compute(loop.Lt, limit, x), l.compute(loop.Lt, x, l.value(l.b.Float(x.Type, 1<<63))))
	return l.convert(loop.Int32, l.compute(loop.Select, between, limit, x)), ranges.Whole(loop.Int32)
}

// upperBits returns v >> count if that is an average or the upper half of a product, and otherwise nil.
func (l *lowering) upperBits(v *loop.Value, count int) *Inst {
	if v.Op != loop.Add && v.Op != loop.Mul || l.bounds.MayWrap(v) {
		return nil
	}
	r := l.bounds.Of(v)
	if v.Op == loop.Mul && count >= 16 && r.Bits() > 16 {
		if x, y := l.operandsAs(v.Args[0], v.Args[1], loop.Int16, loop.Uint16); x != nil {
			return l.shiftBy(loop.Shr, l.idiom(MulHigh, x.Type, x, y), count-16)
		}
	}
	if v.Op != loop.Add || count != 1 || r.Bits() != 9 && r.Bits() != 17 {
		return nil
	}
	sum, size := v.Args[0], r.Bits()/8
	if v.Args[1].Is(1) && sum.Op == loop.Add && !l.bounds.MayWrap(sum) {
		if x, y := l.operandsAs(sum.Args[0], sum.Args[1], loop.Integer(size, false)); x != nil {
			return l.idiom(Average, x.Type, x, y)
		}
		return nil
	}
	if x, y := l.operandsAs(v.Args[0], v.Args[1], loop.Integer(size, r.Signed())); x != nil {
		return l.compute(loop.Add, l.compute(loop.And, x, y), l.shiftBy(loop.Shr, l.compute(loop.Xor, x, y), 1))
	}
	return nil
}
