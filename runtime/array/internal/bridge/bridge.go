// Package bridge lends package blas the parts of package array that are not
// public. Package array sets the variables when it is initialized.
package bridge

import "unsafe"

// A Matrix is the memory of an array of rank 2. Strides count elements.
type Matrix struct {
	First       unsafe.Pointer // the element at (0, 0)
	ElemSize    int
	Dim, Stride [2]int
}

var (
	// Overlap reports whether a and b may share memory.
	Overlap func(a, b Matrix) bool

	// ShapeError returns an *array.ShapeError whose message ends in problem.
	ShapeError func(op string, axis int, shape, other []int, problem string) error
)
