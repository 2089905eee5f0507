#include "twin.h"

void Atax(long m, long n, double *y, double *tmp, const double *a, const double *x) {
	memset(y, 0, n * sizeof *y);
	for (long i = 0; i < m; i++) {
		const double *row = a + i * n;
		tmp[i] = 0;
		for (long j = 0; j < n; j++)
			tmp[i] += row[j] * x[j];
		for (long j = 0; j < n; j++)
			y[j] += row[j] * tmp[i];
	}
}
TWIN(Atax, double, Atax(n - 20, n, w, w + n, x, y))

void Bicg(long n, long m, double *q, double *s, const double *a, const double *p, const double *r) {
	for (long j = 0; j < m; j++)
		s[j] = 0;
	for (long i = 0; i < n; i++) {
		q[i] = 0;
		for (long j = 0; j < m; j++) {
			s[j] += r[i] * a[i * m + j];
			q[i] += a[i * m + j] * p[j];
		}
	}
}
TWIN(Bicg, double, Bicg(n, n - 20, w, w + n, x, y, z))

void Mvt(long n, double *x1, double *x2, double **a, const double *y1, const double *y2) {
	for (long i = 0; i < n; i++)
		for (long j = 0; j < n; j++)
			x1[i] += a[i][j] * y1[j];
	for (long i = 0; i < n; i++)
		for (long j = 0; j < n; j++)
			x2[i] += a[j][i] * y2[j];
}
TWIN(Mvt, double, Mvt(n, wrows[0], wrows[1], xrows, yrows[0], yrows[1]))

void Gemver(long n, double alpha, double beta, double *a, double *x, double *w, const double *u1, const double *v1,
            const double *u2, const double *v2, const double *y, const double *z) {
	for (long i = 0; i < n; i++)
		for (long j = 0; j < n; j++)
			a[i * n + j] = a[i * n + j] + u1[i] * v1[j] + u2[i] * v2[j];
	for (long i = 0; i < n; i++)
		for (long j = 0; j < n; j++)
			x[i] += beta * a[j * n + i] * y[j];
	for (long i = 0; i < n; i++)
		x[i] += z[i];
	for (long i = 0; i < n; i++)
		for (long j = 0; j < n; j++)
			w[i] += alpha * a[i * n + j] * x[j];
}
TWIN(Gemver, double, Gemver(n, b, a, w, wrows[n], wrows[n + 1], xrows[0], xrows[1], xrows[2], xrows[3], y, z))

void Gesummv(long n, double alpha, double beta, double *y, double **a, double **b, const double *x) {
	for (long i = 0; i < n; i++) {
		double ax = 0, bx = 0;
		for (long j = 0; j < n; j++) {
			ax += a[i][j] * x[j];
			bx += b[i][j] * x[j];
		}
		y[i] = alpha * ax + beta * bx;
	}
}
TWIN(Gesummv, double, Gesummv(n, b, a, w, xrows, yrows, z))
