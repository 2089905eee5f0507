#include "twin.h"

void Quantize(long n, double *w, const double *x, double scale) {
	for (long i = 0; i < n; i++)
		w[i] = round(x[i] * scale);
}
TWIN(Quantize, double, Quantize(n, w, z, 100 * a))

// Comparisons are what C compilers do best. They care less than Go about NaNs and signed zeros.
void Limit(long n, double *w, const double *x, double lo, double hi) {
	for (long i = 0; i < n; i++) {
		double v = x[i] < lo ? lo : x[i];
		w[i] = v > hi ? hi : v;
	}
}
TWIN(Limit, double, Limit(n, w, z, -a, b))

long Hamming(long n, const uint64_t *x, const uint64_t *y) {
	long distance = 0;
	for (long i = 0; i < n; i++)
		distance += __builtin_popcountll(x[i] ^ y[i]);
	return distance;
}
TWIN(Hamming, uint64_t, *result = Hamming(n, x, y))

void BitLengths(long n, uint32_t *w, const uint32_t *x) {
	for (long i = 0; i < n; i++)
		w[i] = x[i] ? 32 - __builtin_clz(x[i]) : 0;
}
TWIN(BitLengths, uint32_t, BitLengths(n, w, x))

void SwapRotate(long n, uint32_t *w, const uint32_t *x) {
	for (long i = 0; i < n; i++) {
		uint32_t v = __builtin_bswap32(x[i]);
		w[i] = v << 13 | v >> 19;
	}
}
TWIN(SwapRotate, uint32_t, SwapRotate(n, w, x))

void Logistic(long n, float *w, const float *x) {
	for (long i = 0; i < n; i++)
		w[i] = 1 / (1 + (float)exp(-x[i]));
}
TWIN(Logistic, float, Logistic(n, w, z))

void ChannelSums(long n, double *w, const uint8_t *pix, const int32_t *index, const double *weights) {
	double r = 0, g = 0, b = 0, a = 0;
	for (long k = 0; k < n; k++) {
		const uint8_t *s = pix + 4L * index[k];
		r += weights[k] * s[0];
		g += weights[k] * s[1];
		b += weights[k] * s[2];
		a += weights[k] * s[3];
	}
	w[0] = r, w[1] = g, w[2] = b, w[3] = a;
}
TWIN(ChannelSums, double, ChannelSums(n, w, (const uint8_t *)y, index, x))
