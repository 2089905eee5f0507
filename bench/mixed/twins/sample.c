#include "twin.h"

// The arithmetic is in int, as a C programmer would write it, wherever 32 bits hold it.

static inline int clamp(int v, int lo, int hi) { return v < lo ? lo : v > hi ? hi : v; }

void Brighten(long n, uint8_t *w, const uint8_t *x, int by) {
	for (long i = 0; i < n; i++)
		w[i] = clamp(x[i] + by, 0, 255);
}
TWIN(Brighten, uint8_t, Brighten(n, w, x, 10 * a))

void Contrast(long n, uint8_t *w, const uint8_t *x, int gain) {
	for (long i = 0; i < n; i++)
		w[i] = clamp(((x[i] - 128) * gain >> 8) + 128, 0, 255);
}
TWIN(Contrast, uint8_t, Contrast(n, w, x, 100 * a))

void Crossfade(long n, uint8_t *w, const uint8_t *x, const uint8_t *y, const uint8_t *alpha) {
	for (long i = 0; i < n; i++)
		w[i] = (x[i] * alpha[i] + y[i] * (255 - alpha[i]) + 127) / 255;
}
TWIN(Crossfade, uint8_t, Crossfade(n, w, x, y, z))

void Binarize(long n, uint8_t *w, const uint8_t *x, uint8_t limit) {
	for (long i = 0; i < n; i++)
		w[i] = x[i] > limit ? 255 : 0;
}
TWIN(Binarize, uint8_t, Binarize(n, w, x, 40 * a))

void Overlay(long n, uint8_t *w, const uint8_t *x) {
	for (long i = 0; i < n; i++)
		if (x[i] >= 128)
			w[i] = x[i];
}
TWIN(Overlay, uint8_t, Overlay(n, w, x))

void Translate(long n, uint8_t *w, const uint8_t *x, const uint8_t *table) {
	for (long i = 0; i < n; i++)
		w[i] = table[x[i]];
}
TWIN(Translate, uint8_t, Translate(n, w, x, y))

void ReverseBytes(long n, uint8_t *w, const uint8_t *x) {
	for (long i = 0; i < n; i++)
		w[i] = x[n - 1 - i];
}
TWIN(ReverseBytes, uint8_t, ReverseBytes(n, w, x))

long SumDistances(long n, const uint8_t *x, const uint8_t *y) {
	long sum = 0;
	for (long i = 0; i < n; i++) {
		int d = x[i] - y[i];
		sum += d < 0 ? -d : d;
	}
	return sum;
}
TWIN(SumDistances, uint8_t, *result = SumDistances(n, x, y) % 251)

long SquaredError(long n, const uint8_t *x, const uint8_t *y) {
	long sum = 0;
	for (long i = 0; i < n; i++)
		sum += (x[i] - y[i]) * (x[i] - y[i]);
	return sum;
}
TWIN(SquaredError, uint8_t, *result = SquaredError(n, x, y) % 251)

void MixSaturated(long n, int16_t *w, const int16_t *x, const int16_t *y) {
	for (long i = 0; i < n; i++)
		w[i] = clamp(x[i] + y[i], -32768, 32767);
}
TWIN(MixSaturated, int16_t, MixSaturated(n, w, x, y))

int64_t Correlate(long n, const int16_t *x, const int16_t *y) {
	int64_t sum = 0;
	for (long i = 0; i < n; i++)
		sum += x[i] * y[i];
	return sum;
}
TWIN(Correlate, int16_t, *result = Correlate(n, x, y) % 32749)

void Downmix(long n, int16_t *mono, const int16_t *stereo) {
	for (long i = 0; i < n; i++)
		mono[i] = (stereo[2 * i] + stereo[2 * i + 1]) / 2;
}
TWIN(Downmix, int16_t, Downmix(n / 2, w, x))

void LastDigits(long n, uint32_t *w, const uint32_t *x) {
	for (long i = 0; i < n; i++)
		w[i] = x[i] % 1000;
}
TWIN(LastDigits, uint32_t, LastDigits(n, w, x))
