package loops

import (
	"math"
	"unsafe"

	"cases/rig"
)

// The rig takes any NaN for any other, so these cases keep their floats in integers.

// floatsIn returns the floats that have the given bits, after it has made two in three of them NaNs. Half of those signal.
//
//ninjago:off
func floatsIn[F float32 | float64, U uint32 | uint64](bits []U) []F {
	infinity := F(math.Inf(1))
	for i, b := range bits { // want unchanged off
		if b%3 != 0 {
			bits[i] |= *(*U)(unsafe.Pointer(&infinity)) | 1
		}
	}
	return unsafe.Slice((*F)(unsafe.Pointer(unsafe.SliceData(bits))), len(bits))
}

func CanonicalNaN(y, x []uint64) {
	for i, v := range floatsIn[float64](x) { // want vectorized
		if v != v {
			v = math.NaN()
		}
		y[i] = math.Float64bits(v)
	}
}

func CanonicalNaN32(y []uint32, x []float32) {
	for i, v := range x { // want vectorized
		if !(v > 0) {
			v = -float32(math.NaN())
		}
		y[i] = math.Float32bits(v)
	}
}

func NaNIsSelectedAndNegated(y, x []uint32) {
	to, from := floatsIn[float32](y), floatsIn[float32](x)
	for i, v := range from { // want vectorized
		if !(v > to[i]) {
			to[i] = -v
		}
	}
}

func NaNChangesItsSign(y, x []uint64) {
	to, from := floatsIn[float64](y), floatsIn[float64](x)
	for i, v := range from { // want vectorized
		to[i] = math.Copysign(to[i], -math.Abs(v))
	}
}

// No iteration touches the totals.
func NaNPassesAReduction(x []float64, payload uint32) {
	nan := math.Float64frombits(0xfff<<52 | uint64(payload) | 1)
	least, most := nan, nan
	for _, v := range x { // want vectorized
		if v > math.Inf(1) {
			least, most = math.Min(least, v), max(most, v)
		}
	}
	rig.Note(math.Float64bits(least), math.Float64bits(most))
}

//ninjago:fp fast
func NaNPassesASum(x []float32, payload uint16) uint32 {
	sum := math.Float32frombits(0xff<<23 | uint32(payload) | 1)
	for _, v := range x { // want vectorized
		if v < 1 && v > 2 {
			sum += v
		}
	}
	return math.Float32bits(sum)
}
