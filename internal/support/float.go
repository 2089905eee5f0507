package support

import (
	"math"
	"unsafe"
)

// FMA32 returns x*y + z, rounded once.
func FMA32(x, y, z float32) float32 {
	product := float64(x) * float64(y) // exact
	sum := product + float64(z)
	// A second rounding can differ from the right one only at a tie, or below the normal range.
	if bits := Bits64(sum); bits<<35 == 1<<63 || bits<<1-1 < (1023-126)<<53 {
		sum = RoundToOdd(product, float64(z), sum)
	}
	return float32(sum)
}

// RoundToOdd takes the rounded sum of a and b. If that is not exact it returns the neighbour of
// the exact sum whose last bit is set, which a narrower type then rounds as it would the exact sum.
//
//go:noinline
func RoundToOdd(a, b, sum float64) float64 {
	part := sum - a
	lost, bits := (a-(sum-part))+(b-part), Bits64(sum)
	if bits&1 == 0 && (lost > 0 || lost < 0) {
		if bits++; (lost > 0) != (sum > 0) {
			bits -= 2
		}
	}
	return *(*float64)(unsafe.Pointer(&bits))
}

// FMA returns x*y + z, rounded once.
func FMA[F ~float32 | ~float64](x, y, z F) F {
	if unsafe.Sizeof(x) == 4 {
		return F(FMA32(float32(x), float32(y), float32(z)))
	}
	return F(math.FMA(float64(x), float64(y), float64(z)))
}

// Bits64 returns the representation of f.
func Bits64(f float64) uint64 { return *(*uint64)(unsafe.Pointer(&f)) }

// Bits32 returns the representation of f.
func Bits32(f float32) uint32 { return *(*uint32)(unsafe.Pointer(&f)) }
