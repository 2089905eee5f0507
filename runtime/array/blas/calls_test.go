package blas_test

import (
	"errors"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"runtime"
	"runtime/debug"
	"slices"
	"testing"

	"github.com/ninjago-dev/ninjago/runtime/array"
	"github.com/ninjago-dev/ninjago/runtime/array/blas"
)

// These tests are of what all routines promise. bench/blastest compares their
// values with those of gonum.

// A call changes c by one routine. A vector is the first column of its matrix.
type call[T array.Inexact] struct {
	name string
	do   func(a, b, c array.Array2[T])
}

func calls[T array.Inexact](alpha T) []call[T] {
	type m = array.Array2[T]
	return []call[T]{
		{"Dot", func(a, b, c m) { c.Set(0, 0, blas.Dot(a.Col(0), c.Col(0))) }},
		{"Dotc", func(a, b, c m) { c.Set(0, 0, blas.Dotc(a.Col(0), c.Col(0))) }},
		{"Copy", func(a, b, c m) { blas.Copy(a.Col(0), c.Col(0)) }},
		{"Axpy", func(a, b, c m) { blas.Axpy(alpha, a.Col(0), c.Col(0)) }},
		{"Gemv", func(a, b, c m) { blas.Gemv(alpha, blas.Conj(a), b.Col(0), 2, c.Col(0)) }},
		{"Ger", func(a, b, c m) { blas.Ger(alpha, a.Col(0), b.Col(0), c) }},
		{"Gerc", func(a, b, c m) { blas.Gerc(alpha, a.Col(0), b.Col(0), c) }},
		{"Symv", func(a, b, c m) { blas.Symv(blas.Lower, alpha, a, b.Col(0), 2, c.Col(0)) }},
		{"Hemv", func(a, b, c m) { blas.Hemv(blas.Upper, alpha, a, b.Col(0), 0, c.Col(0)) }},
		{"Syr", func(a, b, c m) { blas.Syr(blas.Lower, alpha, a.Col(0), c) }},
		{"Her", func(a, b, c m) { blas.Her(blas.Upper, 2, a.Col(0), c) }},
		{"Syr2", func(a, b, c m) { blas.Syr2(blas.Upper, alpha, a.Col(0), b.Col(0), c) }},
		{"Her2", func(a, b, c m) { blas.Her2(blas.Lower, alpha, a.Col(0), b.Col(0), c) }},
		{"Trmv", func(a, b, c m) { blas.Trmv(blas.Lower, blas.NonUnit, a, c.Col(0)) }},
		{"Trsv", func(a, b, c m) { blas.Trsv(blas.Upper, blas.Unit, blas.Conj(a), c.Col(0)) }},
		{"Gemm", func(a, b, c m) { blas.Gemm(alpha, a, blas.Conj(b), 0, c) }},
		{"Symm", func(a, b, c m) { blas.Symm(blas.Left, blas.Upper, alpha, a, b, 2, c) }},
		{"Hemm", func(a, b, c m) { blas.Hemm(blas.Right, blas.Lower, alpha, a, b, 0, c) }},
		{"Syrk", func(a, b, c m) { blas.Syrk(blas.Lower, alpha, a, 2, c) }},
		{"Herk", func(a, b, c m) { blas.Herk(blas.Upper, 2, blas.Conj(a), 0, c) }},
		{"Syr2k", func(a, b, c m) { blas.Syr2k(blas.Upper, alpha, a, b, 0, c) }},
		{"Her2k", func(a, b, c m) { blas.Her2k(blas.Lower, alpha, a, b, 2, c) }},
		{"Trmm", func(a, b, c m) { blas.Trmm(blas.Right, blas.Upper, blas.NonUnit, alpha, a, c) }},
		{"Trsm", func(a, b, c m) { blas.Trsm(blas.Left, blas.Lower, blas.Unit, alpha, a, c) }},
	}
}

func level3(name string) bool {
	return slices.Contains([]string{"Gemm", "Symm", "Hemm", "Syrk", "Herk", "Syr2k", "Her2k", "Trmm", "Trsm"}, name)
}

// noise returns the same small numbers for the same arguments.
func noise[T array.Inexact](seed uint64, rows, cols int) array.Array2[T] {
	r := rand.New(rand.NewPCG(seed, 0))
	elems := make([]T, rows*cols)
	for i := range elems {
		switch p := any(&elems[i]).(type) {
		case *float32:
			*p = (r.Float32() - 0.5) / 8
		case *float64:
			*p = (r.Float64() - 0.5) / 8
		case *complex128:
			*p = complex(r.Float64()-0.5, r.Float64()-0.5) / 8
		}
	}
	return array.View2(elems, rows, cols)
}

func equal[T array.Inexact](a, b array.Array2[T]) bool { return array.All(array.Equal(a, b)) }

