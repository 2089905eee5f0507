package loops

import (
	"math"
	"math/cmplx"
)

// Of two products in a sum, gc on arm64 fuses one that no rule names. It is asked, and held to its answer.

// In Go 1.26 gc takes the second product here, and the first in ContestAtOffsets.
//
//go:noinline
func Contest(w, x, y []float64, a, b, c float64) {
	for i := range w { // want vectorized; arm64: vectorized
		w[i] = a*x[i] + b*y[i] + c
	}
}

//go:noinline
func ContestAtOffsets(w, x, y []float64, a, b, c float64) {
	for i := range w { // want vectorized; arm64: vectorized
		w[i] = a*x[i+2] + b*y[i+3] + c
	}
}

func threePoints(w, x []float32, a, b float32) {
	for i := 1; i < len(x)-1; i++ { // want vectorized; arm64: vectorized
		w[i] = a*x[i-1] + b*x[i] + a*x[i+1]
	}
}

//go:noinline
func ContestInASmallFunction(w, x []float32, a, b float32) { threePoints(w, x, a, b) }

//go:noinline
func ContestsOfARotation(x, y []float64, c, s float64) {
	for i := range x { // want vectorized; arm64: vectorized
		x[i], y[i] = c*x[i]+s*y[i], c*y[i]- -s*x[i]
	}
}

//go:noinline
func ContestOfVariables(w, x, y []float64) {
	for i := range w { // want vectorized; arm64: vectorized
		p, q := 0.3*x[i], y[i]*y[i]
		w[i] = p + q
	}
}

func between(x, y, t float64) float64 { return x*(1-t) + y*t }

//go:noinline
func ContestInACallee(w, x, y []float64) {
	for i := range w { // want vectorized; arm64: vectorized
		w[i] = between(w[i], x[i], y[i])
	}
}

// Rewriting the loop must not change the other sums.
//
//go:noinline
func ContestsBesideALoop(w, x []float64, a, b, c float64) (before, after float64) {
	before = a*b + c*c
	for i := range w { // want vectorized; arm64: vectorized
		w[i] = x[i+2] - x[i+5]
	}
	return before, a*a + b*before
}

//go:noinline
func ContestsOfComplexNumbers(w, x []float64, a, b float64) {
	to, from, scale := groups[complex128](w), groups[complex128](x), complex(a, b)
	for i := range to { // want vectorized; arm64: vectorized
		to[i] += scale * from[i]
	}
	for i := range to { // want vectorized; arm64: vectorized
		to[i] *= cmplx.Conj(from[i])
	}
}

// Another package may inline this one.
func ContestForAll(w, x []float64) {
	for i := range w { // want vectorized; arm64: unchanged fp-contraction
		w[i] = 0.3*w[i] + 0.7*x[i]
	}
}

func affine(w, x []float64, a, b float64) {
	for i := range w { // want vectorized; arm64: vectorized
		w[i] = a*x[i] + b
	}
}

// No caller passes a product.
//
//go:noinline
func NoContestFromTheCaller(w, x []float64, a, b float64) { affine(w, x, a, b-1) }

// The head of the loop hides the first product.
//
//go:noinline
func NoContestPastALoopHead(x, y []float64) float64 {
	sum := x[0] * y[0]
	for i := 1; i < len(x); i++ { // want versioned float-reduction; arm64: versioned float-reduction
		sum += x[i] * y[i]
	}
	return math.Abs(sum)
}

// One entry of a table cannot be pinned, since other packages may inline it. That is no matter to the others.
var entries = []func(y, x []float64){
	func(y, x []float64) { y[0] = SumOfSquares(x[0], x[1]) },
	func(y, x []float64) { scaleEntry(y, x) },
}

func SumOfSquares(a, b float64) float64 { return a*a + b*b }

func scaleEntry(y, x []float64) {
	for i := range y { // want vectorized; arm64: vectorized
		y[i] = x[i] * 3
	}
}

func ThroughATable(y, x []float64, n int) { entries[n&1](y, x) }

func sumOfTwo(u, v float64) float64 { return u + v }

// The products are written in one function, and their sum in another.
//
//go:noinline
func ContestAcrossACall(y []float64, a, b, c float64) float64 {
	for i := range y { // want vectorized; arm64: unchanged fp-contraction
		y[i] = -y[i]
	}
	return sumOfTwo(0.1*c, b*a)
}
