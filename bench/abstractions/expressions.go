package abstractions

import (
	"github.com/ninjago-dev/ninjago/bench/internal/kernel"
	"github.com/ninjago-dev/ninjago/runtime/array"
)

var expressions = []pair{
	newPair("Assign", kernel.Line, func(o f64) (abstract, flat func()) {
		w, x, y, z := array.View1(o.W, o.N), array.View1(o.X, o.N), array.View1(o.Y, o.N), array.View1(o.Z, o.N)
		return func() { mulAddArrays(w, x, y, z) }, func() { mulAddSlices(o.W, o.X, o.Y, o.Z) }
	}),
	newPair("Sections", kernel.Grid, func(o f32) (abstract, flat func()) {
		w, x := array.View2(o.W, o.N, o.N), array.View2(o.X, o.N, o.N)
		return func() { relaxSections(w, x) }, func() { relaxSlices(o.W, o.X, o.N) }
	}),
	newPair("Map", kernel.Line, func(o f64) (abstract, flat func()) {
		w, x, z := array.View1(o.W, o.N), array.View1(o.X, o.N), array.View1(o.Z, o.N)
		return func() { leakArrays(w, x, z, o.A) }, func() { leakSlices(o.W, o.X, o.Z, o.A) }
	}),
	newPair("Count", kernel.Line, func(o f64) (abstract, flat func()) {
		x, y, z := array.View1(o.X, o.N), array.View1(o.Y, o.N), array.View1(o.Z, o.N)
		return func() { *o.Result = float64(countArrays(x, y, z)) }, func() { *o.Result = float64(countSlices(o.X, o.Y, o.Z)) }
	}),
}

func mulAddArrays(w, x, y, z array.Array1[float64]) { w.Assign(array.Add(x, array.Mul(y, z))) }

func mulAddSlices(w, x, y, z []float64) {
	for i := range w {
		w[i] = x[i] + y[i]*z[i]
	}
}

func relaxSections(w, x array.Array2[float32]) {
	n := x.Dim(0)
	before, inner, after := array.Span(0, n-2), array.Span(1, n-1), array.Span(2, n)
	sum := array.Add(array.Add(array.Add(x.Section(before, inner), x.Section(after, inner)), x.Section(inner, before)), x.Section(inner, after))
	w.Section(inner, inner).Assign(array.Mul(array.Scalar(sum, 0.25), sum))
}

func leakArrays(w, x, z array.Array1[float64], slope float64) {
	w.Assign(array.Map2(x, z, func(x, z float64) float64 {
		if z < 0 {
			return x * z * slope
		}
		return x * z
	}))
}

func leakSlices(w, x, z []float64, slope float64) {
	for i := range w {
		if z[i] < 0 {
			w[i] = x[i] * z[i] * slope
		} else {
			w[i] = x[i] * z[i]
		}
	}
}

func countArrays(x, y, z array.Array1[float64]) int {
	return array.Count(array.Less(array.Mul(x, z), y))
}

func countSlices(x, y, z []float64) (count int) {
	for i := range x {
		if x[i]*z[i] < y[i] {
			count++
		}
	}
	return count
}
