//ninjago:fp fast

package searches

import (
	"math"
	"math/rand/v2"
	"slices"

	"cases/rig"
)

func exps[T float32 | float64](w, x []T) {
	for i, v := range x { // want vectorized
		w[i] = T(math.Exp(float64(v)))
	}
}

func logs[T float32 | float64](w, x []T) {
	for i, v := range x { // want vectorized
		w[i] = T(math.Log(float64(v)))
	}
}

func sins[T float32 | float64](w, x []T) {
	for i, v := range x { // want vectorized
		w[i] = T(math.Sin(float64(v)))
	}
}

func coss[T float32 | float64](w, x []T) {
	for i, v := range x { // want vectorized
		w[i] = T(math.Cos(float64(v)))
	}
}

func tanhs[T float32 | float64](w, x []T) {
	for i, v := range x { // want vectorized
		w[i] = T(math.Tanh(float64(v)))
	}
}

// The error that the manual states: in units in the last place, and for sines and cosines near their zeros.
const (
	maxULPs     = 4
	maxNearZero = 0x1p-70
)

// On amd64, math.Exp overflows a little early and math.Log is wrong for subnormal numbers. Vectors are right there.
func exp(x float64) float64 {
	if 709 < x && x < 710 {
		return math.Exp(x-1) * math.E
	}
	return math.Exp(x)
}

func log(x float64) float64 {
	if 0 < x && x < 0x1p-1022 {
		return math.Log(x*0x1p64) - 64*math.Ln2
	}
	return math.Log(x)
}

// arguments returns runs of numbers of each magnitude, of multiples of π/2, and of special values.
//
//ninjago:off
func arguments[T float32 | float64]() (runs [][]T) {
	random := rand.New(rand.NewPCG(1, 2))
	add := func(n int, value func(i int) float64) {
		run := make([]T, n)
		for i := range run { // want unchanged off
			run[i] = T(value(i))
		}
		runs = append(runs, run)
	}
	for _, scale := range []float64{1e-30, 1e-5, 0.5, 2, 25, 110, 760, 6e4, 6e7, 1e18} { // want unchanged off
		add(4000, func(int) float64 { return scale * (2*random.Float64() - 1) })
		add(500, func(int) float64 { return 1 + scale*random.NormFloat64() })
		add(500, func(int) float64 { return math.Round(scale*random.Float64()/2) * math.Pi / 2 })
	}
	add(4000, func(i int) float64 { return math.Ldexp(1+random.Float64(), i%2100-1075) })
	small := []float64{0, math.Copysign(0, -1), math.NaN(), 1, -1, 5e-324, 1e-45, 88.72, 88.73, -103.9, -104, 709.4, 709.79, -745.1, -745.2}
	add(300, func(i int) float64 { return small[i%len(small)] })
	large := []float64{math.Inf(1), math.Inf(-1), math.MaxFloat64, -math.MaxFloat32, 3}
	add(300, func(i int) float64 { return large[i%len(large)] })
	return runs
}

//ninjago:off
func measure[T float32 | float64](name string, vector func(w, x []T), nearZero float64, next func(x, y T) T, references ...func(float64) float64) {
	for _, x := range arguments[T]() { // want unchanged off
		w := make([]T, len(x))
		vector(w, x)
		for i, got := range w { // want unchanged off
			v := float64(x[i])
			matches := func(reference func(float64) float64) bool {
				want := T(reference(v))
				if size := max(want, -want); v != 0 && size < T(math.Inf(1)) {
					return math.Abs(float64(got-want)) <= max(maxULPs*float64(next(size, 2*size+1)-size), nearZero)
				}
				return math.Float64bits(float64(got)) == math.Float64bits(float64(want)) || got != got && want != want
			}
			if !slices.ContainsFunc(references, matches) {
				rig.Require(false, "%s(%T(%v)) is %v, want %v", name, got, v, got, T(references[0](v)))
			}
		}
	}
}

//ninjago:off
func FunctionsKeepTheirBounds() {
	measure("Exp", exps[float64], 0, math.Nextafter, math.Exp, exp)
	measure("Exp", exps[float32], 0, math.Nextafter32, math.Exp, exp)
	measure("Log", logs[float64], 0, math.Nextafter, math.Log, log)
	measure("Log", logs[float32], 0, math.Nextafter32, math.Log, log)
	measure("Sin", sins[float64], maxNearZero, math.Nextafter, math.Sin)
	measure("Sin", sins[float32], maxNearZero, math.Nextafter32, math.Sin)
	measure("Cos", coss[float64], maxNearZero, math.Nextafter, math.Cos)
	measure("Cos", coss[float32], maxNearZero, math.Nextafter32, math.Cos)
	measure("Tanh", tanhs[float64], 0, math.Nextafter, math.Tanh)
	measure("Tanh", tanhs[float32], 0, math.Nextafter32, math.Tanh)
}
