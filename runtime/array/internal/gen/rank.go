package main

import (
	"slices"
	"strconv"
	"strings"
)

// A rank gives the templates the pieces of code that depend on it.
type rank int

const maxRank rank = 7

// Lower returns the rank with one axis fewer.
func (r rank) Lower() rank { return r - 1 }

// Higher returns the rank with one axis more.
func (r rank) Higher() rank { return r + 1 }

// Axes returns the numbers of the axes. An axis is also the rank of what precedes it.
func (r rank) Axes() []rank {
	axes := make([]rank, r)
	for k := range axes {
		axes[k] = rank(k)
	}
	return axes
}

// DimType returns the type of an extent field. The comment on array.view tells
// why some fields are narrow.
func (r rank) DimType() string {
	if r == 2 || r == 3 {
		return "uint32"
	}
	return "int"
}

// StrideType returns the type of a stride field.
func (r rank) StrideType() string {
	if r == 3 {
		return "int32"
	}
	return "int"
}

// Join repeats pattern for each axis, with sep between. In pattern, # is the
// axis, and $n and $s are its extent and its stride in the array a, as ints.
func (r rank) Join(sep, pattern string) string { return r.join(r.Axes(), sep, pattern) }

// List is Join with commas.
func (r rank) List(pattern string) string { return r.Join(", ", pattern) }

// Of returns pattern for one axis.
func (r rank) Of(axis rank, pattern string) string { return r.join([]rank{axis}, "", pattern) }

// Params declares a parameter of the given type for each axis.
func (r rank) Params(pattern, typ string) string {
	if r == 0 {
		return ""
	}
	return r.List(pattern) + " " + typ
}

// Slices returns the type of slices of T nested r deep.
func (r rank) Slices() string { return strings.Repeat("[]", int(r)) + "T" }

// Literal returns an array of rank r from patterns for its extents and strides.
func (r rank) Literal(data, dim, stride string) string {
	return r.literal(r, r.Axes(), data, dim, stride)
}

// Tables declares n and s, the extents and the strides of the array a. A method that picks from them
// stays small enough for ninjago to expand it in a loop.
func (r rank) Tables() string {
	return "n, s := [...]int{" + r.List("$n") + "}, [...]int{" + r.List("$s") + "}"
}

// Reversed returns the array a with its axes in reverse order.
func (r rank) Reversed() string {
	axes := r.Axes()
	slices.Reverse(axes)
	return r.literal(r, axes, "a.data", "$n", "$s")
}

// Without returns the array a at index i of an axis.
func (r rank) Without(axis rank) string {
	axes := slices.Delete(r.Axes(), int(axis), int(axis)+1)
	return r.literal(r-1, axes, r.Of(axis, "advance(a.data, i*$s)"), "$n", "$s")
}

func (r rank) literal(result rank, axes []rank, data, dim, stride string) string {
	n := strconv.Itoa(int(result))
	if result == 0 {
		return "Array0[T]{" + data + "}"
	}
	// Copy a field as it is, rather than through int, when its type stays.
	field := func(pattern, bare, name, from, to string) string {
		if pattern == bare && from == to {
			return r.join(axes, ", ", name)
		}
		return r.join(axes, ", ", convert(pattern, "int", to))
	}
	return "Array" + n + "[T]{\n" + data +
		",\ndims" + n + "{" + field(dim, "$n", "a.dim.n#", r.DimType(), result.DimType()) +
		"},\nstrides" + n + "{" + field(stride, "$s", "a.stride.s#", r.StrideType(), result.StrideType()) + "},\n}"
}

func (r rank) join(axes []rank, sep, pattern string) string {
	pattern = strings.NewReplacer(
		"$n", convert("a.dim.n#", r.DimType(), "int"),
		"$s", convert("a.stride.s#", r.StrideType(), "int"),
	).Replace(pattern)
	parts := make([]string, len(axes))
	for k, axis := range axes {
		parts[k] = strings.ReplaceAll(pattern, "#", strconv.Itoa(int(axis)))
	}
	return strings.Join(parts, sep)
}

func convert(expr, from, to string) string {
	if from == to {
		return expr
	}
	return to + "(" + expr + ")"
}

// A chop is one step from a flat slice to nested ones: it groups slices that
// are nested Depth deep by the extent of Axis.
type chop struct{ Depth, Axis rank }

// Chops returns the steps from a flat slice to slices nested r deep.
func (r rank) Chops() []chop {
	var chops []chop
	for depth := rank(1); depth < r; depth++ {
		chops = append(chops, chop{depth, r - depth})
	}
	return chops
}
