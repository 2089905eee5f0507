#include "twin.h"

double Largest(long n, const double *x) {
	double most = x[0];
	for (long i = 0; i < n; i++)
		if (x[i] > most)
			most = x[i];
	return most;
}
TWIN(Largest, double, *result = Largest(n, z))

void Extent(long n, float *w, const float *x) {
	float lo = x[0], hi = x[0];
	for (long i = 0; i < n; i++) {
		if (x[i] < lo)
			lo = x[i];
		if (x[i] > hi)
			hi = x[i];
	}
	w[0] = lo, w[1] = hi;
}
TWIN(Extent, float, Extent(n, w, z))

long Pivot(long n, const double *x) {
	long at = 0;
	double most = fabs(x[0]);
	for (long i = 0; i < n; i++)
		if (fabs(x[i]) > most)
			at = i, most = fabs(x[i]);
	return at;
}
TWIN(Pivot, double, *result = Pivot(n, z))

long ArgMin(long n, const int32_t *x) {
	long at = 0;
	int32_t least = x[0];
	for (long i = 0; i < n; i++)
		if (x[i] <= least)
			at = i, least = x[i];
	return at;
}
TWIN(ArgMin, int32_t, *result = ArgMin(n, x))

long LastAbove(long n, const float *x, float limit) {
	long last = -1;
	for (long i = 0; i < n; i++)
		if (x[i] > limit)
			last = i;
	return last;
}
TWIN(LastAbove, float, *result = LastAbove(n, z, b))

long CountAbove(long n, const float *x, float limit) {
	long count = 0;
	for (long i = 0; i < n; i++)
		if (x[i] > limit)
			count++;
	return count;
}
TWIN(CountAbove, float, *result = CountAbove(n, z, a))

int AnyNegative(long n, const float *x) {
	int found = 0;
	for (long i = 0; i < n; i++)
		if (x[i] < 0)
			found = 1;
	return found;
}
TWIN(AnyNegative, float, *result = AnyNegative(n, z))

long Find(long n, const int32_t *x, int32_t key) {
	for (long i = 0; i < n; i++)
		if (x[i] == key)
			return i;
	return -1;
}
TWIN(Find, int32_t, *result = Find(n, x, a))

// It is not inlined, or the compiler would see that x and y are the same.
__attribute__((noinline)) long CommonPrefix(long n, const uint8_t *x, const uint8_t *y) {
	long i = 0;
	while (i < n && x[i] == y[i])
		i++;
	return i;
}
TWIN(CommonPrefix, uint8_t, *result = CommonPrefix(n, x, x))

int AllClose(long n, const double *x, const double *y, double tolerance) {
	for (long i = 0; i < n; i++)
		if (fabs(x[i] - y[i]) > tolerance)
			return 0;
	return 1;
}
TWIN(AllClose, double, *result = AllClose(n, x, y, b))

int Roots(long n, float *w, const float *x) {
	for (long i = 0; i < n; i++) {
		if (x[i] < 0)
			return 0;
		w[i] = sqrtf(x[i]);
	}
	return 1;
}
TWIN(Roots, float, *result = Roots(n, w, x))

void EncryptCBC(long n, uint32_t *w, const uint32_t *x, const uint32_t *key) {
	uint32_t left = 0, right = 0;
	for (long i = 0; i + 1 < n; i += 2) {
		left ^= x[i], right ^= x[i + 1];
		uint32_t sum = 0;
		for (int cycle = 0; cycle < 8; cycle++) {
			left += ((right << 4 ^ right >> 5) + right) ^ (sum + key[sum & 3]);
			sum += 0x9e3779b9;
			right += ((left << 4 ^ left >> 5) + left) ^ (sum + key[sum >> 11 & 3]);
		}
		w[i] = left, w[i + 1] = right;
	}
}
TWIN(EncryptCBC, uint32_t, EncryptCBC(n, w, x, y))
