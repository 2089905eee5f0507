// Package shapes is compiled under each method, for the code that it generates.
package shapes

func Cube(y, x []float64, n int) {
	for i := 0; i < n; i++ {
		for j := 0; j < n; j++ {
			for k := 0; k < n; k++ {
				y[(i*n+j)*n+k] += x[k]
			}
		}
	}
}

func Shift(y, x []float64, offset int, mask []bool) {
	for i := range y {
		if mask[i] {
			y[i] = x[i+offset]
		}
	}
}

func Hoisted(y, x []float64, index []int32, rounds int) {
	for range rounds {
		for i, from := range index {
			y[i] += x[from]
		}
	}
}

func NotHoisted(y, x []float64, index, other []int32, rounds int) {
	for round := range rounds {
		for i, from := range index {
			y[i] -= x[from]
		}
		other[round]++
	}
}

func Wide(y, x []float64, n int) {
	for i := 2; i < n; i++ {
		y[i] = x[i-2] + x[i-1] + x[i] + x[i+1]
	}
}

func Search(y, x []float64) {
	for i := range y {
		if x[i] < 0 {
			return
		}
		y[i] = x[i]
	}
}
