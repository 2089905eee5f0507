package array

import (
	"math"
	"slices"
)

const (
	// maxBytes is the size of the largest allocation that Go attempts.
	maxBytes = min(math.MaxInt, 1<<48)

	// maxNarrow bounds the extents and strides that arrays store in 32 bits.
	// It is spelled out for ninjago, which reads this package without its imports.
	maxNarrow = 1<<31 - 1
)

// A shape is the extents of an array of any rank.
//
// A position is the number of an element in row-major order.
type shape struct {
	rank int
	dim  axes
}

func (s shape) ints() []int { return slices.Clone(s.dim[:s.rank]) }

func (s shape) size() int {
	n := 1
	for _, d := range s.dim[:s.rank] {
		n *= d
	}
	return n
}

// check refuses a shape that no array with elements of elemSize bytes can have.
// An empty shape is judged by its other extents, which survive a reduction.
func (s shape) check(op string, elemSize int) {
	room := math.MaxInt
	if elemSize > 0 {
		room = maxBytes / elemSize
	}
	for axis, d := range s.dim[:s.rank] {
		switch {
		case d < 0:
			panic(s.refuse(op, axis, "is negative on axis %d", axis))
		case d > room:
			panic(s.refuse(op, axis, "overflows the address space on axis %d", axis))
		case d > maxNarrow && s.rank > 1:
			panic(s.refuse(op, axis, "exceeds the largest extent, %d, on axis %d", maxNarrow, axis))
		}
		room /= max(d, 1)
	}
}

// checkStride refuses a stride that an array of rank 3 cannot store.
func (s shape) checkStride(op string, axis, stride int) {
	if stride < -maxNarrow || stride > maxNarrow {
		panic(s.wideStride(op, axis, stride))
	}
}

func (s shape) wideStride(op string, axis, stride int) *ShapeError {
	return s.refuse(op, axis, "needs stride %d on axis %d, but the limit at rank 3 is %d", stride, axis, maxNarrow)
}

func (s shape) checkAxis(axis int) {
	if uint(axis) >= uint(s.rank) {
		panic(&AxisError{Axis: axis, Shape: s.ints()})
	}
}

// misordered returns the error for an order that does not have each axis once.
func (s shape) misordered(order axes) *AxisError {
	k := 0
	for uint(order[k]) < uint(s.rank) && !slices.Contains(order[:k], order[k]) {
		k++
	}
	return &AxisError{Axis: order[k], Shape: s.ints(), repeated: uint(order[k]) < uint(s.rank)}
}

// skip returns the axis that gets number k when another is taken out.
func skip(k, without int) int {
	if k >= without {
		return k + 1
	}
	return k
}

// conform refuses a shape of the same rank that differs from s.
func (s shape) conform(op string, other shape) {
	for axis := range s.rank {
		if s.dim[axis] != other.dim[axis] {
			panic(s.conflict(op, axis, other, "differs from shape %v on axis %d", other.ints(), axis))
		}
	}
}

// index returns the index of the element at a position.
func (s shape) index(pos int) (index axes) {
	for axis := s.rank - 1; axis >= 0; axis-- {
		index[axis] = pos % s.dim[axis]
		pos /= s.dim[axis]
	}
	return index
}

// inner returns the distance in positions between neighbors along an axis.
func (s shape) inner(axis int) int {
	n := 1
	for _, d := range s.dim[axis+1 : s.rank] {
		n *= d
	}
	return n
}

func (s shape) without(axis int) shape {
	copy(s.dim[axis:], s.dim[axis+1:])
	s.rank--
	s.dim[s.rank] = 0
	return s
}

func (s shape) with(axis, extent int) shape {
	return shape{s.rank + 1, inserted(s.dim, axis, extent)}
}

func inserted(a axes, axis, value int) axes {
	copy(a[axis+1:], a[axis:])
	a[axis] = value
	return a
}
