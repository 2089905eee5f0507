#include "twin.h"

void MulAdd(long n, double *w, const double *x, const double *y, const double *z) {
	for (long i = 0; i < n; i++)
		w[i] = x[i] + y[i] * z[i];
}
TWIN(MulAdd, double, MulAdd(n, w, x, y, z))

void Daxpy(long n, double a, const double *x, double *y) {
	for (long i = 0; i < n; i++)
		y[i] += a * x[i];
}
TWIN(Daxpy, double, Daxpy(n, a, x, w))

void Saxpy(int32_t n, float a, const float *x, float *y) {
	for (int32_t i = 0; i < n; i++)
		y[i] += a * x[i];
}
TWIN(Saxpy, float, Saxpy(n, a, x, w))

void Affine(long n, float *w, float scale, float shift) {
	for (long i = 0; i < n; i++)
		w[i] = w[i] * scale + shift;
}
TWIN(Affine, float, Affine(n, w, a, b))

void Lerp(long n, float *w, const float *x, const float *y, float t) {
	for (long i = n - 1; i >= 0; i--)
		w[i] = x[i] + t * (y[i] - x[i]);
}
TWIN(Lerp, float, Lerp(n, w, x, y, a))

void Divide(long n, double *w, const double *x, const double *y) {
	for (long i = 0; i < n; i++)
		w[i] = x[i] / y[i];
}
TWIN(Divide, double, Divide(n, w, x, y))

void Magnitude(long n, double *w, const double *x, const double *y) {
	for (long i = 0; i < n; i++)
		w[i] = sqrt(x[i] * x[i] + y[i] * y[i]);
}
TWIN(Magnitude, double, Magnitude(n, w, x, z))

void AbsDiff(long n, double *w, const double *x, const double *y) {
	for (long i = 0; i < n; i++)
		w[i] = fabs(x[i] - y[i]);
}
TWIN(AbsDiff, double, AbsDiff(n, w, x, y))

void Fused(long n, double *w, const double *x, const double *y, const double *z) {
	for (long i = 0; i < n; i++)
		w[i] = fma(x[i], y[i], z[i]);
}
TWIN(Fused, double, Fused(n, w, x, y, z))

void Horner(long n, float *w, const float *x) {
	for (long i = 0; i < n; i++) {
		float v = x[i];
		w[i] = 1 + v * (1 + v * (0.5f + v * (1.0f / 6 + v * (1.0f / 24))));
	}
}
TWIN(Horner, float, Horner(n, w, z))

void Smooth(long n, float *w, const float *x) {
	for (long i = 1; i < n - 1; i++)
		w[i] = 0.25f * x[i - 1] + 0.5f * x[i] + 0.25f * x[i + 1];
}
TWIN(Smooth, float, Smooth(n, w, x))

struct particles {
	long n;
	double *position, *velocity, *force;
	double step;
};

void Advance(struct particles *p) {
	for (long i = 0; i < p->n; i++)
		p->position[i] += p->step * (p->velocity[i] + p->step * p->force[i]);
}
TWIN(Advance, double, Advance((&(struct particles){n, w, x, z, a})))

void Average(long n, double *w, const double *x, const double *y) {
	for (long i = 0; i < n; i++)
		w[i] = (x[i] + y[i]) * 0.5;
}
TWIN(Average, double, Average(n, w, w, y))

double Ddot(long n, const double *x, const double *y) {
	double sum = 0;
	for (long i = 0; i < n; i++)
		sum += x[i] * y[i];
	return sum;
}
TWIN(Ddot, double, *result = Ddot(n, x, y))
