package loops

import "math"

// Loops that ninjago leaves alone, wholly or in part, and that no other file has a place for.

func NoCondition(y []int32) {
	for i := 0; ; i++ { // want unchanged not-counted
		y[i]++
	}
}

func FloatCounter(n int) (sum float64) {
	for t := 0.0; t < float64(n); t += 0.5 { // want unchanged not-counted
		sum += t
	}
	return sum
}

func Doubling(y []int32) {
	for i := 1; i < len(y); i *= 2 { // want unchanged not-counted
		y[i]++
	}
}

func Runes(s string) (sum rune) {
	for _, r := range s { // want unchanged not-counted
		sum += r
	}
	return sum
}

func Tangent(y []float64) {
	for i := range y { // want unchanged call
		y[i] = math.Tan(y[i])
	}
}

func Switch(y []int32) {
	for i := range y { // want unchanged unsupported-statement
		switch y[i] & 3 {
		case 0:
			if y[i]++; y[i] > 4 {
				if y[i] > 8 {
					break
				}
				y[i]--
			}
			fallthrough
		case 1:
			y[i]--
		}
	}
}

func TypeAssertion(y []int32, v int32) {
	boxed := any(v)
	for i := range y { // want unchanged unsupported-expression
		y[i] = boxed.(int32)
	}
}

func Complex(x []float64) (z complex128) {
	z = 1i
	for range x { // want versioned recurrence
		z *= z
	}
	return z
}

func double[T float32 | string](y []T) {
	for i := range y { // want unchanged unsupported-type
		y[i] += y[i]
	}
}

func ElementsOfSeveralSizes(y []float32) { double(y) }

func FewIterations(y []float64) {
	for i := range 3 { // want vectorized min_trips=1; cost: unchanged short-trip
		y[i]++
	}
}

func ManyLiveValues(y, x []float32) {
	for i := range y { // want vectorized isas=avx512; avx2: versioned registers
		a, b, c, d, e, f, g, h, j := x[i], x[i+1], x[i+2], x[i+3], x[i+4], x[i+5], x[i+6], x[i+7], x[i+8]
		k, l, m, n, o, p, q, r, s := x[i+9], x[i+10], x[i+11], x[i+12], x[i+13], x[i+14], x[i+15], x[i+16], x[i+17]
		y[i] = (a + b + c + d + e + f + g + h + j + k + l + m + n + o + p + q + r + s) /
			(a - b - c - d - e - f - g - h - j - k - l - m - n - o - p - q - r - s)
	}
}

//ninjago:off
func OffForAFunction(y []int32) {
	for i := range y { // want unchanged off
		y[i]++
	}
}

func OffForALoop(y []int32) {
	//ninjago:off
	for range 2 { // want unchanged off
		for i := range y { // want unchanged off
			y[i]++
		}
	}
	for i := range y { // want vectorized
		y[i]++
	}
}
