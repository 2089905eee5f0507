package mixed

import "github.com/ninjago-dev/ninjago/bench/internal/kernel"

// A wide result is folded into an element, so that all its bits count.
var samples = []kernel.Kernel{
	kernel.New("Brighten", kernel.Vector, kernel.Line, func(o u8) { Brighten(o.W, o.X, 10*int(o.A)) }),
	kernel.New("Contrast", kernel.Vector, kernel.Line, func(o u8) { Contrast(o.W, o.X, 100*int(o.A)) }),
	kernel.New("Crossfade", kernel.Vector, kernel.Line, func(o u8) { Crossfade(o.W, o.X, o.Y, o.Z) }),
	kernel.New("Binarize", kernel.Vector, kernel.Line, func(o u8) { Binarize(o.W, o.X, 40*o.A) }),
	kernel.New("Overlay", kernel.Vector, kernel.Line, func(o u8) { Overlay(o.W, o.X) }),
	kernel.New("Translate", kernel.Vector, kernel.Line, func(o u8) { Translate(o.W, o.X, (*[256]uint8)(o.Y)) }),
	kernel.New("ReverseBytes", kernel.Vector, kernel.Line, func(o u8) { ReverseBytes(o.W, o.X) }),
	kernel.New("SumDistances", kernel.Vector, kernel.Line, func(o u8) { *o.Result = uint8(SumDistances(o.X, o.Y) % 251) }),
	kernel.New("SquaredError", kernel.Vector, kernel.Line, func(o u8) { *o.Result = uint8(SquaredError(o.X, o.Y) % 251) }),
	kernel.New("MixSaturated", kernel.Vector, kernel.Line, func(o i16) { MixSaturated(o.W, o.X, o.Y) }),
	kernel.New("Correlate", kernel.Vector, kernel.Line, func(o i16) { *o.Result = int16(Correlate(o.X, o.Y) % 32749) }),
	kernel.New("Downmix", kernel.Vector, kernel.Line, func(o i16) { Downmix(o.W[:o.N/2], o.X) }),
	kernel.New("LastDigits", kernel.Vector, kernel.Line, func(o u32) { LastDigits(o.W, o.X) }),
}

func clampByte(v int) uint8 {
	if v < 0 {
		return 0
	}
	if v > 255 {
		return 255
	}
	return uint8(v)
}

// Brighten adds a number to each byte, as far as it goes.
func Brighten(w, x []uint8, by int) {
	for i, v := range x {
		w[i] = clampByte(int(v) + by)
	}
}

// Contrast scales each byte about the middle, by gain/256.
func Contrast(w, x []uint8, gain int) {
	for i, v := range x {
		w[i] = clampByte((int(v)-128)*gain>>8 + 128)
	}
}

// Crossfade mixes two planes by a third.
func Crossfade(w, x, y, alpha []uint8) {
	for i := range w {
		a := int(alpha[i])
		w[i] = uint8((int(x[i])*a + int(y[i])*(255-a) + 127) / 255)
	}
}

// Binarize makes each byte black or white.
func Binarize(w, x []uint8, limit uint8) {
	for i, v := range x {
		if v > limit {
			w[i] = 255
		} else {
			w[i] = 0
		}
	}
}

// Overlay copies the bright bytes.
func Overlay(w, x []uint8) {
	for i, v := range x {
		if v >= 128 {
			w[i] = v
		}
	}
}

// Translate replaces each byte by its entry in a table.
func Translate(w, x []uint8, table *[256]uint8) {
	for i, v := range x {
		w[i] = table[v]
	}
}

// ReverseBytes copies x backward.
func ReverseBytes(w, x []uint8) {
	for i := range w {
		w[i] = x[len(x)-1-i]
	}
}

// SumDistances returns the sum of absolute differences, as a motion search does.
func SumDistances(x, y []uint8) (sum int) {
	for i := range x {
		d := int(x[i]) - int(y[i])
		if d < 0 {
			d = -d
		}
		sum += d
	}
	return sum
}

// SquaredError returns the sum of squared differences.
func SquaredError(x, y []uint8) (sum int) {
	for i := range x {
		d := int(x[i]) - int(y[i])
		sum += d * d
	}
	return sum
}

// MixSaturated adds two sounds, and clips.
func MixSaturated(w, x, y []int16) {
	for i := range w {
		w[i] = int16(min(max(int(x[i])+int(y[i]), -32768), 32767))
	}
}

// Correlate returns the dot product of two sounds.
func Correlate(x, y []int16) (sum int64) {
	for i, v := range x {
		sum += int64(v) * int64(y[i])
	}
	return sum
}

// Downmix averages the two channels of a sound.
func Downmix(mono, stereo []int16) {
	for i := range mono {
		mono[i] = int16((int(stereo[2*i]) + int(stereo[2*i+1])) / 2)
	}
}

// LastDigits keeps three decimal digits of each number.
func LastDigits(w, x []uint32) {
	for i, v := range x {
		w[i] = v % 1000
	}
}
