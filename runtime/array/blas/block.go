package blas

import (
	"unsafe"

	"github.com/ninjago-dev/ninjago/runtime/array"
)

// This file hands one block of a product to the loops that do its arithmetic.

// expand turns a complex product into one real product of the same work. Seen
// as reals, a row of a is re₀ im₀ re₁ im₁ …, and so is a row of c. They need no
// copy if each row r of b becomes two: r, which the real part multiplies, and
// i·r, which the imaginary part does. The factor that remains of alpha is real.
func expand[T array.Inexact](s *scratch, alpha T, b matrix[T], conjA bool) (T, matrix[T]) {
	e := blank[T](s, 2*b.rows(), b.cols())
	even := e
	even.shape, even.rs = b.shape, 2*e.rs
	copyMatrix(even, b)
	if imag(widen(alpha)) != 0 {
		if b.conj() {
			alpha = conjugate(alpha)
		}
		scaleMatrix(alpha, even)
		alpha = 1
	}
	for k := range b.rows() {
		if r, ir := e.row(2*k).elems(), e.row(2*k+1).elems(); isSingle[T]() {
			quarterTurn(reals[float32](r), reals[float32](ir), b.conj(), conjA)
		} else {
			quarterTurn(reals[float64](r), reals[float64](ir), b.conj(), conjA)
		}
	}
	return alpha, e
}

// add adds alpha·a·b to c, for flat blocks. If c is fresh, it stands for zeros.
func (p *product[T]) add(alpha T, a, b, c matrix[T], fresh bool) {
	switch {
	case isComplex[T]() && !p.expand:
		p.addByRows(alpha, a, b, c)
	case isSingle[T]():
		addReals(p, float32(real(widen(alpha))), a, b, c, fresh)
	default:
		addReals(p, real(widen(alpha)), a, b, c, fresh)
	}
}

func addReals[F array.Float, T array.Inexact](p *product[T], alpha F, a, b, c matrix[T], fresh bool) {
	as, lda := flatReals[F](a)
	bs, ldb := flatReals[F](b)
	cs, ldc := flatReals[F](c)
	m, n, depth := c.rows(), c.cols(), a.cols()
	if p.expand {
		n, depth = 2*n, 2*depth
	}
	switch {
	case fresh:
		setProduct(m, n, depth, alpha, as, lda, bs, ldb, cs, ldc)
	case p.form == outer:
		addOuter(m, n, alpha, as, lda, bs, cs, ldc)
	case p.form == vectorMatrix && p.byColumn && depth >= longRow:
		for j := range n {
			cs[j] += alpha * dotReal(as, bs[j*ldb:])
		}
	case p.form == vectorMatrix && p.byColumn:
		addRowDots(n, depth, alpha, bs, ldb, as, cs)
	case p.form == vectorMatrix:
		addScaledRows(depth, n, alpha, bs, ldb, as, cs)
	case p.byColumn:
		addProductTransposed(m, n, depth, alpha, as, lda, bs, ldb, cs, ldc)
	default:
		addProduct(m, n, depth, alpha, as, lda, bs, ldb, cs, ldc)
	}
}

// flatReals returns the reals of a flat matrix, and their stride from row to row.
func flatReals[F array.Float, T array.Inexact](m matrix[T]) ([]F, int) {
	stride := m.rs
	if m.rows() == 1 {
		stride = m.cols()
	}
	return reals[F](unsafe.Slice(m.first, (m.rows()-1)*stride+m.cols())), stride * (sizeOf[T]() / sizeOf[F]())
}

// addByRows does a complex product with a vector by the loops of level 1. It
// uses each element too few times to repay an expansion.
func (p *product[T]) addByRows(alpha T, a, b, c matrix[T]) {
	if p.byColumn {
		for j := range c.cols() {
			*c.ref(0, j) += times(alpha, dot(a.row(0).elems(), b.row(j).elems(), a.conj(), b.conj()))
		}
		return
	}
	for i := range c.rows() {
		for k := range a.cols() {
			axpy(times(alpha, a.at(i, k)), b.row(k).elems(), c.row(i).elems(), b.conj())
		}
	}
}

// times returns alpha·x. A real alpha does not turn an infinite part into a NaN.
func times[T array.Inexact](alpha, x T) T {
	if f, z := widen(alpha), widen(x); imag(f) == 0 {
		return narrow[T](complex(real(f)*real(z), real(f)*imag(z)))
	}
	return alpha * x
}
