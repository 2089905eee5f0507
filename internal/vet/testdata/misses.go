package misses

import (
	"math"

	"m/small"
)

func Dot(x, y []float64) (sum float64) {
	for i := range x {
		sum += x[i] * y[i] // want `put //ninjago:fp fast before it, which may change the last digits [float-reduction]` fix
	}
	return sum
}

func Labeled(x []float64) (sum float64) {
next:
	for _, v := range x {
		if v < 0 {
			continue next
		}
		sum += small.Square(v) // want `[float-reduction]` fix
	}
	return sum
}

func Exp(x []float64) {
	for i := range x {
		x[i] = math.Exp(x[i]) // want `[math-function]` fix
	}
}

func Decay(x, y []float64, rate float64, pow int) {
	// The comment and the directive stay with the loop.
	//ninjago:fp fma
	for i := range x {
		x[i] *= math.Pow(rate, float64(pow)/2) // want `compute math.Pow(rate, float64(pow)/2) before it [call]` fix
	}
	for i := range y {
		y[i] *= math.Pow(rate, 3) // want `[call]` fix
	}
}

func Flag(x []int32, wanted bool) {
	for i := 0; wanted && i < len(x); i++ { // want `test i < len(x) first [not-counted]` fix
		x[i] *= 2
	}
}

var counts [1 << 16]int32

func Total() (sum int32) {
	for _, n := range counts { // want `range over &counts [limit]` fix
		sum += n
	}
	return sum
}

func Copy(y []int32) {
	for i, n := range counts { // want `range over &counts, if the loop does not change it`
		y[i] = n
	}
}

func Scale(x []int32, len int32) {
	for i := range x { // want `rename len [shadowed-name]` fix
		x[i] *= len
	}
}

func Squares(n int) *[64]int32 {
	x := new([64]int32)
	for i := range n { // want `put //go:noinline before Squares [inlining]` fix
		x[i] = int32(i * i)
	}
	for i := range n { // want `[inlining]` fix
		x[i]++
	}
	return x
}

//go:noinline
func Widen(x []int32) []int64 {
	var wide []int64
	for _, v := range x {
		wide = append(wide, int64(v)) // want `start wide as make([]int64, 0, n)`
	}
	return wide
}

func Bounds(x, y []int32) (lo, hi int32) {
	for i, v := range x {
		w := y[i]
		if v < lo { // want `drop the else, if v < lo and w > hi never both hold`
			lo = v
		} else if w > hi {
			hi = w
		}
	}
	return lo, hi
}

// Nothing below is worth a word.

func Chosen(x []float64) (sum float64) {
	//ninjago:fp strict
	for _, v := range x {
		sum += v
	}
	return sum
}

func Short(x *[3]float64) (sum float64) {
	for _, v := range x {
		sum += v
	}
	return sum
}

func TwoObstacles(x []float64) (sum float64) {
	for i := 1; i < len(x); i++ {
		x[i] += x[i-1]
		sum += x[i]
	}
	return sum
}

func Hopeless(x []float64, m map[int]int, f func() float64, divisor int, p *float64) {
	for i := range x {
		x[i] = f()
	}
	for k := range m {
		m[k]++
	}
	for i := range x {
		x[i] = math.Pow(x[i], 3)
	}
	for i := range x { // these could panic, or change, if they were moved
		x[i] = math.Pow(*p, 3)
	}
	for i := range x {
		x[i] = math.Pow(float64(1/divisor), 3)
	}
}

func Imported(x []float64) {
	//ninjago:require vectorized
	for i := range x {
		x[i] = small.Square(x[i])
	}
}
