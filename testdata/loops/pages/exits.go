package pages

import (
	"math"

	"cases/rig"
)

// In each case the element that ends the loop is the last that can be read.

func length[T uint8 | int16 | float64](s []T) int {
	for n, c := range s { // want vectorized
		if c == 0 {
			return n
		}
	}
	return -1
}

func lengthBack[T uint8 | int32](s []T) int {
	for n := len(s) - 1; n >= 0; n-- { // want vectorized
		if s[n] == 0 {
			return n
		}
	}
	return -1
}

func lengths[T uint8 | int16 | float64](in island, n int) {
	s := upTo[T](in, n, 0)
	fill(s[:n-1], 1)
	rig.Note(length(s))
}

func lengthsBack[T uint8 | int32](in island, n int) {
	s := downTo[T](in, n)
	fill(s[len(s)-n+1:], 1)
	rig.Note(lengthBack(s))
}

func OneStream() {
	in := newIsland(9)
	each(func(n int) {
		lengths[uint8](in, n)
		lengths[int16](in, n)
		lengths[float64](in, n)
		lengthsBack[uint8](in, n)
		lengthsBack[int32](in, n)
	})
}

func mismatch(s, t []byte) (n int) {
	for n < len(s) && s[n] == t[n] { // want vectorized
		n++
	}
	return n
}

func mirrored(s []int32, t []byte) int {
	for n := range s { // want vectorized
		if s[n] != int32(t[len(t)-1-n]) {
			return n
		}
	}
	return -1
}

func TwoStreams() {
	a, b := newIsland(5), newIsland(2)
	each(func(n int) {
		s, t := upTo[byte](a, n, 0), upTo[byte](b, n+n%67, 0)
		s[n-1] = 1
		rig.Note(mismatch(s, t), mismatch(t, s))
		wide, back := upTo[int32](a, n+n%3, 0), downTo[byte](b, n)
		wide[n-1] = 1
		rig.Note(mirrored(wide, back))
	})
}

// The second stream is one element shorter than the first, and is read only after the first has passed.

func eitherEnds(s []byte, t []int32) int {
	for n := range s { // want vectorized
		if s[n] == 0 || t[n] == 5 {
			return n
		}
	}
	return -1
}

func copyText(to, s, t []byte) (n int) {
	for ; n < len(s) && s[n] != 0; n++ { // want vectorized
		to[n] = s[n] + t[n]
	}
	return n
}

func OneStreamAfterAnother() {
	a, b, to := newIsland(2), newIsland(5), make([]byte, 8000)
	each(func(n int) {
		s := upTo[byte](a, n+1, 0)
		fill(s[:n], 1)
		rig.Note(eitherEnds(s, upTo[int32](b, n, 0)), copyText(to, s, upTo[byte](b, n, 0)), to[n-1])
	})
}

func bothMatch(kind []uint8, key []int64) int {
	for i, k := range kind { // want vectorized
		if k == 1 && key[i] == 7 {
			return i
		}
	}
	return -1
}

// endsElsewhere would read key for a lane after the one that ends the loop.
func endsElsewhere(kind []uint8, key []int64) int {
	for i, k := range kind { // want versioned speculative-read
		if k == 1 && key[i] == 7 || k == 2 {
			return i
		}
	}
	return -1
}

func ExitInABranch() {
	in := newIsland(9)
	each(func(n int) {
		key, kind := upTo[int64](in, n, 0), make([]uint8, n+200)
		fill(kind[n/2:], 1)
		key[n-1] = 7
		rig.Note(bothMatch(kind, key))
		key[n-1], kind[n] = 0, 2
		rig.Note(endsElsewhere(kind, key))
	})
}

type (
	vertex struct{ id, x, y int32 }
	rgb    struct{ r, g, b uint8 }
)

func sumUntil(v []vertex) (sum int32) {
	for i := range v { // want vectorized
		if v[i].id < 0 {
			break
		}
		sum += v[i].y
	}
	return sum
}

func firstRed(p []rgb) int {
	for i := range p { // want vectorized
		if p[i].r == 255 {
			return i
		}
	}
	return -1
}

// LastRecordIsCut has only the first field of the last record on the island.
func LastRecordIsCut() {
	in := newIsland(13)
	each(func(n int) {
		v := upTo[vertex](in, n, 8)
		fill(v[:n-1], vertex{1, 2, 3})
		v[n-1].id = -1
		rig.Note(sumUntil(v))
		p := upTo[rgb](in, n, 2)
		p[n-1].r = 255
		rig.Note(firstRed(p))
	})
}

