// Package remote is imported by the libraries, and not by the loops that call them.
package remote

const Bits = 3

type (
	Gain  float32
	Level uint8
	Tag   struct{ ID int32 }
	Frame struct{ Samples [5]int64 }
)

type Number interface {
	~uint8 | ~int32 | ~float32 | ~float64
}

type (
	Pair[T Number] struct{ First, Second T }
	Row[T Number]  = []T
)

const Third = 1.0 / 3

var Scale Gain = 3

func Sum[T Number](x, y T) T { return x + y }
