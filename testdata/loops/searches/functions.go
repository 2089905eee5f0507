package searches

import (
	"math"
	"math/bits"

	"cases/rig"
)

//rig:table
func Roundings(away, even, x []float64) {
	for i, v := range x { // want vectorized
		away[i], even[i] = math.Round(v), math.RoundToEven(v)
	}
}

//rig:table
func Roundings32(away, even, x []float32) {
	for i, v := range x { // want vectorized
		away[i], even[i] = float32(math.Round(float64(v))), float32(math.RoundToEven(float64(v)))
	}
}

//rig:table
func RoundNearAHalf(w []float64, w32 []float32, x []int8) {
	for i, v := range x { // want vectorized
		w[i] = math.Round(0.5 + float64(v)*0x1p-54)
		w32[i] = float32(math.Round(float64(-0.5 + float32(v)*0x1p-25)))
	}
}

//rig:table
func MathExtremes(lo, hi, clamped, x, y []float64) {
	for i, v := range x { // want vectorized
		u := y[i]
		lo[i], hi[i], clamped[i] = math.Min(v, u), math.Max(v, u), math.Max(0, math.Min(v, 255))
	}
}

func MathExtremesOfAll(x []float64, lo, hi float64) (float64, float64) {
	for _, v := range x { // want vectorized
		lo, hi = math.Min(lo, v), math.Max(v, hi)
	}
	return lo, hi
}

func ExactFunctions(w, x []float64, n int) {
	for i := range n { // want versioned math-function
		w[i] = math.Exp(x[i]) + math.Log(x[i]) + math.Sin(x[i]) + math.Cos(x[i]) + math.Tanh(x[i])
	}
}

//ninjago:fp strict
func exactExp(x float64) float64 { return math.Exp(x) }

//ninjago:fp fast
func CalleeKeepsItsFunctionsExact(w, x []float64) {
	for i, v := range x { // want versioned math-function
		w[i] = exactExp(v)
	}
}

//ninjago:fp fast
func AngleAfterAStore(w, y, x []float64) {
	for i := range x { // want versioned data-dependent-check
		w[i] = 1
		y[i] = math.Sin(x[i])
	}
}

func OfPlatformSize(x []uint) (sum int) {
	for _, v := range x { // want vectorized
		sum += bits.OnesCount(v) + bits.Len(bits.RotateLeft(v, -7)) + bits.OnesCount8(0x35)
	}
	rig.Note(sum)
	return sum
}

//rig:table
func Bits8(counts, zeros, moved, x, y []uint8) {
	for i, v := range x { // want vectorized
		u := y[i]
		counts[i] = uint8(bits.OnesCount8(v^u)) + 9*uint8(bits.Len8(v))
		zeros[i] = uint8(bits.LeadingZeros8(v-u)) + 9*uint8(bits.TrailingZeros8(v))
		moved[i] = bits.RotateLeft8(v, int(u)) + bits.RotateLeft8(u, -3) ^ bits.Reverse8(v)
	}
}

//rig:table
func Bits16(counts, zeros, moved, x, y []uint16) {
	for i, v := range x { // want vectorized
		u := y[i]
		counts[i] = uint16(bits.OnesCount16(v^u)) + 9*uint16(bits.Len16(v))
		zeros[i] = uint16(bits.LeadingZeros16(v-u)) + 9*uint16(bits.TrailingZeros16(v))
		moved[i] = bits.RotateLeft16(v, int(u)) + bits.RotateLeft16(u, -3) ^ bits.Reverse16(v) - bits.ReverseBytes16(u)
	}
}

//rig:table
func Bits32(counts, zeros, moved, x, y []uint32) {
	for i, v := range x { // want vectorized
		u := y[i]
		counts[i] = uint32(bits.OnesCount32(v^u)) + 9*uint32(bits.Len32(v))
		zeros[i] = uint32(bits.LeadingZeros32(v-u)) + 9*uint32(bits.TrailingZeros32(v))
		moved[i] = bits.RotateLeft32(v, int(u)) + bits.RotateLeft32(u, -3) ^ bits.Reverse32(v) - bits.ReverseBytes32(u)
	}
}

//rig:table
func Bits64(counts, zeros, moved, x, y []uint64) {
	for i, v := range x { // want vectorized
		u := y[i]
		counts[i] = uint64(bits.OnesCount64(v^u)) + 9*uint64(bits.Len64(v))
		zeros[i] = uint64(bits.LeadingZeros64(v-u)) + 9*uint64(bits.TrailingZeros64(v))
		moved[i] = bits.RotateLeft64(v, int(u)) + bits.RotateLeft64(u, -3) ^ bits.Reverse64(v) - bits.ReverseBytes64(u)
	}
}

func RoundsPairs(w, x []float64) {
	for i := range len(x) / 2 { // want vectorized
		w[2*i], w[2*i+1] = math.Round(x[2*i]), math.Round(x[2*i+1])
	}
}

// On arm64, gc 1.26 miscompiles the comparison if it sees the complement of bits.Reverse16.
func ComplementsReversal(w, x []int16) (same, last int16) {
	for i := range w { // want versioned recurrence
		if v := w[i]; v == same {
			same = v
		}
		last = int16(bits.Reverse16(uint16(x[i])))
		w[i] = last
		w[i] = ^w[i]
	}
	return same, last
}
