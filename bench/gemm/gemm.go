// Package gemm measures the matrix product of runtime/array/blas. The same rows are in package blas
// for gonum, and among the twins of package products for OpenBLAS.
package gemm

import (
	"github.com/ninjago-dev/ninjago/bench/internal/kernel"
	"github.com/ninjago-dev/ninjago/runtime/array"
	"github.com/ninjago-dev/ninjago/runtime/array/blas"
)

// Table lists the product in each precision.
var Table = append(kernel.OnThreads("Dgemm", gemm[float64]), kernel.OnThreads("Sgemm", gemm[float32])...)

func gemm[T float32 | float64](o *kernel.Operands[T]) {
	blas.Gemm(o.B, array.View2(o.X, o.N, o.N), array.View2(o.Y, o.N, o.N), o.A, array.View2(o.W, o.N, o.N))
}
