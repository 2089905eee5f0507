package blas

import (
	"math"
	"unsafe"

	"github.com/ninjago-dev/ninjago/runtime/array"
	"github.com/ninjago-dev/ninjago/runtime/array/internal/bridge"
)

// A matrix is a view whose element (i, j) is i*rs + j*cs elements after first.
// The stride of an extent of 1 means nothing.
//
// It has four words, so that gc keeps it in registers. With more, copying views
// would take most of the time of a small call.
type matrix[T array.Inexact] struct {
	first *T
	shape
	rs, cs int
}

// A shape is the extents of a matrix, which package array keeps below 2³¹, and
// in the spare bit whether it stands for the conjugates of its elements. That
// bit is never set if they are real.
type shape struct{ rowsAndConj, columns uint32 }

const conjBit = 1 << 31

func (s shape) rows() int   { return int(s.rowsAndConj & math.MaxInt32) }
func (s shape) cols() int   { return int(s.columns) }
func (s shape) conj() bool  { return s.rowsAndConj&conjBit != 0 }
func (s shape) empty() bool { return s.rows() == 0 || s.cols() == 0 }

func (s shape) resized(rows, cols int) shape {
	return shape{uint32(rows) | s.rowsAndConj&conjBit, uint32(cols)}
}

func matrixOf[T array.Inexact](a array.Array2[T]) matrix[T] {
	m := (*bridge.Array2[T])(unsafe.Pointer(&a))
	return matrix[T]{m.First, shape{m.Rows, m.Cols}, m.RowStride, m.ColStride}
}

func operandOf[T array.Inexact, A Operand[T]](a A) matrix[T] {
	if c, ok := any(a).(Conjugate[T]); ok {
		return matrixOf(c.of).conjugated(true)
	}
	return matrixOf(any(a).(array.Array2[T]))
}

// columnOf needs x to be as long as some axis of a matrix.
func columnOf[T array.Inexact](x array.Array1[T]) matrix[T] {
	v := vectorOf(x)
	return matrix[T]{v.first, shape{uint32(v.n), 1}, v.step, 0}
}

func (m matrix[T]) transposed() matrix[T] {
	return matrix[T]{m.first, m.resized(m.cols(), m.rows()), m.cs, m.rs}
}

// conjugated returns the conjugate of m if conj is set, and otherwise m.
func (m matrix[T]) conjugated(conj bool) matrix[T] {
	if conj && isComplex[T]() {
		m.rowsAndConj ^= conjBit
	}
	return m
}

// ref returns the place of an element, which ignores conj.
func (m matrix[T]) ref(i, j int) *T { return advance(m.first, i*m.rs+j*m.cs) }

func (m matrix[T]) at(i, j int) T {
	if m.conj() {
		return conjugate(*m.ref(i, j))
	}
	return *m.ref(i, j)
}

// block needs each span to start at an index of m, or at 0. Any other would
// make a pointer that may lie outside the allocation.
func (m matrix[T]) block(rows, cols span) matrix[T] {
	return matrix[T]{m.ref(rows.lo, cols.lo), m.resized(rows.size(), cols.size()), m.rs, m.cs}
}

func (m matrix[T]) rowsIn(s span) matrix[T] {
	return matrix[T]{advance(m.first, s.lo*m.rs), m.resized(s.size(), m.cols()), m.rs, m.cs}
}

func (m matrix[T]) colsIn(s span) matrix[T] {
	return matrix[T]{advance(m.first, s.lo*m.cs), m.resized(m.rows(), s.size()), m.rs, m.cs}
}

// row ignores conj.
func (m matrix[T]) row(i int) vector[T] { return vector[T]{advance(m.first, i*m.rs), m.cols(), m.cs} }

// columnMajor reports whether m is better walked down its columns.
func (m matrix[T]) columnMajor() bool {
	return m.rows() > 1 && (m.cols() == 1 || max(m.rs, -m.rs) < max(m.cs, -m.cs))
}

// flat reports whether a nest can use m in place: its rows are slices, in
// ascending order.
func (m matrix[T]) flat() bool { return (m.cs == 1 || m.cols() == 1) && (m.rs > 0 || m.rows() == 1) }

// near reports whether the address ranges of two matrices that are not empty
// meet. Those of disjoint sections of one array often do.
func (m matrix[T]) near(o matrix[T]) bool {
	return near(m.first, (m.rows()-1)*m.rs, (m.cols()-1)*m.cs, o.first, (o.rows()-1)*o.rs, (o.cols()-1)*o.cs)
}

// overlaps reports whether m and o may share an element.
func (m matrix[T]) overlaps(o matrix[T]) bool {
	return !m.empty() && !o.empty() && m.near(o) && bridge.Overlap(m.footprint(), o.footprint())
}

func (m matrix[T]) footprint() bridge.Footprint {
	return bridge.Footprint{
		First:    unsafe.Pointer(m.first),
		ElemSize: sizeOf[T](),
		Dim:      [2]int{m.rows(), m.cols()},
		Stride:   [2]int{m.rs, m.cs},
	}
}

// columns returns the columns that row i of an n×n matrix has in the triangle.
func (t Triangle) columns(i, n int, diag Diagonal) span {
	skip := 0
	if diag == Unit {
		skip = 1
	}
	if t == Upper {
		return span{i + skip, n}
	}
	return span{0, i + 1 - skip}
}
