package array

import (
	"fmt"
	"iter"
)

// An Expr is an array of rank R with elements of type T, or a recipe for one.
// A recipe refers to its operands, and reads them each time that it is used.
// Only this package implements Expr.
type Expr[T any, R Rank] interface {
	// Shape returns the extent of each axis.
	Shape() R

	open(p *pass, at alignment) *stream[T]
}

// Array is the part of [Array0] to [Array7] that is the same at every rank. It
// serves code that is generic over the rank. [Array2] describes the methods.
type Array[T any, R Rank] interface {
	Expr[T, R]
	Rank() int
	Size() int
	Dim(axis int) int
	Assign(x Expr[T, R])
	Fill(value T)
	All() iter.Seq2[R, T]
	Values() iter.Seq[T]
	Borrow() (buf []T, release func())
	Storage() (data []T, offset int, strides R)

	view() view[T]
}

// A recipe is an expression that is not an array.
type recipe[T any, R Rank] struct {
	shape R
	start func(p *pass, at alignment) *stream[T]
}

func (r *recipe[T, R]) Shape() R { return r.shape }

func (r *recipe[T, R]) open(p *pass, at alignment) *stream[T] { return r.start(p, at) }

func (r *recipe[T, R]) Format(f fmt.State, verb rune) {
	v, _ := evaluate[T]("Format", r, shapeOf(r.shape))
	v.format(f, verb)
}

// common returns the shape of two operands, or refuses them.
func common[R Rank](op string, x, y R) R {
	if x != y {
		shapeOf(x).conform(op, shapeOf(y))
	}
	return x
}

// unary applies a kernel to the blocks of x.
//
// The destination of a kernel may overlap an operand that starts at or after it,
// so a kernel must go in increasing order, and read each element before it
// writes that element's result.
func unary[T, U any, R Rank](x Expr[T, R], kernel func(dst []U, x []T)) Expr[U, R] {
	return &recipe[U, R]{x.Shape(), func(p *pass, at alignment) *stream[U] {
		xs := x.open(p, at)
		return computed(p, func(dst []U, pos int) { kernel(dst, xs.block(pos, len(dst))) })
	}}
}

// binary is like unary for two operands.
func binary[T, U, V any, R Rank](op string, x Expr[T, R], y Expr[U, R], kernel func(dst []V, x []T, y []U)) Expr[V, R] {
	return &recipe[V, R]{common(op, x.Shape(), y.Shape()), func(p *pass, at alignment) *stream[V] {
		xs, ys := x.open(p, at), y.open(p, at)
		return computed(p, func(dst []V, pos int) {
			kernel(dst, xs.block(pos, len(dst)), ys.block(pos, len(dst)))
		})
	}}
}

// ternary is like unary for three operands.
func ternary[T, U, V, W any, R Rank](op string, x Expr[T, R], y Expr[U, R], z Expr[V, R],
	kernel func(dst []W, x []T, y []U, z []V),
) Expr[W, R] {
	s := common(op, common(op, x.Shape(), y.Shape()), z.Shape())
	return &recipe[W, R]{s, func(p *pass, at alignment) *stream[W] {
		xs, ys, zs := x.open(p, at), y.open(p, at), z.open(p, at)
		return computed(p, func(dst []W, pos int) {
			n := len(dst)
			kernel(dst, xs.block(pos, n), ys.block(pos, n), zs.block(pos, n))
		})
	}}
}

// unforeseeable marks an expression that may panic halfway, or read any memory.
func unforeseeable[T any, R Rank](x Expr[T, R]) Expr[T, R] {
	return &recipe[T, R]{x.Shape(), func(p *pass, at alignment) *stream[T] {
		p.buffered = true
		return x.open(p, at)
	}}
}

// Scalar returns an expression whose elements all equal value. It takes its
// element type and shape from like, whose elements it does not read:
//
//	array.Mul(x, array.Scalar(x, 2))
func Scalar[T any, R Rank](like Expr[T, R], value T) Expr[T, R] {
	s := like.Shape()
	return &recipe[T, R]{s, func(p *pass, _ alignment) *stream[T] {
		return stored(p, &value, line(shapeOf(s).size(), 0))
	}}
}
