// Package kinds has types and constants for package lazy. No generated program imports it.
package kinds

type Number interface {
	~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uintptr | ~float32 | ~float64
}

type (
	Level          uint8
	Pair[T Number] struct{ First, Second T }
	Row[T Number]  = []T
)

const (
	Third       = 1.0 / 3
	High  Level = 200
)
