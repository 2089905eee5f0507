// This importer of the array library prints the names of the functions that round x*y + z once.
package main

import (
	"fmt"
	"slices"

	"github.com/ninjago-dev/ninjago/runtime/array"
)

//go:noinline
func outside(x, y, z float64) float64 { return x*y + z }

//go:noinline
func vectors(z, x, y []float64) {
	for i := range z {
		z[i] += x[i] * y[i]
	}
}

//go:noinline
func sum(s float64, x, y []float64) float64 {
	for i := range x {
		s += x[i] * y[i]
		s *= 0.5
	}
	return s
}

func callee(x, y, z float64) float64 { return x*y + z }

//go:noinline
func caller(z, x, y []float64) {
	for i := range z {
		z[i] = callee(x[i], y[i], z[i])
	}
}

var _ array.Array1[int]

// The product rounds to 1.
var x, y = 1 + 0x1p-30, 1 - 0x1p-30

func main() {
	each := func(v float64, n int) []float64 { return slices.Repeat([]float64{v}, n) }
	update := func(f func(z, x, y []float64), n int) float64 {
		z := each(-1, n)
		f(z, each(x, n), each(y, n))
		return z[0]
	}
	for _, c := range []struct {
		name  string
		value float64
	}{
		{"outside", outside(x, y, -1)},
		{"long", update(vectors, 1000)},
		{"short", update(vectors, 1)},
		{"sum", sum(-1, each(x, 1), each(y, 1))},
		{"caller", update(caller, 1)},
	} {
		if c.value != 0 {
			fmt.Print(c.name, " ")
		}
	}
}
