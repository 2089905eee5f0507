package abstractions

import (
	"github.com/ninjago-dev/ninjago/bench/abstractions/small"
	"github.com/ninjago-dev/ninjago/bench/internal/kernel"
)

var lightweight = []pair{
	newPair("Vec3", kernel.Line, func(o f32) (abstract, flat func()) {
		w, x, y := groups[small.Vec3](o.W), groups[small.Vec3](o.X), groups[small.Vec3](o.Y)
		return func() { advancePoints(w, x, y, o.A) }, func() { advanceSlices(o.W[:3*len(w)], o.X, o.Y, o.A) }
	}),
	newPair("Interval", kernel.Line, func(o f64) (abstract, flat func()) {
		return func() { widthIntervals(o.W, o.X, o.Z, o.A) }, func() { widthSlices(o.W, o.X, o.Z, o.A) }
	}),
	newPair("Dual", kernel.Line, func(o f64) (abstract, flat func()) {
		return func() { slopeDuals(o.W, o.X, o.A) }, func() { slopeSlices(o.W, o.X, o.A) }
	}),
	newPair("Clamp", kernel.Line, func(o f32) (abstract, flat func()) {
		return func() { clampCalls(o.W, o.X, o.A, o.B) }, func() { clampSlices(o.W, o.X, o.A, o.B) }
	}),
	newPair("Matrix", kernel.Grid, func(o f32) (abstract, flat func()) {
		w, x := small.NewMatrix(o.W, o.N), small.NewMatrix(o.X, o.N)
		return func() { relaxMatrices(w, x) }, func() { relaxSlices(o.W, o.X, o.N) }
	}),
}

func advancePoints(w, x, v []small.Vec3, dt float32) {
	for i := range w {
		w[i] = x[i].Plus(v[i].Scaled(dt))
	}
}

func advanceSlices(w, x, v []float32, dt float32) {
	for i := range w {
		w[i] = x[i] + v[i]*dt
	}
}

func widthIntervals(w, x, z []float64, radius float64) {
	for i := range w {
		w[i] = small.Around(x[i], radius).Scaled(z[i]).Width()
	}
}

func widthSlices(w, x, z []float64, radius float64) {
	for i := range w {
		p, q := (x[i]-radius)*z[i], (x[i]+radius)*z[i]
		w[i] = max(p, q) - min(p, q)
	}
}

func slopeDuals(w, x []float64, a float64) {
	for i := range w {
		t := small.Variable(x[i])
		w[i] = t.Times(t).Shifted(a).Times(t).Slope()
	}
}

func slopeSlices(w, x []float64, a float64) {
	for i := range w {
		t := x[i]
		w[i] = t*t + a + (t+t)*t
	}
}

func clampCalls(w, x []float32, lo, hi float32) {
	for i := range w {
		w[i] = small.Clamp(x[i], lo, hi)
	}
}

func clampSlices(w, x []float32, lo, hi float32) {
	for i := range w {
		v := x[i]
		if v < lo {
			v = lo
		} else if v > hi {
			v = hi
		}
		w[i] = v
	}
}

func relaxMatrices(w, x *small.Matrix) {
	for i := 1; i < w.Order()-1; i++ {
		for j := 1; j < w.Order()-1; j++ {
			w.Set(i, j, 0.25*(x.At(i-1, j)+x.At(i+1, j)+x.At(i, j-1)+x.At(i, j+1)))
		}
	}
}
