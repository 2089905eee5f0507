#include "twin.h"

void GramSchmidt(long m, long n, double *a, double *q, double *r) {
	for (long k = 0; k < n; k++) {
		double norm = 0;
		for (long i = 0; i < m; i++)
			norm += a[i * n + k] * a[i * n + k];
		r[k * n + k] = sqrt(norm);
		for (long i = 0; i < m; i++)
			q[i * n + k] = a[i * n + k] / r[k * n + k];
		for (long j = k + 1; j < n; j++) {
			r[k * n + j] = 0;
			for (long i = 0; i < m; i++)
				r[k * n + j] += q[i * n + k] * a[i * n + j];
			for (long i = 0; i < m; i++)
				a[i * n + j] -= q[i * n + k] * r[k * n + j];
		}
	}
}
TWIN(GramSchmidt, double, RESTORE(z, n * (n - 20)); GramSchmidt(n, n - 20, w, w + n * n, w + 2 * n * n))

void Trisolv(long n, double *x, const double *l, const double *b) {
	for (long i = 0; i < n; i++) {
		const double *row = l + i * n;
		double sum = b[i];
		for (long j = 0; j < i; j++)
			sum -= row[j] * x[j];
		x[i] = sum / row[i];
	}
}
TWIN(Trisolv, double, Trisolv(n, w, x, y))

void Cholesky(long n, double **a) {
	for (long i = 0; i < n; i++) {
		for (long j = 0; j < i; j++) {
			double sum = a[i][j];
			for (long k = 0; k < j; k++)
				sum -= a[i][k] * a[j][k];
			a[i][j] = sum / a[j][j];
		}
		double sum = a[i][i];
		for (long k = 0; k < i; k++)
			sum -= a[i][k] * a[i][k];
		a[i][i] = sqrt(sum);
	}
}
TWIN(Cholesky, double, RESTORE(x, n * n); Cholesky(n, wrows))

void LU(long n, double *a) {
	for (long i = 0; i < n; i++) {
		for (long j = 0; j < i; j++) {
			for (long k = 0; k < j; k++)
				a[i * n + j] -= a[i * n + k] * a[k * n + j];
			a[i * n + j] /= a[j * n + j];
		}
		for (long j = i; j < n; j++)
			for (long k = 0; k < i; k++)
				a[i * n + j] -= a[i * n + k] * a[k * n + j];
	}
}
TWIN(LU, double, RESTORE(x, n * n); LU(n, w))

void Eliminate(long n, double **a) {
	for (long k = 0; k < n; k++)
		for (long i = k + 1; i < n; i++) {
			double factor = a[i][k] / a[k][k];
			a[i][k] = factor;
			for (long j = k + 1; j < n; j++)
				a[i][j] -= factor * a[k][j];
		}
}
TWIN(Eliminate, double, RESTORE(x, n * n); Eliminate(n, wrows))
