// Package inline has a call on each marked line that gc must inline.
package inline

import "github.com/ninjago-dev/ninjago/runtime/array"

func Concrete(a array.Array1[float64], b array.Array2[float64], c array.Array3[float64], i int) {
	x := a.At(i)       // want inlining call to array.Array1\[.*\].At
	y := b.At(i, i)    // want inlining call to array.Array2\[.*\].At
	z := c.At(i, i, i) // want inlining call to array.Array3\[.*\].At
	n := c.Dim(2)      // want inlining call to array.Array3\[.*\].Dim
	row := b.Row(n)    // want inlining call to array.Array2\[.*\].Row
	row.Set(i, z)      // want inlining call to array.Array1\[.*\].Set
	b.Set(i, i, x)     // want inlining call to array.Array2\[.*\].Set
	c.Set(i, i, i, y)  // want inlining call to array.Array3\[.*\].Set
}

func generic[T any](a array.Array3[T], i int) {
	x := a.At(i, 0, 0) // want inlining call to array.Array3\[.*\].At
	a.Set(0, 0, i, x)  // want inlining call to array.Array3\[.*\].Set
}

var Generic = generic[array.Complex]
