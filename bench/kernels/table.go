// Package kernels holds loops written as a Go programmer would write them. Each has a C twin of
// the same name in the twins folder.
package kernels

import (
	"github.com/ninjago-dev/ninjago/bench/internal/kernel"
	_ "github.com/ninjago-dev/ninjago/bench/internal/pad" // for -layouts
)

type (
	f32 = *kernel.Operands[float32]
	f64 = *kernel.Operands[float64]
	i16 = *kernel.Operands[int16]
	i32 = *kernel.Operands[int32]
	i64 = *kernel.Operands[int64]
	u8  = *kernel.Operands[uint8]
	u16 = *kernel.Operands[uint16]
	u32 = *kernel.Operands[uint32]
	u64 = *kernel.Operands[uint64]
)

// Table lists the kernels.
var Table = []kernel.Kernel{
	kernel.New("MulAdd", kernel.Vector, kernel.Line, func(o f64) { MulAdd(o.W, o.X, o.Y, o.Z) }),
	kernel.New("Daxpy", kernel.Vector, kernel.Line, func(o f64) { Daxpy(o.A, o.X, o.W) }),
	kernel.New("Saxpy", kernel.Vector, kernel.Line, func(o f32) { Saxpy(int32(o.N), o.A, o.X, o.W) }),
	kernel.New("Affine", kernel.Vector, kernel.Line, func(o f32) { Affine(o.W, o.A, o.B) }),
	kernel.New("Lerp", kernel.Vector, kernel.Line, func(o f32) { Lerp(o.W, o.X, o.Y, o.A) }),
	kernel.New("Divide", kernel.Vector, kernel.Line, func(o f64) { Divide(o.W, o.X, o.Y) }),
	kernel.New("Magnitude", kernel.Vector, kernel.Line, func(o f64) { Magnitude(o.W, o.X, o.Z) }),
	kernel.New("AbsDiff", kernel.Vector, kernel.Line, func(o f64) { AbsDiff(o.W, o.X, o.Y) }),
	kernel.New("Fused", kernel.Vector, kernel.Line, func(o f64) { Fused(o.W, o.X, o.Y, o.Z) }),
	kernel.New("Horner", kernel.Vector, kernel.Line, func(o f32) { Horner(o.W, o.Z) }),
	kernel.New("Smooth", kernel.Vector, kernel.Line, func(o f32) { Smooth(o.W, o.X) }),
	kernel.New("Advance", kernel.Vector, kernel.Line, func(o f64) { (&Particles{o.W, o.X, o.Z, o.A}).Advance() }),
	kernel.New("Average", kernel.Vector, kernel.Line, func(o f64) { Average(o.W, o.W, o.Y) }),
	kernel.New("Ddot", kernel.Scalar, kernel.Line, func(o f64) { *o.Result = Ddot(o.X, o.Y) }),

	kernel.New("XorBytes", kernel.Vector, kernel.Line, func(o u8) { XorBytes(o.W, o.X, o.Y) }),
	kernel.New("MeanBytes", kernel.Vector, kernel.Line, func(o u8) { MeanBytes(o.W, o.X, o.Y) }),
	kernel.New("Mix16", kernel.Vector, kernel.Line, func(o i16) { Mix16(o.W, o.X, o.Y) }),
	kernel.New("MulAdd32", kernel.Vector, kernel.Line, func(o i32) { MulAdd32(o.W, o.X, o.A) }),
	kernel.New("Scramble32", kernel.Vector, kernel.Line, func(o u32) { Scramble32(o.W) }),
	kernel.New("Select64", kernel.Vector, kernel.Line, func(o u64) { Select64(o.W, o.X, o.Y, o.Z) }),
	kernel.New("Sum64", kernel.Vector, kernel.Line, func(o i64) { *o.Result = Sum64(o.X) }),
	kernel.New("Dot32", kernel.Vector, kernel.Line, func(o i32) { *o.Result = Dot32(o.X, o.Y) }),
	kernel.New("Parity16", kernel.Vector, kernel.Line, func(o u16) { *o.Result = Parity16(o.X) }),

	kernel.New("MatMulIJK", kernel.Scalar, kernel.Cube, func(o f64) { MatMulIJK(o.N, o.W, o.X, o.Y) }),
	kernel.New("MatMulIKJ", kernel.Vector, kernel.Cube, func(o f64) { MatMulIKJ(o.N, o.W, o.X, o.Y) }),
	kernel.New("MatMulRows", kernel.Vector, kernel.Cube, func(o f32) { MatMulRows(o.WRows, o.XRows, o.YRows) }),
	kernel.New("Jacobi", kernel.Vector, kernel.Grid, func(o f64) { Jacobi(o.WRows, o.XRows) }),
	kernel.New("Heat", kernel.Vector, kernel.Grid, func(o f32) { Heat(o.N, o.W, o.X, o.A) }),
	kernel.New("RankOne", kernel.Vector, kernel.Grid, func(o f64) { RankOne(o.W, o.X[:o.N], o.Y[:o.N]) }),

	kernel.New("PrefixSum", kernel.Scalar, kernel.Line, func(o i64) { PrefixSum(o.W, o.X) }),
	kernel.New("LowPass", kernel.Scalar, kernel.Line, func(o f32) { LowPass(o.W, o.Z, o.A) }),
	kernel.New("Overlap", kernel.Scalar, kernel.Line, func(o f64) { Overlap(o.W[1:], o.W, o.Y, o.A) }),
	kernel.New("SumInto", kernel.Scalar, kernel.Line, func(o f64) { SumInto(o.Result, o.X) }),
	kernel.New("Strided", kernel.Scalar, kernel.Line, func(o f64) { Strided(o.A, o.X, o.W, 3) }),
	kernel.New("SparseProduct", kernel.Scalar, kernel.Sparse, func(o f64) { SparseProduct(o.W[:o.N], o.X, o.Y, o.Index, o.Start) }),
	kernel.New("Permute", kernel.Scalar, kernel.Permutation, func(o f64) { Permute(o.W, o.X, o.Index) }),
}
