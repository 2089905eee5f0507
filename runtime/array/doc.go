// Package array provides rectangular arrays of rank 0 to 7 with the
// whole-array operations of Fortran 90.
//
//	a := array.New2[float64](m, n)
//	a.Set(i, j, a.At(i, j+1))
//	w.Assign(array.Add(x, array.Mul(y, z)))
//
// # Arrays and views
//
// [Array0] to [Array7] are small values that refer to their elements, as slices
// do. A shape never changes. Axes and indexes count from 0, and elements are
// ordered row-major: the last index varies fastest. Section, Fix, Row, Col,
// Permute and Transpose return views, which share elements and allocate
// nothing. Clone, Gather, Nested and the Eval, From and Reshape functions
// always copy.
//
// # Expressions
//
// An [Expr] has an element type, a rank and a shape. Every array is one. A
// function that returns an Expr checks shapes at once but reads no element.
// The elements are computed each time that the expression is used: by Assign
// or Scatter, an Eval or Reshape function, [Pack], a reduction to one value, or
// printing. Operands must have equal shapes; [Scalar] and [Spread] broadcast.
//
// An assignment behaves as if every operand were read before anything is
// stored, however the operands overlap the destination.
//
// # Failure
//
// An operation that fails changes nothing. It panics with an [*IndexError],
// [*RangeError], [*AxisError], [*ShapeError] or [*DivideError], or with whatever
// the function given to [Map] panicked with.
//
// # Rounding
//
// Each operation of an expression rounds its result to the element type: a
// product is never fused with the sum that uses it. A reduction takes elements
// one at a time in row-major order, into one accumulator of the element type.
//
// # Concurrency
//
// Goroutines may share arrays and expressions, as long as none writes an
// element that another one uses.
//
// # Limits
//
// At rank 2 and above an extent is less than 2³¹. At rank 3 so is every stride,
// which for a new array means the product of its last two extents.
package array

//go:generate go run ./internal/gen
