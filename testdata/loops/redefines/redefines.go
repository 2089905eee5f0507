// Package redefines gives other meanings to names that generated code could be tempted to use.
package redefines

import (
	"cases/library"
	"cases/library/unfused"
)

func min(a, b int32) int32 { return a + b }

var max, unsafe, math, k, done int32 = 1, 2, 3, 4, 5

type (
	rune = int16
	byte = uint32
)

func OwnMin(y []int32) {
	for i := range y { // want vectorized
		y[i] = min(y[i], 3)
	}
}

func Extremes(y, x []int32, low int32, high rune) (int32, rune) {
	for i, v := range x { // want vectorized
		if v < low {
			low = v
		}
		if rune(v) > high {
			high = rune(v)
		}
		y[i] = int32(byte(v)>>3) + max + unsafe + math + k + done
	}
	return low, high
}

// The callee's min is the built-in one.
//
//rig:table
func BuiltinMinOfFloats(y []float64, a, b float64) {
	for i := range y { // want versioned recurrence
		a = library.Least(a, b) - library.Least(b, a)*y[i]
		y[i] = library.Least(a*0, b)
	}
}

// A package that is built as written does not fuse, and so must not where it would be expanded.
func CalleeIsNotRewritten(y, x []float32, a float32) {
	for i := range y { // want unchanged call
		y[i] = unfused.Axpy(a, x[i], y[i])
	}
}
