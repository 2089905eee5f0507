package abstractions

import (
	"github.com/ninjago-dev/ninjago/bench/internal/kernel"
	"github.com/ninjago-dev/ninjago/runtime/array"
)

var arrays = []pair{
	newPair("AtSet1", kernel.Line, func(o f64) (abstract, flat func()) {
		w, x, y := array.View1(o.W, o.N), array.View1(o.X, o.N), array.View1(o.Y, o.N)
		return func() { lerpArrays(w, x, y, o.A) }, func() { lerpSlices(o.W, o.X, o.Y, o.A) }
	}),
	newPair("AtSet2", kernel.Grid, func(o f32) (abstract, flat func()) {
		w, x := array.View2(o.W, o.N, o.N), array.View2(o.X, o.N, o.N)
		return func() { relaxArrays(w, x) }, func() { relaxSlices(o.W, o.X, o.N) }
	}),
}

func lerpArrays(w, x, y array.Array1[float64], t float64) {
	for i := range w.Dim(0) {
		w.Set(i, x.At(i)+t*(y.At(i)-x.At(i)))
	}
}

func lerpSlices(w, x, y []float64, t float64) {
	for i := range w {
		w[i] = x[i] + t*(y[i]-x[i])
	}
}

func relaxArrays(w, x array.Array2[float32]) {
	for i := 1; i < w.Dim(0)-1; i++ {
		for j := 1; j < w.Dim(1)-1; j++ {
			w.Set(i, j, 0.25*(x.At(i-1, j)+x.At(i+1, j)+x.At(i, j-1)+x.At(i, j+1)))
		}
	}
}

func relaxSlices(w, x []float32, n int) {
	for i := 1; i < n-1; i++ {
		for j := 1; j < n-1; j++ {
			w[i*n+j] = 0.25 * (x[(i-1)*n+j] + x[(i+1)*n+j] + x[i*n+j-1] + x[i*n+j+1])
		}
	}
}
