// Package abstractions holds pairs of functions that do the same work: one with an abstraction,
// and one as a flat loop over slices.
package abstractions

import (
	"slices"

	"github.com/ninjago-dev/ninjago/bench/internal/kernel"
	_ "github.com/ninjago-dev/ninjago/bench/internal/pad" // for -layouts
)

type (
	f32 = *kernel.Operands[float32]
	f64 = *kernel.Operands[float64]
)

// Each file has the pairs of one kind of abstraction.
var table = slices.Concat(
	arrays,
	expressions,
	complexNumbers,
	lightweight,
	trees,
)

type pair struct{ abstract, flat kernel.Kernel }

// newPair returns a row of the table. prepare makes the arguments, which is not timed, and returns the two calls.
// In strict mode they must give the same bits.
func newPair[T kernel.Number](name string, shape kernel.Shape, prepare func(*kernel.Operands[T]) (abstract, flat func())) pair {
	return pair{
		kernel.Prepared(name, shape, func(o *kernel.Operands[T]) func() { call, _ := prepare(o); return call }),
		kernel.Prepared(name, shape, func(o *kernel.Operands[T]) func() { _, call := prepare(o); return call }),
	}
}

// Abstract returns the kernels that use an abstraction.
func Abstract() (kernels []kernel.Kernel) {
	for _, p := range table {
		kernels = append(kernels, p.abstract)
	}
	return kernels
}

// Flat returns their flat twins, which have the same names.
func Flat() (kernels []kernel.Kernel) {
	for _, p := range table {
		kernels = append(kernels, p.flat)
	}
	return kernels
}
