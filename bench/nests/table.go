// Package nests holds textbook algorithms, in the many styles in which Go programmers write them.
// Those of Table have C twins of the same name and loop order in the twins folder.
package nests

import (
	"unsafe"

	"github.com/ninjago-dev/ninjago/bench/internal/kernel"
	_ "github.com/ninjago-dev/ninjago/bench/internal/pad" // for -layouts
)

type (
	f32 = *kernel.Operands[float32]
	f64 = *kernel.Operands[float64]
)

// nest returns a kernel whose operands each hold so many n by n blocks. Its other sizes follow
// from n, so that no compiler sees a constant. One that works in place first copies its input to W.
func nest[T kernel.Number](name string, n, blocks int, call func(o *kernel.Operands[T], n int)) kernel.Kernel {
	shape := func(int) []kernel.Extent {
		return []kernel.Extent{{N: n, Len: blocks * n * n, Work: 1, Cached: true}}
	}
	return kernel.New(name, kernel.Vector, shape, func(o *kernel.Operands[T]) { call(o, o.N) })
}

// solver is a nest whose X needs no pivoting.
func solver(name string, n int, call func(o f64, n int)) kernel.Kernel {
	k := nest(name, n, 1, call)
	k.Extents[0].Pattern = kernel.Dominant
	return k
}

// as returns the first n values of another type that fit in the memory of s.
func as[U, T any](s []T, n int) []U { return unsafe.Slice((*U)(unsafe.Pointer(&s[0])), n) }

// Table lists the algorithms.
var Table = []kernel.Kernel{
	nest("Gemm", 221, 1, func(o f64, n int) { Gemm(n-40, n-20, n, o.B, o.A, o.W, o.X, o.Y) }),
	nest("TwoMM", 151, 2, func(o f64, n int) {
		TwoMM(n-40, n-30, n-10, n, o.B, o.A, o.W[:n*n], o.W[n*n:], o.X[:n*n], o.Y, o.X[n*n:])
	}),
	nest("ThreeMM", 121, 3, func(o f64, n int) {
		ThreeMM(o.WRows[:n], o.WRows[n:2*n], o.WRows[2*n:], o.XRows[:n], o.YRows[:n], o.XRows[n:2*n], o.YRows[n:2*n])
	}),
	nest("Syrk", 241, 1, func(o f64, n int) { Syrk(n, n-40, o.B, o.A, o.W, o.X) }),
	nest("Syr2k", 221, 1, func(o f64, n int) { Syr2k(n-40, o.B, o.A, o.WRows, o.XRows, o.YRows) }),
	nest("Symm", 241, 1, func(o f64, n int) { Symm(n-40, n, o.B, o.A, o.W, o.X, o.Y) }),
	nest("Trmm", 221, 1, func(o f64, n int) {
		copy(o.W, o.Y[:(n-40)*n])
		Trmm(o.B, o.WRows[:n-40], o.XRows[:n-40])
	}),
	nest("Doitgen", 61, 21, func(o f64, n int) {
		size := copy(o.W, o.Y[:(n-20)*(n-30)*n])
		Doitgen(n-20, n-30, n, o.W[:size], o.W[size:][:n], o.X)
	}),

	nest("Atax", 411, 1, func(o f64, n int) { Atax(o.WRows[0], o.WRows[1][:n-20], o.X, o.YRows[0]) }),
	nest("Bicg", 411, 1, func(o f64, n int) { Bicg(n, n-20, o.WRows[0], o.WRows[1], o.X, o.Y, o.Z) }),
	nest("Mvt", 401, 1, func(o f64, _ int) { Mvt(o.WRows[0], o.WRows[1], o.XRows, o.YRows[0], o.YRows[1]) }),
	nest("Gemver", 401, 2, func(o f64, n int) {
		Gemver(n, o.B, o.A, o.W[:n*n], o.WRows[n], o.WRows[n+1], o.XRows[0], o.XRows[1], o.XRows[2], o.XRows[3], o.Y, o.Z)
	}),
	nest("Gesummv", 251, 1, func(o f64, n int) { Gesummv(o.B, o.A, o.WRows[0], o.XRows, o.YRows, o.Z[:n]) }),

	nest("Covariance", 221, 3, func(o f64, n int) {
		copy(o.W, o.X[:(n+20)*n])
		Covariance(o.WRows[2*n:], o.WRows[n+20], o.WRows[:n+20])
	}),
	nest("Correlation", 191, 3, func(o f64, n int) {
		size := copy(o.W, o.X[:(n+20)*n])
		Correlation(n+20, n, o.W[2*n*n:], o.WRows[n+20], o.WRows[n+21], o.W[:size])
	}),
	nest("Distances", 301, 1, func(o f64, n int) { Distances(n/8, o.WRows[:n-40], o.X, o.Y) }),
	nest("NBody", 501, 1, func(o f64, n int) { NBody(as[Vec](o.W, n), as[Body](o.X, n), o.A) }),
	nest("BSOM", 261, 1, func(o f64, n int) {
		nodes, fields := n/3, n/8+1
		size := copy(o.W, o.Y[n*n/2:][:nodes*fields])
		BSOM(n, nodes, fields, o.W[:size], o.W[size:2*size], o.W[2*size:][:nodes], o.X, o.Y)
	}),

	nest("GramSchmidt", 181, 3, func(o f64, n int) {
		copy(o.W, o.Z[:n*(n-20)])
		GramSchmidt(n, n-20, o.W[:n*n], o.W[n*n:2*n*n], o.W[2*n*n:])
	}),
	solver("Trisolv", 401, func(o f64, _ int) { Trisolv(o.WRows[0], o.X, o.Y) }),
	solver("Cholesky", 301, func(o f64, _ int) { copy(o.W, o.X); Cholesky(o.WRows) }),
	solver("LU", 221, func(o f64, n int) { copy(o.W, o.X); LU(n, o.W) }),
	solver("Eliminate", 251, func(o f64, _ int) { copy(o.W, o.X); Eliminate(o.WRows) }),

	nest("Jacobi2D", 201, 2, func(o f64, n int) { Jacobi2D(11, o.WRows[:n], o.WRows[n:]) }),
	nest("Heat3D", 37, 2*37, func(o f64, n int) { Heat3D(7, n, o.W[:n*n*n], o.W[n*n*n:]) }),
	nest("Fdtd2D", 201, 3, func(o f64, n int) { Fdtd2D(n-40, n, o.W[:n*n], o.W[n*n:2*n*n], o.W[2*n*n:], o.X[:11]) }),
	nest("Conv2D", 255, 1, func(o f64, n int) { Conv2D(n-40, n, n/50, o.W, o.X, o.Y) }),
	nest("ConvLayer", 33, 19, func(o f32, n int) {
		layer := Layer{In: n - 20, Out: n - 14, Size: n / 10, Weights: o.Z, Bias: o.Y}
		layer.ConvLayer(n, o.W, o.X)
	}),
	nest("FIR", 127, 2, func(o f32, n int) { FIR(o.W[:n*n], o.X, o.Y[:n/2]) }),
}

