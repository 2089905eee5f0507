package blas_test

import (
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"github.com/ninjago-dev/ninjago/runtime/array"
	"github.com/ninjago-dev/ninjago/runtime/array/blas"
)

var inf, nan = math.Inf(1), math.NaN()

func vector[T any](elems ...T) array.Array1[T] { return array.From1(elems) }

func same(a, b float64) bool { return a == b || math.IsNaN(a) && math.IsNaN(b) }

func TestNrm2AtTheEndsOfTheRange(t *testing.T) {
	for e := -1074; e <= 1021; e++ {
		unit := math.Ldexp(1, e)
		got := []float64{blas.Nrm2(vector(3*unit, 0, -4*unit)), blas.Nrm2(vector(complex(3*unit, 4*unit)))}
		if u := float32(unit); -149 <= e && e <= 125 {
			got = append(got, blas.Nrm2(vector(3*u, 4*u)), blas.Nrm2(vector(complex(3*u, 4*u))))
		}
		if slices.Min(got) != 5*unit || slices.Max(got) != 5*unit {
			t.Fatalf("got %v, want %v", got, 5*unit)
		}
	}
	for _, c := range [][3]float64{{0, 0, 0}, {1e300, 1e-300, 1e300}, {-inf, 1, inf}, {inf, nan, nan}, {1.7e308, 1.7e308, inf}} {
		if got := blas.Nrm2(vector(c[0], c[1])); !same(got, c[2]) {
			t.Errorf("Nrm2 of %v is %v, want %v", c[:2], got, c[2])
		}
	}
}

func TestIamaxTakesTheFirst(t *testing.T) {
	for _, n := range []int{4, 1500, 300_000} {
		for _, c := range []struct {
			early, late float64
			want        int
		}{{0, 0, 0}, {-2, 2, n / 3}, {2, -3, n - 1}, {inf, nan, n - 1}, {nan, inf, n / 3}, {nan, nan, n / 3}} {
			x := array.New1[float64](n)
			x.Set(n/3, c.early)
			x.Set(n-1, c.late)
			if got := blas.Iamax(x); got != c.want {
				t.Errorf("%v and %v among %d: got %d, want %d", c.early, c.late, n, got, c.want)
			}
		}
	}
	if got := blas.Iamax(vector[complex64](5, 3+3i)); got != 1 {
		t.Errorf("got %d, want the greater |re| + |im|", got)
	}
}

func TestComplexRotg(t *testing.T) {
	values := []complex128{0, 1, -2i, 3 - 4i, 1e-300 + 2e-300i, -3e300 + 1e300i}
	for _, a := range values {
		for _, b := range values {
			c, s, r := blas.Rotg(a, b)
			x, y := vector(a), vector(b)
			blas.Rot(x, y, c, s)
			slack := 1e-15 * max(cmplx.Abs(a), cmplx.Abs(b))
			ok := c >= 0 && math.Abs(math.Hypot(c, cmplx.Abs(s))-1) < 1e-15 && math.Abs(cmplx.Phase(r)-cmplx.Phase(a)) < 1e-15 &&
				cmplx.Abs(x.At(0)-r) <= slack && cmplx.Abs(y.At(0)) <= slack
			if !ok {
				t.Errorf("Rotg(%v, %v) = %v, %v, %v, which gives %v, %v", a, b, c, s, r, x, y)
			}
		}
	}
}

func TestInfinityStaysInItsRows(t *testing.T) {
	const n = 40
	a := array.New2[float64](n, n)
	a.Fill(1)
	for _, cols := range []int{1, n} {
		b := array.New2[float64](n, cols)
		b.Row(n - 1).Fill(inf)
		blas.Trmm(blas.Left, blas.Lower, blas.NonUnit, 1, a, b)
		blas.Trsm(blas.Left, blas.Lower, blas.NonUnit, 1, a, b)
		if array.Count(array.Equal(b, array.Scalar(b, 0))) != (n-1)*cols || array.Min(b.Row(n-1)) != inf {
			t.Errorf("got %v", b)
		}
	}
}

func TestScalMultiplies(t *testing.T) {
	x, z := vector(nan, 1), vector(complex(inf, 1))
	blas.Scal(0, x)
	blas.Scal(2, z)
	if !same(x.At(0), nan) || x.At(1) != 0 || z.At(0) != complex(inf, 2) {
		t.Errorf("got %v and %v", x, z)
	}
}

func TestEmptySumScalesTheResult(t *testing.T) {
	y := vector(1.0, 2)
	blas.Gemv(1, array.New2[float64](2, 0), array.Array1[float64]{}, 3, y)
	if !slices.Equal(y.Nested(), []float64{3, 6}) {
		t.Errorf("got %v", y)
	}
}

func TestHermitianDiagonalIsReal(t *testing.T) {
	for _, n := range []int{1, 2} {
		a, x, y := array.New2[complex128](n, n), array.New1[complex128](n), array.New1[complex128](n)
		a.Set(0, 0, complex(2, nan))
		x.Set(0, 1i)
		blas.Hemv(blas.Lower, 1, a, x, 0, y)
		blas.Herk(blas.Lower, 1, array.Reshape2(x, n, 1), 3, a)
		if y.At(0) != 2i || a.At(0, 0) != 7 {
			t.Errorf("got %v and %v", y, a)
		}
	}
}

func TestNamedTypes(t *testing.T) {
	type meters float32
	type phasor complex64
	if got := blas.Dot(vector[meters](1, 2), vector[meters](3, 4)); got != 11 {
		t.Errorf("got %v, want 11", got)
	}
	if got := blas.Dotc(vector[phasor](1i, 2), vector[phasor](3, 4)); got != 8-3i {
		t.Errorf("got %v, want 8-3i", got)
	}
	a := array.From2([][]array.Complex{{1i, 2}, {3, 4}})
	blas.Gemm(1i, blas.Conj(a), a, 0, a)
	if want := array.From2([][]array.Complex{{7i, 2 + 8i}, {-3 + 12i, 22i}}); !equal(a, want) {
		t.Errorf("got %v, want %v", a, want)
	}
}

func TestStrideOfOneRowIsIgnored(t *testing.T) {
	for _, stride := range []int{0, -1, math.MaxInt, math.MinInt} {
		row := array.Strided2([]float64{1, 2}, 0, array.Rank2{1, 2}, array.Rank2{stride, 1})
		one := array.Strided2([]float64{1}, 0, array.Rank2{1, 1}, array.Rank2{stride, stride})
		blas.Gemm(1, row, row.Transpose(), 1, one)
		blas.Gemm(1, one, row, 1, row)
		blas.Trsm(blas.Left, blas.Lower, blas.NonUnit, 6, one, row)
		if got := row.Row(0).Nested(); one.At(0, 0) != 6 || !slices.Equal(got, []float64{7, 14}) {
			t.Errorf("stride %d: got %v and %v", stride, one, got)
		}
	}
}
