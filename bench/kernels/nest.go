package kernels

// MatMulIJK computes c = a*b as a textbook does.
func MatMulIJK(n int, c, a, b []float64) {
	for i := 0; i < n; i++ {
		for j := 0; j < n; j++ {
			sum := 0.0
			for k := 0; k < n; k++ {
				sum += a[i*n+k] * b[k*n+j]
			}
			c[i*n+j] = sum
		}
	}
}

// MatMulIKJ adds a*b to c, a row at a time.
func MatMulIKJ(n int, c, a, b []float64) {
	for i := 0; i < n; i++ {
		for k := 0; k < n; k++ {
			for j := 0; j < n; j++ {
				c[i*n+j] += a[i*n+k] * b[k*n+j]
			}
		}
	}
}

// MatMulRows adds a*b to c, where each matrix is a slice of rows.
func MatMulRows(c, a, b [][]float32) {
	for i := range c {
		for k, scale := range a[i] {
			for j := range c[i] {
				c[i][j] += scale * b[k][j]
			}
		}
	}
}

// Jacobi makes one relaxation sweep over the inside of a grid.
func Jacobi(next, grid [][]float64) {
	for i := 1; i < len(grid)-1; i++ {
		for j := 1; j < len(grid[i])-1; j++ {
			next[i][j] = 0.25 * (grid[i-1][j] + grid[i+1][j] + grid[i][j-1] + grid[i][j+1])
		}
	}
}

// Heat makes one step of diffusion on a flat grid.
func Heat(n int, next, grid []float32, rate float32) {
	for y := 1; y <= n-2; y++ {
		for x := 1; x <= n-2; x++ {
			at := y*n + x
			next[at] = grid[at] + rate*(grid[at-n]+grid[at+n]+grid[at-1]+grid[at+1]-4*grid[at])
		}
	}
}

// RankOne adds the outer product of x and y to a.
func RankOne(a, x, y []float64) {
	n := len(y)
	for i, scale := range x {
		row := a[i*n : (i+1)*n]
		for j, v := range y {
			row[j] += scale * v
		}
	}
}
