package nests

// Atax computes y = aᵀ*a*x by way of tmp.
func Atax(y, tmp, a, x []float64) {
	n := len(x)
	clear(y)
	for i := range tmp {
		row := a[i*n : (i+1)*n]
		tmp[i] = 0
		for j, v := range row {
			tmp[i] += v * x[j]
		}
		for j, v := range row {
			y[j] += v * tmp[i]
		}
	}
}

// Bicg computes q = a*p and s = aᵀ*r in one pass over the n by m matrix a.
func Bicg(n, m int, q, s, a, p, r []float64) {
	for j := 0; j < m; j++ {
		s[j] = 0
	}
	for i := 0; i < n; i++ {
		q[i] = 0
		for j := 0; j < m; j++ {
			s[j] += r[i] * a[i*m+j]
			q[i] += a[i*m+j] * p[j]
		}
	}
}

// Mvt adds a*y1 to x1, and aᵀ*y2 to x2.
func Mvt(x1, x2 []float64, a [][]float64, y1, y2 []float64) {
	for i := range x1 {
		for j := range y1 {
			x1[i] += a[i][j] * y1[j]
		}
	}
	for i := range x2 {
		for j := range y2 {
			x2[i] += a[j][i] * y2[j]
		}
	}
}

// Gemver adds two outer products to a, then beta*aᵀ*y + z to x, then alpha*a*x to w.
func Gemver(n int, alpha, beta float64, a, x, w, u1, v1, u2, v2, y, z []float64) {
	for i := 0; i < n; i++ {
		for j := 0; j < n; j++ {
			a[i*n+j] = a[i*n+j] + u1[i]*v1[j] + u2[i]*v2[j]
		}
	}
	for i := 0; i < n; i++ {
		for j := 0; j < n; j++ {
			x[i] += beta * a[j*n+i] * y[j]
		}
	}
	for i := 0; i < n; i++ {
		x[i] += z[i]
	}
	for i := 0; i < n; i++ {
		for j := 0; j < n; j++ {
			w[i] += alpha * a[i*n+j] * x[j]
		}
	}
}

// Gesummv computes y = alpha*a*x + beta*b*x.
func Gesummv(alpha, beta float64, y []float64, a, b [][]float64, x []float64) {
	for i := range y {
		var ax, bx float64
		for j, v := range x {
			ax += a[i][j] * v
			bx += b[i][j] * v
		}
		y[i] = alpha*ax + beta*bx
	}
}
