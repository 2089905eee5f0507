//ninjago:fp fast

package loops

import (
	"math"

	"cases/rig"
)

// On small whole numbers the order of a sum does not show, so these must agree with go build.

//rig:whole
func FastDot(x, y []float64, n int) (sum float64) {
	defer rig.Recover()
	for i := range n { // want vectorized fp=fast; v3: vectorized
		sum += x[i] * y[i]
	}
	return sum
}

//rig:whole
func FastSumsFalling(x []float32, total *float32) (negative float32) {
	for i := len(x) - 1; i >= 0; i-- { // want vectorized
		if x[i] < 0 {
			negative -= x[i]
		}
	}
	for _, v := range x[:min(len(x), 8)] { // want vectorized
		*total += v
	}
	return negative
}

//rig:whole
func FastProduct(x []float64) float64 {
	product := 3.0
	for _, v := range x { // want vectorized
		if math.Abs(v) == 2 {
			product *= v
		}
	}
	return product
}

//go:noinline
func fastSum(x []float64, sum float64) float64 {
	for _, v := range x { // want vectorized
		sum += v
	}
	return sum
}

func FastSumKeepsSpecialValues(x []float64, at uint) {
	if len(x) == 0 {
		return
	}
	minusZero := math.Copysign(0, -1)
	for i := range x { // want vectorized
		x[i] = minusZero
	}
	rig.Note(fastSum(x, minusZero))
	x[at%uint(len(x))] = math.Inf(1)
	rig.Note(fastSum(x, 1), fastSum(x, math.Inf(-1)))
	x[at%uint(len(x))] = math.NaN()
	rig.Note(fastSum(x, 1))
}

// FastSumIgnoresAlignment moves the same numbers through every alignment.
//
//go:noinline
func FastSumIgnoresAlignment() {
	x := make([]float64, 509)
	for i := range 500 { // want vectorized
		x[i] = 1 / float64(i+1)
	}
	first := fastSum(x[:500], 0)
	for shift := range 9 { // want unchanged call
		copy(x[shift+1:], x[shift:])
		rig.Require(fastSum(x[shift+1:][:500], 0) == first, "the sum changes at shift %d", shift+1)
	}
}

// Each product rounds to 1 or -1, so every order gives a whole number. Fused, the sum does not come back to zero.
//
//go:noinline
func ConversionStopsFusingInAFastSum() (sum float64) {
	x, y := make([]float64, 512), make([]float64, 512)
	for i := range x { // want vectorized
		x[i], y[i] = 1+0x1p-30, 1-0x1p-30
		if i&32 == 0 {
			x[i], y[i] = -1, 1
		}
	}
	for i := range x[:64] { // want vectorized
		sum += float64(x[i] * y[i])
	}
	return sum
}
