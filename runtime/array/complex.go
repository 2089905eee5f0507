package array

import "math/cmplx"

// Complex is a complex128 with methods, for formulas written as chains:
// a.Times(b).Plus(c). Each method gives the result of the Go operator or the
// math/cmplx function that it stands for. Constants such as 1+2i, conversions
// and Go's operators work on it as well.
type Complex complex128

// Real returns the real part of z.
func (z Complex) Real() float64 { return real(z) }

// Imag returns the imaginary part of z.
func (z Complex) Imag() float64 { return imag(z) }

// Plus returns z + w.
func (z Complex) Plus(w Complex) Complex { return z + w }

// Minus returns z - w.
func (z Complex) Minus(w Complex) Complex { return z - w }

// Times returns z * w.
func (z Complex) Times(w Complex) Complex { return z * w }

// Div returns z / w.
func (z Complex) Div(w Complex) Complex { return z / w }

// Conj returns the complex conjugate of z.
func (z Complex) Conj() Complex { return Complex(complex(real(z), -imag(z))) }

// Abs returns the modulus of z.
func (z Complex) Abs() float64 { return cmplx.Abs(complex128(z)) }
