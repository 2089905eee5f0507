// Package mistyped has a type error on each marked line, and on no other.
package mistyped

import "github.com/ninjago-dev/ninjago/runtime/array"

func _(v array.Array1[float64], m array.Array2[float64], f array.Array2[float32], k array.Array2[int],
	z array.Array2[complex128], s array.Array2[string], top array.Array7[int],
) {
	m.Assign(array.Add(m, array.Spread(array.SumAlong(m, 0), 0, 1)))
	m.Assign(array.Convert[float64](f))

	m.Assign(v)                              // want wrong type for method Shape
	m.Assign(f)                              // want does not implement
	m.Assign(array.Less(m, m))               // want does not implement
	m.Assign(array.SumAlong(m, 0))           // want wrong type for method Shape
	v.Assign(array.Spread(v, 0, 2))          // want wrong type for method Shape
	array.Add(m, v)                          // want does not match
	array.Add(m, f)                          // want does not match
	array.AddAssign(array.Neg(m), m)         // want does not implement
	array.Add(s, s)                          // want does not satisfy array.Number
	array.Sqrt(k)                            // want does not satisfy array.Inexact
	array.Less(z, z)                         // want does not satisfy cmp.Ordered
	array.Scalar(k, 0.5)                     // want truncated
	array.Merge(m, m, k)                     // want does not match
	array.Map(m, func(int) int { return 0 }) // want does not match
	array.SumAlong(v.Fix(0, 0), 0)           // want missing method lower
	array.Spread(top, 0, 2)                  // want missing method higher
	m.At(0)                                  // want not enough arguments
	m.Section(array.List{0}, array.Whole())  // want as array.Range value
}
