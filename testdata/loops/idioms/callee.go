package idioms

import "cases/rig"

// Nests whose inner loop is in a callee, or in a branch that skips a zero.

func axpy(a float64, x, y []float64) {
	for i, v := range x { // want vectorized
		y[i] += a * v
	}
}

func dot[T float32 | float64](x, y []T) (sum T) {
	if len(x) == 0 {
		return 1
	}
	for i, v := range x { // want versioned float-reduction
		sum += v * y[i]
	}
	return sum
}

func dotFrom(x, y []float64, from int) float64 { return dot(x[from:], y[from:]) }

//ninjago:off
func uneven(n, zeroAt int) []float64 {
	x := make([]float64, n)
	for i := range x { // want unchanged off
		if i != zeroAt {
			x[i] = (float64(i*7%31) - 12.5) / 37
		}
	}
	return x
}

//ninjago:off
func rowsOf(x []float64, n int) (rows [][]float64) {
	for ; len(x) >= n; x = x[n:] { // want unchanged off
		rows = append(rows, x[:n])
	}
	return rows
}

// trials calls f on square matrices: apart, with a zero that hides an infinity, too short, and overlapping.
//
//ninjago:off
func trials(f func(n int, c, a, b []float64)) {
	attempt := func(n int, c, a, b []float64) {
		defer rig.Note(c, a, b)
		defer rig.Recover()
		f(n, c, a, b)
	}
	for _, n := range []int{1, 3, 8, 17, 45} { // want unchanged off
		size := n * n
		for _, zeroAt := range []int{-1, 0, size / 2, size - 1} { // want unchanged off
			a, b := uneven(size, zeroAt), uneven(size, -1)
			if zeroAt >= 0 {
				b[zeroAt%n*n] = 1 / a[zeroAt]
			}
			attempt(n, uneven(size, -1), a, b)
			attempt(n, uneven(size-1, -1), a, b)
			attempt(n, uneven(size, -1), a, b[:size-1:size-1])
			attempt(n, a, a, b)
			attempt(n, b, a, b)
		}
	}
}

func ProductOfAxpys() {
	trials(func(n int, c, a, b []float64) {
		for i := range n { // want tiled
			for k, v := range a[i*n : i*n+n] { // want tiled
				if v != 0 {
					axpy(v, b[k*n:k*n+n], c[i*n:i*n+n])
				}
			}
		}
	})
}

func ProductThatContinues() {
	trials(func(n int, flatC, flatA, flatB []float64) {
		c, a, b := rowsOf(flatC, n), rowsOf(flatA, n), rowsOf(flatB, n)
		for i := range n { // want tiled
			for k := range n { // want tiled
				if a[i][k] == 0 {
					continue
				}
				for j := range n { // want tiled
					c[i][j] += a[i][k] * b[k][j]
				}
			}
		}
	})
}

func ProductOfDots() {
	trials(func(n int, c, a, b []float64) {
		for i := range n { // want tiled
			for j := range n { // want tiled
				c[i*n+j] = dotFrom(a[i*n:i*n+n], b[j*n:j*n+n], 1) - dot(a[:n], b[j*n:])
			}
		}
	})
}

func MatrixTimesVector() {
	trials(func(n int, y, a, x []float64) {
		for i := range n { // want tiled
			y[i] = dot(x[:n], a[i*n:])
		}
	})
}

func ConditionThatTheNestChanges() {
	trials(func(n int, c, _, b []float64) {
		for k := range n { // want unchanged call
			if v := c[k]; v != 0 {
				axpy(-v, b[k*n:k*n+n], c[:n])
			}
		}
	})
}

func ConditionThatIsSeldomTrue() {
	trials(func(n int, c, a, b []float64) {
		for k := range n { // want unchanged call
			if a[k] == 0 {
				axpy(2, b[k*n:k*n+n], c[:n])
			}
		}
	})
}

func find(x []float64, v float64) int {
	for i := range x { // want vectorized
		if x[i] == v {
			return i
		}
	}
	return -1
}

func CalleeLeavesItsLoop(y []int, x []float64) {
	for i := range y { // want unchanged call
		y[i] = find(x, float64(i))
	}
}

func ClosureWithALoop() {
	trials(func(n int, c, a, _ []float64) {
		total := 0.0
		add := func(row []float64) {
			for _, v := range row { // want versioned float-reduction
				total += v
			}
		}
		for i := range n { // want unchanged call
			add(a[i*n : i*n+n])
			c[i] = total
		}
	})
}

//ninjago:off
func plainAxpy(a float64, x, y []float64) {
	for i, v := range x { // want unchanged off
		y[i] += a * v
	}
}

func CalleeIsOff() {
	trials(func(n int, c, a, b []float64) {
		for k := range n { // want unchanged call
			plainAxpy(a[k], b[k*n:k*n+n], c[:n])
		}
	})
}
