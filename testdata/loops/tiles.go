package loops

import "cases/rig"

// Hazards of running a whole nest under one guard and in another order. This file has the nests that
// several hazards share, and the hazards of sizes. The cases make their own operands, because the rig's
// are not matrices.

// tileEdges lie around the edges of vectors and register tiles.
var tileEdges = []int{1, 2, 3, 7, 8, 9, 15, 17, 24, 25, 33, 49}

// uneven returns numbers whose sums depend on their order.
func uneven[T float32 | float64](n, seed int) []T { return fillUneven(make([]T, n), seed) }

//ninjago:off
func fillUneven[T float32 | float64](x []T, seed int) []T {
	for i := range x { // want unchanged off
		x[i] = T((i*7+seed*13)%31-12) / 37
	}
	return x
}

// cutRows returns rows of x that start stride elements apart.
//
//ninjago:off
func cutRows[T any](x []T, count, width, stride int) [][]T {
	rows := make([][]T, count)
	for i := range rows { // want unchanged off
		rows[i] = x[i*stride:][:width:width]
	}
	return rows
}

// attempt notes the panic of f, if any, and then the operands.
func attempt(f func(), operands ...any) {
	defer rig.Note(operands...)
	defer rig.Recover()
	f()
}

func stridedProduct[T float32 | float64](m, n, p int, c []T, ldc int, a []T, lda int, b []T, ldb int) {
	for i := 0; i < m; i++ { // want tiled uses=rows,pack
		for j := 0; j < n; j++ { // want tiled
			var sum T
			for k := 0; k < p; k++ { // want tiled
				sum += a[i*lda+k] * b[k*ldb+j]
			}
			c[i*ldc+j] = sum
		}
	}
}

func productInto(m, n, p int, c []float64, ldc int, a, b []float64) {
	for i := 0; i < m; i++ { // want tiled uses=rows,transpose,hold
		for j := 0; j < n; j++ { // want tiled
			for k := 0; k < p; k++ { // want tiled
				c[i*ldc+j] += a[i*p+k] * b[j*p+k]
			}
		}
	}
}

func productOfRows(n int, c, a, b [][]float64) {
	for i := range c { // want tiled uses=rows,pack,hold
		for j := 0; j < n; j++ { // want tiled
			for k := range b { // want tiled
				c[i][j] += a[i][k] * b[k][j]
			}
		}
	}
}

func lowerProduct(n, p int, c []float64, ldc int, a []float64) {
	for i := 0; i < n; i++ { // want tiled uses=rows,transpose
		for j := 0; j <= i; j++ { // want tiled
			sum := 0.0
			for k := 0; k < p; k++ { // want tiled
				sum += a[i*p+k] * a[j*p+k]
			}
			c[i*ldc+j] = sum
		}
	}
}

// TileStridesWrap has strides for which the first and last rows are in range, though others are not.
func TileStridesWrap() {
	const least = -1 << (32<<(^uint(0)>>63) - 1)
	const m, n = 17, 24
	for _, ld := range []int{least, least + n, least/2 + n, -(least / 2), -(least / 8), -(least / 8) + n, -(least + 1), -n, -1} { // want unchanged variable-escapes
		c, a, b := uneven[float64](n*n, 1), uneven[float64](n*n, 2), uneven[float64](n*n, 3)
		attempt(func() { stridedProduct(m, n, m, c, ld, a, n, b, n) }, c)
		attempt(func() { stridedProduct(m, n, m, c, n, a, ld, b, n) }, c)
		attempt(func() { stridedProduct(m, n, m, c, n, a, n, b, ld) }, c)
		attempt(func() { stridedProduct(1, n, 1, c, ld, a, ld, b, ld) }, c) // no stride matters
	}
}

// TileSizesWrap has sizes whose products, or whose sizes in bytes, wrap to something small.
func TileSizesWrap() {
	const bits = 32 << (^uint(0) >> 63)
	const most = 1<<(bits-1) - 1
	for _, n := range []int{1 << (bits / 2), 1<<(bits/2) + 1, 1 << (bits - 3), 1<<(bits-3) + 1, 1 << (bits - 2), most - 1, most} { // want unchanged variable-escapes
		c, a, b := uneven[float64](600, 1), uneven[float64](600, 2), uneven[float64](600, 3)
		attempt(func() { stridedProduct(n, n, n, c, n, a, n, b, n) }, c)
		attempt(func() { stridedProduct(n, 24, 24, c, 24, a, 24, b, 24) }, c)
		attempt(func() { stridedProduct(24, n, 24, c, 24, a, 24, b, 24) }, c)
		attempt(func() { stridedProduct(24, 24, n, c, 24, a, 24, b, 24) }, c)
		attempt(func() { lowerProduct(n, 24, c, 24, a) }, c)
	}
}

