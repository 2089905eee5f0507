package loops

import "math"

// On arm64 gc fuses by rules that lifting follows. Most of these are kept from being inlined, which would bring in what the caller knows.

//go:noinline
func FusedSigns(w, x, y, z []float64) {
	for i := range w { // want vectorized; arm64: vectorized
		w[i], x[i], y[i] = -(x[i]*y[i])-z[i], z[i]-x[i]*-y[i], -x[i]*z[i]+-w[i]
	}
}

//go:noinline
func FusedTwice(w, x, y []float32, a float32) {
	for i := range w { // want vectorized; arm64: vectorized
		t := a * x[i]
		w[i], y[i], x[i] = w[i]+t, t-y[i], t
	}
}

//go:noinline
func FusedDifference(w, x, y []float64, a, b float64) {
	for i := range w { // want vectorized; arm64: vectorized
		w[i] = a*x[i] - b*y[i]
	}
}

// gc turns the first into a sum, which can overflow, and the second into a product, which need not underflow.
//
//rig:table
//go:noinline
func FusedByConstants(w, x []float64, a, b float64) {
	two, four := 2.0, 4.0
	for i := range w { // want vectorized; arm64: vectorized
		w[i], x[i] = two*float64(a)+float64(b), x[i]/four-float64(b)
	}
}

func FusedPastOne(w, x, y []float64) {
	for i := range w { // want vectorized; arm64: vectorized
		w[i] += x[i] * y[i] * -1
	}
}

//go:noinline
func FusedUnlessConstant(w, x, y []float64) {
	scale := 1.0
	if len(w) < 0 {
		scale = y[0]
	}
	for i := range w { // want vectorized; arm64: vectorized
		w[i] += x[i] * y[i] * scale
	}
}

//go:noinline
func FusedFromBeforeTheLoop(w []float64, h float64) {
	square := h * h
	for i := range w { // want vectorized; arm64: vectorized
		w[i] -= square
	}
}

//go:noinline
func FusedFromFactorsThatAreGone(w []float64, h float64) {
	square := h * h
	h++
	for i := range w { // want vectorized; arm64: unchanged fp-contraction
		w[i] = w[i]*h - square
	}
}

func NotFusedPastABranch(w, x []float32, a float32) {
	for i := range w { // want vectorized; arm64: vectorized
		t := a * x[i]
		if t < 0 {
			t = 0
		}
		w[i] += t
	}
}

func FusedPastAProvenBranch(w, x, y []float64) {
	for i := range w { // want vectorized; arm64: unchanged fp-contraction
		t := x[i] * y[i]
		if i < 0 {
			t = 0
		}
		w[i] += t
	}
}

type duo struct{ re, im float64 }

func (p duo) times(by float64) duo { return duo{p.re * by, p.im * by} }

//go:noinline
func FusedThroughACall(w, x, y []float64, a float64) {
	for i := range w { // want vectorized; arm64: vectorized
		p := duo{x[i], y[i]}.times(a)
		w[i], x[i] = w[i]+p.re, p.im-x[i]
	}
}

func FusedThroughAnArray(w, x, y []float64) {
	for i := range w { // want vectorized; arm64: unchanged fp-contraction
		t := [2]float64{x[i] * y[i], y[i]}
		w[i] += t[0]
	}
}

func ExactProducts(w []float64, x, y []float32) {
	for i := range w { // want vectorized; arm64: vectorized
		w[i] += float64(x[i]) * float64(y[i])
	}
}

//go:noinline
func Centred(w []float64, total float64) {
	mean := total / float64(len(w[:16]))
	for i := range w { // want vectorized; arm64: vectorized
		w[i] = math.Abs(w[i] - mean)
	}
}

func shifted(w []float64, by float64) {
	for i := range w { // want vectorized; arm64: unchanged fp-contraction
		w[i] += by
	}
}

func FusedFromTheCaller(w []float64, a, b float64) { shifted(w, a*b) }

// A call in place of the loop would make gc read *p again.
//
//go:noinline
func FusedPastALoop(x []int32, p *float64, a, b, c float64) (total int32, sum float64) {
	*p = a * b
	for _, v := range x { // want vectorized; arm64: unchanged fp-contraction
		total += v
	}
	return total, *p + c
}
