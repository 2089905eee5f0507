package loops

import (
	_ "embed"
	"math"
	"time"
	"unsafe"

	"cases/rig"
)

func RangeCopiesAnArray(a [60]int32) [60]int32 {
	for i, v := range a { // want vectorized
		a[59-i] += v
	}
	return a
}

func RangeCopiesThroughAPointer(p *[60]int32) {
	for i, v := range *p { // want vectorized
		p[59-i] += v
	}
}

func RangeOverAPointerCopiesNothing(p *[60]int32) {
	for i, v := range p { // want vectorized
		p[59-i] += v
	}
}

// With a constant length the operand is not evaluated.
func RangeOnlyNeedsTheLength(y []int32, p *[40]int32, rows [][40]int32, off int) {
	for i := range *p { // want vectorized
		y[i]++
	}
	for i := range p { // want vectorized
		y[i]++
	}
	for i := range rows[off] { // want vectorized
		y[i]++
	}
}

func RangeGivesAShiftItsType(y []int32, off uint) (i uint8) {
	for i = range 0x55 << (off & 7) { // want vectorized
		y[i]++
	}
	return i
}

func RangeReusesNames(x, y []int32, n int) {
	for n := range n { // want vectorized
		y[n]++
	}
	for i, x := range x { // want vectorized
		y[i] += x
	}
	i := len(y) / 2
	for i, v := range y[i:] { // want vectorized
		x[i] = v
	}
	for y := range y { // want vectorized
		x[y]--
	}
}

func Labels(rows [][]int32) (sum int32) {
rows:
	for _, row := range rows { // want unchanged outer-loop
	cells:
		for j, v := range row { // want vectorized
			if v&3 == 0 {
				continue cells
			}
			if v&63 == 1 {
				continue rows
			}
			if v&255 == 2 {
				break cells
			}
			if v&255 == 3 {
				goto done
			}
			row[j]++
			sum += v
		}
		sum++
	}
done:
	return sum
}

func GotoRestartsTheLoop(y []int32) {
	rounds := 0
again:
	for i := range y { // want unchanged unsupported-statement
		y[i]++
	}
	if rounds++; rounds < 2 {
		goto again
	}
}

func ShadowedBuiltins(y []int32) {
	{
		len := func([]int32) int { return 3 }
		for i := 0; i < len(y); i++ { // want unchanged shadowed-name; cost: unchanged short-trip
			y[i]++
		}
		for i := range y { // want unchanged shadowed-name
			y[i]++
		}
	}
	{
		type int64 = int8
		for i := range y { // want unchanged shadowed-name
			y[i] = int32(int64(y[i]))
		}
	}
	true, nil, min, unsafe, nj_loop1 := false, int32(2), int32(3), int32(4), int32(5)
	for i := range y { // want vectorized
		if !true {
			y[i] += nil + min + unsafe + nj_loop1
		}
	}
}

func TypesOfOtherPackages(x []time.Duration, n time.Duration) (sum time.Duration) {
	for i := range n { // want vectorized
		sum += x[i] * time.Second
	}
	return sum
}

func TypeWithoutAName(x []time.Duration) time.Duration {
	var time time.Duration
	for _, v := range x { // want unchanged shadowed-name
		time += v
	}
	return time
}

// With the variables replaced by their values, none of these would compile, or mean the same.
func ConstantsInVariables(y []float64, z []int8) {
	for i := range y { // want vectorized
		zero, huge, top, least := 0.0, math.MaxFloat64, int8(127), int8(-128)
		y[i] = y[i]/-zero + 1/(huge*2)
		z[i] = (top + 1) ^ least/-1 ^ -least ^ int8(uint8(least)<<9) ^ top<<7
	}
}

// The shifted constants are bytes. In a wider type the divisor would be zero.
func ShiftedConstantsInTheLimit(y []int32, by uint8) {
	by = by%4 + 8
	for i := uint8(0); i < 200/((1<<by-2)/2+1-1<<by/2); i++ { // want vectorized
		y[i]++
	}
}

func ConstantsRoundAsVariables(y []float32) {
	for i := range y { // want vectorized
		tenth, third := float32(0.1), 1.0/3
		y[i] = (tenth+0.2-0.3)*y[i]/float32(third)/1e-45 + float32(-1e-60)
	}
}

func ConstantsTooWideForInt32(y []int64) {
	for i := range y { // want vectorized
		far, count := int64(1)<<40, uint64(1)<<40
		if y[i] == 12345 {
			y[i] = y[far]
		}
		y[i] += y[i] >> count
	}
}

func UntypedOperands(y []int64, off uint) {
	for i := 0; i < 1.0<<(off&7) && i < 1e3; i += int(unsafe.Sizeof(y[i])) / 8 { // want vectorized
		y[i] += 1<<(off&63) + 'a' + 2.0<<(1<<(off&3))
	}
}

func MinAndMaxOfFloats(y, a, b []float64) (low, high float64) {
	for i := range y { // want vectorized
		low, high = min(low, a[i]), max(high, -b[i])
		y[i] = min(a[i], b[i], 0) - max(a[i], -b[i])
	}
	return
}

func OutOfRangeConversions(y []int32, z []uint8, x []float64) {
	for i, v := range x { // want vectorized
		y[i], z[i] = int32(v*1e9), uint8(v*300)
	}
}

//go:embed fineprint.go
var ownSource string

func EmbeddedFile(y []byte) {
	rig.Note(len(ownSource))
	for i := range y { // want vectorized
		y[i] = ownSource[i]
	}
}

//go:nosplit
func NoSplit(y []int32) {
	for i := range y { // want unchanged special-function
		y[i]++
	}
}

func OddLayout(y, x []int32, n int) {
	for /* a */ i := 0; /* b */ i < n; /* c */ i++ /* d */ { /* e */ // want vectorized
		y[i]++
	}
	for i,// want vectorized
	v := range x[ // a comment in the operand
	0:] {
		y[i] += v
	}
	for i := range (struct{ a [30]int8 }{}).a { // want vectorized
		y[i+1]--
	}
	switch {
	case n > 0:
		for i := range n { // want vectorized
			y[i+2] = x[i]
		}
		fallthrough
	default:
		_ = x[n]
	}
}

func ClosuresKeepTheirNames(y []int32, n int) {
	for i := range n { // want vectorized
		y[i]++
	}
	func() { _ = y[n] }()
}
