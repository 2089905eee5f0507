package blastest

import (
	"testing"

	ref "gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/gonum"

	"github.com/ninjago-dev/ninjago/runtime/array"
)

// A peer is gonum's routines for elements T, whose real numbers are F. For real
// elements, the Hermitian routines are the symmetric ones.
type peer[T array.Inexact, F array.Float] struct {
	dot, dotc    func(int, []T, int, []T, int) T
	nrm2, asum   func(int, []T, int) F
	iamax        func(int, []T, int) int
	swap, assign func(int, []T, int, []T, int)
	axpy         func(int, T, []T, int, []T, int)
	scal         func(int, T, []T, int)

	gemv       func(ref.Transpose, int, int, T, []T, int, []T, int, T, []T, int)
	ger, gerc  func(int, int, T, []T, int, []T, int, []T, int)
	hemv       func(ref.Uplo, int, T, []T, int, []T, int, T, []T, int)
	her        func(ref.Uplo, int, F, []T, int, []T, int)
	her2       func(ref.Uplo, int, T, []T, int, []T, int, []T, int)
	trmv, trsv func(ref.Uplo, ref.Transpose, ref.Diag, int, []T, int, []T, int)

	gemm       func(ref.Transpose, ref.Transpose, int, int, int, T, []T, int, []T, int, T, []T, int)
	symm, hemm func(ref.Side, ref.Uplo, int, int, T, []T, int, []T, int, T, []T, int)
	syrk       func(ref.Uplo, ref.Transpose, int, int, T, []T, int, T, []T, int)
	herk       func(ref.Uplo, ref.Transpose, int, int, F, []T, int, F, []T, int)
	syr2k      func(ref.Uplo, ref.Transpose, int, int, T, []T, int, []T, int, T, []T, int)
	her2k      func(ref.Uplo, ref.Transpose, int, int, T, []T, int, []T, int, F, []T, int)
	trmm, trsm func(ref.Side, ref.Uplo, ref.Transpose, ref.Diag, int, int, T, []T, int, []T, int)
}

var g gonum.Implementation

func TestFloat32(t *testing.T) {
	compare(t, 0x1p-23, func(re, _ float64) float32 { return float32(re) }, peer[float32, float32]{
		g.Sdot, g.Sdot, g.Snrm2, g.Sasum, g.Isamax, g.Sswap, g.Scopy, g.Saxpy, g.Sscal,
		g.Sgemv, g.Sger, g.Sger, g.Ssymv, g.Ssyr, g.Ssyr2, g.Strmv, g.Strsv,
		g.Sgemm, g.Ssymm, g.Ssymm, g.Ssyrk, g.Ssyrk, g.Ssyr2k, g.Ssyr2k, g.Strmm, g.Strsm,
	})
}

func TestFloat64(t *testing.T) {
	compare(t, 0x1p-52, func(re, _ float64) float64 { return re }, peer[float64, float64]{
		g.Ddot, g.Ddot, g.Dnrm2, g.Dasum, g.Idamax, g.Dswap, g.Dcopy, g.Daxpy, g.Dscal,
		g.Dgemv, g.Dger, g.Dger, g.Dsymv, g.Dsyr, g.Dsyr2, g.Dtrmv, g.Dtrsv,
		g.Dgemm, g.Dsymm, g.Dsymm, g.Dsyrk, g.Dsyrk, g.Dsyr2k, g.Dsyr2k, g.Dtrmm, g.Dtrsm,
	})
}

func TestComplex64(t *testing.T) {
	compare(t, 0x1p-23, func(re, im float64) complex64 { return complex64(complex(re, im)) }, peer[complex64, float32]{
		g.Cdotu, g.Cdotc, g.Scnrm2, g.Scasum, g.Icamax, g.Cswap, g.Ccopy, g.Caxpy, g.Cscal,
		g.Cgemv, g.Cgeru, g.Cgerc, g.Chemv, g.Cher, g.Cher2, g.Ctrmv, g.Ctrsv,
		g.Cgemm, g.Csymm, g.Chemm, g.Csyrk, g.Cherk, g.Csyr2k, g.Cher2k, g.Ctrmm, g.Ctrsm,
	})
}

func TestComplex128(t *testing.T) {
	compare(t, 0x1p-52, func(re, im float64) complex128 { return complex(re, im) }, peer[complex128, float64]{
		g.Zdotu, g.Zdotc, g.Dznrm2, g.Dzasum, g.Izamax, g.Zswap, g.Zcopy, g.Zaxpy, g.Zscal,
		g.Zgemv, g.Zgeru, g.Zgerc, g.Zhemv, g.Zher, g.Zher2, g.Ztrmv, g.Ztrsv,
		g.Zgemm, g.Zsymm, g.Zhemm, g.Zsyrk, g.Zherk, g.Zsyr2k, g.Zher2k, g.Ztrmm, g.Ztrsm,
	})
}
