// Package searches has loops that pick an element, stop at one, or call math and math/bits.
package searches

import (
	"math"

	"cases/rig"
)

func FirstGreatest(x []float64, most float64) (float64, int) {
	at := -1
	for i, v := range x { // want vectorized
		if v > most {
			most, at = v, i
		}
	}
	return most, at
}

func LastLeastFalling(x []float32, least float32) (at int) {
	for i := len(x) - 1; i >= 0; i-- { // want vectorized
		if x[i] <= least {
			least, at = x[i], i
		}
	}
	rig.Note(least)
	return at
}

// Every element is a zero of some sign, so only the order decides.
func TiesBetweenZeros(x []int32) (first, last float32) {
	first, last = -1, -1
	for _, v := range x { // want vectorized
		zero := float32(v) * 0
		if zero > first {
			first = zero
		}
		if zero >= last {
			last = zero
		}
	}
	return first, last
}

func NearestWithPayloads(x, y []float32, label []int16, a float32) (best float32, at uint8, name int16, found bool, side float64) {
	defer rig.Recover()
	best = math.MaxFloat32
	for i := range x { // want vectorized
		if y[i] < 0 {
			continue
		}
		if d := float32(math.Abs(float64(x[i] - a))); d < best {
			best, at, name, found, side = d, uint8(3*i+1), label[i], true, float64(y[i])
		}
	}
	return
}

func BytePositions(x []uint8) (lo, hi uint8, first, last int) {
	lo = 255
	for i, v := range x { // want vectorized
		if v < lo {
			lo, first = v, i
		}
		if v < hi {
			continue
		}
		hi, last = v, i
	}
	return
}

func PositionBesideTheBuiltin(x []int64, most int64) (int64, int) {
	at := 0
	for i, v := range x { // want vectorized
		if v > most {
			at = i
		}
		most = max(most, v)
	}
	return most, at
}

func ExtremeInMemory(y, x []uint32, most *uint32, at *int) {
	for i, v := range x { // want versioned speculative-read
		if y[i] = v >> 1; v&1 == 0 && v >= *most {
			*most, *at = v, i
		}
	}
}

func LastMatches(x []int16, y []float64) (at int, partner float64, odd bool) {
	defer rig.Recover()
	for i, v := range x { // want vectorized
		if v&15 == 3 {
			at, partner = i, y[i]
		}
		if v&24 == 0 {
			odd = v&1 != 0
		}
	}
	return
}

func AnyAndAll(x []uint8, y []float32, some, all bool) (_, _, nested bool) {
	for i, v := range x { // want vectorized
		some = some || v == 7
		all = all && y[i] != 3
		if v > 100 {
			if v&31 == 0 {
				nested = true
			}
		}
	}
	return some, all, nested
}

func Tallies(x []uint8, y []float32, by int) (spaces int, both uint64) {
	defer rig.Recover()
	for i, v := range x { // want vectorized
		if v <= ' ' {
			spaces += by
		}
		if v&1 == 0 && !(y[i] < 0) {
			both--
		}
	}
	return
}

func NotQuiteSelections(w, x []float64, y []int32) (a, b, c, d, e float64, at, records int, key int32, flips bool) {
	for _, v := range x { // want versioned recurrence
		if !(v <= a) { // a NaN gets in
			a = v
		}
	}
	for _, v := range x { // want versioned recurrence
		if v > b {
			b = v + 1
		}
	}
	for _, v := range x { // want versioned recurrence
		if v > c {
			c = v
			records++
		}
	}
	for i, v := range x[:min(len(w), len(x))] { // want versioned recurrence
		if v > d {
			d = v
		}
		w[i] = d
	}
	for i, v := range x { // want versioned recurrence
		if v >= e {
			at = i
		}
		if v > e {
			e = v
		}
	}
	for i, v := range y { // want versioned recurrence
		if v > key && v&1 == 0 {
			at = i
		}
		key = max(key, v)
	}
	for _, v := range x { // want versioned recurrence
		flips = flips != (v < 0)
	}
	return
}

//go:noinline
func firstPeak(x []int32) (at int) {
	var peak int32
	for i, v := range x { // want vectorized
		if v > peak {
			peak, at = v, i
		}
	}
	return at
}

//ninjago:off
func PeaksAcrossKernelCalls() {
	x := make([]int32, 600_000)
	for _, at := range []int{599_999, 300_000, 5} { // want unchanged off
		x[at] = 9
		rig.Require(firstPeak(x) == at, "the first peak is not at %d", at)
	}
}
