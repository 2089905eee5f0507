package vector

import (
	"math"

	"github.com/ninjago-dev/ninjago/internal/loop"
)

// The functions of fp mode fast. Each reduces its argument to a short interval around zero, and there sums
// a Taylor series up to the first term that cannot matter. docs/commands.md states their error.

// A format is what the functions need to know of a floating-point type.
type format struct {
	// fraction is the number of bits below the exponent, and bias is the exponent of 1.
	fraction, bias int
	// Below underflow, exp is 0. Above overflow it is infinite.
	underflow, overflow float64
	// largestAngle is the limit up to which three parts of π/2 are enough.
	largestAngle float64
	// The lengths of the series.
	expTerms, logTerms, sinTerms int
}

var formats = map[loop.Type]format{
	loop.Float32: {23, 127, -104, 89, 1 << 16, 6, 4, 4},
	loop.Float64: {52, 1023, -746, 710, 1 << 26, 12, 10, 8},
}

// Constants as sums of float64s, the greatest first.
var (
	ln2    = []float64{math.Ln2, math.Ln2 - 0x1.62e42fefa39efp-1}
	halfPi = []float64{math.Pi / 2, math.Pi/2 - 0x1.921fb54442d18p0, math.Pi/2 - 0x1.921fb54442d18p0 - 0x1.1a62633145c07p-54}
)

// elementary builds the functions for one type.
type elementary struct {
	*arithmetic
	format
	typ, word loop.Type
}

func (l *arithmetic) elementary(t loop.Type) elementary {
	return elementary{l, formats[t], t, t.Unsigned()}
}

func (e elementary) call(op loop.Op, x *Inst) *Inst {
	switch op {
	case loop.Exp:
		return e.exp(x)
	case loop.Log:
		return e.log(x)
	case loop.Tanh:
		return e.tanh(x)
	}
	return e.sinusoid(op, x)
}

// tooLarge returns the lanes whose sine and cosine are left to scalar code.
func (e elementary) tooLarge(angle *Inst) *Inst {
	return e.compute(loop.Lt, e.number(e.largestAngle), e.compute(loop.Abs, angle))
}

func (e elementary) number(f float64) *Inst  { return e.float(e.typ, f) }
func (e elementary) fma(x, y, z *Inst) *Inst { return e.compute(loop.FMA, x, y, z) }

func (e elementary) cast(t loop.Type, x *Inst) *Inst {
	return e.add(&Inst{Kind: Recast, Type: t, Args: []*Inst{x}})
}

// bitsOf returns the representation of f.
func (e elementary) bitsOf(f float64) int64 {
	if e.typ == loop.Float32 {
		return int64(math.Float32bits(float32(f)))
	}
	return int64(math.Float64bits(f))
}

// shifter returns n plus a number so large that a sum with it is whole, and has that whole in its low bits.
func (e elementary) shifter(n int) *Inst { return e.number(math.Ldexp(1.5, e.fraction) + float64(n)) }

// series returns the sum of coefficient(i) * x^i for i below terms.
func (e elementary) series(x *Inst, terms int, coefficient func(i int) float64) *Inst {
	sum := e.number(coefficient(terms - 1))
	for i := terms - 2; i >= 0; i-- {
		sum = e.fma(sum, x, e.number(coefficient(i)))
	}
	return sum
}

func factorial(n int) float64 {
	if n == 0 {
		return 1
	}
	return float64(n) * factorial(n-1)
}

// parts cuts a constant into as many numbers of the type as it has float64s.
func (e elementary) parts(constant []float64) []float64 {
	if e.typ == loop.Float64 {
		return constant
	}
	parts, rest := make([]float64, len(constant)), constant[0]
	for i := range parts {
		parts[i] = nearest(e.typ, rest)
		if rest -= parts[i]; i == 0 {
			rest += constant[1]
		}
	}
	return parts
}

// reduce finds the whole k and the small r for which x = k*period + r. shifted is k plus shifter(offset).
func (e elementary) reduce(x *Inst, period []float64, offset int) (shifted, k, r *Inst) {
	shifted = e.fma(x, e.number(1/period[0]), e.shifter(offset))
	k, r = e.compute(loop.Sub, shifted, e.shifter(offset)), x
	for _, part := range e.parts(period) {
		r = e.fma(k, e.number(-part), r)
	}
	return shifted, k, r
}

// power returns 2 to the k, given k plus shifter(bias).
func (e elementary) power(shifted *Inst) *Inst {
	return e.cast(e.typ, e.shiftBy(loop.Shl, e.cast(e.word, shifted), e.fraction))
}

// expm1 returns exp(r) - 1 for a reduced r.
func (e elementary) expm1(r *Inst) *Inst {
	rest := e.series(r, e.expTerms, func(i int) float64 { return 1 / factorial(i+2) })
	return e.fma(e.compute(loop.Mul, r, r), rest, r)
}

