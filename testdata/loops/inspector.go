package loops

import (
	"math"

	"cases/rig"
)

// indexes returns a permutation of n, with one index moved by spoil.
func indexes[I int | int32 | uint8 | uint64](n, spoil int) []I {
	index := make([]I, max(n, 0))
	for i := 0; i < len(index); i++ { // want vectorized
		index[i] = I(len(index) - 1 - i)
	}
	if spoil > 1 && n > 0 {
		index[n/2] += I((5 - 2*spoil) * n)
	}
	return index
}

func Permutation(y, x []float64, off, n int) {
	for i, from := range indexes[int32](n, off) { // want vectorized method=compact; cost: versioned indirect-access method=compact
		y[i] = x[from]
	}
}

func HeavyGather(y, x []float32, off, n int) {
	index := indexes[int](n, off)
	for i := range index { // want vectorized method=compact
		y[i] = float32(math.Sqrt(float64(x[index[i]])))
	}
}

//ninjago:method inspector
func Scatter(y, x []int16, off, n int) {
	for i, to := range indexes[uint64](n, off) { // want versioned indirect-access method=inspector
		y[to] += x[i]
	}
}

// The index array may be the output, so a store can spoil a later index.
//
//ninjago:method inspector
func IndexesChange(y, index, x []int32) {
	for i := range index { // want vectorized
		index[i] &= 7
	}
	for i := 1; i < len(index); i++ { // want vectorized method=inspector; cost: versioned indirect-access
		y[i] = x[index[i-1]]
	}
}

//ninjago:method inspector
func SparseRows(y, values, x []float64, off, n int) (rows int) {
	defer rig.Recover()
	columns := indexes[int32](n, off)
	for range 3 { // want unchanged outer-loop
		for row := 0; row*10 < n; row++ { // want unchanged outer-loop
			sum := 0.0
			for k := row * 10; k < min(n, row*10+10); k++ { // want versioned float-reduction method=inspector
				sum += values[k] - x[columns[k]]
			}
			y[row] = sum
			rows++
		}
	}
	return rows
}

// The outer loop spoils an index, so what the inspector found must not be reused.
//
//ninjago:method inspector
func NotHoisted(y, x []float64, n int) {
	index := indexes[int](n, 0)
	for round := range 3 { // want unchanged outer-loop
		for i, from := range index { // want vectorized method=inspector; cost: versioned indirect-access
			y[i] += x[from]
		}
		index[n/2] += round * n
	}
}
