// Package bridge lends package blas the parts of package array that are not public.
package bridge

import "unsafe"

// Array1 and Array2 have the fields of the array types of those names, in the
// same places. Reading them costs a small call far less than Storage would.
type (
	Array1[T any] struct {
		First          *T
		Length, Stride int
	}
	Array2[T any] struct {
		First                *T
		Rows, Cols           uint32
		RowStride, ColStride int
	}
)

// A Footprint is the memory of an array of rank 2. Strides count elements.
type Footprint struct {
	First       unsafe.Pointer // the element at (0, 0)
	ElemSize    int
	Dim, Stride [2]int
}

// Package array sets these when it is initialized.
var (
	// Overlap reports whether a and b may share memory.
	Overlap func(a, b Footprint) bool

	// ShapeError returns an *array.ShapeError whose message ends in problem.
	ShapeError func(op string, axis int, shape, other []int, problem string) error
)
