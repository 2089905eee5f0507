package support

import "unsafe"

// FMA32 returns x*y + z, rounded once. exact is ExactFMA32: gc's inliner charges
// less for calling a parameter, and only so is this function inlined.
func FMA32(x, y, z float32, exact func(x, y, z float32) float32) float32 {
	sum := float64(x)*float64(y) + float64(z) // the product is exact
	// A second rounding can differ from the right one only at a tie, or below the normal range.
	if bits := *(*uint64)(unsafe.Pointer(&sum)); bits<<35 == 1<<63 || bits<<1-1 < (1023-126)<<53 {
		return exact(x, y, z)
	}
	return float32(sum)
}

// ExactFMA32 is FMA32 for every case. It rounds the sum to the neighbour whose last bit is set,
// unless it is exact. A narrower type rounds that as it would the exact sum.
//
//go:noinline
func ExactFMA32(x, y, z float32) float32 {
	a, b := float64(x)*float64(y), float64(z)
	sum := a + b
	part := sum - a
	lost, bits := (a-(sum-part))+(b-part), Bits64(sum)
	if bits&1 == 0 && (lost > 0 || lost < 0) {
		if bits++; (lost > 0) != (sum > 0) {
			bits -= 2
		}
	}
	return float32(*(*float64)(unsafe.Pointer(&bits)))
}

// Bits64 returns the representation of f.
func Bits64(f float64) uint64 { return *(*uint64)(unsafe.Pointer(&f)) }

// Bits32 returns the representation of f.
func Bits32(f float32) uint32 { return *(*uint32)(unsafe.Pointer(&f)) }
