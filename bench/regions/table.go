// Package regions holds a loop of each kind that cannot use vectors, to see for which a scalar region beats gc's code.
package regions

import (
	"github.com/ninjago-dev/ninjago/bench/internal/kernel"
	_ "github.com/ninjago-dev/ninjago/bench/internal/pad" // for -layouts
)

// Trips are the trip counts measured.
var Trips = []int{40, 200, 1000}

func lines(int) (extents []kernel.Extent) {
	for _, n := range Trips {
		extents = append(extents, kernel.Extent{N: n, Len: 5*n + 256, Work: n, Cached: true})
	}
	return extents
}

func permutations(int) (extents []kernel.Extent) {
	for _, n := range Trips {
		extents = append(extents, kernel.Extent{N: n, Len: n, Work: n, Cached: true, Pattern: kernel.Shuffled})
	}
	return extents
}

type (
	f32 = *kernel.Operands[float32]
	f64 = *kernel.Operands[float64]
	i32 = *kernel.Operands[int32]
	i64 = *kernel.Operands[int64]
	u8  = *kernel.Operands[uint8]
	u16 = *kernel.Operands[uint16]
	u32 = *kernel.Operands[uint32]
)

// Table lists the kernels. Each name starts with what the region would save.
var Table = []kernel.Kernel{
	kernel.New("checks/strided", kernel.Scalar, lines, func(o f64) { strided(o.W, o.X, o.A, o.N, 3) }),
	kernel.New("checks/column", kernel.Scalar, lines, func(o i64) { column(o.W, o.X, o.N) }),
	kernel.New("checks/rotate", kernel.Scalar, lines, func(o f64) { rotate(o.W, o.X, o.N) }),
	kernel.New("checks/scatter", kernel.Scalar, permutations, func(o f64) { scatter(o.W, o.X, o.Index) }),
	kernel.New("checks/gather", kernel.Scalar, permutations, func(o f32) { gather(o.W, o.X, o.Y, o.Index) }),
	kernel.New("checks/histogram", kernel.Scalar, lines, func(o i64) { histogram(o.W, o.X[:o.N]) }),
	kernel.New("checks/hash", kernel.Scalar, lines, func(o u32) { hash(o.W[:o.N], o.X, o.Y) }),
	kernel.New("branches/edits", kernel.Scalar, lines, func(o u16) { edits(o.W, o.X, o.Y, o.N) }),
	kernel.New("branches/filter", kernel.Scalar, lines, func(o i32) { *o.Result = int32(filter(o.W, o.X[:o.N])) }),
	kernel.New("branches/envelope", kernel.Scalar, lines, func(o f32) { envelope(o.W[:o.N], o.X) }),
	kernel.New("headers/permute", kernel.Scalar, permutations, func(o i64) { (&table{w: o.W, x: o.X, index: o.Index, n: o.N}).permute() }),
	kernel.New("cell/integer", kernel.Scalar, lines, func(o i64) { new(table).scramble(o.W[:o.N], o.X) }),
	kernel.New("cell/taps", kernel.Scalar, permutations, func(o u8) { *o.Result = uint8(taps(o.X, o.Index)) }),
	kernel.New("cell/float", kernel.Scalar, lines, func(o f64) { new(table).smooth(o.W[:o.N], o.X) }),
	kernel.New("cell/biquad", kernel.Scalar, lines, func(o f64) { new(table).biquad(o.W, o.X[:o.N]) }),
	kernel.New("cell/gather", kernel.Scalar, permutations, func(o f64) { *o.Result = 0; gatherInto(o.Result, o.X, o.Index) }),
	kernel.New("reload/integer", kernel.Scalar, lines, func(o i32) { prefix(o.W[:o.N], o.X) }),
	kernel.New("reload/bytes", kernel.Scalar, lines, func(o u8) { unfilter(o.W[:o.N], o.X) }),
	kernel.New("reload/float", kernel.Scalar, lines, func(o f64) { prefix(o.W[:o.N], o.X) }),
}
