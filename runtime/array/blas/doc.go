// Package blas is the dense Basic Linear Algebra Subprograms, levels 1 to 3, on
// the views of package array. It is plain Go, which ninjago makes fast.
//
// Each routine serves real and complex elements of both precisions. It takes
// its arguments in the order of BLAS, so the result comes last. A view carries
// its own extents and strides, and may be a section, reversed or transposed.
// Where BLAS has a flag for aᵀ, pass a.Transpose(); for aᴴ, pass
// Conj(a.Transpose()). A number that is real whatever the elements are, such as
// a norm, is a float64. On real elements, a Hermitian or conjugating routine is
// the same as its plain twin.
//
// # What is read and written
//
// If beta is 0, the old result is not read. If alpha is 0, the operands that it
// multiplies are not read, except in [Scal]. Of a triangular, symmetric or
// Hermitian matrix, only the given [Triangle] is read or written. The imaginary
// parts on the diagonal of a Hermitian matrix are taken as 0, and an update
// sets them to 0.
//
// Operands may overlap. As in an assignment to an array, the result is as if
// all of them were read before anything is stored. An operand that shares
// elements with the result is copied for that purpose; all other scratch memory
// is recycled, and its size does not grow with that of the operands.
//
// Shapes that do not conform cause a panic with an [*array.ShapeError], before
// anything is written.
//
// # Goroutines and rounding
//
// A large call uses up to GOMAXPROCS goroutines. Their number never changes a
// result. The order of a sum is otherwise unspecified: it may depend on the
// shapes and strides of the operands, on the CPU, and on whether ninjago
// built the program.
package blas
