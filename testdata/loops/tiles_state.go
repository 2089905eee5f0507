package loops

import (
	"math"

	"cases/rig"
)

// Variables that outlive a nest, and what a recovered panic finds.

func productWithState(m, n, p int, c, a, b []float64) (i, j, k, at int, sum float64) {
	defer rig.Recover()
	j, k, sum = -5, -6, -7
	for i = 0; i < m; i++ { // want tiled uses=rows,pack
		for j = 0; j < n; j++ { // want tiled
			sum = 0
			for k = 0; k < p; k++ { // want tiled
				sum += a[i*p+k] * b[k*n+j]
			}
			c[at] = sum
			at++
		}
	}
	return
}

// A range clause leaves its variable at the last value, and untouched if there is none.
func rangesWithState(c, a [][]float64, x []float64) (i, j, k int, last float64) {
	defer rig.Recover()
	i, j, k, last = -4, -5, -6, -7
	for i = range c { // want tiled uses=rows,pack,hold
		for j = range c[i] { // want tiled
			for k, last = range x { // want tiled
				c[i][j] += a[k][j] * last
			}
		}
	}
	return
}

// In the last row the inner loop is empty, so term keeps the value from the row before.
func triangleWithState(n int, y, a []float64) (j int, term float64) {
	defer rig.Recover()
	for i := 0; i < n; i++ { // want unchanged outer-loop
		for j = i + 1; j < n; j++ { // want versioned float-reduction
			term = a[i*n+j] * a[j]
			y[i] += term
		}
	}
	return
}

func TileStateAfterwards() {
	for _, size := range [][3]int{{9, 25, 7}, {25, 8, 1}, {9, 25, 0}, {9, 0, 7}, {0, 25, 7}, {9, 25, -1}} { // want unchanged call
		m, n, p := size[0], size[1], size[2]
		c, a := uneven[float64](m*n, 1), uneven[float64](25*25, 2)
		rig.Note(productWithState(m, n, p, c, a, a))
		rig.Note(rangesWithState(cutRows(c, m, n, n), cutRows(a, 25, 25, 25), a[:max(p, 0)]))
		rig.Note(triangleWithState(m, c[:min(m, len(c))], a))
		rig.Note(c)
	}
}

// TileStateAtAPanic has one operand too short: by one element, by a row, or by nearly all.
func TileStateAtAPanic() {
	const n = 25
	for _, length := range []int{n*n - 1, n*n - n, n*n/2 + 3, 1, 0} { // want unchanged call
		c, a := uneven[float64](n*n, 1), uneven[float64](n*n, 2)
		rig.Note(productWithState(n, n, n, c[:length], a, a))
		rig.Note(c)
		rig.Note(productWithState(n, n, n, c, a[:length], uneven[float64](n*n, 3)))
		rig.Note(c)
		rig.Note(productWithState(n, n, n, c, a, a[:length]))
		rig.Note(rangesWithState(cutRows(c, n, n, n), cutRows(a, length/n, n, n), a[:n]))
		rig.Note(triangleWithState(n, c, a[:length]))
		rig.Note(c)
	}
}

// The sum is never reset, so every row waits for the one before.
func TileSumCarriedOver(y, a []float64) (sum float64) {
	defer rig.Recover()
	const n = 11
	for i := 0; i < len(a)/n; i++ { // want tiled uses=then
		for j := 0; j < n; j++ { // want tiled
			sum += a[i*n+j]
		}
		y[i] = sum
	}
	return sum
}

// The panic is not one of bounds, and comes after the row's other stores.
func TileDividesLate(y, a, d []int32) (row int) {
	defer rig.Recover()
	const n = 9
	for row = 0; row < len(a)/n; row++ { // want unchanged outer-loop
		for j := 0; j < n; j++ { // want vectorized; cost: unchanged short-trip
			y[row] += a[row*n+j]
		}
		y[row] /= d[row] & 15
	}
	return row
}

// No element of the row is beyond the slice, but the row itself is.
func TileResliceTooLong(y, a []float32, off int) {
	const n = 9
	for i := 0; i < len(a)/n; i++ { // want tiled uses=transpose,hold
		row := a[i*n : (i+1)*n+off]
		for j := 0; j < n-1; j++ { // want tiled
			y[i] += row[j]
		}
	}
}

// The subscript stays within the matrix, and leaves the row.
func TileBeyondTheReslice(y, a []float32, off int) {
	const n = 9
	for i := 0; i < len(a)/n-1; i++ { // want tiled uses=transpose,hold
		row := a[i*n:][:n]
		for j := 0; j < n; j++ { // want tiled
			y[i] += row[j+off]
		}
	}
}

func TileBeyondTheInnerArray(y []float32, a *[12][9]float32, off int) {
	for i := 0; i < 10; i++ { // want tiled uses=rows
		for j := 0; j < 9; j++ { // want vectorized; cost: unchanged short-trip
			y[j] += a[i][j+off]
		}
	}
}

func reciprocals(x []float64) []float64 {
	for i := range x { // want vectorized
		x[i] = 1 / x[i]
	}
	return x
}

// TileKeepsSpecialValues would show a lane or a term too many: adding +0 loses a -0, and 0 times Inf is NaN.
func TileKeepsSpecialValues() {
	for _, n := range tileEdges { // want unchanged outer-loop
		c, a, b := make([]float64, n*n), make([]float64, n*n), make([]float64, n*n)
		for i := range c { // want vectorized
			c[i], a[i], b[i] = math.Copysign(0, -1), math.Copysign(0, -1), 1
		}
		productInto(n, n, n, c, n, a, b)
		rig.Note(reciprocals(c))

		c, a = uneven[float64](n*n, 1), uneven[float64](n*n, 2)
		a[len(a)-1], a[n/2] = math.Inf(1), math.Inf(-1)
		triangleWithState(n, c, a)
		rig.Note(c)
		lowerProduct(n, n, c, n, a)
		rig.Note(c)
	}
}
