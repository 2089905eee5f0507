package blas

import (
	"math"

	"github.com/ninjago-dev/ninjago/runtime/array"
)

// pair returns two vectors, or refuses their lengths.
func pair[T array.Inexact](op string, x, y array.Array1[T]) (_, _ vector[T]) {
	conform(op, length('x', x), length('y', y))
	return vectorOf(x), vectorOf(y)
}

// Dot returns xᵀ·y. It conjugates nothing.
func Dot[T array.Inexact](x, y array.Array1[T]) T {
	u, v := pair("Dot", x, y)
	return sweep(dotting[T]{}, readOnly, u, v)
}

// Dotc returns xᴴ·y.
func Dotc[T array.Inexact](x, y array.Array1[T]) T {
	u, v := pair("Dotc", x, y)
	return sweep(dotting[T]{conj: true}, readOnly, u, v)
}

type dotting[T array.Inexact] struct {
	summing[T]
	conj bool
}

func (k dotting[T]) run(x, y []T, _ int) T { return dot(x, y, k.conj, false) }

// Nrm2 returns the Euclidean norm of x. It overflows or underflows only if the
// norm itself does.
func Nrm2[T array.Inexact](x array.Array1[T]) float64 {
	u := vectorOf(x)
	sum := sweep(squaring[T]{scale: 1}, readOnly, u, vector[T]{})
	// These scales bring every square that matters into the normal range.
	var scale float64
	switch {
	case sum > math.MaxFloat64:
		scale = 0x1p-600
	case sum < 0x1p-900 && !isSingle[T]():
		scale = 0x1p600
	default:
		return math.Sqrt(sum)
	}
	return math.Sqrt(sweep(squaring[T]{scale: scale}, readOnly, u, vector[T]{})) / scale
}

type squaring[T array.Inexact] struct {
	summing[float64]
	scale float64
}

func (k squaring[T]) run(x, _ []T, _ int) float64 {
	if isSingle[T]() {
		return sumSquares(reals[float32](x), k.scale)
	}
	return sumSquares(reals[float64](x), k.scale)
}

// Asum returns the sum of |re| + |im| over the elements of x.
func Asum[T array.Inexact](x array.Array1[T]) float64 {
	return sweep(absSumming[T]{}, readOnly, vectorOf(x), vector[T]{})
}

type absSumming[T array.Inexact] struct{ summing[float64] }

func (absSumming[T]) run(x, _ []T, _ int) float64 {
	if isSingle[T]() {
		return sumAbs(reals[float32](x))
	}
	return sumAbs(reals[float64](x))
}

// Iamax returns the index of the first NaN in x, or else of the first element
// with the greatest |re| + |im|. It returns -1 if x is empty.
func Iamax[T array.Inexact](x array.Array1[T]) int {
	u := vectorOf(x)
	p := sweep(peaking[T]{}, readOnly, u, vector[T]{})
	for i := p.from; i < u.n; i++ {
		if size := magnitude(*u.ref(i)); size == p.size || math.IsNaN(size) {
			return i
		}
	}
	return -1
}

// A peak is the greatest size of some elements, and an index shortly before its
// first occurrence. Only the block with the greatest maximum is then searched.
type peak struct {
	size float64
	from int
}

// peakBlock is how many elements the search for an index may have to read.
const peakBlock = 256

type peaking[T array.Inexact] struct{}

func (k peaking[T]) run(x, _ []T, at int) peak {
	p := peak{from: at}
	for j := blocks(len(x), peakBlock); j.next(); {
		p = k.join(p, peak{maxAbs(x[j.lo:j.hi]), at + j.lo})
	}
	return p
}

func (peaking[T]) join(first, next peak) peak {
	if math.IsNaN(first.size) || first.size >= next.size {
		return first
	}
	return next
}

// Swap exchanges the elements of x and y. If they overlap, y is stored last.
func Swap[T array.Inexact](x, y array.Array1[T]) {
	u, v := pair("Swap", x, y)
	updateBoth(swapping[T]{}, u, v)
}

type swapping[T array.Inexact] struct{ none }

func (swapping[T]) run(x, y []T, _ int) none {
	if isSingle[T]() {
		swapReal(reals[float32](x), reals[float32](y))
	} else {
		swapReal(reals[float64](x), reals[float64](y))
	}
	return none{}
}

// Copy sets y to x. As in BLAS, and unlike in Go's copy, the source comes first.
func Copy[T array.Inexact](x, y array.Array1[T]) {
	u, v := pair("Copy", x, y)
	updateSecond(copying[T]{}, u, v)
}

type copying[T array.Inexact] struct{ none }

func (copying[T]) run(x, y []T, _ int) none {
	copy(y, x)
	return none{}
}

// Axpy adds alpha·x to y.
func Axpy[T array.Inexact](alpha T, x, y array.Array1[T]) {
	if u, v := pair("Axpy", x, y); alpha != 0 {
		updateSecond(adding[T]{alpha: alpha}, u, v)
	}
}

type adding[T array.Inexact] struct {
	none
	alpha T
}

func (k adding[T]) run(x, y []T, _ int) none {
	axpy(k.alpha, x, y, false)
	return none{}
}

// Scal multiplies x by alpha, even by 0: a NaN stays one. An alpha that is real
// scales the two parts of a complex element separately.
func Scal[T array.Inexact](alpha T, x array.Array1[T]) {
	sweep(scaling[T]{alpha: alpha}, writeX, vectorOf(x), vector[T]{})
}

type scaling[T array.Inexact] struct {
	none
	alpha T
}

func (k scaling[T]) run(x, _ []T, _ int) none {
	scal(k.alpha, x)
	return none{}
}
