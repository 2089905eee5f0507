package blas

import "github.com/ninjago-dev/ninjago/runtime/array"

// Gemv sets y to alpha·a·x + beta·y.
func Gemv[T array.Inexact, A Operand[T]](alpha T, a A, x array.Array1[T], beta T, y array.Array1[T]) {
	m := operandOf[T](a)
	conform("Gemv", m.axis('a', 1), length('x', x))
	conform("Gemv", m.axis('a', 0), length('y', y))
	general(alpha, m, columnOf(x), beta, columnOf(y))
}

// Ger adds alpha·x·yᵀ to a.
func Ger[T array.Inexact](alpha T, x, y array.Array1[T], a array.Array2[T]) {
	ger("Ger", false, alpha, x, y, matrixOf(a))
}

// Gerc adds alpha·x·yᴴ to a.
func Gerc[T array.Inexact](alpha T, x, y array.Array1[T], a array.Array2[T]) {
	ger("Gerc", true, alpha, x, y, matrixOf(a))
}

func ger[T array.Inexact](op string, conj bool, alpha T, x, y array.Array1[T], a matrix[T]) {
	conform(op, a.axis('a', 0), length('x', x))
	conform(op, a.axis('a', 1), length('y', y))
	general(alpha, columnOf(x), columnOf(y).transposed().conjugated(conj), 1, a)
}

// Symv sets y to alpha·a·x + beta·y, where a is symmetric.
func Symv[T array.Inexact](t Triangle, alpha T, a array.Array2[T], x array.Array1[T], beta T, y array.Array1[T]) {
	symv("Symv", symmetric, t, alpha, matrixOf(a), x, beta, y)
}

// Hemv sets y to alpha·a·x + beta·y, where a is Hermitian.
func Hemv[T array.Inexact](t Triangle, alpha T, a array.Array2[T], x array.Array1[T], beta T, y array.Array1[T]) {
	symv("Hemv", hermitian, t, alpha, matrixOf(a), x, beta, y)
}

func symv[T array.Inexact](op string, s symmetry, t Triangle, alpha T, a matrix[T], x array.Array1[T], beta T, y array.Array1[T]) {
	a.checkSquare(op, 'a')
	conform(op, a.axis('a', 1), length('x', x))
	conform(op, a.axis('a', 0), length('y', y))
	mirroredProduct(s, t, alpha, a, columnOf(x), beta, columnOf(y))
}

// Syr adds alpha·x·xᵀ to the symmetric a.
func Syr[T array.Inexact](t Triangle, alpha T, x array.Array1[T], a array.Array2[T]) {
	syr("Syr", rankUpdate[T]{symmetry: symmetric, triangle: t, alpha: alpha, beta: 1}, x, x, matrixOf(a))
}

// Her adds alpha·x·xᴴ to the Hermitian a.
func Her[T array.Inexact](t Triangle, alpha float64, x array.Array1[T], a array.Array2[T]) {
	syr("Her", rankUpdate[T]{symmetry: hermitian, triangle: t, alpha: fromReal[T](alpha), beta: 1}, x, x, matrixOf(a))
}

// Syr2 adds alpha·x·yᵀ + alpha·y·xᵀ to the symmetric a.
func Syr2[T array.Inexact](t Triangle, alpha T, x, y array.Array1[T], a array.Array2[T]) {
	syr("Syr2", rankUpdate[T]{symmetry: symmetric, triangle: t, twice: true, alpha: alpha, beta: 1}, x, y, matrixOf(a))
}

// Her2 adds alpha·x·yᴴ + conj(alpha)·y·xᴴ to the Hermitian a.
func Her2[T array.Inexact](t Triangle, alpha T, x, y array.Array1[T], a array.Array2[T]) {
	syr("Her2", rankUpdate[T]{symmetry: hermitian, triangle: t, twice: true, alpha: alpha, beta: 1}, x, y, matrixOf(a))
}

func syr[T array.Inexact](op string, u rankUpdate[T], x, y array.Array1[T], a matrix[T]) {
	a.checkSquare(op, 'a')
	conform(op, a.axis('a', 0), length('x', x))
	conform(op, a.axis('a', 0), length('y', y))
	u.apply(columnOf(x), columnOf(y), a)
}

// Trmv sets x to a·x, where a is triangular.
func Trmv[T array.Inexact, A Operand[T]](t Triangle, d Diagonal, a A, x array.Array1[T]) {
	trmv("Trmv", triangular[T]{triangle: t, diag: d}, operandOf[T](a), x)
}

// Trsv sets x to a⁻¹·x, where a is triangular. It does not test whether a is
// singular: a zero on the diagonal gives infinities or NaNs.
func Trsv[T array.Inexact, A Operand[T]](t Triangle, d Diagonal, a A, x array.Array1[T]) {
	trmv("Trsv", triangular[T]{triangle: t, diag: d, solve: true}, operandOf[T](a), x)
}

func trmv[T array.Inexact](op string, tr triangular[T], a matrix[T], x array.Array1[T]) {
	a.checkSquare(op, 'a')
	conform(op, a.axis('a', 1), length('x', x))
	tr.apply(1, a, columnOf(x))
}
