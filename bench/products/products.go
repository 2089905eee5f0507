// Package products holds the matrix products that are measured beside OpenBLAS. The twins folder
// has the call of OpenBLAS for each.
package products

import (
	"runtime"

	"github.com/ninjago-dev/ninjago/bench/internal/kernel"
	"github.com/ninjago-dev/ninjago/runtime/array"
)

// Flat computes c = a*b on flat slices.
func Flat(n int, c, a, b []float64) {
	for i := 0; i < n; i++ {
		for j := 0; j < n; j++ {
			sum := 0.0
			for k := 0; k < n; k++ {
				sum += a[i*n+k] * b[k*n+j]
			}
			c[i*n+j] = sum
		}
	}
}

// Rows computes c = a*b on slices of rows.
func Rows(c, a, b [][]float64) {
	for i := range c {
		for j := range c[i] {
			sum := 0.0
			for k := range b {
				sum += a[i][k] * b[k][j]
			}
			c[i][j] = sum
		}
	}
}

// Array2 computes c = a*b on arrays.
func Array2(c, a, b array.Array2[float64]) {
	for i := range c.Dim(0) {
		for j := range c.Dim(1) {
			sum := 0.0
			for k := range a.Dim(1) {
				sum += a.At(i, k) * b.At(k, j)
			}
			c.Set(i, j, sum)
		}
	}
}

type f64 = *kernel.Operands[float64]

// Table lists the textbook products.
var Table = []kernel.Kernel{
	kernel.New("Flat", kernel.Vector, kernel.Product, func(o f64) { Flat(o.N, o.W, o.X, o.Y) }),
	onAllocatedRows(),
	kernel.New("Array2", kernel.Vector, kernel.Product, func(o f64) {
		Array2(array.View2(o.W, o.N, o.N), array.View2(o.X, o.N, o.N), array.View2(o.Y, o.N, o.N))
	}),
}

// onAllocatedRows returns the kernel for Rows. It works on copies of the operands, whose rows lie
// where Go's allocator puts them.
func onAllocatedRows() kernel.Kernel {
	var c, a, b [][]float64
	var w []float64
	k := kernel.New[float64]("Rows", kernel.Vector, kernel.Product, nil)
	k.Repeat = func(mem []byte, at kernel.Layout) func(int) {
		operand := func(offset int) []float64 { return kernel.View[float64](mem, offset, at.Len) }
		w = operand(at.W)
		if len(c) != at.N {
			c, a, b = allocate(at.N, w), allocate(at.N, operand(at.X)), allocate(at.N, operand(at.Y))
			runtime.GC() // or it might run during the timing
		}
		return func(times int) {
			for range times {
				Rows(c, a, b)
			}
		}
	}
	k.Finish = func() {
		for i, row := range c {
			copy(w[i*len(row):], row)
		}
	}
	return k
}

func allocate(n int, flat []float64) [][]float64 {
	rows := make([][]float64, n)
	for i := range rows {
		rows[i] = make([]float64, n)
		copy(rows[i], flat[i*n:])
	}
	return rows
}
