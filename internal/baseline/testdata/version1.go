// Package m has loops that give a record each of its fields.
package m

import "github.com/ninjago-dev/ninjago/runtime/array"

//ninjago:require vectorized
func Axpy(y, x []float64, a float64) {
	for i := range x {
		y[i] += a * x[i]
	}
}

func Größe(x, y []float64) (Σ float64) {
	for i := range x {
		Σ += x[i] * y[i]
	}
	for range x {
		println("<&>")
	}
	return Σ
}

func Product(c, a, b [][]float64) {
	//ninjago:parallel
	for i := range c {
		for k := range b {
			for j := range b[k] {
				c[i][j] += a[i][k] * b[k][j]
			}
		}
	}
}

func Prefix(y []int32) {
	//ninjago:parallel
	for i := 1; i < len(y); i++ {
		y[i] += y[i-1]
	}
}

//ninjago:method exact
func Gather(y, x []int32, at []int) {
	for i := range at {
		y[at[i]] = x[i*i]
	}
}

func Add(w, x, y array.Array1[float64]) { w.Assign(array.Add(x, y)) }

type expr interface{ at(int) float64 }

type vec []float64

func (v vec) at(i int) float64 { return v[i] }

func (v vec) assign(e expr) {
	for i := range v {
		v[i] = e.at(i)
	}
}

type sum struct{ x, y expr }

func (s sum) at(i int) float64 { return s.x.at(i) + s.y.at(i) }

func Tree(w, x, y vec) { w.assign(sum{x, y}) }

func Kept(w, x, y vec) expr {
	e := sum{x, y}
	w.assign(e)
	return e
}
