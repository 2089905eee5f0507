package short

// Each loop is written twice: gc inlines the first, and has to call the second.

func axpy(w, x []float64, a float64) {
	for i, v := range x {
		w[i] += a * v
	}
}

//go:noinline
func axpyCalled(w, x []float64, a float64) {
	for i, v := range x {
		w[i] += a * v
	}
}

func add(w, x, y []float32) {
	for i := range w {
		w[i] = x[i] + y[i]
	}
}

//go:noinline
func addCalled(w, x, y []float32) {
	for i := range w {
		w[i] = x[i] + y[i]
	}
}

func xor(w, x []byte) {
	for i := 0; i < len(w); i++ {
		w[i] ^= x[i]
	}
}

//go:noinline
func xorCalled(w, x []byte) {
	for i := 0; i < len(w); i++ {
		w[i] ^= x[i]
	}
}

func dot(x, y []float64) (sum float64) {
	for i := range x {
		sum += x[i] * y[i]
	}
	return sum
}

//go:noinline
func dotCalled(x, y []float64) (sum float64) {
	for i := range x {
		sum += x[i] * y[i]
	}
	return sum
}

func total(x []int64) (sum int64) {
	for _, v := range x {
		sum += v
	}
	return sum
}

//go:noinline
func totalCalled(x []int64) (sum int64) {
	for _, v := range x {
		sum += v
	}
	return sum
}

func scale(w, x []float64, a, b float64) {
	for i := range w {
		w[i] = a*x[i] + b
	}
}

//go:noinline
func scaleCalled(w, x []float64, a, b float64) {
	for i := range w {
		w[i] = a*x[i] + b
	}
}

func prefix(w, x []int64) {
	for i := range x {
		w[i+1] = w[i] + x[i]
	}
}

//go:noinline
func prefixCalled(w, x []int64) {
	for i := range x {
		w[i+1] = w[i] + x[i]
	}
}
