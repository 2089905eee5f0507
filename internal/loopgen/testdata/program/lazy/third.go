package lazy

import "loopgen/kinds"

// The types and constants of these functions come from a third package.

type Number = kinds.Number

func Step[T Number](x, edge T) T {
	if x < edge {
		return 0
	}
	return 1
}

func Plus[T Number](x, y T) T {
	p := kinds.Pair[T]{First: x, Second: kinds.Third * 9}
	return p.First + p.Second - y
}

func Wrapped[T Number](x, y T) T {
	level := kinds.High
	if x < y {
		level += 100
	}
	return T(level)
}

func Mark[T Number](row kinds.Row[T], i int) { row[i] = 1 }
