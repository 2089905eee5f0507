#include "twin.h"

static inline uint8_t clampByte(int v) { return v < 0 ? 0 : v > 255 ? 255 : v; }

void SwapChannels(long pixels, uint8_t *w, const uint8_t *x) {
	for (long i = 0; i < pixels; i++, w += 4, x += 4) {
		uint8_t r = x[0], g = x[1], b = x[2], a = x[3];
		w[0] = b, w[1] = g, w[2] = r, w[3] = a;
	}
}
TWIN(SwapChannels, uint8_t, SwapChannels(n / 4, w, x))

void Negative(long pixels, uint8_t *w) {
	for (long i = 0; i < pixels; i++, w += 4)
		w[0] = 255 - w[0], w[1] = 255 - w[1], w[2] = 255 - w[2];
}
TWIN(Negative, uint8_t, Negative(n / 4, w))

void Gamma(long pixels, uint8_t *w, const uint8_t *x, const uint8_t *table) {
	for (long i = 0; i < pixels; i++, w += 4, x += 4) {
		uint8_t r = table[x[0]], g = table[x[1]], b = table[x[2]], a = x[3];
		w[0] = r, w[1] = g, w[2] = b, w[3] = a;
	}
}
TWIN(Gamma, uint8_t, Gamma(n / 4, w, x, y))

void Premultiply(long pixels, uint8_t *w, const uint8_t *x) {
	for (long i = 0; i < pixels; i++, w += 4, x += 4) {
		uint32_t r = x[0], g = x[1], b = x[2], a = x[3];
		w[0] = r * a / 255, w[1] = g * a / 255, w[2] = b * a / 255, w[3] = a;
	}
}
TWIN(Premultiply, uint8_t, Premultiply(n / 4, w, x))

void Over(long pixels, uint8_t *w, const uint8_t *x, const uint8_t *y) {
	for (long i = 0; i < pixels; i++, w += 4, x += 4, y += 4) {
		uint32_t through = (0xffff - x[3] * 0x101u) * 0x101;
		uint8_t mixed[4];
		for (int c = 0; c < 4; c++)
			mixed[c] = (y[c] * through / 0xffff + x[c] * 0x101u) >> 8;
		w[0] = mixed[0], w[1] = mixed[1], w[2] = mixed[2], w[3] = mixed[3];
	}
}
TWIN(Over, uint8_t, Over(n / 4, w, x, y))

void Gray(long pixels, uint8_t *w, const uint8_t *x) {
	for (long i = 0; i < pixels; i++)
		w[i] = (299 * x[4 * i] + 587 * x[4 * i + 1] + 114 * x[4 * i + 2] + 500) / 1000;
}
TWIN(Gray, uint8_t, Gray(n / 4, w, x))

void AddAlpha(long pixels, uint8_t *w, const uint8_t *x) {
	for (long i = 0; i < pixels; i++, w += 4, x += 3) {
		uint8_t r = x[0], g = x[1], b = x[2];
		w[0] = r, w[1] = g, w[2] = b, w[3] = 255;
	}
}
TWIN(AddAlpha, uint8_t, AddAlpha(n / 4, w, x))

void FromYCbCr(long pixels, uint8_t *w, const uint8_t *y, const uint8_t *cb, const uint8_t *cr) {
	for (long i = 0; i < pixels; i++, w += 4) {
		int luma = (y[i] << 16) + (1 << 15), blue = cb[i] - 128, red = cr[i] - 128;
		w[0] = clampByte((luma + 91881 * red) >> 16);
		w[1] = clampByte((luma - 22554 * blue - 46802 * red) >> 16);
		w[2] = clampByte((luma + 116130 * blue) >> 16);
		w[3] = 255;
	}
}
TWIN(FromYCbCr, uint8_t, FromYCbCr(n / 4, w, x, y, z))
