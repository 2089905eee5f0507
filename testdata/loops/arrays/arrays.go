//ninjago:fp strict

// Package arrays indexes runtime/array in loops. A bad index must raise the library's own panic, at the same iteration.
package arrays

import "github.com/ninjago-dev/ninjago/runtime/array"

func matrix[T any](x []T, rows int) array.Array2[T] {
	return array.View2(x[:len(x)/rows*rows], rows, len(x)/rows)
}

func Stencil(y, x []float64, lo int) {
	to, from := matrix(y, 3), matrix(x, 3)
	for i := 1; i < to.Dim(0)-1; i++ { // want tiled uses=rows
		for j := lo; j < to.Dim(1)-1; j++ { // want vectorized; 386: versioned indirect-access
			to.Set(i, j, from.At(i-1, j)+from.At(i+1, j)-from.At(i, j-1)-from.At(i, j+1))
		}
	}
}

func Edge(y, x []int32, n int) {
	to, from := array.View1(y, len(y)), array.View1(x, len(x))
	for i := range n { // want vectorized; 386: versioned indirect-access
		if i > 0 {
			to.Set(i, from.At(i-1)+from.At(0))
		}
	}
}

// The stride is not 1, so the scalar safe region runs.
func Column(y, x []int64, off, n int) {
	to, from := array.View1(y, len(y)), matrix(x, 4).Transpose()
	for i := range n / 4 { // want vectorized; 386: versioned indirect-access
		to.Set(i, from.At(i, off)-matrixCorner(from)+from.Transpose().Col(i).At(1))
	}
}

func matrixCorner[T any](a array.Array2[T]) T { return a.Row(0).At(a.Dim(1) - 1) }

type field struct{ values array.Array3[float32] }

func InAField(y []float32, off int, a float32) {
	f := &field{array.View3(y[:len(y)/4*4], 2, 2, len(y)/4)}
	for k := 0; k < f.values.Dim(2); k++ { // want vectorized; 386: versioned indirect-access
		f.values.Set(1, off, k, f.values.At(0, 1, k)-a)
	}
}

func Sections(y, x []uint8, lo, n int) {
	to, from := array.View1(y, len(y)), array.View1(x, len(x))
	for i := range n / 2 { // want vectorized; 386: versioned indirect-access
		to.Set(i, from.Section(array.Span(lo, n)).At(i))
	}
}

func Chain(y, x []float64, a float64) {
	z := array.New1[array.Complex](len(x) / 2)
	for i := range z.Size() { // want vectorized; 386: versioned indirect-access
		z.Set(i, array.Complex(complex(x[2*i], x[2*i+1])))
	}
	w := array.Complex(complex(a, 1))
	for i := range z.Size() { // want vectorized; 386: versioned indirect-access
		y[i] = z.At(i).Times(w).Plus(w.Conj()).Imag()
	}
}

// An element is a group of two numbers, and a stride of 1 is that of a whole group.
func ComplexStrides(y, x []float32, step int) {
	z := array.New1[array.Complex](len(x))
	for i := range x { // want vectorized; 386: versioned indirect-access
		z.Set(i, array.Complex(complex(float64(x[i]), 1)))
	}
	from := z.Section(array.Whole().By(step))
	for i := range from.Size() { // want vectorized; 386: versioned indirect-access
		z.Set(i, from.At(i).Plus(z.At(i).Conj()))
	}
	for i := range z.Size() { // want vectorized; 386: versioned indirect-access
		y[i] = float32(z.At(i).Real() - z.At(i).Imag())
	}
}

// Views that the loop takes itself are expanded too.
func Views(y, x []float32, off, lo int) {
	to, from := array.View3(y[:len(y)/4*4], 2, 2, len(y)/4), array.View4(x[:len(x)/4*4], 2, len(x)/4, 1, 2)
	for k := range to.Dim(2) { // want vectorized; 386: versioned indirect-access
		to.Section(array.Whole(), array.Span(lo, 2), array.Whole()).Set(off, 0, k, from.Permute(3, 0, 2, 1).Fix(2, 0).At(1, lo, k))
	}
}
