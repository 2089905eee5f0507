package support

import (
	"math"
	"unsafe"
)

// These are the fused operations of semexp's complex.go, for the user's own text.

// Product128 returns x*y, with one of the two products in each part fused.
func Product128(x, y complex128) complex128 {
	return complex(math.FMA(real(x), real(y), -imag(x)*imag(y)), math.FMA(real(x), imag(y), imag(x)*real(y)))
}

// ProductSum128 returns x*y + z, with all four products fused.
func ProductSum128(x, y, z complex128) complex128 {
	return complex(math.FMA(real(x), real(y), math.FMA(-imag(x), imag(y), real(z))), math.FMA(real(x), imag(y), math.FMA(imag(x), real(y), imag(z))))
}

// Product64 is Product128 in float32.
func Product64(x, y complex64) complex64 {
	return complex(FMA32(real(x), real(y), -imag(x)*imag(y), OddSum), FMA32(real(x), imag(y), imag(x)*real(y), OddSum))
}

// ProductSum64 is ProductSum128 in float32.
func ProductSum64(x, y, z complex64) complex64 {
	re, im := FMA32(-imag(x), imag(y), real(z), OddSum), FMA32(imag(x), real(y), imag(z), OddSum)
	return complex(FMA32(real(x), real(y), re, OddSum), FMA32(real(x), imag(y), im, OddSum))
}

// Product returns x*y for any type that may be complex. gc inlines it, thanks to Do, and keeps one case.
func Product[T ~float32 | ~float64 | ~complex64 | ~complex128](x, y T) (r T) {
	Do(func() {
		switch {
		case unsafe.Sizeof(x) == 16:
			r = As[T](Product128(As[complex128](x), As[complex128](y)))
		case IsComplex64[T]():
			r = As[T](Product64(As[complex64](x), As[complex64](y)))
		default:
			r = x * y
		}
	})
	return r
}

// ProductSum is like Product, for x*y + z.
func ProductSum[T ~float32 | ~float64 | ~complex64 | ~complex128](x, y, z T) (r T) {
	Do(func() {
		switch {
		case unsafe.Sizeof(x) == 16:
			r = As[T](ProductSum128(As[complex128](x), As[complex128](y), As[complex128](z)))
		case unsafe.Sizeof(x) == 4:
			r = As[T](FMA32(As[float32](x), As[float32](y), As[float32](z), OddSum))
		case IsComplex64[T]():
			r = As[T](ProductSum64(As[complex64](x), As[complex64](y), As[complex64](z)))
		default:
			r = As[T](math.FMA(As[float64](x), As[float64](y), As[float64](z)))
		}
	})
	return r
}

// IsComplex64 tells that type from the others of its size, by its alignment or else by its fewer digits.
func IsComplex64[T ~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uintptr | ~float32 | ~float64 | ~complex64 | ~complex128]() bool {
	x := T(64)
	return unsafe.Sizeof(x) == 8 && unsafe.Alignof(x) == 4 && (unsafe.Alignof(float64(0)) == 8 || x*x*x*x+1 == x*x*x*x)
}

// As converts between two types that are the same but for their names, of which
// one is a type parameter. Go has no conversion that both real and complex numbers allow.
func As[To, From interface{}](x From) To { return *(*To)(unsafe.Pointer(&x)) }
