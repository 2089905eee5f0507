package support

import "unsafe"

// FMA32 returns x*y + z, rounded once. oddSum is OddSum: gc's inliner charges less for calling
// a parameter, and only so are both inlined. No call then remains for which registers must be saved.
func FMA32(x, y, z float32, oddSum func(a, b float64) float64) float32 {
	a, b := float64(x)*float64(y), float64(z) // the product is exact
	sum := a + b
	// A second rounding can differ from the right one only at a tie, or below the normal range.
	if bits := Bits64(sum); uint32(bits)<<3 == 1<<31 || uint32(bits>>31)-1 < (1023-126)<<21-1 {
		sum = oddSum(a, b)
	}
	return float32(sum)
}

// OddSum returns a finite sum if it is exact, and otherwise the neighbour whose last bit is set.
// A narrower type rounds that as it would the exact sum.
func OddSum(a, b float64) float64 {
	sum := a + b
	part := sum - a
	// The error times the sum is negative if that was rounded away from zero.
	if side := (a - (sum - part) + (b - part)) * sum; side != 0 {
		bits := (Bits64(sum) - Bits64(side)>>63) | 1
		return *(*float64)(unsafe.Pointer(&bits))
	}
	return sum
}

// Bits64 returns the representation of f.
func Bits64(f float64) uint64 { return *(*uint64)(unsafe.Pointer(&f)) }

// Bits32 returns the representation of f.
func Bits32(f float32) uint32 { return *(*uint32)(unsafe.Pointer(&f)) }
