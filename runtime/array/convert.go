package array

import "math/cmplx"

// Convert returns U(x), element by element, by the rules of Go's conversions:
//
//	array.Convert[float32](pixels)
func Convert[U, T RealNumber, R Rank](x Expr[T, R]) Expr[U, R] { return unary(x, convertBlock[U, T]) }

// Real returns the real parts of z as type F: array.Real[float64](z).
func Real[F Float, C ComplexNumber, R Rank](z Expr[C, R]) Expr[F, R] {
	return unary(z, realBlock[F, C])
}

// Imag returns the imaginary parts of z as type F: array.Imag[float64](z).
func Imag[F Float, C ComplexNumber, R Rank](z Expr[C, R]) Expr[F, R] {
	return unary(z, imagBlock[F, C])
}

// Modulus returns the absolute values of z as type F: array.Modulus[float64](z).
func Modulus[F Float, C ComplexNumber, R Rank](z Expr[C, R]) Expr[F, R] {
	return unary(z, func(dst []F, z []C) {
		for i, v := range z {
			dst[i] = F(cmplx.Abs(complex128(v)))
		}
	})
}

// Cmplx returns the complex numbers of type C that have the given parts:
//
//	array.Cmplx[complex128](re, im)
func Cmplx[C ComplexNumber, F Float, R Rank](re, im Expr[F, R]) Expr[C, R] {
	return binary("Cmplx", re, im, cmplxBlock[C, F])
}

// Conj returns the complex conjugate of z, element by element.
func Conj[C ComplexNumber, R Rank](z Expr[C, R]) Expr[C, R] { return unary(z, conjBlock[C]) }