// atMost clamps x, and keeps a NaN.
func (e elementary) atMost(x *Inst, limit float64) *Inst {
	return e.compute(loop.Select, e.compute(loop.Lt, e.number(limit), x), e.number(limit), x)
}

// exp scales by two halves of the exponent in turn, so that the last product overflows or underflows as it should.
func (e elementary) exp(x *Inst) *Inst {
	x = e.atMost(x, e.overflow)
	x = e.compute(loop.Select, e.compute(loop.Lt, x, e.number(e.underflow)), e.number(e.underflow), x)
	shifted, k, r := e.reduce(x, ln2, e.bias)
	half := e.fma(k, e.number(0.5), e.shifter(e.bias))
	other := e.compute(loop.Sub, shifted, e.compute(loop.Sub, half, e.shifter(e.bias)))
	scale := e.power(half)
	return e.compute(loop.Mul, e.fma(e.expm1(r), scale, scale), e.power(other))
}

// tanh is m / (m+2), where m = exp(2x) - 1.
func (e elementary) tanh(x *Inst) *Inst {
	const saturation = 20
	size := e.atMost(e.compute(loop.Abs, x), saturation)
	shifted, _, r := e.reduce(e.compute(loop.Add, size, size), ln2, e.bias)
	scale := e.power(shifted)
	m := e.fma(e.expm1(r), scale, e.compute(loop.Sub, scale, e.number(1)))
	return e.compute(loop.Or, e.compute(loop.Div, m, e.compute(loop.Add, m, e.number(2))), e.signOf(x))
}

// log takes x apart as 2^k * (1+f), with 1+f within a factor of √2 from 1. Then log(1+f) = 2 atanh(s) for s = f/(2+f).
func (e elementary) log(x *Inst) *Inst {
	subnormal, whole := e.compute(loop.Lt, x, e.number(math.Ldexp(1, 1-e.bias))), math.Ldexp(1, e.fraction)
	normal := e.compute(loop.Select, subnormal, e.compute(loop.Mul, x, e.number(whole)), x)
	offset := e.compute(loop.Select, subnormal, e.shifter(e.bias+e.fraction), e.shifter(e.bias))

	least := e.bitsOf(math.Sqrt2 / 2)
	moved := e.compute(loop.Add, e.cast(e.word, normal), e.constant(e.word, e.bitsOf(1)-least))
	k := e.compute(loop.Sub, e.compute(loop.Or, e.cast(e.typ, e.shiftBy(loop.Shr, moved, e.fraction)), e.shifter(0)), offset)
	fraction := e.compute(loop.And, moved, e.constant(e.word, 1<<e.fraction-1))
	f := e.compute(loop.Sub, e.cast(e.typ, e.compute(loop.Add, fraction, e.constant(e.word, least))), e.number(1))

	s := e.compute(loop.Div, f, e.compute(loop.Add, f, e.number(2)))
	square := e.compute(loop.Mul, s, s)
	rest := e.compute(loop.Mul, square, e.series(square, e.logTerms, func(i int) float64 { return 2 / float64(2*i+3) }))
	parts := e.parts(ln2)
	sum := e.fma(s, e.compute(loop.Sub, rest, f), f) // 2s is f - s*f
	sum = e.fma(k, e.number(parts[0]), e.fma(k, e.number(parts[1]), sum))

	sum = e.compute(loop.Select, e.compute(loop.Lt, x, e.number(math.Inf(1))), sum, x)
	sum = e.compute(loop.Select, e.compute(loop.Eq, x, e.number(0)), e.number(math.Inf(-1)), sum)
	return e.compute(loop.Select, e.compute(loop.Lt, x, e.number(0)), e.number(math.NaN()), sum)
}

// sinusoid is sin or cos. The low two bits of the quadrant choose between the two series, and the sign.
func (e elementary) sinusoid(op loop.Op, x *Inst) *Inst {
	ahead := 0
	if op == loop.Cos {
		ahead = 1
	}
	shifted, _, r := e.reduce(e.compute(loop.Abs, x), halfPi, ahead)
	square := e.compute(loop.Mul, r, r)
	alternating := func(first int) func(int) float64 {
		return func(i int) float64 { return float64(i%2*2-1) / factorial(first+2*i) }
	}
	sin := e.fma(e.compute(loop.Mul, r, square), e.series(square, e.sinTerms, alternating(3)), r)
	cos := e.fma(square, e.series(square, e.sinTerms, alternating(2)), e.number(1))

	quadrant := e.cast(e.word, shifted)
	even := e.compute(loop.Eq, e.compute(loop.And, quadrant, e.constant(e.word, 1)), e.constant(e.word, 0))
	sign := e.cast(e.typ, e.shiftBy(loop.Shl, quadrant, e.word.Bits()-2))
	if op == loop.Sin {
		sign = e.compute(loop.Xor, sign, x)
	}
	return e.compute(loop.Xor, e.compute(loop.Select, even, sin, cos), e.signOf(sign))
}
