// Package short holds loops of a few trips, where a guard or a lost inlining would show.
//
// A kernel applies its loop to many separate rows of N elements. That keeps the harness's own call
// out of the time, and no row waits for the stores of the one before.
package short

import (
	"github.com/ninjago-dev/ninjago/bench/internal/kernel"
	_ "github.com/ninjago-dev/ninjago/bench/internal/pad" // for -layouts
)

// Trips are the trip counts measured.
var Trips = []int{1, 2, 3, 4, 5, 6, 7, 8, 12, 16, 24, 32, 64}

// rows is a shape with one spare element after each row, and 8 KiB or less in an operand.
func rows(int) []kernel.Extent {
	var extents []kernel.Extent
	for _, n := range Trips {
		count := 1024 / (n + 1)
		extents = append(extents, kernel.Extent{N: n, Len: count * (n + 1), Work: count, Cached: true})
	}
	return extents
}

type (
	f32 = *kernel.Operands[float32]
	f64 = *kernel.Operands[float64]
	i64 = *kernel.Operands[int64]
	u8  = *kernel.Operands[uint8]
)

// Table lists the kernels. The calls are spelt out because gc inlines only a direct one.
var Table = []kernel.Kernel{
	kernel.New("Axpy/inlined", kernel.Vector, rows, func(o f64) {
		for i, n := 0, o.N; i < len(o.W); i += n + 1 {
			axpy(o.W[i:i+n], o.X[i:i+n], o.A)
		}
	}),
	kernel.New("Axpy/called", kernel.Vector, rows, func(o f64) {
		for i, n := 0, o.N; i < len(o.W); i += n + 1 {
			axpyCalled(o.W[i:i+n], o.X[i:i+n], o.A)
		}
	}),
	kernel.New("Add/inlined", kernel.Vector, rows, func(o f32) {
		for i, n := 0, o.N; i < len(o.W); i += n + 1 {
			add(o.W[i:i+n], o.X[i:i+n], o.Y[i:i+n])
		}
	}),
	kernel.New("Add/called", kernel.Vector, rows, func(o f32) {
		for i, n := 0, o.N; i < len(o.W); i += n + 1 {
			addCalled(o.W[i:i+n], o.X[i:i+n], o.Y[i:i+n])
		}
	}),
	kernel.New("Xor/inlined", kernel.Vector, rows, func(o u8) {
		for i, n := 0, o.N; i < len(o.W); i += n + 1 {
			xor(o.W[i:i+n], o.X[i:i+n])
		}
	}),
	kernel.New("Xor/called", kernel.Vector, rows, func(o u8) {
		for i, n := 0, o.N; i < len(o.W); i += n + 1 {
			xorCalled(o.W[i:i+n], o.X[i:i+n])
		}
	}),
	kernel.New("Dot/inlined", kernel.Scalar, rows, func(o f64) {
		for i, n := 0, o.N; i < len(o.W); i += n + 1 {
			o.W[i] = dot(o.X[i:i+n], o.Y[i:i+n])
		}
	}),
	kernel.New("Dot/called", kernel.Scalar, rows, func(o f64) {
		for i, n := 0, o.N; i < len(o.W); i += n + 1 {
			o.W[i] = dotCalled(o.X[i:i+n], o.Y[i:i+n])
		}
	}),
	kernel.New("Total/inlined", kernel.Vector, rows, func(o i64) {
		for i, n := 0, o.N; i < len(o.W); i += n + 1 {
			o.W[i] = total(o.X[i : i+n])
		}
	}),
	kernel.New("Total/called", kernel.Vector, rows, func(o i64) {
		for i, n := 0, o.N; i < len(o.W); i += n + 1 {
			o.W[i] = totalCalled(o.X[i : i+n])
		}
	}),
	kernel.New("Overlap/inlined", kernel.Scalar, rows, func(o f64) {
		for i, n := 0, o.N; i < len(o.W); i += n + 1 {
			scale(o.W[i+1:i+1+n], o.W[i:i+n], o.A, o.B)
		}
	}),
	kernel.New("Overlap/called", kernel.Scalar, rows, func(o f64) {
		for i, n := 0, o.N; i < len(o.W); i += n + 1 {
			scaleCalled(o.W[i+1:i+1+n], o.W[i:i+n], o.A, o.B)
		}
	}),
	kernel.New("Recurrence/inlined", kernel.Scalar, rows, func(o i64) {
		for i, n := 0, o.N; i < len(o.W); i += n + 1 {
			prefix(o.W[i:i+1+n], o.X[i:i+n])
		}
	}),
	kernel.New("Recurrence/called", kernel.Scalar, rows, func(o i64) {
		for i, n := 0, o.N; i < len(o.W); i += n + 1 {
			prefixCalled(o.W[i:i+1+n], o.X[i:i+n])
		}
	}),
}
