package array

import (
	"fmt"
	"slices"
)

// An IndexError reports an index outside its axis.
type IndexError struct {
	Shape []int // of the array

	// index holds the indexes given for the axes from first on. At and Set
	// leave it to Axis to find the bad one: a panic for each axis would make
	// them too large to inline.
	index []int
	first int
}

// Axis returns the first axis whose index is out of range.
func (e *IndexError) Axis() int {
	axis := e.first
	for _, i := range e.index[:len(e.index)-1] {
		if uint(i) >= uint(e.Shape[axis]) {
			break
		}
		axis++
	}
	return axis
}

// Index returns the index given for that axis.
func (e *IndexError) Index() int { return e.index[e.Axis()-e.first] }

func (e *IndexError) Error() string {
	return fmt.Sprintf("array: index %d is out of range on axis %d of shape %v", e.Index(), e.Axis(), e.Shape)
}

// A RangeError reports a [Range] that does not fit its axis or has step 0.
type RangeError struct {
	Axis         int
	Lo, Hi, Step int
	Shape        []int // of the array
}

func (e *RangeError) Error() string {
	problem := "is out of bounds"
	switch {
	case e.Step == 0:
		problem = "has step 0"
	case e.Lo > e.Hi:
		problem = "ends before it starts (to go backward, use Span(lo, hi).By(-1))"
	}
	return fmt.Sprintf("array: range [%d:%d] on axis %d of shape %v %s", e.Lo, e.Hi, e.Axis, e.Shape, problem)
}

// An AxisError reports an axis that does not exist, or that a permutation repeats.
type AxisError struct {
	Axis  int
	Shape []int // of the array or expression

	repeated bool
}

func (e *AxisError) Error() string {
	if e.repeated {
		return fmt.Sprintf("array: axis %d appears twice in a permutation of shape %v", e.Axis, e.Shape)
	}
	return fmt.Sprintf("array: axis %d is out of range for shape %v", e.Axis, e.Shape)
}

// A ShapeError reports operands that do not conform, or a shape that an
// operation cannot accept or create.
type ShapeError struct {
	Op    string // the function or method, without its rank
	Axis  int    // the first axis at fault, or -1 if no single one is
	Shape []int
	Other []int // the shape that conflicts with Shape, if there is one

	problem string
}

func (e *ShapeError) Error() string {
	return fmt.Sprintf("array: %s: shape %v %s", e.Op, e.Shape, e.problem)
}

// refuse returns an error whose message goes on from "shape [m n]".
func (s shape) refuse(op string, axis int, format string, args ...any) *ShapeError {
	return &ShapeError{Op: op, Axis: axis, Shape: s.ints(), problem: fmt.Sprintf(format, args...)}
}

// conflict is like refuse for a fault that lies between two shapes.
func (s shape) conflict(op string, axis int, other shape, format string, args ...any) *ShapeError {
	err := s.refuse(op, axis, format, args...)
	err.Other = other.ints()
	return err
}

// checkNested refuses a nested slice whose part at path has the wrong length.
func (s shape) checkNested(length int, path ...int) {
	if axis := len(path); length != s.dim[axis] {
		panic(s.refuse("From", axis, "does not fit ragged input: the slice at %v has length %d on axis %d",
			slices.Clone(path), length, axis))
	}
}

// A DivideError reports an integer division by zero.
type DivideError struct {
	Index []int // of the first zero in the divisor
	Shape []int
}

func (e *DivideError) Error() string {
	return fmt.Sprintf("array: integer division by zero at index %v of shape %v", e.Index, e.Shape)
}
