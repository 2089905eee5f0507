//ninjago:fp fma

package main

//go:noinline
func scatter(y, x []float32, at []int32, a float32) {
	for i, j := range at {
		y[j] += a * x[i]
	}
}

//go:noinline
func follow(y, x []float32, a, limit float32) (e float32) {
	for i, v := range x {
		if v >= e {
			e += a * (v - e)
		}
		if e > limit {
			break
		}
		y[i] = e
	}
	return e
}

//go:noinline
func echo(line, x []float32, a float32) (pos int) {
	for _, v := range x {
		line[pos] = a*line[pos] + v
		pos = (pos + 1) % len(line)
	}
	return pos
}

//go:noinline
func column(y []float32, n, step int, a float32) {
	for i := range n {
		y[i*step] = a*y[i*step] + 1
	}
}

// showSerial runs loops that stay scalar, and have a float32 FMA.
func showSerial(y []float32) {
	x := make([]float32, len(y))
	show("serial-scatter", func() { scatter([]float32{0}, y, make([]int32, len(y)), 3) })
	show("serial-branches", func() { follow(y, x, 3, 1) })
	show("serial-stride", func() { column(y, len(y)/2, 2, 3) })
	show("serial-ring", func() { echo(y, x, 3) })
}
