package kernels

// PrefixSum computes the running total of x.
func PrefixSum(w, x []int64) {
	w[0] = x[0]
	for i := 1; i < len(w); i++ {
		w[i] = w[i-1] + x[i]
	}
}

// LowPass applies a one-pole filter.
func LowPass(w, x []float32, decay float32) {
	var state float32
	for i, v := range x {
		state = decay*state + v
		w[i] = state
	}
}

// Overlap computes w = a*x + y. The table passes an x that starts one element before w, so each
// iteration reads what the last one wrote.
func Overlap(w, x, y []float64, a float64) {
	for i := range w {
		w[i] = a*x[i] + y[i]
	}
}

// SumInto adds the elements of x to *total.
func SumInto(total *float64, x []float64) {
	for _, v := range x {
		*total += v
	}
}

// Strided adds a*x to y at every stride-th element.
func Strided(a float64, x, y []float64, stride int) {
	for i := 0; i < len(x); i += stride {
		y[i] += a * x[i]
	}
}

// SparseProduct multiplies x by a matrix in compressed sparse row form.
func SparseProduct(w, values, x []float64, columns, start []int32) {
	for i := range w {
		sum := 0.0
		for k := start[i]; k < start[i+1]; k++ {
			sum += values[k] * x[columns[k]]
		}
		w[i] = sum
	}
}

// Permute gathers the elements of x in the given order.
func Permute(w, x []float64, order []int32) {
	for i, from := range order {
		w[i] = x[from]
	}
}
