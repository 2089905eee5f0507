package semexp

import (
	"github.com/ninjago-dev/ninjago/internal/loop"
)

// ArrayPath is the import path of the array library.
const ArrayPath = "github.com/ninjago-dev/ninjago/runtime/array"

// Complex is a complex number as two floats of one type.
type Complex struct{ Re, Im *loop.Value }

// Convert returns z with parts of type t.
func (z Complex) Convert(b *loop.Builder, t loop.Type) Complex {
	return Complex{b.Convert(t, z.Re), b.Convert(t, z.Im)}
}

// Negate returns -z.
func (z Complex) Negate(b *loop.Builder) Complex {
	return Complex{b.Do(loop.Neg, z.Re), b.Do(loop.Neg, z.Im)}
}

// FusedProduct returns z*w in mode fma. It works in the type of the parts.
// Package support has the same for the user's own text.
func FusedProduct(b *loop.Builder, z, w Complex) Complex {
	return Complex{
		b.Do(loop.FMA, z.Re, w.Re, b.Do(loop.Mul, b.Do(loop.Neg, z.Im), w.Im)),
		b.Do(loop.FMA, z.Re, w.Im, b.Do(loop.Mul, z.Im, w.Re)),
	}
}

// FusedProductSum is like FusedProduct, for z*w + sum.
func FusedProductSum(b *loop.Builder, z, w, sum Complex) Complex {
	return Complex{
		b.Do(loop.FMA, z.Re, w.Re, b.Do(loop.FMA, b.Do(loop.Neg, z.Im), w.Im, sum.Re)),
		b.Do(loop.FMA, z.Re, w.Im, b.Do(loop.FMA, z.Im, w.Re, sum.Im)),
	}
}

// Multiply returns z*w. As in gc, a complex64 product is computed in float64.
func Multiply(b *loop.Builder, z, w Complex) Complex {
	x, y := z.Convert(b, loop.Float64), w.Convert(b, loop.Float64)
	return Complex{
		b.Do(loop.Sub, b.Do(loop.Mul, x.Re, y.Re), b.Do(loop.Mul, x.Im, y.Im)),
		b.Do(loop.Add, b.Do(loop.Mul, x.Re, y.Im), b.Do(loop.Mul, x.Im, y.Re)),
	}.Convert(b, z.Re.Type)
}

// Divide returns z/w as Go's runtime computes it: Smith's method in float64,
// and then the infinities and zeros of C99 where both parts have come out as NaN.
func Divide(b *loop.Builder, z, w Complex) Complex {
	f := floats{b}
	n, d := z.Convert(b, loop.Float64), w.Convert(b, loop.Float64)
	realIsLarger := b.Do(loop.Le, b.Do(loop.Abs, d.Im), b.Do(loop.Abs, d.Re))
	pick := func(x, y *loop.Value) *loop.Value { return b.Do(loop.Select, realIsLarger, x, y) }
	large, small := pick(d.Re, d.Im), pick(d.Im, d.Re)
	ratio := b.Do(loop.Div, small, large)
	scale := b.Do(loop.Add, large, b.Do(loop.Mul, ratio, small))
	re, im := b.Do(loop.Mul, n.Re, ratio), b.Do(loop.Mul, n.Im, ratio)
	q := Complex{
		b.Do(loop.Div, b.Do(loop.Add, pick(n.Re, re), pick(im, n.Im)), scale),
		b.Do(loop.Div, b.Do(loop.Sub, pick(n.Im, im), pick(re, n.Re)), scale),
	}

	// The three special cases share one product, which keeps few values live.
	// Its factor is NaN unless just one operand is infinite, and so is the product if the other holds a NaN.
	zero, inf, largeN, largeD := f.constant(0), f.infinity(1), f.isInfinite(n), f.isInfinite(d)
	byZero := b.Do(loop.And, b.Do(loop.Eq, d.Re, zero), b.Do(loop.Eq, d.Im, zero))
	factor := b.Do(loop.Mul, b.Do(loop.Select, largeN, inf, zero), b.Do(loop.Select, largeD, zero, inf))
	factor = b.Do(loop.Select, byZero, b.Do(loop.CopySign, inf, d.Re), factor)
	v := f.choose(byZero, n, f.timesConjugate(f.choose(largeN, f.direction(n), n), f.choose(largeD, f.direction(d), d)))
	kept := b.Do(loop.Or, b.Do(loop.Eq, q.Re, q.Re), b.Do(loop.Eq, q.Im, q.Im))
	return f.choose(kept, q, Complex{b.Do(loop.Mul, factor, v.Re), b.Do(loop.Mul, factor, v.Im)}).Convert(b, z.Re.Type)
}

// Magnitude returns cmplx.Abs(z), which scales by the larger part to avoid overflow.
func Magnitude(b *loop.Builder, z Complex) *loop.Value {
	f := floats{b}
	x, y := b.Do(loop.Abs, z.Re), b.Do(loop.Abs, z.Im)
	swap := b.Do(loop.Lt, x, y)
	large, small := b.Do(loop.Select, swap, y, x), b.Do(loop.Select, swap, x, y)
	ratio := b.Do(loop.Div, small, large)
	scaled := b.Do(loop.Mul, large, b.Do(loop.Sqrt, b.Do(loop.Add, b.Do(loop.Mul, ratio, ratio), f.constant(1))))
	isZero := b.Do(loop.Eq, b.Do(loop.Add, x, y), f.constant(0))
	return b.Do(loop.Select, f.isInfinite(z), f.infinity(1), b.Do(loop.Select, isZero, f.constant(0), scaled))
}

// floats builds float64 values.
type floats struct{ *loop.Builder }

func (f floats) constant(c float64) *loop.Value { return f.Float(loop.Float64, c) }

// infinity computes what Go has no literal for.
func (f floats) infinity(sign float64) *loop.Value {
	return f.Do(loop.Div, f.constant(sign), f.constant(0))
}

func (f floats) choose(cond *loop.Value, z, w Complex) Complex {
	return Complex{f.Do(loop.Select, cond, z.Re, w.Re), f.Do(loop.Select, cond, z.Im, w.Im)}
}

func (f floats) isNaN(x *loop.Value) *loop.Value { return f.Do(loop.Ne, x, x) }

func (f floats) isInf(x *loop.Value) *loop.Value {
	return f.Do(loop.Eq, f.Do(loop.Abs, x), f.infinity(1))
}

func (f floats) isInfinite(z Complex) *loop.Value { return f.Do(loop.Or, f.isInf(z.Re), f.isInf(z.Im)) }

// direction replaces each infinite part of z by 1, and the other by 0, with their signs.
func (f floats) direction(z Complex) Complex {
	unit := func(x *loop.Value) *loop.Value {
		return f.Do(loop.CopySign, f.Do(loop.Select, f.isInf(x), f.constant(1), f.constant(0)), x)
	}
	return Complex{unit(z.Re), unit(z.Im)}
}

func (f floats) timesConjugate(z, w Complex) Complex {
	return Complex{
		f.Do(loop.Add, f.Do(loop.Mul, z.Re, w.Re), f.Do(loop.Mul, z.Im, w.Im)),
		f.Do(loop.Sub, f.Do(loop.Mul, z.Im, w.Re), f.Do(loop.Mul, z.Re, w.Im)),
	}
}
