package blas

import "github.com/ninjago-dev/ninjago/runtime/array"

// A Triangle is the half of a square matrix, with the diagonal, that a routine
// uses. It refers to the view that is passed: the Lower triangle of a is the
// Upper one of a.Transpose().
type Triangle bool

const (
	Lower Triangle = false // the elements (i, j) with j <= i
	Upper Triangle = true  // the elements (i, j) with j >= i
)

// A Diagonal says what is on the diagonal of a triangular matrix.
type Diagonal bool

const (
	NonUnit Diagonal = false // the stored elements
	Unit    Diagonal = true  // ones; the stored elements are not read
)

// A Side is the place of the square matrix a in a product with b.
type Side bool

const (
	Left  Side = false // a·b
	Right Side = true  // b·a
)

// An Operand is a matrix that a routine only reads: an array, or [Conj] of one.
type Operand[T array.Inexact] interface {
	array.Array2[T] | Conjugate[T]
}

// A Conjugate is the result of [Conj].
type Conjugate[T array.Inexact] struct{ of array.Array2[T] }

// Conj returns an operand that reads as the complex conjugate of a. It neither
// copies nor transposes.
func Conj[T array.Inexact](a array.Array2[T]) Conjugate[T] { return Conjugate[T]{a} }
