package blas

import (
	"sync"
	"unsafe"

	"github.com/ninjago-dev/ninjago/runtime/array"
)

const cacheLine = 64 // bytes

// A scratch is recycled memory for one block at a time. The zero value takes
// none until it is used.
type scratch struct{ words *[]float64 }

var scratches = sync.Pool{New: func() any { return new([]float64) }}

func (s *scratch) release() {
	if s.words != nil {
		scratches.Put(s.words)
	}
}

// blank returns a flat matrix in s with arbitrary elements. Each row starts a
// cache line.
func blank[T array.Inexact](s *scratch, rows, cols int) matrix[T] {
	lines := (cols*sizeOf[T]() + cacheLine - 1) / cacheLine
	lines |= 1 // An odd stride spreads a column over all sets of the cache.
	if s.words == nil {
		s.words = scratches.Get().(*[]float64)
	}
	if need := (rows*lines + 1) * cacheLine / 8; len(*s.words) < need {
		*s.words = make([]float64, need)
	}
	start := unsafe.Pointer(unsafe.SliceData(*s.words))
	start = unsafe.Add(start, -uintptr(start)%cacheLine)
	return matrix[T]{(*T)(start), shape{}.resized(rows, cols), lines * cacheLine / sizeOf[T](), 1}
}

// staged returns a flat copy of m in s.
func staged[T array.Inexact](s *scratch, m matrix[T]) matrix[T] {
	c := blank[T](s, m.rows(), m.cols())
	c.shape = m.shape
	copyMatrix(c, m)
	return c
}

// copyMatrix copies the stored elements of src, whatever its conj.
func copyMatrix[T array.Inexact](dst, src matrix[T]) {
	if dst.columnMajor() {
		dst, src = dst.transposed(), src.transposed()
	}
	if t := src.transposed(); src.columnMajor() && dst.flat() && t.flat() && !isComplex[T]() {
		if isSingle[T]() {
			transposeAs[float32](dst, t)
		} else {
			transposeAs[float64](dst, t)
		}
		return
	}
	width := dst.cols()
	if src.columnMajor() {
		width = 32 // The lines of so many columns stay in the cache from row to row.
	}
	for j := blocks(dst.cols(), width); j.next(); {
		to, from := dst.colsIn(j.span), src.colsIn(j.span)
		for i := range to.rows() {
			copyVector(to.row(i), from.row(i))
		}
	}
}

// transposeAs sets dst to the transpose of src. Both are flat and real.
func transposeAs[F array.Float, T array.Inexact](dst, src matrix[T]) {
	from, lda := flatReals[F](src)
	to, ldb := flatReals[F](dst)
	transpose(dst.rows(), dst.cols(), from, lda, to, ldb)
}

// copyTriangle is like copyMatrix for one triangle.
func copyTriangle[T array.Inexact](t Triangle, diag Diagonal, dst, src matrix[T]) {
	if dst.columnMajor() {
		t, dst, src = !t, dst.transposed(), src.transposed()
	}
	for i := range dst.rows() {
		j := t.columns(i, dst.cols(), diag)
		copyVector(dst.row(i).in(j), src.row(i).in(j))
	}
}

// newLike returns a new matrix of zeros with the shape and conj of m. It is not
// recycled, because it may be of any size.
func newLike[T array.Inexact](m matrix[T]) matrix[T] {
	return matrix[T]{&make([]T, m.rows()*m.cols())[0], m.shape, m.cols(), 1}
}

// detached returns m, or a copy if storing in result could change it.
func (m matrix[T]) detached(result matrix[T]) matrix[T] {
	if !m.overlaps(result) {
		return m
	}
	c := newLike(m)
	copyMatrix(c, m)
	return c
}

// detachedTriangle is like detached, but reads only one triangle.
func (m matrix[T]) detachedTriangle(t Triangle, diag Diagonal, result matrix[T]) matrix[T] {
	if !m.overlaps(result) {
		return m
	}
	c := newLike(m)
	copyTriangle(t, diag, c, m)
	return c
}
