package loops

// Subscripts that are not affine. A loop that is vectorized here has no check left, and gathers.

func Halves(y, x []float64, lo, n int) {
	for i := lo; i < n; i++ { // want vectorized checks_removed=2; cost: versioned indirect-access
		y[i] = x[i/2]
	}
}

func Quotient(y, x []float32, lo, n, step int) {
	for i := lo; i < n; i++ { // want vectorized checks_removed=2; avx2+cost: versioned no-instruction; arm64+cost: versioned no-instruction
		y[i] = x[(i-1)/step+1]
	}
}

func Shifted(y, x []int32, n int) {
	for i := n - 1; i >= 0; i-- { // want vectorized checks_removed=2; cost: versioned indirect-access
		y[i] = x[len(x)-1-(3*i)>>2]
	}
}

func Wrapped(y, x []int64, off, n int) {
	for i := int32(0); i < int32(n); i++ { // want vectorized checks_removed=2
		y[i] += x[(i-int32(off))%int32(len(x))]
	}
}

func Masked(y, x []uint32, off, n int) {
	for i := range y { // want vectorized checks_removed=1; cost: versioned indirect-access; 386: versioned no-vector-target
		y[i] = x[off+(i*7)&(n/2)]
	}
}

func MaskedStore(y, x []uint8, n int) {
	for i, v := range x { // want versioned indirect-access checks_removed=1
		y[(i+int(v))&(n/4)]++
	}
}

func Clamped(y, x []float64, off int) {
	for i := range y { // want vectorized
		y[i] = x[min(max(i-off, 0), len(x)-1)]
	}
}

func ByteTable(y, table []uint32, x []uint8) {
	for i, v := range x { // want vectorized checks_removed=2; cost: versioned indirect-access
		y[i] = table[v]
	}
}

func Tiles(y, x []int32, step int) {
	for i := range y { // want versioned no-instruction checks_removed=1; scalar: versioned no-vector-target
		y[i] = x[i/4*step+i%4+i%3]
	}
}
