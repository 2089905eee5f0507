#include "twin.h"

void Covariance(long n, long m, double **cov, double *mean, double **data) {
	for (long j = 0; j < m; j++) {
		mean[j] = 0;
		for (long i = 0; i < n; i++)
			mean[j] += data[i][j];
		mean[j] /= n;
	}
	for (long i = 0; i < n; i++) {
		double *row = data[i];
		for (long j = 0; j < m; j++)
			row[j] -= mean[j];
	}
	for (long i = 0; i < m; i++)
		for (long j = i; j < m; j++) {
			double sum = 0;
			for (long k = 0; k < n; k++)
				sum += data[k][i] * data[k][j];
			cov[i][j] = sum / (n - 1);
			cov[j][i] = cov[i][j];
		}
}
TWIN(Covariance, double, RESTORE(x, (n + 20) * n); Covariance(n + 20, n, wrows + 2 * n, wrows[n + 20], wrows))

void Correlation(long n, long m, double *corr, double *mean, double *deviation, double *data) {
	double count = n;
	for (long j = 0; j < m; j++) {
		double sum = 0;
		for (long i = 0; i < n; i++)
			sum += data[i * m + j];
		mean[j] = sum / count;
	}
	for (long j = 0; j < m; j++) {
		double sum = 0;
		for (long i = 0; i < n; i++) {
			double d = data[i * m + j] - mean[j];
			sum += d * d;
		}
		deviation[j] = sqrt(sum / count);
		if (deviation[j] <= 0.1)
			deviation[j] = 1;
	}
	for (long i = 0; i < n; i++)
		for (long j = 0; j < m; j++)
			data[i * m + j] = (data[i * m + j] - mean[j]) / (sqrt(count) * deviation[j]);
	for (long i = 0; i < m; i++) {
		corr[i * m + i] = 1;
		for (long j = i + 1; j < m; j++) {
			corr[i * m + j] = 0;
			for (long k = 0; k < n; k++)
				corr[i * m + j] += data[k * m + i] * data[k * m + j];
			corr[j * m + i] = corr[i * m + j];
		}
	}
}
TWIN(Correlation, double, RESTORE(x, (n + 20) * n); Correlation(n + 20, n, w + 2 * n * n, wrows[n + 20], wrows[n + 21], w))

void Distances(long m, long n, long dim, double **dist, const double *p, const double *q) {
	for (long i = 0; i < m; i++) {
		double *row = dist[i];
		const double *from = p + i * dim;
		for (long j = 0; j < n; j++) {
			const double *to = q + j * dim;
			double sum = 0;
			for (long k = 0; k < dim; k++) {
				double d = from[k] - to[k];
				sum += d * d;
			}
			row[j] = sqrt(sum);
		}
	}
}
TWIN(Distances, double, Distances(n - 40, n, n / 8, wrows, x, y))

struct body {
	double x, y, z, mass;
};

struct vec {
	double x, y, z;
};

void NBody(long n, struct vec *acc, const struct body *bodies, double softening) {
	for (long i = 0; i < n; i++) {
		double ax = 0, ay = 0, az = 0;
		for (long j = 0; j < n; j++) {
			double dx = bodies[j].x - bodies[i].x;
			double dy = bodies[j].y - bodies[i].y;
			double dz = bodies[j].z - bodies[i].z;
			double r2 = dx * dx + dy * dy + dz * dz + softening;
			double pull = bodies[j].mass / (r2 * sqrt(r2));
			ax += pull * dx;
			ay += pull * dy;
			az += pull * dz;
		}
		acc[i] = (struct vec){ax, ay, az};
	}
}
TWIN(NBody, double, NBody(n, (struct vec *)w, (const struct body *)x, a))

void BSOM(long records, long nodes, long fields, double *weight, double *total, double *share, const double *data,
          const double *near) {
	memset(total, 0, nodes * fields * sizeof *total);
	memset(share, 0, nodes * sizeof *share);
	for (long r = 0; r < records; r++) {
		const double *record = data + r * fields;
		long winner = 0;
		double least = INFINITY;
		for (long k = 0; k < nodes; k++) {
			double dist = 0;
			for (long f = 0; f < fields; f++) {
				double d = record[f] - weight[k * fields + f];
				dist += d * d;
			}
			if (dist < least)
				winner = k, least = dist;
		}
		for (long k = 0; k < nodes; k++) {
			double h = near[winner * nodes + k];
			share[k] += h;
			for (long f = 0; f < fields; f++)
				total[k * fields + f] += h * record[f];
		}
	}
	for (long k = 0; k < nodes; k++)
		for (long f = 0; f < fields; f++)
			weight[k * fields + f] = total[k * fields + f] / share[k];
}
TWIN(BSOM, double, long nodes = n / 3, fields = n / 8 + 1, size = nodes * fields; RESTORE(y + n * n / 2, size);
     BSOM(n, nodes, fields, w, w + size, w + 2 * size, x, y))
