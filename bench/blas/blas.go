// Package blas measures routines of gonum's BLAS, which has both Go and assembly versions of them.
package blas

import (
	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/gonum"

	"github.com/ninjago-dev/ninjago/bench/internal/kernel"
)

// Table lists the routines.
var Table = []kernel.Kernel{
	kernel.New("Daxpy", kernel.Vector, kernel.Line, func(o *kernel.Operands[float64]) {
		gonum.Implementation{}.Daxpy(o.N, o.A, o.X, 1, o.W, 1)
	}),
	kernel.New("Dgemm", kernel.Vector, kernel.Cube, func(o *kernel.Operands[float64]) {
		gonum.Implementation{}.Dgemm(blas.NoTrans, blas.NoTrans, o.N, o.N, o.N, o.A, o.X, o.N, o.Y, o.N, 1, o.W, o.N)
	}),
}

// Gemms lists gonum's counterparts of the rows of package gemm.
var Gemms = append(
	kernel.OnThreads("Dgemm", func(o *kernel.Operands[float64]) {
		gonum.Implementation{}.Dgemm(blas.NoTrans, blas.NoTrans, o.N, o.N, o.N, o.B, o.X, o.N, o.Y, o.N, o.A, o.W, o.N)
	}),
	kernel.OnThreads("Sgemm", func(o *kernel.Operands[float32]) {
		gonum.Implementation{}.Sgemm(blas.NoTrans, blas.NoTrans, o.N, o.N, o.N, o.B, o.X, o.N, o.Y, o.N, o.A, o.W, o.N)
	})...)
