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
// cache line, so the rounding of a vectorized sum does not depend on which
// memory the pool gave out.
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
	stride := lines * cacheLine / sizeOf[T]()
	return matrix[T]{data: unsafe.Slice((*T)(start), rows*stride), rows: rows, cols: cols, rs: stride, cs: 1}
}

// staged returns a flat copy of m in s.
func staged[T array.Inexact](s *scratch, m matrix[T]) matrix[T] {
	c := blank[T](s, m.rows, m.cols)
	c.conj = m.conj
	copyMatrix(c, m)
	return c
}

// copyMatrix copies the stored elements of src, whatever its conj.
func copyMatrix[T array.Inexact](dst, src matrix[T]) {
	if dst.columnMajor() {
		dst, src = dst.transposed(), src.transposed()
	}
	if dst.adjacent() && src.adjacent() {
		for i := range dst.rows {
			copy(dst.row(i), src.row(i))
		}
		return
	}
	width := dst.cols
	if src.columnMajor() {
		width = 32 // The lines of so many columns stay in the cache from row to row.
	}
	for lo := 0; lo < dst.cols; lo += width {
		for i := range dst.rows {
			copyStrided(min(width, dst.cols-lo),
				dst.data, dst.off+i*dst.rs+lo*dst.cs, dst.cs, src.data, src.off+i*src.rs+lo*src.cs, src.cs)
		}
	}
}

func copyStrided[T array.Inexact](n int, dst []T, to, dstStep int, src []T, from, srcStep int) {
	for range n {
		dst[to] = src[from]
		to += dstStep
		from += srcStep
	}
}

// copyTriangle is like copyMatrix for one triangle.
func copyTriangle[T array.Inexact](t Triangle, diag Diagonal, dst, src matrix[T]) {
	for i := range dst.rows {
		s := t.columns(i, dst.cols, diag)
		copyStrided(s.size(), dst.data, dst.off+i*dst.rs+s.lo*dst.cs, dst.cs, src.data, src.off+i*src.rs+s.lo*src.cs, src.cs)
	}
}

// newLike returns a new matrix of zeros with the shape and conj of m. It is not
// recycled, because it may be of any size.
func newLike[T array.Inexact](m matrix[T]) matrix[T] {
	return matrix[T]{data: make([]T, m.rows*m.cols), rows: m.rows, cols: m.cols, rs: m.cols, cs: 1, conj: m.conj}
}

// detach replaces m with a copy if storing in result could change it.
func (m *matrix[T]) detach(result *matrix[T]) {
	if m.overlaps(result) {
		c := newLike(*m)
		copyMatrix(c, *m)
		*m = c
	}
}

// detachTriangle is like detach, but reads only one triangle.
func (m *matrix[T]) detachTriangle(t Triangle, diag Diagonal, result *matrix[T]) {
	if m.overlaps(result) {
		c := newLike(*m)
		copyTriangle(t, diag, c, *m)
		*m = c
	}
}
