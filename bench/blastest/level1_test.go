package blastest

import (
	"math"
	"math/cmplx"
	"slices"
	"testing"

	ref "gonum.org/v1/gonum/blas"

	"github.com/ninjago-dev/ninjago/runtime/array"
	"github.com/ninjago-dev/ninjago/runtime/array/blas"
)

func level1[T array.Inexact, F array.Float]() []routine[T, F] {
	// Lengths for several copied blocks, and for several goroutines.
	longVectors := [][3]int{{0, 513}, {0, 1025}, {0, 1500}, {0, 2049}, {0, byKind[T](530_001, 140_001)}}
	return []routine[T, F]{
		{"Dot", longVectors, func(c *trial[T, F]) {
			x, y := c.input(c.n, 1), c.input(c.n, 1)
			c.expect(widen(blas.Dot(x.vector(), y.vector())), widen(c.dot(c.n, x.data, 1, y.data, 1)))
			c.expect(widen(blas.Dotc(x.vector(), y.vector())), widen(c.dotc(c.n, x.data, 1, y.data, 1)))
		}},
		{"Nrm2 Asum Iamax", longVectors, func(c *trial[T, F]) {
			x := c.input(c.n, 1)
			c.expect(widen(blas.Nrm2(x.vector())), widen(c.nrm2(c.n, x.data, 1)))
			c.expect(widen(blas.Asum(x.vector())), widen(c.asum(c.n, x.data, 1)))
			if got, want := blas.Iamax(x.vector()), c.iamax(c.n, x.data, 1); got != want {
				c.failf("Iamax is %d, want %d", got, want)
			}
		}},
		{"Swap", longVectors, func(c *trial[T, F]) {
			x, y := c.output(c.n, 1), c.output(c.n, 1)
			blas.Swap(x.vector(), y.vector())
			c.swap(c.n, x.data, 1, y.data, 1)
		}},
		{"Copy", longVectors, func(c *trial[T, F]) {
			x, y := c.input(c.n, 1), c.outputFor(0, c.n, 1)
			blas.Copy(x.vector(), y.vector())
			c.assign(c.n, x.data, 1, y.data, 1)
		}},
		{"Axpy", longVectors, func(c *trial[T, F]) {
			alpha, x, y := c.alpha(), c.input(c.n, 1), c.output(c.n, 1)
			blas.Axpy(alpha, x.vector(), y.vector())
			c.axpy(c.n, alpha, x.data, 1, y.data, 1)
		}},
		{"Scal", longVectors, func(c *trial[T, F]) {
			alpha, x := c.alpha(), c.output(c.n, 1)
			blas.Scal(alpha, x.vector())
			c.scal(c.n, alpha, x.data, 1)
		}},
		{"Rot", longVectors, func(c *trial[T, F]) {
			// gonum has no complex rotation, so this one is made of its other routines.
			cos, sin, x, y := c.rand.Float64(), c.alpha(), c.output(c.n, 1), c.output(c.n, 1)
			blas.Rot(x.vector(), y.vector(), cos, sin)
			old, back := slices.Clone(x.data), -cmplx.Conj(widen(sin))
			c.scal(c.n, c.number(cos, 0), x.data, 1)
			c.axpy(c.n, sin, y.data, 1, x.data, 1)
			c.scal(c.n, c.number(cos, 0), y.data, 1)
			c.axpy(c.n, c.number(real(back), imag(back)), old, 1, y.data, 1)
		}},
	}
}

// rotations is gonum's rotations for one precision.
type rotations[F array.Float] struct {
	rotg  func(a, b F) (c, s, r, z F)
	rot   func(int, []F, int, []F, int, F, F)
	rotmg func(d1, d2, x, y F) (rotm func(x, y []F), e1, e2, r F)
}

func TestRotations(t *testing.T) {
	compareRotations(t, 1e-6, rotations[float32]{g.Srotg, g.Srot, func(d1, d2, x, y float32) (func(x, y []float32), float32, float32, float32) {
		p, e1, e2, r := g.Srotmg(d1, d2, x, y)
		return func(x, y []float32) { g.Srotm(len(x), x, 1, y, 1, p) }, e1, e2, r
	}})
	flags := map[ref.Flag]bool{}
	compareRotations(t, 2e-15, rotations[float64]{g.Drotg, g.Drot, func(d1, d2, x, y float64) (func(x, y []float64), float64, float64, float64) {
		p, e1, e2, r := g.Drotmg(d1, d2, x, y)
		flags[p.Flag] = true
		return func(x, y []float64) { g.Drotm(len(x), x, 1, y, 1, p) }, e1, e2, r
	}})
	if len(flags) != 4 {
		t.Errorf("the modified rotations had only the forms %v", flags)
	}
}

func compareRotations[F array.Float](t *testing.T, tolerance float64, p rotations[F]) {
	near := func(a, b F) bool { return math.Abs(float64(a-b)) <= tolerance*math.Abs(float64(b)) }
	// Unit vectors show each element of a rotation, with no cancellation.
	units := func() (x, y []F) { return []F{1, 0}, []F{0, 1} }
	values := []F{0, 1, -1, 0.3, -7, 3e-9, 5e9}
	for _, a := range values {
		for _, b := range values {
			c, s, r := blas.Rotg(a, b)
			wantC, wantS, wantR, _ := p.rotg(a, b)
			x, y := units()
			blas.Rot(array.View1(x, 2), array.View1(y, 2), c, s)
			wantX, wantY := units()
			p.rot(2, wantX, 1, wantY, 1, wantC, wantS)
			got, want := slices.Concat(x, y, []F{r}), slices.Concat(wantX, wantY, []F{wantR})
			if !slices.EqualFunc(got, want, near) {
				t.Errorf("Rotg(%v, %v): the rotation and r are %v, want %v", a, b, got, want)
			}
			for _, d := range [][2]F{{1, 1}, {2, 0.7}, {0, 3}, {3, 0}, {-1, 1}, {5, -0.1}, {3e-9, 2e9}, {4e9, 3e-9}} {
				h, e1, e2, r := blas.Rotmg(d[0], d[1], a, b)
				rotm, wantE1, wantE2, wantR := p.rotmg(d[0], d[1], a, b)
				x, y = units()
				blas.Rotm(array.View1(x, 2), array.View1(y, 2), h)
				wantX, wantY = units()
				rotm(wantX, wantY)
				got, want := slices.Concat(x, y, []F{e1, e2, r}), slices.Concat(wantX, wantY, []F{wantE1, wantE2, wantR})
				if d[0] == 0 && b != 0 {
					want[3] = a / b // gonum has 0, which leaves -a in the row of no weight.
				}
				if !slices.EqualFunc(got, want, near) {
					t.Errorf("Rotmg(%v, %v, %v, %v): h, e1, e2 and r are %v, want %v", d[0], d[1], a, b, got, want)
				}
			}
		}
	}
}
