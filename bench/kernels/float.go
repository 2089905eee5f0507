package kernels

import "math"

// MulAdd computes w = x + y*z.
func MulAdd(w, x, y, z []float64) {
	for i := range w {
		w[i] = x[i] + y[i]*z[i]
	}
}

// Daxpy adds a*x to y.
func Daxpy(a float64, x, y []float64) {
	for i, v := range x {
		y[i] += a * v
	}
}

// Saxpy adds a*x to y, counting in 32 bits.
func Saxpy(n int32, a float32, x, y []float32) {
	for i := int32(0); i < n; i++ {
		y[i] += a * x[i]
	}
}

// Affine scales and shifts w in place.
func Affine(w []float32, scale, shift float32) {
	for i := range w {
		w[i] = w[i]*scale + shift
	}
}

// Lerp moves a fraction t of the way from x to y, counting down.
func Lerp(w, x, y []float32, t float32) {
	for i := len(w) - 1; i >= 0; i-- {
		w[i] = x[i] + t*(y[i]-x[i])
	}
}

// Divide divides x by y.
func Divide(w, x, y []float64) {
	x, y = x[:len(w)], y[:len(w)]
	for i := range w {
		w[i] = x[i] / y[i]
	}
}

// Magnitude computes the length of each vector (x, y).
func Magnitude(w, x, y []float64) {
	for i := 0; i < len(w); i++ {
		w[i] = math.Sqrt(x[i]*x[i] + y[i]*y[i])
	}
}

// AbsDiff computes |x - y|.
func AbsDiff(w, x, y []float64) {
	for i := range len(w) {
		w[i] = math.Abs(x[i] - y[i])
	}
}

// Fused computes x*y + z with one rounding.
func Fused(w, x, y, z []float64) {
	for i := range w {
		w[i] = math.FMA(x[i], y[i], z[i])
	}
}

// Horner evaluates the first five terms of the exponential series.
func Horner(w, x []float32) {
	for i, v := range x {
		w[i] = 1 + v*(1+v*(0.5+v*(1.0/6+v*(1.0/24))))
	}
}

// Smooth applies a three-point filter.
func Smooth(w, x []float32) {
	for i := 1; i < len(x)-1; i++ {
		w[i] = 0.25*x[i-1] + 0.5*x[i] + 0.25*x[i+1]
	}
}

// Particles holds one coordinate of a set of particles.
type Particles struct {
	Position, Velocity, Force []float64
	Step                      float64
}

// Advance moves the particles by one time step.
func (p *Particles) Advance() {
	for i := 0; i < len(p.Position); i++ {
		p.Position[i] += p.Step * (p.Velocity[i] + p.Step*p.Force[i])
	}
}

// Average computes the mean of x and y. The table passes one slice as both w and x.
func Average(w, x, y []float64) {
	for i := range w {
		w[i] = (x[i] + y[i]) * 0.5
	}
}

// Ddot returns the dot product of x and y.
func Ddot(x, y []float64) float64 {
	sum := 0.0
	for i := range x {
		sum += x[i] * y[i]
	}
	return sum
}
