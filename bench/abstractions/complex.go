package abstractions

import (
	"unsafe"

	"github.com/ninjago-dev/ninjago/bench/internal/kernel"
	"github.com/ninjago-dev/ninjago/runtime/array"
)

// An element is one part of a complex number.
var complexNumbers = []pair{
	newPair("ComplexAxpy", kernel.Line, func(o f64) (abstract, flat func()) {
		w, x, y := groups[complex128](o.W), groups[complex128](o.X), groups[complex128](o.Y)
		return func() { axpyComplex(w, x, y, complex(o.A, o.B)) }, func() { axpyParts(o.W, o.X, o.Y, o.A, o.B) }
	}),
	newPair("ComplexChain", kernel.Line, func(o f64) (abstract, flat func()) {
		w, x, y, z := groups[array.Complex](o.W), groups[array.Complex](o.X), groups[array.Complex](o.Y), groups[array.Complex](o.Z)
		return func() { correlateComplex(w, x, y, z) }, func() { correlateParts(o.W, o.X, o.Y, o.Z) }
	}),
	newPair("ComplexSum", kernel.Line, func(o f32) (abstract, flat func()) {
		w, x, y := groups[complex64](o.W), groups[complex64](o.X), groups[complex64](o.Y)
		return func() { addComplex(w, x, y) }, func() { addParts(o.W[:2*len(w)], o.X, o.Y) }
	}),
}

// groups views numbers as values that are made of several.
func groups[G any, T kernel.Number](x []T) []G {
	var group G
	return unsafe.Slice((*G)(unsafe.Pointer(unsafe.SliceData(x))), uintptr(len(x))*unsafe.Sizeof(x[0])/unsafe.Sizeof(group))
}

func axpyComplex(w, x, y []complex128, a complex128) {
	for i := range w {
		w[i] = a*x[i] + y[i]
	}
}

func axpyParts(w, x, y []float64, re, im float64) {
	for i := 0; i+1 < len(w); i += 2 {
		w[i], w[i+1] = re*x[i]-im*x[i+1]+y[i], re*x[i+1]+im*x[i]+y[i+1]
	}
}

func correlateComplex(w, x, y, z []array.Complex) {
	for i := range w {
		w[i] = x[i].Times(y[i].Conj()).Plus(z[i])
	}
}

func correlateParts(w, x, y, z []float64) {
	for i := 0; i+1 < len(w); i += 2 {
		w[i], w[i+1] = x[i]*y[i]+x[i+1]*y[i+1]+z[i], x[i+1]*y[i]-x[i]*y[i+1]+z[i+1]
	}
}

func addComplex(w, x, y []complex64) {
	for i := range w {
		w[i] = x[i] + y[i]
	}
}

func addParts(w, x, y []float32) {
	for i := range w {
		w[i] = x[i] + y[i]
	}
}