func TestOverlap(t *testing.T) {
	const n = 51
	type m = array.Array2[complex128]
	square := func(whole m, i, j int) m { return whole.Section(array.Span(i, i+n), array.Span(j, j+n)) }
	operands := map[string]func(whole m) m{
		"the same":   func(w m) m { return square(w, 1, 1) },
		"transposed": func(w m) m { return square(w, 1, 1).Transpose() },
		"reversed":   func(w m) m { return square(w, 1, 1).Section(array.Whole().By(-1), array.Whole()) },
		"above":      func(w m) m { return square(w, 0, 1) },
		"below":      func(w m) m { return square(w, 2, 1) },
		"beside":     func(w m) m { return square(w, 1, n+1) },
	}
	for _, c := range calls[complex128](1 + 2i) {
		for name, operand := range operands {
			got, want := noise[complex128](1, n+2, 2*n+1), noise[complex128](1, n+2, 2*n+1)
			c.do(operand(got), operand(got), square(got, 1, 1))
			c.do(operand(want).Clone(), operand(want).Clone(), square(want, 1, 1))
			if d := array.Max(array.Modulus[float64](array.Sub(got, want))); !(d < 1e-13) {
				t.Errorf("%s with operands %s: differs by %g from the result for copies", c.name, name, d)
			}
		}
	}
}

func TestSecondResultIsStoredLast(t *testing.T) {
	for _, c := range []struct {
		name string
		do   func(x, y array.Array1[float64])
		want []float64
	}{
		{"Swap", blas.Swap[float64], []float64{2, 1, 2, 3}},
		{"Rot", func(x, y array.Array1[float64]) { blas.Rot(x, y, 10, 1) }, []float64{12, 19, 28, 37}},
		{"Rotm", func(x, y array.Array1[float64]) { blas.Rotm(x, y, [2][2]float64{{1, 1}, {10, 1}}) }, []float64{3, 12, 23, 34}},
	} {
		v := []float64{1, 2, 3, 4}
		if c.do(array.View1(v[:3], 3), array.View1(v[1:], 3)); !slices.Equal(v, c.want) {
			t.Errorf("%s: got %v, want %v", c.name, v, c.want)
		}
	}
}

func TestGoroutinesDoNotChangeResults(t *testing.T) {
	t.Run("float64", func(t *testing.T) { sameForAnyTeam(t, 0.7, 229, 1031) })
	t.Run("complex128", func(t *testing.T) { sameForAnyTeam(t, 0.7+0.2i, 131, 1031) })
}

// sameForAnyTeam takes orders that are enough for two goroutines or more at level 3,
// and for most of level 2.
func sameForAnyTeam[T array.Inexact](t *testing.T, alpha T, order3, order2 int) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, c := range calls(alpha) {
		rows, cols := order2, order2
		if level3(c.name) {
			rows, cols = order3, order3
		} else if slices.Contains([]string{"Dot", "Dotc", "Copy", "Axpy"}, c.name) {
			rows, cols = 800_001, 1
		}
		a, b := noise[T](1, rows, cols), noise[T](2, rows, cols)
		for range 2 {
			var want array.Array2[T]
			for _, procs := range []int{1, 2, 7} {
				runtime.GOMAXPROCS(procs)
				got := b.Clone()
				if c.do(a, b, got); procs == 1 {
					want = got
				} else if !equal(got, want) {
					t.Errorf("%s: the result on %d goroutines is not that on one", c.name, procs)
				}
			}
			if rows == cols {
				a = a.Transpose()
			}
		}
	}
}

