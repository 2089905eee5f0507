package kernel

import "math"

// Extent is one size at which a kernel runs.
type Extent struct {
	N       int  // the kernel's own measure: a length, an order or a count of rows
	Len     int  // elements in each of W, X, Y and Z
	Work    int  // what the time of a call is divided by
	Cached  bool // the operands fit in the first or second level of cache
	Pattern Pattern
}

// Pattern is the structure of the operands.
type Pattern uint8

// The patterns.
const (
	Dense      Pattern = iota // none
	Shuffled                  // Index is a permutation
	Compressed                // Index holds the columns of a CSR matrix, and Start where each row begins
	Dominant                  // X is N by N, and each diagonal element outweighs the rest of its row
)

// Shape lists the extents for elements that are width bytes wide.
type Shape func(width int) []Extent

const (
	smallBytes = 8_000      // four operands fit in 32 KiB
	largeBytes = 40_000_000 // one operand overflows 32 MiB
	smallOrder = 101
	rowLength  = 7 // the mean of a sparse matrix
)

// Line is the shape of a loop over N elements.
func Line(width int) []Extent {
	small, large := smallBytes/width+3, largeBytes/width+3
	return []Extent{{N: small, Len: small, Work: small, Cached: true}, {N: large, Len: large, Work: large}}
}

// Grid is the shape of a pass over N by N matrices.
func Grid(width int) []Extent {
	small, large := smallOrder, int(math.Sqrt(float64(largeBytes/width)))|1
	return []Extent{
		{N: small, Len: small * small, Work: small * small, Cached: true},
		{N: large, Len: large * large, Work: large * large},
	}
}

// Cube is the shape of N³ steps over N by N matrices. To keep a call short, the large extent
// overflows only a second-level cache.
func Cube(int) []Extent {
	const small, large = smallOrder, 301
	return []Extent{
		{N: small, Len: small * small, Work: small * small * small, Cached: true},
		{N: large, Len: large * large, Work: large * large * large},
	}
}

// Product is a Cube at the orders at which matrix products are compared with OpenBLAS.
func Product(int) (extents []Extent) {
	for _, n := range []int{64, 203, 500, 2000} {
		extents = append(extents, Extent{N: n, Len: n * n, Work: n * n * n, Cached: n < 500})
	}
	return extents
}

// Permutation is a Line with a permutation in Index.
func Permutation(width int) []Extent {
	extents := Line(width)
	for i := range extents {
		extents[i].Pattern = Shuffled
	}
	return extents
}

// Sparse is the shape of a pass over the Len stored elements of an N by N matrix.
func Sparse(width int) []Extent {
	extents := Line(width)
	for i := range extents {
		extents[i].N = extents[i].Len/rowLength | 1
		extents[i].Pattern = Compressed
	}
	return extents
}
