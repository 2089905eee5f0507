#include "twin.h"

void MatMulIJK(long n, double *c, const double *a, const double *b) {
	for (long i = 0; i < n; i++)
		for (long j = 0; j < n; j++) {
			double sum = 0;
			for (long k = 0; k < n; k++)
				sum += a[i * n + k] * b[k * n + j];
			c[i * n + j] = sum;
		}
}
TWIN(MatMulIJK, double, MatMulIJK(n, w, x, y))

void MatMulIKJ(long n, double *c, const double *a, const double *b) {
	for (long i = 0; i < n; i++)
		for (long k = 0; k < n; k++)
			for (long j = 0; j < n; j++)
				c[i * n + j] += a[i * n + k] * b[k * n + j];
}
TWIN(MatMulIKJ, double, MatMulIKJ(n, w, x, y))

void MatMulRows(long n, float **c, float **a, float **b) {
	for (long i = 0; i < n; i++)
		for (long k = 0; k < n; k++) {
			float scale = a[i][k];
			for (long j = 0; j < n; j++)
				c[i][j] += scale * b[k][j];
		}
}
TWIN(MatMulRows, float, MatMulRows(n, wrows, xrows, yrows))

void Jacobi(long n, double **next, double **grid) {
	for (long i = 1; i < n - 1; i++)
		for (long j = 1; j < n - 1; j++)
			next[i][j] = 0.25 * (grid[i - 1][j] + grid[i + 1][j] + grid[i][j - 1] + grid[i][j + 1]);
}
TWIN(Jacobi, double, Jacobi(n, wrows, xrows))

void Heat(long n, float *next, const float *grid, float rate) {
	for (long y = 1; y <= n - 2; y++)
		for (long x = 1; x <= n - 2; x++) {
			long at = y * n + x;
			next[at] = grid[at] + rate * (grid[at - n] + grid[at + n] + grid[at - 1] + grid[at + 1] - 4 * grid[at]);
		}
}
TWIN(Heat, float, Heat(n, w, x, a))

void RankOne(long m, long n, double *a, const double *x, const double *y) {
	for (long i = 0; i < m; i++) {
		double scale = x[i], *row = a + i * n;
		for (long j = 0; j < n; j++)
			row[j] += scale * y[j];
	}
}
TWIN(RankOne, double, RankOne(n, n, w, x, y))
