package blas_test

import (
	"fmt"

	"github.com/ninjago-dev/ninjago/runtime/array"
	"github.com/ninjago-dev/ninjago/runtime/array/blas"
)

func ExampleGemm() {
	a := array.From2([][]float64{{1, 2, 3}, {4, 5, 6}})
	c := array.New2[float64](2, 2)
	blas.Gemm(1, a, a.Transpose(), 0, c)
	fmt.Println(c.Nested())
	// Output: [[14 32] [32 77]]
}

func ExampleConj() {
	a := array.From2([][]complex128{{1i, 2}, {0, 1 + 1i}})
	x, y := array.From1([]complex128{1, 1}), array.New1[complex128](2)
	blas.Gemv(1, blas.Conj(a.Transpose()), x, 0, y) // y = aᴴ·x
	fmt.Println(y.Nested())
	// Output: [(0-1i) (3-1i)]
}

// A Cholesky factor l solves l·lᵀ·x = b in two steps.
func ExampleTrsv() {
	l := array.From2([][]float32{{2, 0}, {1, 3}})
	x := array.From1([]float32{8, 22})
	blas.Trsv(blas.Lower, blas.NonUnit, l, x)
	blas.Trsv(blas.Upper, blas.NonUnit, l.Transpose(), x)
	fmt.Println(x.Nested())
	// Output: [1 2]
}

func ExampleRotg() {
	a := array.From2([][]float64{{3, 5}, {4, 10}})
	c, s, _ := blas.Rotg(a.At(0, 0), a.At(1, 0))
	blas.Rot(a.Row(0), a.Row(1), c, s)
	fmt.Printf("%.1f %.1f\n", a.Row(0).Nested(), a.At(1, 1))
	// Output: [5.0 11.0] 2.0
}
