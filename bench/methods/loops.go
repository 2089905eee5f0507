package methods

import "math"

// The functions are not inlined, so that each has a size of its own.

// Difference stores the difference of neighbors in each row.
//
//go:noinline
func Difference(y, x [][]float64, n int) {
	for i := 0; i < n; i++ {
		for j := 1; j < n; j++ {
			y[i][j] = x[i][j] - x[i][j-1]
		}
	}
}

// SparseProduct multiplies a matrix in compressed sparse row form by x.
//
//go:noinline
func SparseProduct(y, values, x []float64, columns, start []int32) {
	for row := range y {
		var dot float64
		for k := start[row]; k < start[row+1]; k++ {
			dot += x[columns[k]] * values[k]
		}
		y[row] = dot
	}
}

// Permute copies x in the given order.
//
//go:noinline
func Permute(y, x []float64, order []int32) {
	for i := range order {
		y[i] = x[order[i]]
	}
}

// GatherRoots takes the square roots of x in the given order.
//
//go:noinline
func GatherRoots(y, x []float64, order []int32) {
	for i, from := range order {
		y[i] = math.Sqrt(x[from])
	}
}
