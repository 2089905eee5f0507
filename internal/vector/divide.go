package vector

import (
	"math"
	"math/bits"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/ranges"
	"github.com/ninjago-dev/ninjago/internal/remark"
)

// division lowers v, a quotient or a remainder, in the type of its dividend x. Both operands are within r.
// divisor returns the second in some integer type.
func (l *arithmetic) division(v *loop.Value, x *Inst, r ranges.Interval, divisor func(loop.Type) *Inst) *Inst {
	var quotient *Inst
	switch d, constant := v.Args[1].Int(); {
	case constant && d > 0 && d&(d-1) == 0:
		if !r.Signed() && v.Op == loop.Rem {
			return l.compute(loop.And, x, l.constant(x.Type, d-1))
		}
		biased, log := x, bits.TrailingZeros64(uint64(d))
		if r.Signed() && d > 1 { // round toward zero, by adding d-1 to a negative number
			ones := x
			if d > 2 {
				ones = l.sign(x)
			}
			biased = l.typed(loop.Add, x.Type, x, l.typed(loop.Shr, x.Type.Unsigned(), ones, l.constant(x.Type, int64(x.Type.Bits()-log))))
		}
		quotient = l.shiftBy(loop.Shr, biased, log)
	case constant && d > 0 && x.Size < 8:
		wide := l.convert(loop.Integer(max(x.Size, 2), x.Type.IsSigned()), x)
		quotient = l.convert(x.Type, l.constantQuotient(wide, r, uint64(d)))
	case r.Bits() > 52:
		if !l.dividesLong(v) {
			remark.Throw(remark.NoInstruction, v.Pos, "vectors would be slower than scalar code at dividing 64-bit integers, as %s does", v.Text)
		}
		quotient = l.longQuotient(x, divisor(x.Type))
	default:
		quotient = l.floatQuotient(v, x, r, divisor)
	}
	if v.Op == loop.Rem {
		return l.compute(loop.Sub, x, l.compute(loop.Mul, quotient, divisor(x.Type)))
	}
	return quotient
}

// sign returns -1 in the lanes that are negative, and otherwise 0.
func (l *arithmetic) sign(x *Inst) *Inst { return l.shiftBy(loop.Shr, x, x.Type.Bits()-1) }

func (l *arithmetic) constantQuotient(x *Inst, r ranges.Interval, d uint64) *Inst {
	if !r.Signed() {
		return l.unsignedQuotient(x, uint64(r.Hi), d)
	}
	sign := l.sign(x)
	negate := func(y *Inst) *Inst { return l.compute(loop.Sub, l.compute(loop.Xor, y, sign), sign) }
	return negate(l.unsignedQuotient(negate(x), uint64(r.Magnitude()), d))
}

// unsignedQuotient divides x, which is at most hi, by multiplying it with 2^shift/d, rounded up. That is exact
// if x times the rounding error stays below 2^shift. d is no power of two, and the lanes have 16 or 32 bits.
func (l *arithmetic) unsignedQuotient(x *Inst, hi, d uint64) *Inst {
	t := x.Type.Unsigned()
	n := t.Bits()
	for shift := 1; shift < 2*n; shift++ {
		m := 1<<shift/d + 1
		if m>>n != 0 || (m*d-1<<shift)*hi >= 1<<shift {
			continue
		}
		if shift < n && m*hi>>n == 0 {
			return l.shiftBy(loop.Shr, l.compute(loop.Mul, x, l.constant(t, int64(m))), shift)
		}
		if shift >= n {
			return l.shiftBy(loop.Shr, l.idiom(MulHigh, t, x, l.constant(t, int64(m))), shift-n)
		}
	}
	// The multiplier needs one bit more than a lane has. That bit adds x, which must not overflow.
	log := bits.Len64(d)
	high := l.idiom(MulHigh, t, x, l.constant(t, int64((1<<log-d)<<n/d+1)))
	half := l.shiftBy(loop.Shr, l.compute(loop.Sub, x, high), 1)
	return l.shiftBy(loop.Shr, l.compute(loop.Add, half, high), log-1)
}

// floatQuotient divides in a float with digits to spare. A quotient that is not whole is further
// from every integer than rounding can move it, so truncating it is exact.
func (l *arithmetic) floatQuotient(v *loop.Value, x *Inst, r ranges.Interval, divisor func(loop.Type) *Inst) *Inst {
	whole, float := loop.Int32, loop.Float64
	switch {
	case r.Bits() <= 23:
		float = loop.Float32
	case !r.Fits(loop.Int32) || x.Size == 8, r.Lo == math.MinInt32 && l.unit.Saturates: // which divided by -1 must wrap
		whole = loop.Int64
	}
	var y *Inst
	if v.Args[1].Varies {
		y = l.convert(float, divisor(whole))
	} else {
		y = l.value(l.b.Convert(float, v.Args[1]))
	}
	return l.convert(x.Type, l.convert(whole, l.compute(loop.Div, l.convert(float, l.convert(whole, x)), y)))
}

// longQuotient divides 64-bit integers. Each of two estimates in float64 is a little too small, so no remainder is negative:
// the first leaves a quotient below 2^17, and the second one below 2.
func (l *arithmetic) longQuotient(x, y *Inst) *Inst {
	const t, shrink = loop.Uint64, 1 - 0x1p-50
	signed := x.Type.IsSigned()
	negate := func(z, sign *Inst) *Inst { return l.typed(loop.Sub, t, l.typed(loop.Xor, t, z, sign), sign) }
	rest, d := x, y
	if signed {
		rest, d = negate(x, l.sign(x)), negate(y, l.sign(y))
	}
	inverse := l.compute(loop.Div, l.float(loop.Float64, shrink), l.convert(loop.Float64, d))
	// estimate leaves out so many low bits of the quotient, so that an int64 holds it.
	estimate := func(skipped int) *Inst {
		q := l.compute(loop.Mul, l.convert(loop.Float64, rest), inverse)
		if skipped > 0 {
			q = l.compute(loop.Mul, q, l.float(loop.Float64, math.Ldexp(1, -skipped)))
		}
		q = l.shiftBy(loop.Shl, l.convert(loop.Int64, q), skipped)
		rest = l.typed(loop.Sub, t, rest, l.typed(loop.Mul, t, q, d))
		return q
	}
	quotient := l.typed(loop.Add, t, estimate(1), estimate(0))
	quotient = l.compute(loop.Select, l.compute(loop.Le, d, rest), l.compute(loop.Add, quotient, l.constant(t, 1)), quotient)
	if signed {
		quotient = negate(quotient, l.sign(l.compute(loop.Xor, x, y)))
	}
	return l.convert(x.Type, quotient)
}
