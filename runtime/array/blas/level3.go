package blas

import "github.com/ninjago-dev/ninjago/runtime/array"

// Gemm sets c to alpha·a·b + beta·c.
func Gemm[T array.Inexact, A, B Operand[T]](alpha T, a A, b B, beta T, c array.Array2[T]) {
	gemm(alpha, operandOf[T](a), operandOf[T](b), beta, matrixOf(c))
}

func gemm[T array.Inexact](alpha T, a, b matrix[T], beta T, c matrix[T]) {
	conform("Gemm", a.axis('a', 1), b.axis('b', 0))
	conform("Gemm", a.axis('a', 0), c.axis('c', 0))
	conform("Gemm", b.axis('b', 1), c.axis('c', 1))
	general(alpha, a, b, beta, c)
}

// general is multiply for operands that may overlap the result.
func general[T array.Inexact](alpha T, a, b matrix[T], beta T, c matrix[T]) {
	if alpha != 0 {
		a, b = a.detached(c), b.detached(c)
	}
	multiply(teamFor(productWork[T](c.rows(), c.cols(), a.cols())), alpha, a, b, beta, c)
}

// Symm sets c to alpha·a·b + beta·c, or on the Right to alpha·b·a + beta·c,
// where a is symmetric.
func Symm[T array.Inexact](s Side, t Triangle, alpha T, a, b array.Array2[T], beta T, c array.Array2[T]) {
	symm("Symm", symmetric, s, t, alpha, matrixOf(a), matrixOf(b), beta, matrixOf(c))
}

// Hemm is like [Symm] for a Hermitian a.
func Hemm[T array.Inexact](s Side, t Triangle, alpha T, a, b array.Array2[T], beta T, c array.Array2[T]) {
	symm("Hemm", hermitian, s, t, alpha, matrixOf(a), matrixOf(b), beta, matrixOf(c))
}

func symm[T array.Inexact](op string, sym symmetry, s Side, t Triangle, alpha T, a, b matrix[T], beta T, c matrix[T]) {
	checkSide(op, s, a, b)
	conform(op, b.axis('b', 0), c.axis('c', 0))
	conform(op, b.axis('b', 1), c.axis('c', 1))
	if s == Right {
		t, a, b, c = !t, a.transposed(), b.transposed(), c.transposed()
	}
	mirroredProduct(sym, t, alpha, a, b, beta, c)
}

// checkSide refuses an a that is not square, or cannot stand on that side of b.
func checkSide[T array.Inexact](op string, s Side, a, b matrix[T]) {
	a.checkSquare(op, 'a')
	if s == Left {
		conform(op, a.axis('a', 1), b.axis('b', 0))
	} else {
		conform(op, a.axis('a', 0), b.axis('b', 1))
	}
}

// Syrk sets the symmetric c to alpha·a·aᵀ + beta·c.
func Syrk[T array.Inexact](t Triangle, alpha T, a array.Array2[T], beta T, c array.Array2[T]) {
	m := matrixOf(a)
	syrk("Syrk", rankUpdate[T]{symmetry: symmetric, triangle: t, alpha: alpha, beta: beta}, m, m, matrixOf(c))
}

// Herk sets the Hermitian c to alpha·a·aᴴ + beta·c.
func Herk[T array.Inexact, A Operand[T]](t Triangle, alpha float64, a A, beta float64, c array.Array2[T]) {
	m := operandOf[T](a)
	u := rankUpdate[T]{symmetry: hermitian, triangle: t, alpha: fromReal[T](alpha), beta: fromReal[T](beta)}
	syrk("Herk", u, m, m, matrixOf(c))
}

// Syr2k sets the symmetric c to alpha·a·bᵀ + alpha·b·aᵀ + beta·c.
func Syr2k[T array.Inexact](t Triangle, alpha T, a, b array.Array2[T], beta T, c array.Array2[T]) {
	u := rankUpdate[T]{symmetry: symmetric, triangle: t, twice: true, alpha: alpha, beta: beta}
	syrk("Syr2k", u, matrixOf(a), matrixOf(b), matrixOf(c))
}

// Her2k sets the Hermitian c to alpha·a·bᴴ + conj(alpha)·b·aᴴ + beta·c.
func Her2k[T array.Inexact, A, B Operand[T]](t Triangle, alpha T, a A, b B, beta float64, c array.Array2[T]) {
	u := rankUpdate[T]{symmetry: hermitian, triangle: t, twice: true, alpha: alpha, beta: fromReal[T](beta)}
	syrk("Her2k", u, operandOf[T](a), operandOf[T](b), matrixOf(c))
}

func syrk[T array.Inexact](op string, u rankUpdate[T], a, b, c matrix[T]) {
	c.checkSquare(op, 'c')
	conform(op, a.axis('a', 0), c.axis('c', 0))
	conform(op, a.axis('a', 0), b.axis('b', 0))
	conform(op, a.axis('a', 1), b.axis('b', 1))
	u.apply(a, b, c)
}

// Trmm sets b to alpha·a·b, or on the Right to alpha·b·a, where a is triangular.
func Trmm[T array.Inexact, A Operand[T]](s Side, t Triangle, d Diagonal, alpha T, a A, b array.Array2[T]) {
	trmm("Trmm", s, triangular[T]{triangle: t, diag: d}, alpha, operandOf[T](a), matrixOf(b))
}

// Trsm sets b to alpha·a⁻¹·b, or on the Right to alpha·b·a⁻¹, where a is
// triangular. Like [Trsv], it does not test whether a is singular.
func Trsm[T array.Inexact, A Operand[T]](s Side, t Triangle, d Diagonal, alpha T, a A, b array.Array2[T]) {
	trmm("Trsm", s, triangular[T]{triangle: t, diag: d, solve: true}, alpha, operandOf[T](a), matrixOf(b))
}

func trmm[T array.Inexact](op string, s Side, tr triangular[T], alpha T, a, b matrix[T]) {
	checkSide(op, s, a, b)
	if s == Right {
		tr.triangle, a, b = !tr.triangle, a.transposed(), b.transposed()
	}
	tr.apply(alpha, a, b)
}
