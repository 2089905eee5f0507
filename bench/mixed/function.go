package mixed

import (
	"math"
	"math/bits"
	"unsafe"

	"github.com/ninjago-dev/ninjago/bench/internal/kernel"
)

var functions = []kernel.Kernel{
	kernel.New("Quantize", kernel.Vector, kernel.Line, func(o f64) { Quantize(o.W, o.Z, 100*o.A) }),
	kernel.New("Limit", kernel.Vector, kernel.Line, func(o f64) { Limit(o.W, o.Z, -o.A, o.B) }),
	kernel.New("Hamming", kernel.Vector, kernel.Line, func(o u64) { *o.Result = uint64(Hamming(o.X, o.Y)) }),
	kernel.New("BitLengths", kernel.Vector, kernel.Line, func(o u32) { BitLengths(o.W, o.X) }),
	kernel.New("SwapRotate", kernel.Vector, kernel.Line, func(o u32) { SwapRotate(o.W, o.X) }),
	kernel.New("Logistic", kernel.Scalar, kernel.Line, func(o f32) { Logistic(o.W, o.Z) }),
	kernel.New("ChannelSums", kernel.Scalar, kernel.Permutation, func(o f64) {
		o.W[0], o.W[1], o.W[2], o.W[3] = ChannelSums(unsafe.Slice((*byte)(unsafe.Pointer(&o.Y[0])), 4*o.N), o.Index, o.X)
	}),
}

// Quantize rounds to whole steps of 1/scale.
func Quantize(w, x []float64, scale float64) {
	for i, v := range x {
		w[i] = math.Round(v * scale)
	}
}

// Limit clamps x to a range.
func Limit(w, x []float64, lo, hi float64) {
	for i, v := range x {
		w[i] = math.Min(math.Max(v, lo), hi)
	}
}

// Hamming counts the bits in which x and y differ.
func Hamming(x, y []uint64) int {
	distance := 0
	for i, v := range x {
		distance += bits.OnesCount64(v ^ y[i])
	}
	return distance
}

// BitLengths finds how many bits each element needs.
func BitLengths(w, x []uint32) {
	for i, v := range x {
		w[i] = uint32(bits.Len32(v))
	}
}

// SwapRotate changes the byte order of each element, and rotates it.
func SwapRotate(w, x []uint32) {
	for i, v := range x {
		w[i] = bits.RotateLeft32(bits.ReverseBytes32(v), 13)
	}
}

// Logistic applies the logistic function. Only fast mode has a vector exponential.
func Logistic(w, x []float32) {
	for i, v := range x {
		w[i] = 1 / (1 + float32(math.Exp(float64(-v))))
	}
}

// ChannelSums weighs the chosen RGBA pixels. Each sum keeps its order, so only the four can share a vector.
func ChannelSums(pix []byte, index []int32, weights []float64) (r, g, b, a float64) {
	for k, weight := range weights {
		i := int(index[k]) * 4
		s := pix[i : i+4 : i+4]
		r += weight * float64(s[0])
		g += weight * float64(s[1])
		b += weight * float64(s[2])
		a += weight * float64(s[3])
	}
	return r, g, b, a
}
