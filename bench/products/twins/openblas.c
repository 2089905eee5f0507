// The calls of OpenBLAS that stand beside the kernels of packages products and gemm.
#include <cblas.h>

#include "twin.h"

#define GEMM(ROUTINE, THREADS, ALPHA, BETA) \
	openblas_set_num_threads(THREADS);      \
	ROUTINE(CblasRowMajor, CblasNoTrans, CblasNoTrans, n, n, n, ALPHA, x, n, y, n, BETA, w, n)

TWIN(Flat, double, GEMM(cblas_dgemm, 1, 1, 0))
TWIN(Rows, double, GEMM(cblas_dgemm, 1, 1, 0))
TWIN(Array2, double, GEMM(cblas_dgemm, 1, 1, 0))

TWIN(Dgemm1, double, GEMM(cblas_dgemm, 1, b, a))
TWIN(Dgemm2, double, GEMM(cblas_dgemm, 2, b, a))
TWIN(Sgemm1, float, GEMM(cblas_sgemm, 1, b, a))
TWIN(Sgemm2, float, GEMM(cblas_sgemm, 2, b, a))
