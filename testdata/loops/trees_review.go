package loops

import (
	"testing"

	"cases/rig"
)

// weighted may be a tree, and yet a nest can run its method with no help.
type weighted struct {
	weight float64
	x      []float64
	next   *weighted
}

func (e weighted) eval(i int) float64 { return float64(e.weight * e.x[i]) }

func addTo[E interface{ eval(int) float64 }](w []float64, e E) {
	for i := range w { // want unchanged call
		w[i] += e.eval(i)
	}
}

// The loop cannot be a nest that reads e, which only the slow path declares.
func TreeIsRemovedAroundANest(w, x []float64, a float64) {
	e := weighted{weight: a, x: x}
	for range len(x) % 4 { // want unchanged call
		addTo(w, e) // want vectorized tree=removed
	}
}

func newTable(n int, f func(int) float64) []float64 {
	table := make([]float64, n)
	for i := range table { // want unchanged call
		table[i] = f(i)
	}
	return table
}

//go:noinline
func constantTable(x []float64) float64 {
	table := newTable(16, func(i int) float64 { return x[i] + 1 }) // want unchanged call
	return table[3]
}

//go:noinline
func shortTable(x []float64) float64 {
	table := newTable(len(x), func(i int) float64 { return x[i] + 1 }) // want vectorized tree=removed
	return table[3]
}

//rig:alone
func SlicesStayOnTheStack() {
	x := make([]float64, 16)
	rig.Note(testing.AllocsPerRun(10, func() { x[0] = constantTable(x) + shortTable(x[:4]) }), shortTable(x))
}
