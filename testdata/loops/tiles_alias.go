package loops

import (
	"slices"

	"cases/rig"
)

// Whatever a nest stores may be something that it reads, or that it stores again.

// TileOperandsOverlap slides the result across each input, from touching one end to touching the other.
func TileOperandsOverlap() {
	const n, size = 17, 17 * 17
	for _, shift := range []int{-size, -size + 1, -n - 1, -n, -1, 0, 1, 8, n, size - 1, size} { // want unchanged outer-loop
		for which := range 3 { // want unchanged call
			all, other := uneven[float64](3*size, 1), uneven[float64](size, 2)
			c, a, b := all[size+shift:][:size], all[size:][:size], all[size:][:size]
			switch which {
			case 0:
				a = other
			case 1:
				b = other
			}
			stridedProduct(n, n, n, c, n, a, n, b, n)
			rig.Note(all)
			fillUneven(all, 3)
			lowerProduct(n, n, c, n, a)
			rig.Note(all)
		}
	}
}

// TileRowsOverlap has strides shorter than a row, so that elements are stored more than once.
func TileRowsOverlap() {
	const n = 25
	for _, ld := range []int{0, 1, 8, n - 1, n} { // want unchanged variable-escapes
		c, a, b := uneven[float64](n*n, 1), uneven[float64](n*n, 2), uneven[float64](n*n, 3)
		attempt(func() { productInto(n, n, n, c, ld, a, b) }, c)
		attempt(func() { stridedProduct(n, n, n, c, ld, a, n, b, n) }, c)
		attempt(func() { stridedProduct(n, n, n, c, n, a, ld, b, ld) }, c)
		attempt(func() { lowerProduct(n, n, c, ld, a) }, c)
	}
}

// TileBlocksOfOneMatrix interleave without sharing an element, until they move a column too near.
func TileBlocksOfOneMatrix() {
	const n, ld = 9, 30
	for _, gap := range []int{n + 1, n, n - 1} { // want unchanged call
		all := uneven[float64](n*ld, 1)
		stridedProduct(n, n, n, all[gap:], ld, all, ld, all[2*gap:], ld)
		rig.Note(all)
	}
}

// TileOddRows spoils one row of a [][]float64: at either end, or in the middle where no sample would find it.
func TileOddRows() {
	const n = 19
	for _, at := range []int{0, 7, n - 1} { // want unchanged outer-loop
		for _, spoil := range []func(c, a, b [][]float64){ // want unchanged call
			func(c, _, _ [][]float64) { c[at] = c[12] },
			func(c, _, _ [][]float64) { c[at] = c[12][1:] },
			func(c, a, _ [][]float64) { c[at] = a[12] },
			func(c, a, _ [][]float64) { a[at] = c[at] },
			func(c, _, b [][]float64) { b[at] = c[12][2:] },
			func(_, a, b [][]float64) { a[at], b[at] = a[12], a[12] },
			func(c, _, _ [][]float64) { c[at] = c[at][:n-1] },
			func(_, a, _ [][]float64) { a[at] = a[at][:n-1] },
			func(_, _, b [][]float64) { b[at] = b[at][:n-1] },
			func(_, _, b [][]float64) { b[at] = b[at][:n] },
			func(c, _, _ [][]float64) { c[at] = nil },
			func(_, _, b [][]float64) { b[at] = nil },
			func(c, _, _ [][]float64) { c[at], c[12] = c[12], c[at] },
			func(c, _, b [][]float64) { slices.Reverse(c); slices.Reverse(b) },
			func(c, a, _ [][]float64) { copy(a, c) },
		} {
			const width = n + 2
			all := uneven[float64](3*n*width, 1)
			rows := cutRows(all, 3*n, width, width)
			c, a, b := rows[:n], rows[n:2*n], rows[2*n:]
			spoil(c, a, b)
			attempt(func() { productOfRows(n, c, a, b) }, all)
		}
	}
}

// TileRowsShareAnElement are distinct and of one length, and each ends where the next begins.
func TileRowsShareAnElement() {
	const n = 17
	all, in := uneven[float64](n*n, 1), cutRows(uneven[float64](n*n, 2), n, n, n)
	productOfRows(n, cutRows(all, n, n, n-1), in, in)
	rig.Note(all)
}

