package nests

// MatMul computes c = a*b.
func MatMul(n int, c, a, b []float64) {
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

// MatMulRows adds a*b to c.
func MatMulRows(c, a, b [][]float64) {
	for i := range c {
		for j := range c[i] {
			for k := range b {
				c[i][j] += a[i][k] * b[k][j]
			}
		}
	}
}

// MatVec computes y = a*x.
func MatVec(y, a, x []float64) {
	n := len(x)
	for i := range y {
		sum := 0.0
		for j, v := range x {
			sum += a[i*n+j] * v
		}
		y[i] = sum
	}
}

// Transpose computes t = aᵀ.
func Transpose(n int, t, a []float64) {
	for i := range n {
		for j := range n {
			t[j*n+i] = a[i*n+j]
		}
	}
}

// Mat3 is a matrix of rows.
type Mat3 [3][3]float64

// Mul3 computes m = a*b.
func (m *Mat3) Mul3(a, b *Mat3) {
	for i := range 3 {
		for j := range 3 {
			m[i][j] = 0
			for k := range 3 {
				m[i][j] += a[i][k] * b[k][j]
			}
		}
	}
}

// Apply3 returns m*x.
func (m *Mat3) Apply3(x [3]float64) (y [3]float64) {
	for i := range m {
		for j := range x {
			y[i] += m[i][j] * x[j]
		}
	}
	return y
}

// Transpose3 computes m = aᵀ.
func (m *Mat3) Transpose3(a *Mat3) {
	for i := range a {
		for j := range a[i] {
			m[j][i] = a[i][j]
		}
	}
}

// Mat4 is a matrix stored a column at a time, as graphics libraries do.
type Mat4 [16]float32

// Mul4 returns m*b.
func (m Mat4) Mul4(b Mat4) (c Mat4) {
	for col := 0; col < 4; col++ {
		for row := 0; row < 4; row++ {
			var sum float32
			for k := 0; k < 4; k++ {
				sum += m[k*4+row] * b[col*4+k]
			}
			c[col*4+row] = sum
		}
	}
	return c
}

// Apply4 computes y = m*x.
func (m *Mat4) Apply4(y, x *[4]float32) {
	for row := 0; row < 4; row++ {
		var sum float32
		for col := 0; col < 4; col++ {
			sum += m[col*4+row] * x[col]
		}
		y[row] = sum
	}
}

// Transpose4 transposes m in place.
func (m *Mat4) Transpose4() {
	for i := 0; i < 4; i++ {
		for j := 0; j < i; j++ {
			m[i*4+j], m[j*4+i] = m[j*4+i], m[i*4+j]
		}
	}
}
