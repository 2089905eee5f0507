// Package redefines gives other meanings to names that generated code could be tempted to use.
package redefines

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