func scaledByPointer(n int, y, a, x []float64, scale, total *float64) {
	for i := 0; i < n; i++ { // want tiled uses=transpose,hold,then
		y[i] = 0
		for j := 0; j < n; j++ { // want tiled
			y[i] += *scale * a[i*n+j] * x[j]
		}
		*total += y[i]
	}
}

// TileCellsInOperands are numbers behind pointers, which the nest would rather keep in registers.
func TileCellsInOperands() {
	const n = 25
	for which := range 6 { // want unchanged call
		y, a, x, own := uneven[float64](n, 1), uneven[float64](n*n, 2), uneven[float64](n, 3), uneven[float64](2, 4)
		scale := []*float64{&own[0], &y[9], &own[1], &own[0], &own[0], &own[0]}[which]
		total := []*float64{&own[1], &own[1], &own[1], &y[n-1], &a[n*n-1], &x[3]}[which]
		scaledByPointer(n, y, a, x, scale, total)
		rig.Note(y, a, x, own)
	}
}

func limitsInMemory(y, x []int, rows, cols *int) {
	for i := 0; i < *rows; i++ { // want tiled uses=rows
		for j := 0; j < *cols; j++ { // want vectorized
			y[i*20+j] = x[j] - i
		}
	}
}

// TileLimitsInOperands are overwritten on the way.
func TileLimitsInOperands() {
	for _, at := range []int{0, 45, 398} { // want unchanged variable-escapes
		y, x, own := slices.Repeat([]int{20}, 400), slices.Repeat([]int{13}, 20), 20
		attempt(func() { limitsInMemory(y, x, &y[at], &own) }, y)
		attempt(func() { limitsInMemory(y, x, &own, &y[at+1]) }, y)
	}
}

// Each of these nests has a dependence that one reordering would break.

func TileSkewedInPlace(a []float32, off int) {
	const n = 19
	for i := 1; i < len(a)/n; i++ { // want tiled uses=rows
		for j := 0; j < n-1; j++ { // want tiled
			a[i*n+j] += a[(i-1)*n+j+1] - a[i*n+j+off]
		}
	}
}

func TileSkewedColumns(a []int32) {
	const n = 19
	for j := 1; j < n; j++ { // want tiled uses=rows
		for i := 0; i < len(a)/n-1; i++ { // want tiled
			a[i*n+j] += a[(i+1)*n+j-1]
		}
	}
}

// The last column reads the first of the next row, which looks like another column of its own.
func TileSubscriptLeavesItsRow(a []int32) {
	const n = 17
	for j := 0; j < n; j++ { // want tiled uses=rows
		for i := 0; i < len(a)/n-1; i++ { // want tiled
			a[i*n+j] += 3 * a[i*n+j+1]
		}
	}
}

func TileTransposedInPlace(a []int64, n int) {
	n = min(n/10, 25)
	for i := 0; i < n; i++ { // want tiled uses=rows
		for j := 0; j < n; j++ { // want vectorized
			a[i*n+j] += 3 * a[j*n+i]
		}
	}
}

// The statement after the inner loop feeds that of the next row, so the two cannot be distributed.
func TileBackwardBetweenStatements(a, y []int32) {
	const n = 9
	for i := 0; i < len(a)/n-1; i++ { // want unchanged outer-loop
		for j := 0; j < n; j++ { // want vectorized; cost: unchanged short-trip
			y[i] += a[i*n+j]
		}
		a[(i+1)*n+4] = y[i]
	}
}

// Elements with the same i+j take their terms in the order of i.
func TileScatteredSum(y, x []float32, n int) {
	for i := 0; i < n/8; i++ { // want tiled uses=rows
		for j := 0; j < n/8; j++ { // want vectorized
			y[i+j] += x[i] * x[j+1]
		}
	}
}

// With k <= i, the last term reads the element that is being summed.
func TileSolveReachesItsDiagonal(x, a []int64, n, off int) {
	n = min(n/10, 25)
	for i := 0; i < n; i++ { // want unchanged outer-loop
		for k := 0; k < i+off; k++ { // want vectorized
			x[i] -= a[i*n+k] * x[k]
		}
	}
}
