#include "twin.h"

void PrefixSum(long n, uint64_t *w, const uint64_t *x) {
	w[0] = x[0];
	for (long i = 1; i < n; i++)
		w[i] = w[i - 1] + x[i];
}
TWIN(PrefixSum, uint64_t, PrefixSum(n, w, x))

void LowPass(long n, float *w, const float *x, float decay) {
	float state = 0;
	for (long i = 0; i < n; i++) {
		state = decay * state + x[i];
		w[i] = state;
	}
}
TWIN(LowPass, float, LowPass(n, w, z, a))

void Overlap(long n, double *w, const double *x, const double *y, double a) {
	for (long i = 0; i < n; i++)
		w[i] = a * x[i] + y[i];
}
TWIN(Overlap, double, Overlap(n - 1, w + 1, w, y, a))

void SumInto(long n, double *total, const double *x) {
	for (long i = 0; i < n; i++)
		*total += x[i];
}
TWIN(SumInto, double, SumInto(n, result, x))

void Strided(long n, double a, const double *x, double *y, long stride) {
	for (long i = 0; i < n; i += stride)
		y[i] += a * x[i];
}
TWIN(Strided, double, Strided(n, a, x, w, 3))

void SparseProduct(long n, double *w, const double *values, const double *x, const int32_t *columns,
                   const int32_t *start) {
	for (long i = 0; i < n; i++) {
		double sum = 0;
		for (int32_t k = start[i]; k < start[i + 1]; k++)
			sum += values[k] * x[columns[k]];
		w[i] = sum;
	}
}
TWIN(SparseProduct, double, SparseProduct(n, w, x, y, index, start))

void Permute(long n, double *w, const double *x, const int32_t *order) {
	for (long i = 0; i < n; i++)
		w[i] = x[order[i]];
}
TWIN(Permute, double, Permute(n, w, x, index))