// tiny returns a kernel on matrices of the given orders.
func tiny[T kernel.Number](name string, call func(*kernel.Operands[T]), orders ...int) kernel.Kernel {
	return kernel.New(name, kernel.Vector, func(int) (extents []kernel.Extent) {
		for _, n := range orders {
			extents = append(extents, kernel.Extent{N: n, Len: n * n, Work: 1, Cached: true})
		}
		return extents
	}, call)
}

func mat3(s []float64) *Mat3 { return (*Mat3)(unsafe.Pointer((*[9]float64)(s))) }

// Tiny lists nests that are too short to gain much, and must not lose.
var Tiny = []kernel.Kernel{
	tiny("MatMul", func(o f64) { MatMul(o.N, o.W, o.X, o.Y) }, 3, 4),
	tiny("MatMulRows", func(o f64) { MatMulRows(o.WRows, o.XRows, o.YRows) }, 3, 4),
	tiny("MatVec", func(o f64) { MatVec(o.WRows[0], o.X, o.YRows[0]) }, 3, 4),
	tiny("Transpose", func(o f64) { Transpose(o.N, o.W, o.X) }, 3, 4),
	tiny("Mul3", func(o f64) { mat3(o.W).Mul3(mat3(o.X), mat3(o.Y)) }, 3),
	tiny("Apply3", func(o f64) { mat3(o.W)[0] = mat3(o.X).Apply3(mat3(o.Y)[0]) }, 3),
	tiny("Transpose3", func(o f64) { mat3(o.W).Transpose3(mat3(o.X)) }, 3),
	tiny("Mul4", func(o f32) { *(*Mat4)(o.W) = Mat4(o.X).Mul4(Mat4(o.Y)) }, 4),
	tiny("Apply4", func(o f32) { (*Mat4)(o.X).Apply4((*[4]float32)(o.W), (*[4]float32)(o.Y)) }, 4),
	tiny("Transpose4", func(o f32) { (*Mat4)(o.W).Transpose4() }, 4),
}
