// Package solver has a loop of each status, and source text that each format must escape.
package solver

// Axpy is vectorized.
func Axpy(y, x []float64, a float64) {
	for i := range x {
		y[i] += a * x[i]
	}
}

// Dot is versioned.
func Dot(x, y []float64) (sum float64) {
	for i := range x {
		sum += x[i] * y[i]
	}
	return sum
}

// Smooth is a nest.
func Smooth(to, from [][]float32) {
	for i, row := range from {
		for j := 1; j < len(row); j++ {
			to[i][j] = row[j-1] + row[j]
		}
	}
}

// Marks is unchanged. </script><img src=x onerror="document.title='run'"> {{script}}
func Marks(x []int, counts map[string]int) {
	/* é𝑥 */ for i := range x {
		x[i] = counts["</script><b>`|{0}%0A[a](b)::"]
	}
}
