package blas

import (
	"math"
	"math/cmplx"

	"github.com/ninjago-dev/ninjago/runtime/array"
)

// Rot applies a plane rotation: it sets x to c·x + s·y, and y to c·y - conj(s)·x.
// If they overlap, y is stored last.
func Rot[T array.Inexact](x, y array.Array1[T], c float64, s T) {
	u, v := pair("Rot", x, y)
	if z := widen(s); imag(z) != 0 {
		updateBoth(rotating[T]{c: c, s: z}, u, v)
	} else {
		updateBoth(mixing[T]{h: [2][2]float64{{c, real(z)}, {-real(z), c}}}, u, v)
	}
}

// Rotm sets x to h[0][0]·x + h[0][1]·y, and y to h[1][0]·x + h[1][1]·y. If h is
// the identity, it does nothing. If x and y overlap, y is stored last.
func Rotm[T array.Float](x, y array.Array1[T], h [2][2]T) {
	if u, v := pair("Rotm", x, y); h != [2][2]T{{1, 0}, {0, 1}} {
		wide := [2][2]float64{{float64(h[0][0]), float64(h[0][1])}, {float64(h[1][0]), float64(h[1][1])}}
		updateBoth(mixing[T]{h: wide}, u, v)
	}
}

type mixing[T array.Inexact] struct {
	none
	h [2][2]float64
}

func (k mixing[T]) run(x, y []T, _ int) none {
	if isSingle[T]() {
		rotateReal(reals[float32](x), reals[float32](y), k.h)
	} else {
		rotateReal(reals[float64](x), reals[float64](y), k.h)
	}
	return none{}
}

type rotating[T array.Inexact] struct {
	none
	c float64
	s complex128
}

func (k rotating[T]) run(x, y []T, _ int) none {
	if isSingle[T]() {
		rotateComplex(reals[float32](x), reals[float32](y), k.c, k.s)
	} else {
		rotateComplex(reals[float64](x), reals[float64](y), k.c, k.s)
	}
	return none{}
}

// Rotg returns the rotation with which [Rot] takes (a, b) to (r, 0). A real r
// has the sign of a if |a| > |b|, and otherwise that of b. A complex r has the
// phase of a, or is positive if a is 0. Nothing overflows unless r does.
func Rotg[T array.Inexact](a, b T) (c float64, s, r T) {
	if b == 0 {
		return 1, 0, a
	}
	f, g := widen(a), widen(b)
	phase := complex128(1)
	if !isComplex[T]() && math.Abs(real(f)) <= math.Abs(real(g)) {
		phase = complex(math.Copysign(1, real(g)), 0)
	} else if f != 0 {
		phase = ldexp(f, -exponent(f, 0))
		phase = over(phase, cmplx.Abs(phase))
	}
	e := exponent(f, g)
	f, g = ldexp(f, -e), ldexp(g, -e)
	norm := math.Hypot(cmplx.Abs(f), cmplx.Abs(g))
	c = real(f*cmplx.Conj(phase)) / norm
	return c, narrow[T](over(phase*cmplx.Conj(g), norm)), narrow[T](ldexp(phase*complex(norm, 0), e))
}

// exponent returns the binary exponent of the largest part of f and g.
func exponent(f, g complex128) int {
	_, e := math.Frexp(max(math.Abs(real(f)), math.Abs(imag(f)), math.Abs(real(g)), math.Abs(imag(g))))
	return e
}

func ldexp(z complex128, e int) complex128 {
	return complex(math.Ldexp(real(z), e), math.Ldexp(imag(z), e))
}

func over(z complex128, d float64) complex128 { return complex(real(z)/d, imag(z)/d) }

// Rotmg returns the modified rotation h with which [Rotm] takes (x, y) to
// (r, 0), where rows with weights d1 and d2 get the weights e1 and e2:
// hᵀ·diag(e1, e2)·h = diag(d1, d2). If d1 is negative, or a negative d2 leaves no
// positive d1·x² + d2·y², all results are 0.
func Rotmg[T array.Float](d1, d2, x, y T) (h [2][2]T, e1, e2, r T) {
	p1, p2 := d1*x, d2*y
	switch q1, q2 := p1*x, p2*y; {
	case d1 < 0:
		return h, 0, 0, 0
	case p2 == 0:
		return [2][2]T{{1, 0}, {0, 1}}, d1, d2, x
	case q1 > max(q2, -q2):
		h = [2][2]T{{1, p2 / p1}, {-y / x, 1}}
		u := 1 - h[0][1]*h[1][0]
		if u <= 0 {
			return [2][2]T{}, 0, 0, 0
		}
		e1, e2, r = d1/u, d2/u, x*u
	case d2 < 0:
		return h, 0, 0, 0
	default:
		h = [2][2]T{{p1 / p2, 1}, {-1, x / y}}
		u := 1 + h[0][0]*h[1][1]
		e1, e2, r = d2/u, d1/u, y*u
	}
	e1, f1 := rescale(e1)
	e2, f2 := rescale(e2)
	return [2][2]T{{f1 * h[0][0], f1 * h[0][1]}, {f2 * h[1][0], f2 * h[1][1]}}, e1, e2, f1 * r
}

// rescale keeps a weight from drifting out of range over many rotations. It
// returns e and f with e·f² = d, where f is a power of 4096.
func rescale[T array.Float](d T) (e, f T) {
	const step = 4096
	e, f = d, 1
	if d == 0 || math.IsInf(float64(d), 0) {
		return e, f
	}
	for max(e, -e) <= 1.0/(step*step) {
		e, f = e*(step*step), f/step
	}
	for max(e, -e) >= step*step {
		e, f = e/(step*step), f*step
	}
	return e, f
}
