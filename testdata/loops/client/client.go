// Package client has no loop of its own.
package client

import "cases/library/lazy"

type ramp int

func (r ramp) Eval(i int) float32 { return float32(int32(i)) }
func (r ramp) Len() int           { return int(r) }

func TreeOfAnotherPackage(w, x, y []float32, n int) bool {
	a, b := lazy.Wrap(x), lazy.Wrap(y)
	err := lazy.Wrap(w).Subtract(lazy.Larger(a.Minus(b), ramp(n))) // want vectorized tree=removed
	return err != nil
}
