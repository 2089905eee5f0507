// Package numbers redefines a type that the code for some loops needs.
package numbers

import "cases/library/aliases"

type float64 = float32

func Halve(y []float64) {
	for i := range y { // want vectorized
		y[i] /= 2
	}
}

func Widen(y []aliases.Double, x []float64, by aliases.Double) {
	for i, v := range x { // want unchanged shadowed-name
		y[i] = aliases.Double(v) - by
	}
}
