package regions

// Loops whose region only does without bounds checks.

//go:noinline
func strided(w, x []float64, a float64, n, step int) {
	for i := range n {
		w[i*step] = a * x[i*step]
	}
}

//go:noinline
func column(w, x []int64, n int) {
	for i := range n {
		w[i] += x[5*i]
	}
}

//go:noinline
func scatter(w, x []float64, index []int32) {
	for i := range index {
		w[index[i]] = x[i]
	}
}

//go:noinline
func gather(w, x, y []float32, index []int32) {
	for i := range w {
		w[i] = x[index[i]] * y[i]
	}
}

//go:noinline
func histogram(counts, x []int64) {
	for i := 0; i < len(x); i++ {
		counts[x[i]&255]++
	}
}

//go:noinline
func hash(w, x, y []uint32) {
	h := uint32(1)
	for i := range w {
		h = h*31 + x[i] ^ y[i]
		w[i] = h
	}
}

//go:noinline
func rotate(w, x []float64, n int) {
	for i := range n {
		p, q := x[5*i], x[5*i+3]
		w[5*i], w[5*i+3] = 0.6*p+0.8*q, 0.6*q-0.8*p
	}
}

// Loops with branches.

//go:noinline
func edits(w, x, y []uint16, n int) {
	left := uint16(1)
	for j := range n {
		here := x[j] & 15
		if y[j]&7 != 0 {
			here = 1 + min(here, left, x[j+1]&15)
		}
		w[j], left = left, here
	}
}

//go:noinline
func filter(w, x []int32) (n int) {
	for i := range x {
		if x[i] > 0 {
			w[n] = x[i]
			n++
		}
	}
	return n
}

//go:noinline
func envelope(w, x []float32) {
	var level float32
	for i := range w {
		if x[i] > level {
			level = x[i]
		} else {
			level *= 0.99
		}
		w[i] = level
	}
}

// Loops that read slice headers and numbers through a pointer.

type table struct {
	w, x  []int64
	index []int32
	n     int
	state int64
	level float64
	delay [2]float64
}

//go:noinline
func (t *table) permute() {
	for i := 0; i < t.n; i++ {
		t.w[t.index[i]] = t.x[i] + t.state
	}
}

// Loops that keep a variable in memory.

//go:noinline
func (t *table) scramble(w, x []int64) {
	for i := range w {
		t.state = t.state*5 + x[i]
		w[i] = t.state
	}
}

//go:noinline
func (t *table) smooth(w, x []float64) {
	for i := range w {
		t.level += 0.25 * (x[i] - t.level)
		w[i] = t.level
	}
}

//go:noinline
func (t *table) biquad(w, x []float64) {
	for i, v := range x {
		y := 0.2*v + t.delay[0]
		t.delay[0] = 0.4*v + 0.5*y + t.delay[1]
		t.delay[1] = 0.2*v - 0.3*y
		w[i] = y
	}
}

//go:noinline
func gatherInto(sum *float64, x []float64, index []int32) {
	for _, at := range index {
		*sum += x[at]
	}
}

//go:noinline
func taps(x []uint8, index []int32) int32 {
	var sums [3]int32
	for t, at := range index {
		if at > 2 {
			sums[0] += int32(t) * int32(x[at-2])
			sums[1] += int32(t) * int32(x[at-1])
			sums[2] += int32(t) * int32(x[at])
		}
	}
	return sums[0] + sums[1] + sums[2]
}

// Loops that read what the iteration before has stored.

//go:noinline
func prefix[T int32 | float64](w, x []T) {
	for i := 1; i < len(w); i++ {
		w[i] = w[i-1] + x[i]
	}
}

//go:noinline
func unfilter(w, x []uint8) {
	for i := 4; i < len(w); i++ {
		w[i] = x[i] + w[i-4]
	}
}