func narrowTranspose(n int16, t, a []float32) {
	for i := int16(0); i < n; i++ { // want tiled uses=transpose
		for j := int16(0); j < n; j++ { // want vectorized
			t[j*n+i] += a[i*n+j]
		}
	}
}

func byteSubscripts(n uint8, y, a, x []float32) {
	for i := uint8(0); i < n; i++ { // want tiled uses=transpose,hold
		for j := uint8(0); j < n; j++ { // want tiled
			y[i] += a[i*n+j] * x[j]
		}
	}
}

// TileNarrowSubscripts wrap in their own type, although the slices are long enough.
func TileNarrowSubscripts() {
	for _, n := range []int16{181, 182, 256} { // want unchanged variable-escapes
		t := uneven[float32](1<<16, 1)
		attempt(func() { narrowTranspose(n, t, uneven[float32](1<<16, 2)) }, t)
	}
	for _, n := range []uint8{16, 17, 255} { // want unchanged variable-escapes
		y := uneven[float32](255, 1)
		attempt(func() { byteSubscripts(n, y, uneven[float32](1<<16, 2), uneven[float32](255, 3)) }, y)
	}
}

// TileEmptyLoops never reach the operands that are nil, and must still store what the outer loops do.
func TileEmptyLoops() {
	for _, none := range []int{0, -1, -1 << 31} { // want unchanged variable-escapes
		c := uneven[float64](33*33, 1)
		attempt(func() { productInto(33, 33, none, nil, 33, nil, nil) })
		attempt(func() { productInto(33, 33, none, c, 33, c, c) }, c)
		attempt(func() { stridedProduct[float64](33, none, 33, nil, 33, nil, 33, nil, 33) })
		attempt(func() { stridedProduct[float64](none, 33, 33, nil, 33, nil, 33, nil, 33) })
		attempt(func() { stridedProduct(33, 33, none, c[:500], 33, nil, 33, nil, 33) }, c)
		attempt(func() { stridedProduct(33, 33, none, c, 33, nil, 33, nil, 33) }, c)
		attempt(func() { productOfRows(none, make([][]float64, 33), nil, make([][]float64, 33)) })
		attempt(func() { productOfRows(33, make([][]float64, 33), nil, nil) })
	}
}

// The inner loop is empty in some rows, where its limits and its subscripts are out of range.
func shrinkingRows(m, n, lo int, y, a, x []float64) {
	for i := 0; i < m; i++ { // want tiled uses=then
		sum := y[i]
		for j := i + lo; j < n-i; j++ { // want tiled
			sum += a[i*n+j] * x[j-i]
		}
		y[i] = sum * 0.5
	}
}

func TileEmptyInSomeRows() {
	for _, n := range tileEdges { // want unchanged outer-loop
		for lo := -1; lo < 3; lo++ { // want unchanged variable-escapes
			y := uneven[float64](40, 1)
			attempt(func() { shrinkingRows(40, n, lo, y, uneven[float64]((n+1)/2*n, 2), uneven[float64](n, 3)) }, y)
		}
	}
}

// TileBlockEdges cross the blocks of the summed loop and of the rows, where a partial sum must wait in memory.
func TileBlockEdges() {
	for _, long := range []int{239, 240, 241, 255, 256, 257, 481, 513, 1025} { // want unchanged outer-loop
		for _, size := range [][3]int{{long, 25, 9}, {9, long, 25}, {9, 25, long}} { // want unchanged call
			m, n, p := size[0], size[1], size[2]
			c, narrow := uneven[float64](m*n, 1), uneven[float32](m*n, 1)
			productInto(m, n, p, c, n, uneven[float64](m*p, 2), uneven[float64](p*n, 3))
			stridedProduct(m, n, p, narrow, n, uneven[float32](m*p, 2), p, uneven[float32](p*n, 3), n)
			rig.Note(c, narrow)
		}
	}
}
