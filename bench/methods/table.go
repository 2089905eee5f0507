// Package methods holds the loops on which the versioning methods are compared.
package methods

import (
	"slices"

	"github.com/ninjago-dev/ninjago/bench/internal/kernel"
	_ "github.com/ninjago-dev/ninjago/bench/internal/pad" // for -layouts
)

type f64 = *kernel.Operands[float64]

// squares adds to a grid the orders at which the cost of entering a row shows.
func squares(width int) []kernel.Extent {
	var extents []kernel.Extent
	for _, n := range []int{9, 33} {
		extents = append(extents, kernel.Extent{N: n, Len: n * n, Work: n * n, Cached: true})
	}
	return append(extents, kernel.Grid(width)...)
}

// longRows is a sparse matrix with rows that are long enough for a safe region.
func longRows(width int) []kernel.Extent {
	extents := kernel.Sparse(width)
	for i := range extents {
		extents[i].N = extents[i].Len/200 | 1
	}
	return extents
}

// The kernels. A name starts with that of the function that holds the loop.
var (
	// Nests are for the methods that split a nest.
	Nests = []kernel.Kernel{
		kernel.New("Difference", kernel.Vector, squares, func(o f64) { Difference(o.WRows, o.XRows, o.N) }),
	}
	// Indexed are for the inspector.
	Indexed = []kernel.Kernel{
		kernel.New("SparseProduct/7", kernel.Scalar, kernel.Sparse, sparseProduct),
		kernel.New("SparseProduct/200", kernel.Scalar, longRows, sparseProduct),
		kernel.New("Permute", kernel.Scalar, kernel.Permutation, func(o f64) { Permute(o.W, o.X, o.Index) }),
		kernel.New("GatherRoots", kernel.Vector, kernel.Permutation, func(o f64) { GatherRoots(o.W, o.X, o.Index) }),
	}
	// Table lists them all.
	Table = slices.Concat(Nests, Indexed)
)

func sparseProduct(o f64) { SparseProduct(o.W[:o.N], o.X, o.Y, o.Index, o.Start) }
