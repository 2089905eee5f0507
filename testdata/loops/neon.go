package loops

import "math"

// What only NEON's lowering or its choice of instructions could get wrong.

// The second store keeps its groups interleaved, and must load them before the first.
func SwapComplexSlices(y, x []complex128) {
	for i := range y { // want vectorized
		y[i], x[i] = x[i], y[i]
	}
}

func SortedThenInterleaved(y, x []int32) {
	p, q := groups[[3]int32](y), groups[[3]int32](x)
	for i := range p { // want vectorized
		a, b, c := p[i][0], p[i][1], p[i][2]
		p[i][0], p[i][1], p[i][2] = q[i][1], q[i][2]>>1, q[i][0]
		q[i][0], q[i][1], q[i][2] = a, b, c
	}
}

// A group is longer than a register.
func InvariantForEachOfFour(y, x []int64, a, b int64) {
	p, q := groups[[4]int64](y), groups[[4]int64](x)
	for i := range p { // want vectorized
		p[i][0], p[i][1], p[i][2], p[i][3] = q[i][0]+a, q[i][1]+1, q[i][2]+b, q[i][3]+7
	}
}

// The sum wraps in Go, and not in the instruction that rounds.
//
//rig:table
func RoundedNarrowing(y []uint8, x []uint16, z []int32) {
	for i := range y { // want vectorized
		y[i] = uint8((x[i]+8)>>4) ^ uint8(int16((z[i]+1<<15)>>16))
	}
}

func UpperWords(y []uint32, x []uint64) {
	for i := range y { // want vectorized
		y[i] = uint32(x[i] >> 32)
	}
}

func SecondFactorNegated(y, x []float64, a float64) {
	for i := range y { // want vectorized
		y[i] = math.FMA(x[i], -y[i], a)
	}
}

func InvariantFactorFirst(y []int64, x []int32, a int32) {
	for i := range y { // want vectorized
		y[i] = int64(a)*int64(uint16(x[i])) - int64(x[i])*int64(a) + (5 - int64(x[i]))
	}
}

// Each form of access reaches only so far.
func FarNeighbours(y, x []int64) {
	for i := 0; i < len(x)-299; i++ { // want vectorized
		y[i] = x[i] + x[i+31] + x[i+64] + x[i+127] + x[i+299]
	}
}

func FarBehindInBranch(y []int32, x []int16) {
	for i := len(x) - 1; i >= 599; i-- { // want vectorized
		if x[i]+x[i-129] > x[i-513]+x[i-599] && y[i] > 0 {
			y[i-400] = 1
		}
	}
}

type unevenSix struct {
	a uint16
	b uint8
	c int8
	d int16
}

// A lane is longer than its record.
func UnevenRecords(y, x []uint16) {
	p, q := groups[unevenSix](y), groups[unevenSix](x)
	for i := range p { // want vectorized
		if q[i].b > 9 {
			p[i].a, p[i].b, p[i].c, p[i].d = uint16(q[i].c), uint8(q[i].d), int8(q[i].a), int16(q[i].b)
		}
	}
}

// The last vectors hold two bytes of each channel.
func FallingPixelsBesideWords(y, x []uint8, z []int64) {
	p, q := groups[[4]uint8](y), groups[[4]uint8](x)
	for i := len(p) - 1; i >= 0; i-- { // want vectorized
		if z[i] > 0 {
			p[i][1], p[i][2], p[i][3] = q[i][0], q[i][3], uint8(i)
		}
	}
}

// The bytes of a register beyond a short vector must not count.
func NarrowSumsBesideWords(z []int64, x []uint8, w []int16) (bytes, squares int64) {
	for i := range z { // want vectorized
		bytes += int64(x[i])
		squares += int64(w[i]) * int64(w[i])
		z[i]++
	}
	return bytes, squares
}

func LastBestByteBesideWords(x []int8, z []int64) (at int, best int8, with int64) {
	for i := len(x) - 1; i >= 0; i-- { // want vectorized
		if x[i] >= best {
			at, best, with = i, x[i], z[i]
		}
	}
	return at, best, with
}

// Explicit roundings make it cheaper to move the members than to sort them.
//
//go:noinline
func PermutedGroupsOfFour(y, x []float64, a float64) {
	p, q := groups[[4]float64](y), groups[[4]float64](x)
	for i := range p { // want vectorized
		p[i][0], p[i][1], p[i][2], p[i][3] = float64(q[i][3]*a), float64(q[i][2]*a), float64(q[i][0]*a), float64(q[i][1]*a)
	}
}

//go:noinline
func OneFactorForEachGroup(y, x, z []float64) {
	p, q := groups[[3]float64](y), groups[[3]float64](x)
	for i := range p { // want vectorized
		p[i][0], p[i][1], p[i][2] = float64(q[i][0]*z[i]), float64(q[i][1]*z[i]), float64(q[i][2]*z[i])
	}
}

func ShiftedIntoSaturation(y []uint8, z []int16, x []int32) {
	for i := range y { // want vectorized
		y[i] = uint8(min(max(x[i]>>16, 0), 255))
		z[i] = int16(min(max(x[i]>>3, math.MinInt16), math.MaxInt16))
	}
}

// These conversions take no instruction, so their results must not stay in the registers of the variables.
func VariablesTradeTypes(y, x []int32, n int) {
	rows := 3 + n%4
	m := n / rows
	for j := range m { // want tiled
		a, b := int32(j), uint32(1)
		for k := range rows { // want tiled
			a, b = int32(b), uint32(a)
			b += uint32(x[k*m+j])
		}
		y[j] = a*3 + int32(b)
	}
}
