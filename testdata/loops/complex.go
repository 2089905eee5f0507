package loops

import "math"

// In mode fma a complex product fuses within its parts. The models say how.

type inexact interface {
	~float32 | ~float64 | ~complex64 | ~complex128
}

// fusedParts returns z*w + sum. A product alone rounds its second terms instead.
func fusedParts[F float32 | float64](fma func(x, y, z F) F, z, w complex128, sum ...complex128) complex128 {
	zr, zi, wr, wi := F(real(z)), F(imag(z)), F(real(w)), F(imag(w))
	re, im := -zi*wi, zi*wr
	if sum != nil {
		re, im = fma(-zi, wi, F(real(sum[0]))), fma(zi, wr, F(imag(sum[0])))
	}
	return complex(float64(fma(zr, wr, re)), float64(fma(zr, wi, im)))
}

//ninjago:fp fma
func FusedComplex(y, x []float64, a, b float64) (re, im float64) {
	to, from, scale := groups[complex128](y), groups[complex128](x), complex(a, b)
	for i, z := range from { // want vectorized fp=fma; v3: vectorized
		z *= scale - z*z
		to[i] += z*(to[i]*0.3) - 1i
	}
	scale -= scale * 1.1i
	return real(scale), imag(scale)
}

//ninjago:off
func modelFusedComplex(y, x []float64, a, b float64) (re, im float64) {
	to, from, scale := groups[complex128](y), groups[complex128](x), complex(a, b)
	for i, z := range from { // want unchanged off
		z = fusedParts(math.FMA, z, fusedParts(math.FMA, -z, z, scale))
		to[i] += fusedParts(math.FMA, z, fusedParts(math.FMA, to[i], 0.3), complex(math.Copysign(0, -1), -1))
	}
	scale = fusedParts(math.FMA, -scale, 1.1i, scale)
	return real(scale), imag(scale)
}

func strictUpdate[T inexact](y, x []T, a T) (last T) {
	for i, v := range x { // want vectorized
		last = a*v - 2
		y[i] += last
	}
	return last
}

func InstanceInexact(y, x []float32, w, v []float64, a, b float32) (float32, float64, float32, float64) {
	narrow := strictUpdate(groups[phasor](y), groups[phasor](x), phasor(complex(a, b)))
	wide := strictUpdate(groups[complex128](w), groups[complex128](v), complex(float64(b), 1))
	return strictUpdate(y, x, a), strictUpdate(w, v, float64(a)), imag(narrow), real(wide)
}

//ninjago:fp fma
func fusedUpdate[T inexact](y, x []T, a T) {
	for i, v := range x { // want vectorized fp=fma
		y[i] -= a * (v * v)
	}
}

//ninjago:off
func updateWith[T inexact](y, x []T, f func(y, v T) T) {
	for i, v := range x { // want unchanged off
		y[i] = f(y[i], v)
	}
}

// The slices are cut alike, because a model's panics have another stack.
func FusedInstances(y, x []float32, w, v []float64, a, b float32) {
	x, v = x[:min(len(x), len(y))], v[:min(len(v), len(w))]
	fusedUpdate(groups[phasor](y), groups[phasor](x), phasor(complex(a, b)))
	fusedUpdate(groups[complex128](w), groups[complex128](v), complex(float64(b), 1))
	fusedUpdate(y, x, a)
	fusedUpdate(w, v, float64(b))
}

//ninjago:off
func modelFusedInstances(y, x []float32, w, v []float64, a, b float32) {
	x, v = x[:min(len(x), len(y))], v[:min(len(v), len(w))]
	updateWith(groups[phasor](y), groups[phasor](x), func(y, v phasor) phasor {
		return phasor(fusedParts(exactFMA32, -complex128(complex(a, b)), fusedParts(exactFMA32, complex128(v), complex128(v)), complex128(y)))
	})
	updateWith(groups[complex128](w), groups[complex128](v), func(y, v complex128) complex128 {
		return fusedParts(math.FMA, -complex(float64(b), 1), fusedParts(math.FMA, v, v), y)
	})
	updateWith(y, x, func(y, v float32) float32 { return exactFMA32(-a, v*v, y) })
	updateWith(w, v, func(y, v float64) float64 { return math.FMA(-float64(b), v*v, y) })
}

//rig:whole
//ninjago:fp fast
func ComplexDot(y, x []float64) (re, im float64) {
	var sum complex128
	left, right := groups[complex128](y), groups[complex128](x)
	for i := range min(len(left), len(right)) { // want vectorized
		sum += left[i] * right[i]
	}
	return real(sum) + 0, imag(sum) + 0
}
