package abstractions

import "github.com/ninjago-dev/ninjago/bench/internal/kernel"

var trees = []pair{
	newPair("TreeCall", kernel.Line, func(o f64) (abstract, flat func()) {
		w, x, y, z := &vector{o.W}, &vector{o.X}, &vector{o.Y}, &vector{o.Z}
		return func() { mulAddTree(w, x, y, z) }, func() { mulAddSlices(o.W, o.X, o.Y, o.Z) }
	}),
	newPair("TreeLoop", kernel.Line, func(o f64) (abstract, flat func()) {
		x, y, z := &vector{o.X}, &vector{o.Y}, &vector{o.Z}
		return func() { mulAddLocals(o.W, x, y, z) }, func() { mulAddSlices(o.W, o.X, o.Y, o.Z) }
	}),
	newPair("Closures", kernel.Line, func(o f64) (abstract, flat func()) {
		return func() { mulAddClosures(o.W, o.X, o.Y, o.Z) }, func() { mulAddSlices(o.W, o.X, o.Y, o.Z) }
	}),
}

type expr interface {
	Eval(i int) float64
	Len() int
}

type operator interface{ Apply(x, y float64) float64 }

type (
	plus  struct{}
	times struct{}
)

func (plus) Apply(x, y float64) float64  { return x + y }
func (times) Apply(x, y float64) float64 { return x * y }

type binary struct {
	a, b expr
	op   operator
}

func (e *binary) Eval(i int) float64 { return e.op.Apply(e.a.Eval(i), e.b.Eval(i)) }
func (e *binary) Len() int           { return min(e.a.Len(), e.b.Len()) }

type vector struct{ data []float64 }

func (v *vector) Eval(i int) float64 { return v.data[i] }
func (v *vector) Len() int           { return len(v.data) }
func (v *vector) Plus(e expr) expr   { return &binary{v, e, plus{}} }
func (v *vector) Times(e expr) expr  { return &binary{v, e, times{}} }

func (v *vector) Assign(e expr) {
	if e.Len() != v.Len() {
		panic("shapes differ")
	}
	for i := range v.data {
		v.data[i] = e.Eval(i)
	}
}

func mulAddTree(w, x, y, z *vector) { w.Assign(x.Plus(y.Times(z))) }

func mulAddLocals(w []float64, x, y, z *vector) {
	product := y.Times(z)
	e := x.Plus(product)
	for i := range w {
		w[i] = e.Eval(i)
	}
}

type field func(i int) float64

func fieldOf(x []float64) field     { return func(i int) float64 { return x[i] } }
func (f field) plus(g field) field  { return func(i int) float64 { return f(i) + g(i) } }
func (f field) times(g field) field { return func(i int) float64 { return f(i) * g(i) } }

func (f field) into(w []float64) {
	for i := range w {
		w[i] = f(i)
	}
}

func mulAddClosures(w, x, y, z []float64) { fieldOf(x).plus(fieldOf(y).times(fieldOf(z))).into(w) }
