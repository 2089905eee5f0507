package array

import (
	"math"
	"math/cmplx"
	"reflect"
)

// Sqrt returns the square root of x, element by element.
func Sqrt[T Inexact, R Rank](x Expr[T, R]) Expr[T, R] {
	// A square root is one instruction, so a call for each element would show.
	switch kindOf[T]() {
	case reflect.Float32:
		return unary(x, func(dst, x []T) { sqrtBlock(underlying[float32](dst), underlying[float32](x)) })
	case reflect.Float64:
		return unary(x, func(dst, x []T) { sqrtBlock(underlying[float64](dst), underlying[float64](x)) })
	}
	return elementary(x, math.Sqrt, cmplx.Sqrt)
}

// Exp returns the base-e exponential of x, element by element.
func Exp[T Inexact, R Rank](x Expr[T, R]) Expr[T, R] { return elementary(x, math.Exp, cmplx.Exp) }

// Log returns the natural logarithm of x, element by element.
func Log[T Inexact, R Rank](x Expr[T, R]) Expr[T, R] { return elementary(x, math.Log, cmplx.Log) }

// Log10 returns the decimal logarithm of x, element by element.
func Log10[T Inexact, R Rank](x Expr[T, R]) Expr[T, R] { return elementary(x, math.Log10, cmplx.Log10) }

// Sin returns the sine of x, element by element.
func Sin[T Inexact, R Rank](x Expr[T, R]) Expr[T, R] { return elementary(x, math.Sin, cmplx.Sin) }

// Cos returns the cosine of x, element by element.
func Cos[T Inexact, R Rank](x Expr[T, R]) Expr[T, R] { return elementary(x, math.Cos, cmplx.Cos) }

// Tan returns the tangent of x, element by element.
func Tan[T Inexact, R Rank](x Expr[T, R]) Expr[T, R] { return elementary(x, math.Tan, cmplx.Tan) }

// Asin returns the inverse sine of x, element by element.
func Asin[T Inexact, R Rank](x Expr[T, R]) Expr[T, R] { return elementary(x, math.Asin, cmplx.Asin) }

// Acos returns the inverse cosine of x, element by element.
func Acos[T Inexact, R Rank](x Expr[T, R]) Expr[T, R] { return elementary(x, math.Acos, cmplx.Acos) }

// Atan returns the inverse tangent of x, element by element.
func Atan[T Inexact, R Rank](x Expr[T, R]) Expr[T, R] { return elementary(x, math.Atan, cmplx.Atan) }

// Sinh returns the hyperbolic sine of x, element by element.
func Sinh[T Inexact, R Rank](x Expr[T, R]) Expr[T, R] { return elementary(x, math.Sinh, cmplx.Sinh) }

// Cosh returns the hyperbolic cosine of x, element by element.
func Cosh[T Inexact, R Rank](x Expr[T, R]) Expr[T, R] { return elementary(x, math.Cosh, cmplx.Cosh) }

// Tanh returns the hyperbolic tangent of x, element by element.
func Tanh[T Inexact, R Rank](x Expr[T, R]) Expr[T, R] { return elementary(x, math.Tanh, cmplx.Tanh) }

// Pow returns x to the power y, element by element.
func Pow[T Inexact, R Rank](x, y Expr[T, R]) Expr[T, R] { return binary("Pow", x, y, powBlock[T]) }

// Atan2 returns the angle of the point (x, y), element by element.
func Atan2[T Float, R Rank](y, x Expr[T, R]) Expr[T, R] {
	return binary("Atan2", y, x, func(dst, y, x []T) { applyFloat2(dst, y, x, math.Atan2) })
}

// elementary applies whichever function suits T. Single precision is computed
// in double precision and then rounded.
func elementary[T Inexact, R Rank](x Expr[T, R], f func(float64) float64, c func(complex128) complex128) Expr[T, R] {
	// Go has no conversion between float and complex type parameters, so the
	// blocks are handed on by their underlying type.
	return unary(x, func(dst, x []T) {
		switch kindOf[T]() {
		case reflect.Float32:
			applyFloat(underlying[float32](dst), underlying[float32](x), f)
		case reflect.Float64:
			applyFloat(underlying[float64](dst), underlying[float64](x), f)
		case reflect.Complex64:
			applyComplex(underlying[complex64](dst), underlying[complex64](x), c)
		default:
			applyComplex(underlying[complex128](dst), underlying[complex128](x), c)
		}
	})
}

func powBlock[T Inexact](dst, x, y []T) {
	switch kindOf[T]() {
	case reflect.Float32:
		applyFloat2(underlying[float32](dst), underlying[float32](x), underlying[float32](y), math.Pow)
	case reflect.Float64:
		applyFloat2(underlying[float64](dst), underlying[float64](x), underlying[float64](y), math.Pow)
	case reflect.Complex64:
		powComplex(underlying[complex64](dst), underlying[complex64](x), underlying[complex64](y))
	default:
		powComplex(underlying[complex128](dst), underlying[complex128](x), underlying[complex128](y))
	}
}

func applyFloat[T Float](dst, x []T, f func(float64) float64) {
	for i, v := range x {
		dst[i] = T(f(float64(v)))
	}
}

func applyFloat2[T Float](dst, x, y []T, f func(x, y float64) float64) {
	for i, v := range x {
		dst[i] = T(f(float64(v), float64(y[i])))
	}
}

func applyComplex[T ComplexNumber](dst, x []T, f func(complex128) complex128) {
	for i, v := range x {
		dst[i] = T(f(complex128(v)))
	}
}

func powComplex[T ComplexNumber](dst, x, y []T) {
	for i, v := range x {
		base, power := complex128(v), complex128(y[i])
		if base == 0 && math.IsNaN(real(power)) {
			// cmplx.Pow panics on this pair if the imaginary part is infinite.
			dst[i] = T(cmplx.NaN())
		} else {
			dst[i] = T(cmplx.Pow(base, power))
		}
	}
}
