#include "twin.h"

void XorBytes(long n, uint8_t *w, const uint8_t *x, const uint8_t *y) {
	for (long i = 0; i < n; i++)
		w[i] = x[i] ^ y[i];
}
TWIN(XorBytes, uint8_t, XorBytes(n, w, x, y))

void MeanBytes(long n, uint8_t *w, const uint8_t *x, const uint8_t *y) {
	for (long i = 0; i < n; i++)
		w[i] = (x[i] & y[i]) + ((x[i] ^ y[i]) >> 1);
}
TWIN(MeanBytes, uint8_t, MeanBytes(n, w, x, y))

void Mix16(long n, int16_t *w, const int16_t *x, const int16_t *y) {
	for (long i = 0; i < n; i++)
		w[i] = (x[i] >> 1) + (y[i] >> 2);
}
TWIN(Mix16, int16_t, Mix16(n, w, x, y))

void MulAdd32(long n, uint32_t *w, const uint32_t *x, uint32_t a) {
	for (long i = n; i > 0; i--)
		w[i - 1] += a * x[i - 1];
}
TWIN(MulAdd32, uint32_t, MulAdd32(n, w, x, a))

void Scramble32(long n, uint32_t *w) {
	for (long i = 0; i < n; i++) {
		uint32_t h = w[i];
		h ^= h >> 15;
		h *= 0x9e3779b1;
		w[i] = h ^ (h >> 13);
	}
}
TWIN(Scramble32, uint32_t, Scramble32(n, w))

void Select64(long n, uint64_t *w, const uint64_t *x, const uint64_t *y, const uint64_t *mask) {
	for (long i = 0; i < n; i++)
		w[i] = (x[i] & mask[i]) | (y[i] & ~mask[i]);
}
TWIN(Select64, uint64_t, Select64(n, w, x, y, z))

uint64_t Sum64(long n, const uint64_t *x) {
	uint64_t sum = 0;
	for (long i = 0; i < n; i++)
		sum += x[i];
	return sum;
}
TWIN(Sum64, uint64_t, *result = Sum64(n, x))

uint32_t Dot32(long n, const uint32_t *x, const uint32_t *y) {
	uint32_t sum = 0;
	for (long i = 0; i < n; i++)
		sum += x[i] * y[i];
	return sum;
}
TWIN(Dot32, uint32_t, *result = Dot32(n, x, y))

uint16_t Parity16(long n, const uint16_t *x) {
	uint16_t parity = 0;
	for (long i = 0; i < n; i++)
		parity ^= x[i];
	return parity;
}
TWIN(Parity16, uint16_t, *result = Parity16(n, x))
