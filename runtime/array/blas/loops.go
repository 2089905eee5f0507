package blas

import (
	"math"

	"github.com/ninjago-dev/ninjago/runtime/array"
)

// These are the loops of level 1, on adjacent elements. One whose name ends in
// Complex takes the real and imaginary parts in turn.

// dot returns the sum of x[i]·y[i], with either conjugated.
func dot[T array.Inexact](x, y []T, conjX, conjY bool) T {
	switch {
	case isComplex[T]() && isSingle[T]():
		return narrow[T](dotComplex(reals[float32](x), reals[float32](y), conjX, conjY))
	case isComplex[T]():
		return narrow[T](dotComplex(reals[float64](x), reals[float64](y), conjX, conjY))
	case isSingle[T]():
		return fromReal[T](float64(dotReal(reals[float32](x), reals[float32](y))))
	default:
		return fromReal[T](dotReal(reals[float64](x), reals[float64](y)))
	}
}

//ninjago:fp fast
func dotReal[F array.Float](x, y []F) (s F) {
	for i := range x {
		s += x[i] * y[i]
	}
	return s
}

//ninjago:fp fast
func dotComplex[F array.Float](x, y []F, conjX, conjY bool) complex128 {
	var rr, ii, ri, ir F
	for i := range len(x) / 2 {
		rr += x[2*i] * y[2*i]
		ii += x[2*i+1] * y[2*i+1]
		ri += x[2*i] * y[2*i+1]
		ir += x[2*i+1] * y[2*i]
	}
	sx, sy := imagSign[F](conjX), imagSign[F](conjY)
	return complex(float64(rr-sx*sy*ii), float64(sy*ri+sx*ir))
}

//ninjago:fp fast
func sumSquares[F array.Float](x []F, scale float64) (s float64) {
	for i := range x {
		v := float64(x[i]) * scale
		s += v * v
	}
	return s
}

//ninjago:fp fast
func sumAbs[F array.Float](x []F) (s float64) {
	for i := range x {
		s += math.Abs(float64(x[i]))
	}
	return s
}

// maxAbs returns the greatest |re| + |im| in x, or NaN if there is one.
func maxAbs[T array.Inexact](x []T) float64 {
	switch {
	case isComplex[T]() && isSingle[T]():
		return maxAbsComplex(reals[float32](x))
	case isComplex[T]():
		return maxAbsComplex(reals[float64](x))
	case isSingle[T]():
		return maxAbsReal(reals[float32](x))
	default:
		return maxAbsReal(reals[float64](x))
	}
}

func maxAbsReal[F array.Float](x []F) (m float64) {
	for i := range x {
		m = max(m, math.Abs(float64(x[i])))
	}
	return m
}

func maxAbsComplex[F array.Float](x []F) (m float64) {
	for i := range len(x) / 2 {
		m = max(m, math.Abs(float64(x[2*i]))+math.Abs(float64(x[2*i+1])))
	}
	return m
}

// axpy adds alpha·x to y, or alpha times the conjugate of x.
func axpy[T array.Inexact](alpha T, x, y []T, conj bool) {
	if isSingle[T]() {
		axpyParts(widen(alpha), reals[float32](x), reals[float32](y), conj)
	} else {
		axpyParts(widen(alpha), reals[float64](x), reals[float64](y), conj)
	}
}

func axpyParts[F array.Float](alpha complex128, x, y []F, conj bool) {
	re, im := F(real(alpha)), F(imag(alpha))
	if im == 0 && !conj {
		for i := range x {
			y[i] += re * x[i]
		}
		return
	}
	sign := imagSign[F](conj)
	for i := range len(x) / 2 {
		xr, xi := x[2*i], sign*x[2*i+1]
		y[2*i], y[2*i+1] = y[2*i]+re*xr-im*xi, y[2*i+1]+re*xi+im*xr
	}
}

func scal[T array.Inexact](alpha T, x []T) {
	if isSingle[T]() {
		scalParts(widen(alpha), reals[float32](x))
	} else {
		scalParts(widen(alpha), reals[float64](x))
	}
}

func scalParts[F array.Float](alpha complex128, x []F) {
	re, im := F(real(alpha)), F(imag(alpha))
	if im == 0 {
		for i := range x {
			x[i] *= re
		}
		return
	}
	for i := range len(x) / 2 {
		xr, xi := x[2*i], x[2*i+1]
		x[2*i], x[2*i+1] = re*xr-im*xi, re*xi+im*xr
	}
}

// divide divides x by d. Unless d is real, it multiplies by the reciprocal.
func divide[T array.Inexact](x []T, d T) {
	switch z := widen(d); {
	case imag(z) != 0:
		scal(1/d, x)
	case isSingle[T]():
		divideReal(reals[float32](x), float32(real(z)))
	default:
		divideReal(reals[float64](x), real(z))
	}
}

func divideReal[F array.Float](x []F, d F) {
	for i := range x {
		x[i] /= d
	}
}

func swapReal[F array.Float](x, y []F) {
	for i := range x {
		x[i], y[i] = y[i], x[i]
	}
}

// rotateReal multiplies each column (x[i], y[i]) by h.
func rotateReal[F array.Float](x, y []F, h [2][2]float64) {
	h00, h01, h10, h11 := F(h[0][0]), F(h[0][1]), F(h[1][0]), F(h[1][1])
	for i := range x {
		x[i], y[i] = h00*x[i]+h01*y[i], h10*x[i]+h11*y[i]
	}
}

func rotateComplex[F array.Float](x, y []F, cos float64, sin complex128) {
	c, sr, si := F(cos), F(real(sin)), F(imag(sin))
	for i := range len(x) / 2 {
		xr, xi, yr, yi := x[2*i], x[2*i+1], y[2*i], y[2*i+1]
		x[2*i], x[2*i+1] = c*xr+sr*yr-si*yi, c*xi+sr*yi+si*yr
		y[2*i], y[2*i+1] = c*yr-sr*xr-si*xi, c*yi-sr*xi+si*xr
	}
}

// quarterTurn conjugates the complex x if conj is set. Then it sets y to i·x,
// or to -i·x if back is set.
func quarterTurn[F array.Float](x, y []F, conj, back bool) {
	sign, turn := imagSign[F](conj), imagSign[F](back)
	for i := range len(x) / 2 {
		re, im := x[2*i], sign*x[2*i+1]
		x[2*i], x[2*i+1] = re, im
		y[2*i], y[2*i+1] = -turn*im, turn*re
	}
}
