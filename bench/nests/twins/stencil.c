#include "twin.h"

void Jacobi2D(long steps, long n, double **a, double **b) {
	for (long t = 0; t < steps; t++) {
		for (long i = 1; i < n - 1; i++)
			for (long j = 1; j < n - 1; j++)
				b[i][j] = 0.2 * (a[i][j] + a[i][j - 1] + a[i][j + 1] + a[i + 1][j] + a[i - 1][j]);
		for (long i = 1; i < n - 1; i++)
			for (long j = 1; j < n - 1; j++)
				a[i][j] = 0.2 * (b[i][j] + b[i][j - 1] + b[i][j + 1] + b[i + 1][j] + b[i - 1][j]);
	}
}
TWIN(Jacobi2D, double, Jacobi2D(11, n, wrows, wrows + n))

void Heat3D(long steps, long n, double *a, double *b) {
	long plane = n * n;
	for (long t = 0; t < 2 * steps; t++) {
		for (long i = 1; i < n - 1; i++)
			for (long j = 1; j < n - 1; j++)
				for (long k = 1; k < n - 1; k++) {
					long at = i * plane + j * n + k;
					b[at] = 0.125 * (a[at + plane] - 2 * a[at] + a[at - plane]) +
					        0.125 * (a[at + n] - 2 * a[at] + a[at - n]) +
					        0.125 * (a[at + 1] - 2 * a[at] + a[at - 1]) + a[at];
				}
		double *other = a;
		a = b, b = other;
	}
}
TWIN(Heat3D, double, Heat3D(7, n, w, w + n * n * n))

void Fdtd2D(long steps, long nx, long ny, double *ex, double *ey, double *hz, const double *source) {
	for (long t = 0; t < steps; t++) {
		double s = source[t];
		for (long j = 0; j < ny; j++)
			ey[j] = s;
		for (long i = 1; i < nx; i++)
			for (long j = 0; j < ny; j++)
				ey[i * ny + j] -= 0.5 * (hz[i * ny + j] - hz[(i - 1) * ny + j]);
		for (long i = 0; i < nx; i++)
			for (long j = 1; j < ny; j++)
				ex[i * ny + j] -= 0.5 * (hz[i * ny + j] - hz[i * ny + j - 1]);
		for (long i = 0; i < nx - 1; i++)
			for (long j = 0; j < ny - 1; j++)
				hz[i * ny + j] -= 0.7 * (ex[i * ny + j + 1] - ex[i * ny + j] + ey[(i + 1) * ny + j] - ey[i * ny + j]);
	}
}
TWIN(Fdtd2D, double, Fdtd2D(11, n - 40, n, w, w + n * n, w + 2 * n * n, x))

void Conv2D(long height, long width, long size, double *out, const double *in, const double *mask) {
	long out_width = width - size + 1;
	for (long y = 0; y + size <= height; y++)
		for (long x = 0; x < out_width; x++) {
			double sum = 0;
			for (long dy = 0; dy < size; dy++)
				for (long dx = 0; dx < size; dx++)
					sum += in[(y + dy) * width + x + dx] * mask[dy * size + dx];
			out[y * out_width + x] = sum;
		}
}
TWIN(Conv2D, double, Conv2D(n - 40, n, n / 50, w, x, y))

struct layer {
	long in, out, size;
	const float *weights, *bias;
};

void ConvLayer(const struct layer *l, long side, float *out, const float *in) {
	long out_side = side - l->size + 1;
	for (long o = 0; o < l->out; o++)
		for (long y = 0; y < out_side; y++)
			for (long x = 0; x < out_side; x++) {
				float sum = l->bias[o];
				for (long c = 0; c < l->in; c++)
					for (long ky = 0; ky < l->size; ky++)
						for (long kx = 0; kx < l->size; kx++)
							sum += in[(c * side + y + ky) * side + x + kx] *
							       l->weights[((o * l->in + c) * l->size + ky) * l->size + kx];
				if (sum < 0)
					sum = 0;
				out[(o * out_side + y) * out_side + x] = sum;
			}
}
TWIN(ConvLayer, float, struct layer l = {n - 20, n - 14, n / 10, z, y}; ConvLayer(&l, n, w, x))

void FIR(long n, long count, float *out, const float *in, const float *taps) {
	long last = count - 1;
	for (long i = 0; i < n; i++) {
		float sum = 0;
		for (long k = 0; k < count; k++)
			sum += taps[k] * in[i + last - k];
		out[i] = sum;
	}
}
TWIN(FIR, float, FIR(n * n, n / 2, w, x, y))
