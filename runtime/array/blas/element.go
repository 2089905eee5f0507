package blas

import (
	"math"
	"unsafe"

	"github.com/ninjago-dev/ninjago/runtime/array"
)

// Most of the package is generic in the element type T. The hot loops are
// generic in the type F of its real numbers instead, because ninjago vectorizes
// a generic loop only for real types, and because Go has no real or imag for T.

func sizeOf[T array.Inexact]() int { return int(unsafe.Sizeof(T(0))) }

// isSingle reports whether T is made of float32. Unlike reflection, this folds
// to a constant: neither half of a float64 1 is a float32 1.
func isSingle[T array.Inexact]() bool {
	one := T(1)
	return *(*float32)(unsafe.Pointer(&one)) == 1
}

func isComplex[T array.Inexact]() bool {
	return unsafe.Sizeof(T(0)) == 16 || unsafe.Sizeof(T(0)) == 8 && isSingle[T]()
}

// reals returns the real numbers that x is made of: two for a complex element.
func reals[F array.Float, T array.Inexact](x []T) []F {
	return unsafe.Slice((*F)(unsafe.Pointer(unsafe.SliceData(x))), len(x)*int(unsafe.Sizeof(T(0))/unsafe.Sizeof(F(0))))
}

func widen[T array.Inexact](x T) complex128 {
	switch p := unsafe.Pointer(&x); {
	case unsafe.Sizeof(x) == 4:
		return complex(float64(*(*float32)(p)), 0)
	case unsafe.Sizeof(x) == 16:
		return *(*complex128)(p)
	case isComplex[T]():
		return complex128(*(*complex64)(p))
	default:
		return complex(*(*float64)(p), 0)
	}
}

// narrow rounds z to T. If T is real, it drops the imaginary part.
func narrow[T array.Inexact](z complex128) (x T) {
	switch p := unsafe.Pointer(&x); {
	case unsafe.Sizeof(x) == 4:
		*(*float32)(p) = float32(real(z))
	case unsafe.Sizeof(x) == 16:
		*(*complex128)(p) = z
	case isComplex[T]():
		*(*complex64)(p) = complex64(z)
	default:
		*(*float64)(p) = real(z)
	}
	return x
}

func fromReal[T array.Inexact](x float64) T { return narrow[T](complex(x, 0)) }

func realPart[T array.Inexact](x T) T { return fromReal[T](real(widen(x))) }

func conjugate[T array.Inexact](x T) T {
	z := widen(x)
	return narrow[T](complex(real(z), -imag(z)))
}

// magnitude returns |re| + |im|.
func magnitude[T array.Inexact](x T) float64 {
	z := widen(x)
	return math.Abs(real(z)) + math.Abs(imag(z))
}

// imagSign returns the factor of the imaginary parts of an operand.
func imagSign[F array.Float](conj bool) F {
	if conj {
		return -1
	}
	return 1
}
