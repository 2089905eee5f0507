package blas

import (
	"unsafe"

	"github.com/ninjago-dev/ninjago/runtime/array"
	"github.com/ninjago-dev/ninjago/runtime/array/internal/bridge"
)

// A matrix is a view whose element (i, j) is data[off + i*rs + j*cs]. A vector
// is a matrix of one row or column. The stride of an extent of 1 means nothing.
type matrix[T array.Inexact] struct {
	data       []T
	off        int
	rows, cols int
	rs, cs     int
	conj       bool // whether it stands for the conjugates of these elements; never set if T is real
}

func matrixOf[T array.Inexact](a array.Array2[T]) matrix[T] {
	data, off, strides := a.Storage()
	return matrix[T]{data: data, off: off, rows: a.Dim(0), cols: a.Dim(1), rs: strides[0], cs: strides[1]}
}

func operandOf[T array.Inexact, A Operand[T]](a A) matrix[T] {
	if c, ok := any(a).(Conjugate[T]); ok {
		return matrixOf(c.of).conjugated(true)
	}
	return matrixOf(any(a).(array.Array2[T]))
}

func rowOf[T array.Inexact](x array.Array1[T]) matrix[T] {
	data, off, strides := x.Storage()
	return matrix[T]{data: data, off: off, rows: 1, cols: x.Size(), cs: strides[0]}
}

func columnOf[T array.Inexact](x array.Array1[T]) matrix[T] { return rowOf(x).transposed() }

func (m matrix[T]) transposed() matrix[T] {
	m.rows, m.cols, m.rs, m.cs = m.cols, m.rows, m.cs, m.rs
	return m
}

// conjugated returns the conjugate of m if conj is set, and otherwise m.
func (m matrix[T]) conjugated(conj bool) matrix[T] {
	if conj && isComplex[T]() {
		m.conj = !m.conj
	}
	return m
}

// A span is the indexes from lo up to, but without, hi.
type span struct{ lo, hi int }

func (s span) size() int { return s.hi - s.lo }

func (m matrix[T]) block(rows, cols span) matrix[T] {
	m.off += rows.lo*m.rs + cols.lo*m.cs
	m.rows, m.cols = rows.size(), cols.size()
	return m
}

func (m matrix[T]) rowsIn(s span) matrix[T] { return m.block(s, span{0, m.cols}) }

func (m matrix[T]) colsIn(s span) matrix[T] { return m.block(span{0, m.rows}, s) }

// ref returns the place of an element, which ignores conj.
func (m *matrix[T]) ref(i, j int) *T { return &m.data[m.off+i*m.rs+j*m.cs] }

func (m *matrix[T]) at(i, j int) T {
	if m.conj {
		return conjugate(*m.ref(i, j))
	}
	return *m.ref(i, j)
}

func (m *matrix[T]) empty() bool { return m.rows == 0 || m.cols == 0 }

// columnMajor reports whether m is better walked down its columns.
func (m *matrix[T]) columnMajor() bool {
	return m.rows > 1 && (m.cols == 1 || max(m.rs, -m.rs) < max(m.cs, -m.cs))
}

// adjacent reports whether each row is a slice.
func (m *matrix[T]) adjacent() bool { return m.cs == 1 || m.cols == 1 }

// row needs m to be adjacent.
func (m *matrix[T]) row(i int) []T { return m.data[m.off+i*m.rs:][:m.cols] }

// flat reports whether a nest can use m in place: its rows are slices, in
// ascending order.
func (m *matrix[T]) flat() bool { return m.adjacent() && (m.rs > 0 || m.rows == 1) }

// extent returns the shortest slice that holds a matrix that is not empty.
func (m *matrix[T]) extent() []T {
	down, across := (m.rows-1)*m.rs, (m.cols-1)*m.cs
	return m.data[m.off+min(down, 0)+min(across, 0) : m.off+max(down, 0)+max(across, 0)+1]
}

// near reports whether the address ranges of m and o meet. Disjoint sections of
// one array often do.
func (m *matrix[T]) near(o *matrix[T]) bool {
	if m.empty() || o.empty() {
		return false
	}
	x, y := m.extent(), o.extent()
	return uintptr(unsafe.Pointer(&x[0])) < uintptr(unsafe.Pointer(&y[len(y)-1]))+unsafe.Sizeof(y[0]) &&
		uintptr(unsafe.Pointer(&y[0])) < uintptr(unsafe.Pointer(&x[len(x)-1]))+unsafe.Sizeof(x[0])
}

// overlaps reports whether m and o may share an element.
func (m *matrix[T]) overlaps(o *matrix[T]) bool {
	return m.near(o) && bridge.Overlap(m.memory(), o.memory())
}

func (m *matrix[T]) memory() bridge.Matrix {
	return bridge.Matrix{
		First:    unsafe.Pointer(m.ref(0, 0)),
		ElemSize: sizeOf[T](),
		Dim:      [2]int{m.rows, m.cols},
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
