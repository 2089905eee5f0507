package nests

// Gemm computes c = alpha*a*b + beta*c, where a is ni by nk and b is nk by nj.
func Gemm(ni, nj, nk int, alpha, beta float64, c, a, b []float64) {
	for i := 0; i < ni; i++ {
		for j := 0; j < nj; j++ {
			c[i*nj+j] *= beta
		}
		for k := 0; k < nk; k++ {
			for j := 0; j < nj; j++ {
				c[i*nj+j] += alpha * a[i*nk+k] * b[k*nj+j]
			}
		}
	}
}

// TwoMM computes d = alpha*a*b*c + beta*d by way of tmp.
func TwoMM(ni, nj, nk, nl int, alpha, beta float64, d, tmp, a, b, c []float64) {
	for i := range ni {
		for j := range nj {
			tmp[i*nj+j] = 0
			for k := range nk {
				tmp[i*nj+j] += alpha * a[i*nk+k] * b[k*nj+j]
			}
		}
	}
	for i := range ni {
		for j := range nl {
			d[i*nl+j] *= beta
			for k := range nj {
				d[i*nl+j] += tmp[i*nj+k] * c[k*nl+j]
			}
		}
	}
}

// ThreeMM computes g = (a*b) * (c*d) by way of e and f.
func ThreeMM(g, e, f, a, b, c, d [][]float64) {
	for i := range e {
		for j := range e[i] {
			sum := 0.0
			for k := range b {
				sum += a[i][k] * b[k][j]
			}
			e[i][j] = sum
		}
	}
	for i, row := range c {
		for j := range f[i] {
			var sum float64
			for k, v := range row {
				sum += v * d[k][j]
			}
			f[i][j] = sum
		}
	}
	for i := 0; i < len(g); i++ {
		for j := 0; j < len(f[0]); j++ {
			g[i][j] = 0
			for k := 0; k < len(f); k++ {
				g[i][j] += e[i][k] * f[k][j]
			}
		}
	}
}

// Syrk computes the lower triangle of c = alpha*a*aᵀ + beta*c, where a is n by m.
func Syrk(n, m int, alpha, beta float64, c, a []float64) {
	for i := 0; i < n; i++ {
		ci, ai := c[i*n:(i+1)*n], a[i*m:(i+1)*m]
		for j := 0; j <= i; j++ {
			ci[j] *= beta
		}
		for k := 0; k < m; k++ {
			for j := 0; j <= i; j++ {
				ci[j] += alpha * ai[k] * a[j*m+k]
			}
		}
	}
}

// Syr2k computes the lower triangle of c = alpha*(a*bᵀ + b*aᵀ) + beta*c, where a and b have m columns.
func Syr2k(m int, alpha, beta float64, c, a, b [][]float64) {
	for i := range c {
		for j := 0; j <= i; j++ {
			c[i][j] *= beta
		}
		for k := 0; k < m; k++ {
			for j := 0; j <= i; j++ {
				c[i][j] += a[j][k]*alpha*b[i][k] + b[j][k]*alpha*a[i][k]
			}
		}
	}
}

// Symm computes c = alpha*a*b + beta*c from the lower triangle of the symmetric m by m matrix a.
func Symm(m, n int, alpha, beta float64, c, a, b []float64) {
	for i := 0; i < m; i++ {
		for j := 0; j < n; j++ {
			sum := 0.0
			for k := 0; k < i; k++ {
				c[k*n+j] += alpha * b[i*n+j] * a[i*m+k]
				sum += b[k*n+j] * a[i*m+k]
			}
			c[i*n+j] = beta*c[i*n+j] + alpha*b[i*n+j]*a[i*m+i] + alpha*sum
		}
	}
}

// Trmm computes b = alpha*aᵀ*b, where a is lower triangular with ones on its diagonal.
func Trmm(alpha float64, b, a [][]float64) {
	m, n := len(b), len(b[0])
	for i := 0; i < m; i++ {
		for j := 0; j < n; j++ {
			for k := i + 1; k < m; k++ {
				b[i][j] += a[k][i] * b[k][j]
			}
			b[i][j] *= alpha
		}
	}
}

// Doitgen multiplies each of the nr*nq rows of a by the np by np matrix c, in place.
func Doitgen(nr, nq, np int, a, sum, c []float64) {
	for r := 0; r < nr; r++ {
		for q := 0; q < nq; q++ {
			for p := 0; p < np; p++ {
				sum[p] = 0
				for s := 0; s < np; s++ {
					sum[p] += a[(r*nq+q)*np+s] * c[s*np+p]
				}
			}
			for p := 0; p < np; p++ {
				a[(r*nq+q)*np+p] = sum[p]
			}
		}
	}
}