func untilTotal(x []uint8, most int32) (i int, sum int32) {
	for i = 0; i < len(x); i++ { // want vectorized
		if sum += int32(x[i]); sum >= most {
			break
		}
	}
	return i, sum
}

func allSmall(x []int16) bool {
	all := true
	for i := range x { // want vectorized
		all = all && x[i] < 100
	}
	return all
}

func SumsAndFlags() {
	in := newIsland(3)
	each(func(n int) {
		x := upTo[uint8](in, n, 0)
		fill(x[:n], 3)
		rig.Note(untilTotal(x, int32(3*n)))
		y := upTo[int16](in, n, 0)
		y[n-1] = 100
		rig.Note(allSmall(y))
	})
}

func gathered(y, table []float32, index []int32) {
	defer rig.Recover()
	for i, at := range index { // want vectorized; cost: versioned indirect-access
		y[i] = table[at]
	}
}

func inspected(y, table []float32, index []int32) {
	defer rig.Recover()
	//ninjago:method inspector
	for i, at := range index { // want vectorized method=inspector; cost: versioned indirect-access
		y[i] = table[at]
	}
}

// PanicBeforeThePage ends with an index that is out of range.
func PanicBeforeThePage() {
	in, y := newIsland(5), make([]float32, 5000)
	each(func(n int) {
		index := upTo[int32](in, n, 0)
		index[n-1] = 9
		gathered(y, []float32{1}, index)
		inspected(y, []float32{2}, index)
		rig.Note(y[n/2])
	})
}

func firstSet(table []int64, index []int32) int {
	for i, at := range index { // want versioned speculative-read; cost: unchanged speculative-read
		if table[at] != 0 {
			return i
		}
	}
	return -1
}

func ExitOnAGather() {
	table, index := upTo[int64](newIsland(1), 2, 0), make([]int32, 100)
	table[1], index[50] = 1, 1
	fill(index[51:], 20)
	rig.Note(firstSet(table, index))
}

//ninjago:fp fast
func sinesUntilZero(y, x []float64, s []uint8) (i int) {
	for i = 0; i < len(s); i++ { // want vectorized
		if s[i] == 0 {
			break
		}
		y[i] = math.Sin(x[i])
	}
	return i
}

//ninjago:fp fast
func sinesUntilTotal(y, x []float64, s []uint8, most int) (i, sum int) {
	for i = 0; i < len(s); i++ { // want vectorized
		if sum += int(s[i]); sum > most {
			break
		}
		y[i] = math.Sin(x[i])
	}
	return i, sum
}

//ninjago:fp fast
func firstHighSine(x []float64, s []uint8) int {
	for i, v := range x { // want vectorized
		if math.Sin(v) > 0.5 || s[i] == 0 {
			return i
		}
	}
	return -1
}

// Angles has kernels with an exit of their own, for an angle that is too large.
func Angles() {
	a, b, y := newIsland(9), newIsland(3), make([]float64, 5000)
	each(func(n int) {
		x, s := upTo[float64](a, n, 0), []uint8(b[len(b)/3*2-n:]) // which enters a page where x ends
		fill(s, 1)
		rig.Note(sinesUntilTotal(y, x, s, n))
		s[n] = 0
		rig.Note(sinesUntilZero(y, x, s))
		x, s = y[:n+100], upTo[uint8](b, n, 0)
		fill(s[:n], 1)
		x[n] = -1e300 // whose sine is 0.82
		rig.Note(firstHighSine(x, s))
		x[n] = 0
	})
}

// bestAndLast needs one load for the winner alone, and also in every lane.
func bestAndLast(x, pairs []int32) (best, partner, last int32) {
	for i, v := range x { // want vectorized
		if v < 0 {
			break
		}
		first := pairs[2*i]
		if v > best {
			best, partner = v, first
		}
		last = first
	}
	return best, partner, last
}

func LastPairIsCut() {
	in, x := newIsland(9), make([]int32, 5000)
	each(func(n int) {
		x[n] = -1
		rig.Note(bestAndLast(x, upTo[int32](in, 2*n-1, 0)))
		x[n] = int32(n % 7)
	})
}
