// Package numeric is generic code whose constraints, types and constants all come from a package that its importers lack.
package numeric

import (
	. "cases/library/aliases"
	kinds "cases/library/remote"
)

func FromBool[T kinds.Number](b bool) T {
	if b {
		return 1
	}
	return 0
}

type Vector[T kinds.Number] []T

func (v Vector[T]) Mark(i int) { v[i] = 1 }

func Reset[T kinds.Number](p *T) { *p = 7 }

func Half[T kinds.Number](x T) T { return x * 3 / 2 }

func Spread[T kinds.Number](x, y T) T {
	p := kinds.Pair[T]{First: x, Second: 5}
	return p.First - p.Second + y
}

func Fill[T kinds.Number](row kinds.Row[T], n int) {
	for i := 0; i < n; i++ {
		row[i] = 2
	}
}

func Low(x int32) int32 { return int32(Byte(x) + 200) }

// Residue is x only if the constant is exactly a third.
func Residue(x float64) float64 { return x + (kinds.Third*3-1)*1e200 }

func Scaled(x float32) float32 { return x * float32(kinds.Scale) }

// Twice calls a function whose source is not at hand.
func Twice(x int32) int32 { return kinds.Sum(x, x) }

// Apply calls a method that no loop names.
func Apply[F interface{ Of(int32) int32 }](f F, x int32) int32 { return f.Of(x) }
