package loops

import "math"

// Strict mode keeps every bit, also where gc fuses of its own accord.

func Dot(x, y []float64) (sum float64) {
	for i := range x { // want versioned float-reduction fp=strict; v3: unchanged fp-contraction
		sum += x[i] * y[i]
	}
	return sum
}

func TwoProducts(w, x, y []float64, a, b float64) {
	for i := range w { // want vectorized; v3: unchanged fp-contraction; arm64: unchanged fp-contraction
		w[i] = a*x[i] - b*y[i]
	}
}

func ConvertedProduct(w, x, y []float32) {
	for i := range w { // want vectorized; v3: vectorized; arm64: vectorized
		w[i] += float32(x[i] * y[i])
	}
}

func ProductInAVariable(w, x, y []float64) {
	for i := range w { // want vectorized
		p := -(x[i] * y[i])
		w[i] = p - w[i]
	}
}

func ProductFromBeforeTheLoop(w []float64, a, b float64) {
	p := a * b
	for i := range w { // want vectorized
		w[i] += p
	}
}

func InvariantProduct(w []float64, a, b float64) {
	for i := range w { // want vectorized
		w[i] += a * b
	}
}

func ProductThroughMemory(w, x, y []float64, p *float64) {
	for i := range w { // want vectorized
		w[i] = x[i] * y[i]
		y[i] = w[i] + 0.1
	}
	for i := range w { // want vectorized
		*p = x[i] * y[i]
		w[i] = *p + 0.1
	}
}

func ProductOfTheIterationBefore(w, x []float64) {
	for i := 1; i < len(w); i++ { // want versioned dependence; 386: versioned no-vector-target
		w[i] = (w[i-1] + 0.1) * x[i]
	}
}

func ProductInARegisterFromTheIterationBefore(x []float64, p float64) float64 {
	for _, v := range x { // want versioned recurrence
		p = (p + 0.1) * v
	}
	return p + 0.3
}

func Horner(y, x []float32) {
	for i, v := range x { // want vectorized
		y[i] = (v*0.3+0.7)*v - 1.1
	}
}

func ExplicitFMA(w, x, y []float64) {
	for i := range w { // want vectorized; v3: vectorized
		w[i] = math.FMA(x[i], math.Sqrt(math.Abs(y[i])), -w[i])
	}
}

// This rounds twice, so it is not a float32 FMA.
func ExplicitFMAOfFloat32(w, x, y []float32) {
	for i := range w { // want vectorized
		w[i] = float32(math.FMA(float64(x[i]), float64(y[i]), float64(w[i])))
	}
}
