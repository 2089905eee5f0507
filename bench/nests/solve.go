package nests

import "math"

// GramSchmidt factors the m by n matrix a into q*r, and overwrites it.
func GramSchmidt(m, n int, a, q, r []float64) {
	for k := 0; k < n; k++ {
		norm := 0.0
		for i := 0; i < m; i++ {
			norm += a[i*n+k] * a[i*n+k]
		}
		r[k*n+k] = math.Sqrt(norm)
		for i := 0; i < m; i++ {
			q[i*n+k] = a[i*n+k] / r[k*n+k]
		}
		for j := k + 1; j < n; j++ {
			r[k*n+j] = 0
			for i := 0; i < m; i++ {
				r[k*n+j] += q[i*n+k] * a[i*n+j]
			}
			for i := 0; i < m; i++ {
				a[i*n+j] -= q[i*n+k] * r[k*n+j]
			}
		}
	}
}

// Trisolv solves l*x = b, where l is lower triangular.
func Trisolv(x, l, b []float64) {
	n := len(x)
	for i := range x {
		row := l[i*n : i*n+n]
		sum := b[i]
		for j := 0; j < i; j++ {
			sum -= row[j] * x[j]
		}
		x[i] = sum / row[i]
	}
}

// Cholesky replaces the lower triangle of a symmetric positive definite matrix with its factor.
func Cholesky(a [][]float64) {
	for i := range a {
		for j := 0; j < i; j++ {
			sum := a[i][j]
			for k := 0; k < j; k++ {
				sum -= a[i][k] * a[j][k]
			}
			a[i][j] = sum / a[j][j]
		}
		sum := a[i][i]
		for k := 0; k < i; k++ {
			sum -= a[i][k] * a[i][k]
		}
		a[i][i] = math.Sqrt(sum)
	}
}

// LU replaces a with its two triangular factors, a row at a time and without pivoting.
func LU(n int, a []float64) {
	for i := 0; i < n; i++ {
		for j := 0; j < i; j++ {
			for k := 0; k < j; k++ {
				a[i*n+j] -= a[i*n+k] * a[k*n+j]
			}
			a[i*n+j] /= a[j*n+j]
		}
		for j := i; j < n; j++ {
			for k := 0; k < i; k++ {
				a[i*n+j] -= a[i*n+k] * a[k*n+j]
			}
		}
	}
}

// Eliminate finds the same factors as LU by Gaussian elimination.
func Eliminate(a [][]float64) {
	n := len(a)
	for k := range n {
		for i := k + 1; i < n; i++ {
			factor := a[i][k] / a[k][k]
			a[i][k] = factor
			for j := k + 1; j < n; j++ {
				a[i][j] -= factor * a[k][j]
			}
		}
	}
}
