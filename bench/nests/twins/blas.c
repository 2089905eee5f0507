#include "twin.h"

void Gemm(long ni, long nj, long nk, double alpha, double beta, double *c, const double *a, const double *b) {
	for (long i = 0; i < ni; i++) {
		for (long j = 0; j < nj; j++)
			c[i * nj + j] *= beta;
		for (long k = 0; k < nk; k++)
			for (long j = 0; j < nj; j++)
				c[i * nj + j] += alpha * a[i * nk + k] * b[k * nj + j];
	}
}
TWIN(Gemm, double, Gemm(n - 40, n - 20, n, b, a, w, x, y))

void TwoMM(long ni, long nj, long nk, long nl, double alpha, double beta, double *d, double *tmp, const double *a,
           const double *b, const double *c) {
	for (long i = 0; i < ni; i++)
		for (long j = 0; j < nj; j++) {
			tmp[i * nj + j] = 0;
			for (long k = 0; k < nk; k++)
				tmp[i * nj + j] += alpha * a[i * nk + k] * b[k * nj + j];
		}
	for (long i = 0; i < ni; i++)
		for (long j = 0; j < nl; j++) {
			d[i * nl + j] *= beta;
			for (long k = 0; k < nj; k++)
				d[i * nl + j] += tmp[i * nj + k] * c[k * nl + j];
		}
}
TWIN(TwoMM, double, TwoMM(n - 40, n - 30, n - 10, n, b, a, w, w + n * n, x, y, x + n * n))

void ThreeMM(long n, double **g, double **e, double **f, double **a, double **b, double **c, double **d) {
	for (long i = 0; i < n; i++)
		for (long j = 0; j < n; j++) {
			double sum = 0;
			for (long k = 0; k < n; k++)
				sum += a[i][k] * b[k][j];
			e[i][j] = sum;
		}
	for (long i = 0; i < n; i++) {
		const double *row = c[i];
		for (long j = 0; j < n; j++) {
			double sum = 0;
			for (long k = 0; k < n; k++)
				sum += row[k] * d[k][j];
			f[i][j] = sum;
		}
	}
	for (long i = 0; i < n; i++)
		for (long j = 0; j < n; j++) {
			g[i][j] = 0;
			for (long k = 0; k < n; k++)
				g[i][j] += e[i][k] * f[k][j];
		}
}
TWIN(ThreeMM, double, ThreeMM(n, wrows, wrows + n, wrows + 2 * n, xrows, yrows, xrows + n, yrows + n))

void Syrk(long n, long m, double alpha, double beta, double *c, const double *a) {
	for (long i = 0; i < n; i++) {
		double *ci = c + i * n;
		const double *ai = a + i * m;
		for (long j = 0; j <= i; j++)
			ci[j] *= beta;
		for (long k = 0; k < m; k++)
			for (long j = 0; j <= i; j++)
				ci[j] += alpha * ai[k] * a[j * m + k];
	}
}
TWIN(Syrk, double, Syrk(n, n - 40, b, a, w, x))

void Syr2k(long n, long m, double alpha, double beta, double **c, double **a, double **b) {
	for (long i = 0; i < n; i++) {
		for (long j = 0; j <= i; j++)
			c[i][j] *= beta;
		for (long k = 0; k < m; k++)
			for (long j = 0; j <= i; j++)
				c[i][j] += a[j][k] * alpha * b[i][k] + b[j][k] * alpha * a[i][k];
	}
}
TWIN(Syr2k, double, Syr2k(n, n - 40, b, a, wrows, xrows, yrows))

void Symm(long m, long n, double alpha, double beta, double *c, const double *a, const double *b) {
	for (long i = 0; i < m; i++)
		for (long j = 0; j < n; j++) {
			double sum = 0;
			for (long k = 0; k < i; k++) {
				c[k * n + j] += alpha * b[i * n + j] * a[i * m + k];
				sum += b[k * n + j] * a[i * m + k];
			}
			c[i * n + j] = beta * c[i * n + j] + alpha * b[i * n + j] * a[i * m + i] + alpha * sum;
		}
}
TWIN(Symm, double, Symm(n - 40, n, b, a, w, x, y))

void Trmm(long m, long n, double alpha, double **b, double **a) {
	for (long i = 0; i < m; i++)
		for (long j = 0; j < n; j++) {
			for (long k = i + 1; k < m; k++)
				b[i][j] += a[k][i] * b[k][j];
			b[i][j] *= alpha;
		}
}
TWIN(Trmm, double, RESTORE(y, (n - 40) * n); Trmm(n - 40, n, b, wrows, xrows))

void Doitgen(long nr, long nq, long np, double *a, double *sum, const double *c) {
	for (long r = 0; r < nr; r++)
		for (long q = 0; q < nq; q++) {
			for (long p = 0; p < np; p++) {
				sum[p] = 0;
				for (long s = 0; s < np; s++)
					sum[p] += a[(r * nq + q) * np + s] * c[s * np + p];
			}
			for (long p = 0; p < np; p++)
				a[(r * nq + q) * np + p] = sum[p];
		}
}
TWIN(Doitgen, double, long size = (n - 20) * (n - 30) * n; RESTORE(y, size); Doitgen(n - 20, n - 30, n, w, w + size, x))
