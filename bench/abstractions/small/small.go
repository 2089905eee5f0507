// Package small has the lightweight types of the benchmarks. It is a package of its own, as in a user's program.
package small

import "cmp"

// Vec3 is a point or a direction.
type Vec3 struct{ X, Y, Z float32 }

// Plus returns v + w.
func (v Vec3) Plus(w Vec3) Vec3 { return Vec3{v.X + w.X, v.Y + w.Y, v.Z + w.Z} }

// Scaled returns v*s.
func (v Vec3) Scaled(s float32) Vec3 { return Vec3{v.X * s, v.Y * s, v.Z * s} }

// Interval is the numbers between two ends.
type Interval struct{ lo, hi float64 }

// Around returns the interval with a given middle.
func Around(x, radius float64) Interval { return Interval{x - radius, x + radius} }

// Scaled returns the products of its numbers with s.
func (a Interval) Scaled(s float64) Interval {
	p, q := a.lo*s, a.hi*s
	return Interval{min(p, q), max(p, q)}
}

// Width returns the distance between its ends.
func (a Interval) Width() float64 { return a.hi - a.lo }

// Dual is a value and its derivative.
type Dual struct{ v, d float64 }

// Variable returns the x that derivatives are taken by.
func Variable(x float64) Dual { return Dual{x, 1} }

// Times returns a*b.
func (a Dual) Times(b Dual) Dual { return Dual{a.v * b.v, a.v*b.d + a.d*b.v} }

// Shifted returns a + c.
func (a Dual) Shifted(c float64) Dual { return Dual{a.v + c, a.d} }

// Slope returns the derivative.
func (a Dual) Slope() float64 { return a.d }

// Clamp returns the number from lo to hi that is nearest to x.
func Clamp[T cmp.Ordered](x, lo, hi T) T {
	switch {
	case x < lo:
		return lo
	case x > hi:
		return hi
	}
	return x
}

// Matrix is square, and stored by rows.
type Matrix struct {
	order int
	data  []float32
}

// NewMatrix returns a matrix that shares data.
func NewMatrix(data []float32, order int) *Matrix { return &Matrix{order, data} }

// Order returns the number of rows.
func (m *Matrix) Order() int { return m.order }

// At returns an element.
func (m *Matrix) At(i, j int) float32 { return m.data[m.index(i, j)] }

// Set changes an element.
func (m *Matrix) Set(i, j int, v float32) { m.data[m.index(i, j)] = v }

func (m *Matrix) index(i, j int) int {
	if j < 0 || j >= m.order {
		panic("column out of range")
	}
	return i*m.order + j
}
