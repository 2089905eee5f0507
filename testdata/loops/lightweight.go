package loops

import (
	"math"

	"cases/library"
)

//rig:table
func MathFormulas(y, z, w, x, v []float64) {
	for i := range x { // want vectorized; arm64: unchanged call; 386: unchanged call; v3: unchanged call
		w[i] = math.Hypot(x[i], v[i])
	}
	for i := range x { // want vectorized
		y[i], z[i] = math.Min(x[i], v[i]), math.Max(x[i], v[i])
	}
}

//rig:table
func MathOfOne(y, z, w, x, v []float64) {
	for i := range x { // want vectorized
		y[i], z[i] = math.Round(x[i]), math.Pow(x[i]*0x1.3p-530, 2)
	}
	for i := range x { // want vectorized
		switch {
		case math.IsNaN(x[i]):
			w[i] = math.Inf(-1)
		case math.IsInf(x[i], 0) && !math.IsInf(v[i], -1):
			w[i] = math.NaN()
		default:
			w[i] = math.Max(0, math.Pow(v[i], 2))
		}
	}
}

func RoundsTies(y []float64) {
	for i := range y { // want vectorized
		y[i] = math.Round(float64(int32(i)-40)/2) - math.Round(float64(int32(i&3))+0.49999999999999994)
	}
}

func OtherPowers(y []float64) {
	for i := range y { // want unchanged call
		y[i] = math.Pow(y[i], 3)
	}
}

func CalleeLoops(y, x []float32, a float32) {
	for i, t := range groups[library.Triple](x) { // want vectorized
		t = t.Drifted(a)
		y[i] = t.Largest()
	}
}

func CalleeUsesMath(y []float64) {
	for i := range y { // want vectorized
		y[i] = library.Radians(y[i])
	}
}

func firstPositive(t [3]float32) float32 {
	for _, v := range t { // want vectorized; cost: unchanged short-trip
		if v > 0 {
			return v
		}
	}
	return 0
}

func CalleeLeavesItsLoop(y []float32) {
	for i := range y { // want unchanged call
		y[i] = firstPositive([3]float32{y[i], 1})
	}
}

type blanked struct {
	x float32
	_ float32
}

func StructsCompare(x []float32, a float32) (points, pads int32) {
	for _, p := range groups[point3](x) { // want vectorized
		if p != (point3{a, 0, p.z}) {
			points++
		}
	}
	for _, p := range groups[blanked](x) { // want unchanged unsupported-type
		if p == (blanked{x: p.x}) {
			pads++
		}
	}
	return points, pads
}

func (p point3) plus(q point3) point3    { return point3{p.x + q.x, p.y + q.y, p.z + q.z} }
func (p point3) scaled(s float32) point3 { return point3{p.x * s, p.y * s, p.z * s} }

// These keep their lanes interleaved.

func PointsAdvance(y, x, w []float32, a float32) {
	p, v := groups[point3](y), groups[point3](x)
	for i := range p { // want vectorized isas=avx2,avx512
		p[i] = p[i].plus(v[i].scaled(a)).plus(point3{a, 2, -a})
	}
	for i := range p { // want vectorized
		p[i] = v[i].scaled(-w[i])
	}
}

func PointsBounce(y []float32, a float32) {
	p := groups[point3](y)
	for i := range p { // want vectorized
		if p[i].z < a {
			p[i] = p[i].scaled(-2)
		}
	}
}

func Quaternions(y, x []float64, a, b float64) {
	p, q := groups[[4]float64](y), groups[[4]float64](x)
	for i, v := range q { // want vectorized
		p[i] = [4]float64{v[3]*a - v[0]/2, -v[2]*b + v[0]/4, v[1]*-a - v[2]/8, -(v[0] * 3) + v[1]/2}
	}
}

func SwapsChannels(y, x []int32, a int32) {
	p, q := groups[[4]int32](y), groups[[4]int32](x)
	for i, v := range q { // want vectorized
		p[i] = [4]int32{v[2]*a - 1, v[1]*3 - a, v[0]*5 - 7, v[3]*a - 9}
	}
}

// A negated sum is not the sum of the negations if it is zero.
func ComplexSigns(y, x []float32) {
	p, q := groups[complex64](y), groups[complex64](x)
	for i, z := range q { // want vectorized
		sum := z - p[i]
		p[i] = complex(real(sum), -imag(sum))
	}
}
