package loops

import (
	"math"
	"math/cmplx"
	"unsafe"
)

// groups views numbers as structs, which then overlap and meet guard pages as the numbers do.
func groups[G, T any](x []T) []G {
	return unsafe.Slice((*G)(unsafe.Pointer(unsafe.SliceData(x))), uintptr(len(x))*unsafe.Sizeof(x[0])/unsafe.Sizeof(*new(G)))
}

type point3 struct{ x, y, z float32 }

func (p point3) cross(q point3) point3 {
	return point3{p.y*q.z - p.z*q.y, p.z*q.x - p.x*q.z, p.x*q.y - p.y*q.x}
}

func CrossProducts(y, x []float32, a float32) {
	to, from := groups[point3](y), groups[point3](x)
	for i, p := range from { // want vectorized
		to[i] = p.cross(point3{a, 1, to[i].x})
	}
}

func MemberByMember(y, x []int64) {
	p, v := groups[[4]int64](y), groups[[4]int64](x)
	for i := range p { // want vectorized; avx2+cost: unchanged stride
		p[i][0] += v[i][3]
		p[i][2] -= v[i][1]
		p[i][1] ^= v[i][0]
		p[i][3] = int64(i)
	}
}

func Downmix(mono []int16, stereo []int32) {
	for i := range len(stereo) / 2 { // want vectorized
		mono[i] = int16((stereo[2*i] + stereo[2*i+1]) >> 1)
	}
}

// The last group may end outside the slice.
func EveryThird(y, x []float64, n int) {
	for i := range (n + 2) / 3 { // want vectorized
		y[i] = x[3*i]
	}
}

func Spread(y, x []float32, n int) {
	for i := 0; i < n/2; i++ { // want vectorized
		y[2*i+1], y[2*i] = x[i], x[n/2-1-i]
	}
}

func PairsAhead(y []int32) {
	for i := 0; i+3 < len(y); i += 2 { // want vectorized
		y[i], y[i+1] = y[i+3], y[i+2]+y[i]
	}
}

func PairsBehind(y []int32) {
	for i := 2; i+1 < len(y); i += 2 { // want vectorized; scalar: versioned dependence; cost: versioned dependence; 386: versioned no-vector-target
		y[i], y[i+1] = y[i-2], y[i+1]+1
	}
}

func HalfAGroup(y []float64) {
	for i := 0; i < len(y); i += 2 { // want vectorized
		y[i] = -y[i]
	}
}

func ThirdOfALongGroup(y []float64) {
	for i := 0; i < len(y); i += 3 { // want versioned stride
		y[i] = -y[i]
	}
}

func ComplexAxpy(y, x []float64, a, b float64) {
	to, from, scale := groups[complex128](y), groups[complex128](x), complex(a, b)
	for i := range from { // want vectorized
		to[i] += scale*cmplx.Conj(from[i]) - 2i
	}
}

func Complex64Product(y, x []float32) {
	to, from := groups[complex64](y), groups[complex64](x)
	for i := range from { // want vectorized
		to[i] = -to[i] * from[i]
	}
}

func ComplexQuotient(y, x []float64) {
	to, from := groups[complex128](y), groups[complex128](x)
	for i := range from { // want vectorized
		to[i] /= from[i]
	}
}

// Every choice of special values for the four parts.
func SpecialQuotients() (quotients []float64) {
	special := []float64{0, math.Copysign(0, -1), 1, -3, 1e-320, -math.MaxFloat64, math.Inf(1), math.Inf(-1), math.NaN()}
	quotients, divisors := make([]float64, 2*9*9*9*9), make([]float64, 2*9*9*9*9)
	for i := 0; i < len(quotients); i += 2 { // want unchanged unsupported-expression
		copy(quotients[i:], []float64{special[i/2%9], special[i/18%9]})
		copy(divisors[i:], []float64{special[i/162%9], special[i/1458]})
	}
	ComplexQuotient(quotients, divisors)
	return quotients
}

func Complex64Quotient(y, x []float32, a float32) {
	to, from := groups[complex64](y), groups[complex64](x)
	for i := range from { // want vectorized
		to[i] = complex(a, real(to[i])) / from[i]
	}
}

func Magnitudes(y, x []float64) {
	for i, z := range groups[complex128](x) { // want vectorized; arm64: unchanged call; 386: unchanged call
		y[i] = cmplx.Abs(z)
	}
}

type phasor complex64

func ComplexState(y, x []float32) (re, im float32, zeros int) {
	var sum phasor
	for i, z := range groups[complex64](x) { // want versioned recurrence
		if z == 0 {
			zeros++
		}
		sum = sum*0.5 + phasor(z)
		y[i] = imag(sum)
	}
	return real(sum), imag(sum), zeros
}
