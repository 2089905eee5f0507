package array

import (
	"reflect"
	"unsafe"
)

// Integer is the set of integer element types.
type Integer interface {
	~int | ~int8 | ~int16 | ~int32 | ~int64 |
		~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uintptr
}

// Float is the set of floating-point element types.
type Float interface{ ~float32 | ~float64 }

// ComplexNumber is the set of complex element types. It includes [Complex].
type ComplexNumber interface{ ~complex64 | ~complex128 }

// RealNumber is the set of numeric element types that are ordered.
type RealNumber interface{ Integer | Float }

// Inexact is the set of element types that have transcendental functions.
type Inexact interface{ Float | ComplexNumber }

// Number is the set of element types that have arithmetic.
type Number interface{ Integer | Inexact }

func kindOf[T any]() reflect.Kind { return reflect.TypeFor[T]().Kind() }

func isInteger[T Number]() bool { return T(1)/T(2) == 0 }

func sizeOf[T any]() int {
	var p *T
	return int(unsafe.Sizeof(*p))
}

// advance returns the address n elements after p, which must be in p's allocation.
func advance[T any](p *T, n int) *T {
	return (*T)(unsafe.Add(unsafe.Pointer(p), n*int(unsafe.Sizeof(*p))))
}

// underlying returns s as a slice of U, which must be the underlying type of T.
func underlying[U, T any](s []T) []U {
	return unsafe.Slice((*U)(unsafe.Pointer(unsafe.SliceData(s))), len(s))
}
