// Package fortran holds two applications on runtime/array, each written with At and Set and with
// whole-array expressions. Each form has a Fortran twin of the same name in the twins folder.
package fortran

import (
	"unsafe"

	"github.com/ninjago-dev/ninjago/bench/internal/kernel"
	_ "github.com/ninjago-dev/ninjago/bench/internal/pad" // for -layouts
	"github.com/ninjago-dev/ninjago/runtime/array"
)

type f64 = *kernel.Operands[float64]

// grids is the shape of some N by N grids of numbers, one after the other in each operand.
func grids(count int) kernel.Shape {
	return func(int) (extents []kernel.Extent) {
		for i, n := range []int{67, 515} {
			extents = append(extents, kernel.Extent{N: n, Len: count * n * n, Work: n * n, Cached: i == 0})
		}
		return extents
	}
}

// Table lists the kernels.
var Table = []kernel.Kernel{
	microstrip("Microstrip", (*Strip).Relax),
	microstrip("MicrostripExpr", (*Strip).RelaxWhole),
	shallow("Shallow", (*Ocean).Step),
	shallow("ShallowExpr", (*Ocean).StepWhole),
}

// microstrip does two sweeps, from X through one half of W to the other.
func microstrip(name string, relax func(s *Strip, to, from Field) float64) kernel.Kernel {
	return kernel.Prepared(name, grids(4), func(o f64) func() {
		field := func(parts []float64, k int) Field {
			all := unsafe.Slice((*array.Complex)(unsafe.Pointer(&parts[0])), len(parts)/2)
			return array.View3(all, 2, o.N, o.N).Fix(0, k)
		}
		start, a, b := field(o.X, 0), field(o.W, 0), field(o.W, 1)
		s := &Strip{Row: o.N / 2, From: o.N / 4, To: o.N - o.N/4, Voltage: array.Complex(complex(o.A, o.B))}
		return func() { *o.Result = relax(s, a, start) + relax(s, b, a) }
	})
}

// shallow does one step from the fields in X and Y. All that it writes is in W.
func shallow(name string, step func(*Ocean)) kernel.Kernel {
	const fields = 10
	return kernel.Prepared(name, grids(fields), func(o f64) func() {
		grid := func(data []float64, k int) Grid { return array.View3(data, fields, o.N, o.N).Fix(0, k) }
		state := func(data []float64, k int) State { return State{grid(data, k), grid(data, k+1), grid(data, k+2)} }
		ocean := &Ocean{
			Dx: 1e3 * o.A, Dy: 1e3 * o.B, Dt: 90, Alpha: 0.001,
			Old: state(o.X, 0), Now: state(o.Y, 0), New: state(o.W, 0), Smooth: state(o.W, 3),
			CU: grid(o.W, 6), CV: grid(o.W, 7), Z: grid(o.W, 8), H: grid(o.W, 9),
		}
		return func() { step(ocean) }
	})
}
