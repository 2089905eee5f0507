package pages

import "cases/rig"

// The nests have rows of a length that is no multiple of a vector.
const rows, columns = 13, 45

// head returns a slice of which only the first n elements can be read. They are small numbers, and not all alike.
func head[T uint8 | int16 | int32 | int | float64](n int) []T {
	x := upTo[T](newIsland(3), n, 0)
	//ninjago:off
	for i := range n { // want unchanged off
		x[i] = T(1 + i*7%11)
	}
	return x
}

// firstOf returns n flags for each row, of which some of the first few are set.
func firstOf(few, n int) []int32 {
	flags := make([]int32, rows*n)
	//ninjago:off
	for i := range flags { // want unchanged off
		if i%n < few && i%7 != 0 {
			flags[i] = 1
		}
	}
	return flags
}

// sumsOfSome reads x in the lanes of its branch, and w if any lane takes it.
func sumsOfSome[T uint8 | int16 | int32](y []int32, x []T, w, flags []int32, m, n int) {
	for j := range n { // want tiled uses=lanes
		var sum int32
		for k := range m { // want tiled
			if flags[k*n+j] != 0 {
				sum += int32(x[k+j]) * w[k]
			}
		}
		y[j] = sum
	}
}

// productBelow would pack b, but for the branch.
func productBelow(c, a, b []float64, m, n, limit int) {
	for i := range m { // want tiled uses=lanes
		for j := range n { // want tiled
			sum := 0.0
			for k := range m { // want tiled
				if k < limit {
					sum += float64(a[i*m+k] * b[k*n+j])
				}
			}
			c[i*n+j] = sum
		}
	}
}

// belowDiagonal never reads the last x.
func belowDiagonal(y, x []float64, n int) {
	for i := range n { // want tiled uses=lanes
		sum := 0.0
		for j := range n { // want tiled
			if j < i {
				sum += x[j]
			}
		}
		y[i] = sum
	}
}

// jacobi needs no mask, and so can transpose a: other iterations read all that the branch leaves out.
func jacobi(y, a, x []float64, n int) {
	for i := range n { // want tiled uses=transpose
		sum := 0.0
		for j := range n { // want tiled
			if j != i {
				sum += float64(a[i*n+j] * x[j])
			}
		}
		y[i] = sum / a[i*n+i]
	}
}

// offDiagonal never reads the last element of a.
func offDiagonal(y, a []float64, n int) {
	for j := range n { // want tiled uses=lanes
		sum := 0.0
		for i := range n { // want tiled
			if j != i {
				sum += a[i*n+j]
			}
		}
		y[j] = sum
	}
}

// smooth reads a weight only if its tap meets x.
func smooth(y []int32, x []uint8, w []int32, n, taps int) {
	for i := range n { // want tiled uses=lanes
		var sum int32
		for k := range taps { // want tiled
			if i+k < n {
				sum += int32(x[i+k]) * w[k]
			}
		}
		y[i] = sum
	}
}

func NestsWithBranches() {
	y, z := make([]int32, columns), make([]float64, rows*columns)
	//ninjago:off
	for few := range columns { // want unchanged off
		flags, taps := firstOf(few, columns), min(few+1, rows)
		clear(flags[taps*columns:])
		sumsOfSome(y, head[uint8](few+taps), head[int32](taps), flags, rows, columns)
		rig.Note(y)
		sumsOfSome(y, head[int16](few+taps), head[int32](taps), flags, rows, columns)
		rig.Note(y)
		sumsOfSome(y, head[int32](few+taps), head[int32](taps), flags, rows, columns)
		rig.Note(y)
		belowDiagonal(z, head[float64](few+1), few+2)
		rig.Note(z)
		smooth(y, head[uint8](few+1), head[int32](min(few+1, 20)), few+1, 20)
		rig.Note(y)
	}
	productBelow(z, head[float64](rows*rows-3), head[float64]((rows-3)*columns), rows, columns, rows-3)
	rig.Note(z)
	jacobi(z, head[float64](25*25), head[float64](25), 25)
	rig.Note(z)
	offDiagonal(z, head[float64](25*25-1), 25)
	rig.Note(z)
}

// scaleSome reads gain only in its branch.
func scaleSome(y, flags []int32, gain *int32, m, n int) {
	for j := range n { // want tiled uses=lanes
		var sum int32
		for k := range m { // want tiled
			if flags[k*n+j] != 0 {
				sum += *gain
			}
		}
		y[j] = sum
	}
}

// sumColumns reads the stride only if both loops run, and y has room.
func sumColumns(y, x []float64, stride *int, m, n int) {
	for j := range n { // want tiled uses=lanes
		sum := y[j]
		for k := range m { // want tiled
			sum += x[k**stride+j]
		}
		y[j] = sum
	}
}

// sumTails reads offset only in the rows that have a tail.
func sumTails(y, x []int32, offset *int32, m, n, from int) {
	for i := range m { // want tiled; cost: unchanged outer-loop
		for j := range n { // want tiled
			var sum int32
			for k := from; k < i; k++ { // want tiled
				sum += x[k*n+j] + *offset
			}
			y[i*n+j] = sum
		}
	}
}

func NestsWithCells() {
	y, z, x := make([]int32, rows*columns), make([]float64, columns), head[float64](rows*columns)
	scaleSome(y, firstOf(0, columns), nowhere[int32](), rows, columns)
	scaleSome(y, firstOf(20, columns), new(int32(3)), rows, columns)
	rig.Note(y)
	sumTails(y, head[int32](rows*columns), nowhere[int32](), rows, columns, rows)
	sumTails(y, head[int32](rows*columns), new(int32(3)), rows, columns, 2)
	rig.Note(y)
	sumColumns(z, x, nowhere[int](), 0, columns)
	sumColumns(z, x, nowhere[int](), rows, 0)
	sumColumns(z, x, new(columns), rows, columns)
	rig.Note(z)
	defer rig.Recover()
	sumColumns(nil, x, nowhere[int](), rows, columns)
}

// sparseProduct has two tests for zero that its guard makes ahead. The source ends at the first zero in a.
func sparseProduct(c, a, b, scales []float64, m, n int) {
	for i := range m { // want tiled uses=lanes
		if scales[i] != 0 {
			for k := range m { // want tiled
				if a[i*m+k] != 0 {
					for j := range n { // want tiled
						c[i*n+j] += b[k*n+j]
					}
				} else {
					c[m*n] = 0
				}
			}
		}
	}
}

func NestInspectsInOrder() {
	c, a, b := make([]float64, rows*columns), head[float64](rows*rows), head[float64](rows*columns)
	sparseProduct(c, a, b, head[float64](rows), rows, columns)
	rig.Note(c)
	a[rows] = 0
	defer rig.Recover()
	sparseProduct(c, a, b, head[float64](2), rows, columns)
}
