//ninjago:fp fma

package loops

import (
	"math"
	"math/big"

	"cases/rig"
)

// A model says with math.FMA what its case must compute, for every length, alignment and overlap.

func FusedAxpy(y, x []float64, a float64) {
	for i := range y { // want vectorized fp=fma; v3: vectorized
		y[i] += a * x[i]
	}
}

//ninjago:off
func modelFusedAxpy(y, x []float64, a float64) {
	for i := range y { // want unchanged off fp=strict
		y[i] = math.FMA(a, x[i], y[i])
	}
}

func FusedForms(w, x, y []float64, a float64) float64 {
	for i := range w { // want vectorized; v3: vectorized
		u, v := x[i], y[i]
		p, q := u*v-a, a-u*v
		p -= q * u
		w[i] = p*q + (u * v)
		w[i] += float64(u * a)
	}
	return a*a + 0.1
}

//ninjago:off
func modelFusedForms(w, x, y []float64, a float64) float64 {
	for i := range w { // want unchanged off
		u, v := x[i], y[i]
		p, q := math.FMA(u, v, -a), math.FMA(-u, v, a)
		p = math.FMA(-q, u, p)
		w[i] = math.FMA(p, q, u*v)
		w[i] += float64(u * a)
	}
	return math.FMA(a, a, 0.1)
}

func FusedDot(x, y []float64) (sum float64) {
	defer rig.Recover()
	for i := range x { // want versioned float-reduction
		sum += x[i] * y[i]
	}
	return sum
}

//ninjago:off
func modelFusedDot(x, y []float64) (sum float64) {
	defer rig.Recover()
	for i := range x { // want unchanged off
		sum = math.FMA(x[i], y[i], sum)
	}
	return sum
}

// exactFMA32 rounds once, by way of enough digits for any sum.
func exactFMA32(x, y, z float32) float32 {
	if f := math.FMA(float64(x), float64(y), float64(z)); f == 0 || math.IsNaN(f) || math.IsInf(f, 0) {
		return float32(f)
	}
	sum := new(big.Float).SetPrec(640).SetFloat64(float64(x) * float64(y))
	f, _ := sum.Add(sum, big.NewFloat(float64(z))).Float32()
	return f
}

type metres float32

func fusedGeneric[F ~float32 | ~float64](x, y, z F) F { return x*y + z }

func FusedFloat32(y, x []float32, a float32) metres {
	for i := range y { // want vectorized
		y[i] += a * x[i]
	}
	return fusedGeneric(metres(a), 0.3, 0.7)
}

//ninjago:off
func modelFusedFloat32(y, x []float32, a float32) metres {
	for i := range y { // want unchanged off
		y[i] = exactFMA32(a, x[i], y[i])
	}
	return metres(exactFMA32(a, 0.3, 0.7))
}

// The product is just under half a unit of the last place. In float64 the sum rounds to the tie, and from there away.
const tieX, tieY, tieZ = 1 + 0x1p-23, 0x1p-24 - 0x1p-47, 1 + 0x1p-23

func Float32RoundsOnce(y []float32) {
	x := float32(tieX)
	for i := range y { // want vectorized
		y[i] = tieY
		y[i] = x*y[i] + tieZ
	}
}

//ninjago:off
func modelFloat32RoundsOnce(y []float32) {
	rig.Require(float32(math.FMA(tieX, tieY, tieZ)) != exactFMA32(tieX, tieY, tieZ), "the operands do not show a second rounding")
	for i := range y { // want unchanged off
		y[i] = exactFMA32(tieX, tieY, tieZ)
	}
}

func FusedInALoopLeftAlone(y []float64, a float64) {
	for i := range y { // want unchanged call fp=fma
		y[i] = noted(a)*a + 0.1
	}
}

//ninjago:off
func modelFusedInALoopLeftAlone(y []float64, a float64) {
	for i := range y { // want unchanged off
		y[i] = math.FMA(noted(a), a, 0.1)
	}
}

func StrictInsideAFusedFile(y, x []float64, a float64) {
	//ninjago:fp strict
	for i := range y { // want vectorized fp=strict
		y[i] += a * x[i]
	}
}

//rig:whole
func FusingKeepsTheFirstPanic(w, x, y, z []float64, p *float64, n, off1, off2, off3 int) {
	for i := range n { // want vectorized
		w[i] += z[i] -
			x[i]*
				y[i]
	}
	w[n/2] = z[off1] + *p + (x[off2]*y[off3] + 1)
	w[off1] -= x[off2] *
		*p
	x[off1], y[off2] = z[off3], w[off1]*w[off2]+w[off3]
	if z[off3] < x[off1]*y[off2]+*p {
		rig.Note(w[off2], z[off1]*x[off3]+1, y[off1])
	}
}

//rig:whole
func FusingKeepsTheOrderOfCalls(x []float64, a, b float64, off1, off2 int) (sum float64) {
	defer rig.Recover()
	bump := func() float64 {
		a++
		x[0]++
		return noted(a)
	}
	sum = noted(b) + noted(a)*noted(b+1)
	sum += a*b + bump()
	sum += bump() * a
	sum -= a*b + b + bump()
	sum += x[off1] + x[0]*bump()
	x[int(bump())&1] += b * a
	x[off2] += bump()*b - x[off1]*a
	squares := map[float64]float64{}
	squares[bump()] += a * b
	return sum + squares[a]
}

// These stay scalar, in a kernel of one lane.

func Biquad(y, x []float32, a, b float32) (s1, s2 float32) {
	for i, v := range x { // want versioned recurrence
		next := a*s2 + v
		next -= b * s1
		s1, s2, y[i] = s2, next, next
	}
	return s1, s2
}

func FusedColumn(y, x []float32, a float32, n, step int) (sum float32) {
	for i := 1; i < n/3; i++ { // want versioned recurrence
		sum += a * x[i*step]
		y[3*i] = y[3*i-3]*a + sum
	}
	return sum
}

//ninjago:off
func modelBiquad(y, x []float32, a, b float32) (s1, s2 float32) {
	for i, v := range x { // want unchanged off
		s1, s2 = s2, exactFMA32(-b, s1, exactFMA32(a, s2, v))
		y[i] = s2
	}
	return s1, s2
}

//ninjago:off
func modelFusedColumn(y, x []float32, a float32, n, step int) (sum float32) {
	for i := 1; i < n/3; i++ { // want unchanged off
		sum = exactFMA32(a, x[i*step], sum)
		y[3*i] = exactFMA32(y[3*i-3], a, sum)
	}
	return sum
}

// A kernel of one lane must not approximate: only mode fast may.
func FusedBesideASine(y, x []float32, a float32) {
	for i := range x { // want versioned math-function
		y[i] = a*float32(math.Sin(float64(x[i]))) + y[i]
	}
}

//ninjago:off
func modelFusedBesideASine(y, x []float32, a float32) {
	for i := range x { // want unchanged off
		y[i] = exactFMA32(a, float32(math.Sin(float64(x[i]))), y[i])
	}
}
