//ninjago:fp fma

package loops

import (
	"math"
	"math/bits"

	"cases/rig"
)

// These stay scalar, in a kernel of one lane.

func FusedScatter(dst, a, b []float32, at []uint8) {
	for i, j := range at[:min(len(at), len(a), len(b))] { // want versioned indirect-access
		dst[j] += a[i] * b[i]
	}
}

//ninjago:off
func modelFusedScatter(dst, a, b []float32, at []uint8) {
	for i, j := range at[:min(len(at), len(a), len(b))] { // want unchanged off
		dst[j] = exactFMA32(a[i], b[i], dst[j])
	}
}

// The exit comes after the new value of e is computed, and the user's loop needs the old one.
func FusedEnvelope(y, x []float32, up, down, limit float32) (e float32, rises int) {
	for i, v := range x[:min(len(x), len(y))] { // want versioned early-exit
		if v > e || i == 3 {
			e += up * (v - e)
			rises++
		} else {
			e -= down * e
		}
		if e > limit && rises > 9 {
			break
		}
		y[i] = e
	}
	return e, rises
}

//ninjago:off
func modelFusedEnvelope(y, x []float32, up, down, limit float32) (e float32, rises int) {
	for i, v := range x[:min(len(x), len(y))] { // want unchanged off
		if v > e || i == 3 {
			e = exactFMA32(up, v-e, e)
			rises++
		} else {
			e = exactFMA32(-down, e, e)
		}
		if e > limit && rises > 9 {
			break
		}
		y[i] = e
	}
	return e, rises
}

// This one is vectorized only if step is 1.
func FusedStride(y, x []float32, a float32, n, step int) {
	for i := range n / 3 { // want vectorized
		v := x[i*step]
		y[i] = a*v + 1
	}
}

//ninjago:off
func modelFusedStride(y, x []float32, a float32, n, step int) {
	for i := range n / 3 { // want unchanged off
		v := x[i*step]
		y[i] = exactFMA32(a, v, 1)
	}
}

// The products below are exact, so these need no model.

func FusedDelayLine(line []float32, x []int8, off int) (pos int, last float32) {
	defer rig.Recover()
	pos = off
	for _, v := range x { // want versioned indirect-access
		last = float32(v)*3 + line[pos]
		line[pos] = last
		pos = (pos + 1) % len(line)
	}
	return pos, last
}

func FusedBesideIntegers(y []int16, x []int64, seed uint32, by int64) (s float32, a, b int8, h uint64) {
	for i, v := range x[:min(len(x), len(y))] { // want versioned float-reduction
		seed ^= seed << 13
		seed ^= seed >> 17
		a, b = b, -a+int8(v/8)^int8(v%4)
		h = h>>3 | uint64(v/(by|1))*^uint64(v%(v>>63|1)) + uint64(bits.OnesCount32(seed<<(v&63))) + uint64(v/(v>>63|1)/7)
		s += float32(uint8(seed)) * 3
		y[i] = max(int16(h), int16(a)) + int16(uint8(i))
	}
	return s, a, b, h
}

func FusedBesideConversions(y []int64, x []float32, z []float64) (s float32, d float64) {
	for i := range min(len(x), len(y), len(z)) { // want versioned recurrence
		s = float32(int8(y[i]))*3 - s
		d = z[i] - float64(s) + float64(y[i]) + float64(float32(uint32(y[i])))
		if v := x[i]; math.Abs(float64(v)) < 100 {
			y[i] = int64(v) + int64(int8(v)) + int64(uint32(v+100)) + int64(math.Float32bits(v))
		}
	}
	return s, d
}

// Where gc has the instruction, it must not get the chance to fold a constant factor, a load or another product.
func FusedConstants(a, b float32, x []float32) (doubled, folded, chained float32) {
	two, tenth, third := float32(2), float32(0.1), float32(1.0/3)
	doubled = a*two - math.MaxFloat32
	folded = tenth*third - 1.0/30
	if len(x) > 1 {
		product := a * b
		chained = x[0]*x[1] + float32(product)
	}
	return doubled, folded, chained
}

//ninjago:off
func modelFusedConstants(a, b float32, x []float32) (doubled, folded, chained float32) {
	if len(x) > 1 {
		chained = exactFMA32(x[0], x[1], a*b)
	}
	return exactFMA32(a, 2, -math.MaxFloat32), exactFMA32(0.1, 1.0/3, -1.0/30), chained
}
