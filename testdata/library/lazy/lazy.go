// Package lazy has expression trees for other packages to build.
package lazy

import "errors"

type Expr interface {
	Eval(i int) float32
	Len() int
}

type Vec struct{ data []float32 }

func Wrap(data []float32) Vec    { return Vec{data} }
func (v Vec) Eval(i int) float32 { return v.data[i] }
func (v Vec) Len() int           { return len(v.data) }
func (v Vec) Minus(e Expr) Expr  { return &binary{v, e, minus} }
func Larger(a, b Expr) Expr      { return &binary{a, b, func(x, y float32) float32 { return max(x, y) }} }

func minus(x, y float32) float32 { return x - y }

type binary struct {
	a, b Expr
	op   func(x, y float32) float32
}

func (n *binary) Eval(i int) float32 { return n.op(n.a.Eval(i), n.b.Eval(i)) }
func (n *binary) Len() int           { return min(n.a.Len(), n.b.Len()) }

func (v Vec) Assign(e Expr) error {
	if e.Len() < v.Len() {
		return errors.New("too short")
	}
	for i := range v.data {
		v.data[i] = e.Eval(i)
	}
	return nil
}

func (v Vec) Subtract(e Expr) error { return v.Assign(v.Minus(e)) }
