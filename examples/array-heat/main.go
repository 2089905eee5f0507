// Command array-heat finds the steady temperature of a plate with one hot edge,
// by Jacobi relaxation on array sections.
package main

import (
	"fmt"

	"github.com/ninjago-dev/ninjago/runtime/array"
)

// relax replaces each inner point of t by the mean of its neighbors until none
// changes by tolerance or more. It returns the number of sweeps.
func relax(t array.Array2[float64], tolerance float64) int {
	m, n := t.Dim(0), t.Dim(1)
	shifted := func(di, dj int) array.Array2[float64] {
		return t.Section(array.Span(1+di, m-1+di), array.Span(1+dj, n-1+dj))
	}
	inner := shifted(0, 0)

	// An expression reads its operands each time it is used, so these serve every sweep.
	sum := array.Add(array.Add(shifted(-1, 0), shifted(1, 0)), array.Add(shifted(0, -1), shifted(0, 1)))
	mean := array.Mul(sum, array.Scalar(sum, 0.25))
	change := array.Abs(array.Sub(mean, inner))

	sweeps := 0
	for ; array.Max(change) >= tolerance; sweeps++ {
		inner.Assign(mean)
	}
	return sweeps
}

func main() {
	plate := array.New2[float64](33, 33)
	plate.Row(0).Fill(100)
	fmt.Println(relax(plate, 1e-5), "sweeps")
	fmt.Printf("%.1f\n", plate.Section(array.Whole().By(8), array.Whole().By(8)))
}