func TestWrongShapes(t *testing.T) {
	for _, c := range calls(2.0) {
		for _, shape := range []array.Rank2{{3, 3}, {5, 4}, {0, 4}} {
			result := noise[float64](1, 4, 4)
			err := refusal(func() { c.do(noise[float64](2, shape[0], shape[1]), noise[float64](3, 4, 4), result) })
			if err == nil || err.Op != "blas."+c.name || !equal(result, noise[float64](1, 4, 4)) {
				t.Errorf("%s with a of shape %v: got %v and result %v", c.name, shape, err, result)
			}
		}
	}
	m, v := array.New2[float32], array.New1[float32]
	for _, c := range []struct {
		do   func()
		want string
	}{
		{func() { blas.Gemm(1, m(2, 3), m(4, 5), 0, m(2, 5)) }, "Gemm: shape [2 3] of a does not fit shape [4 5] of b: axis 1 of a must equal axis 0 of b"},
		{func() { blas.Gemm(0, m(2, 3), m(3, 5), 0, m(2, 4)) }, "Gemm: shape [3 5] of b does not fit shape [2 4] of c: axis 1 of b must equal axis 1 of c"},
		{func() { blas.Gemv(1, m(2, 3), v(2), 0, v(2)) }, "Gemv: shape [2 3] of a does not fit shape [2] of x: axis 1 of a must equal axis 0 of x"},
		{func() { blas.Ger(1, v(2), v(2), m(2, 3)) }, "Ger: shape [2 3] of a does not fit shape [2] of y: axis 1 of a must equal axis 0 of y"},
		{func() { blas.Swap(v(2), v(3)) }, "Swap: shape [2] of x does not fit shape [3] of y: axis 0 of x must equal axis 0 of y"},
		{func() { blas.Rot(v(0), v(1), 1, 0) }, "Rot: shape [0] of x does not fit shape [1] of y: axis 0 of x must equal axis 0 of y"},
		{func() { blas.Syrk(blas.Lower, 1, m(2, 3), 0, m(2, 3)) }, "Syrk: shape [2 3] of c is not square"},
		{func() { blas.Syr2k(blas.Lower, 1, m(2, 3), m(2, 4), 0, m(2, 2)) }, "Syr2k: shape [2 3] of a does not fit shape [2 4] of b: axis 1 of a must equal axis 1 of b"},
		{func() { blas.Symm(blas.Left, blas.Lower, 1, m(2, 2), m(2, 3), 0, m(2, 4)) }, "Symm: shape [2 3] of b does not fit shape [2 4] of c: axis 1 of b must equal axis 1 of c"},
		{func() { blas.Trsm(blas.Right, blas.Lower, blas.Unit, 1, m(2, 2), m(2, 3)) }, "Trsm: shape [2 2] of a does not fit shape [2 3] of b: axis 0 of a must equal axis 1 of b"},
	} {
		if err := refusal(c.do); err == nil || err.Error() != "array: blas."+c.want {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}

func refusal(do func()) (shape *array.ShapeError) {
	defer func() {
		if err, ok := recover().(error); ok && !errors.As(err, &shape) {
			panic(err)
		}
	}()
	do()
	return nil
}

func skipUnderRace(t *testing.T) {
	if info, ok := debug.ReadBuildInfo(); ok && slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"}) {
		t.Skip("the race detector empties pools at random")
	}
}

func TestSmallCallsDoNotAllocate(t *testing.T) {
	skipUnderRace(t)
	const n = 51
	w := noise[complex128](1, n, 3*n)
	part := func(k int) array.Array2[complex128] { return w.Section(array.Whole(), array.Span(k, 3*n).By(3)) }
	all := append(calls[complex128](1i), call[complex128]{"the rest", func(a, b, c array.Array2[complex128]) {
		blas.Swap(b.Col(0), c.Row(0))
		blas.Rot(b.Col(0), c.Row(0), 0.6, 0.8i)
		blas.Scal(complex(blas.Nrm2(a.Col(0))/blas.Asum(a.Row(0)), 0), c.Col(blas.Iamax(a.Col(0))))
	}})
	for _, c := range all {
		for _, m := range [][3]array.Array2[complex128]{{part(0).Clone(), part(1).Clone(), part(2).Clone()}, {part(0), part(1), part(2)}} {
			if allocs := testing.AllocsPerRun(5, func() { c.do(m[0], m[1], m[2]) }); allocs != 0 {
				t.Errorf("%s: %v allocations", c.name, allocs)
			}
		}
	}
}

func TestScratchIsBounded(t *testing.T) {
	skipUnderRace(t)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	// Two of the operands have 8 MB each, and all must be copied.
	reversed := func(rows, cols int) array.Array2[float64] {
		return array.New2[float64](rows, cols).Section(array.Whole().By(-1), array.Whole().By(-1))
	}
	for _, s := range [][3]int{{1 << 18, 4, 4}, {4, 1 << 18, 4}, {4, 4, 1 << 18}, {1 << 20, 1, 1}, {1024, 1024, 2}, {1024, 1, 1024}} {
		a, b, c := reversed(s[0], s[2]), reversed(s[2], s[1]), reversed(s[0], s[1])
		var before, after runtime.MemStats
		runtime.GC()
		runtime.GC() // The pool is empty after two collections.
		runtime.ReadMemStats(&before)
		blas.Gemm(1, a, b, 1, c)
		runtime.ReadMemStats(&after)
		if used := after.TotalAlloc - before.TotalAlloc; used > 2<<20 {
			t.Errorf("m, n, k = %v: %d bytes", s, used)
		}
	}
}

func TestZeroAlphaReadsNoOperand(t *testing.T) {
	nan := array.New2[complex128](20, 20)
	nan.Fill(cmplx.NaN())
	for _, c := range calls[complex128](0) {
		if slices.Contains([]string{"Dot", "Dotc", "Copy", "Her", "Herk", "Trmv", "Trsv"}, c.name) {
			continue // They take no alpha from the table.
		}
		result := noise[complex128](1, 20, 20)
		if c.do(nan, nan, result); math.IsNaN(array.Sum(array.Modulus[float64](result))) {
			t.Errorf("%s read an operand", c.name)
		}
	}
}
