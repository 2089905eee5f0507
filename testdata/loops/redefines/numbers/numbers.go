// Package numbers redefines a type that all generated code needs.
package numbers

type float64 = float32

func Halve(y []float64) {
	for i := range y { // want unchanged shadowed-name
		y[i] /= 2
	}
}
