package blas

import (
	"fmt"

	"github.com/ninjago-dev/ninjago/runtime/array"
	"github.com/ninjago-dev/ninjago/runtime/array/internal/bridge"
)

// An axis is one axis of an argument, for checking shapes.
type axis struct {
	name   rune
	index  int
	extent int
	other  int // the extent of the other axis, or -1 if there is none
}

func (s shape) axis(name rune, index int) axis {
	if index == 0 {
		return axis{name, 0, s.rows(), s.cols()}
	}
	return axis{name, 1, s.cols(), s.rows()}
}

func length[T array.Inexact](name rune, x array.Array1[T]) axis { return axis{name, 0, x.Size(), -1} }

func (a axis) shape() []int {
	switch {
	case a.other < 0:
		return []int{a.extent}
	case a.index == 0:
		return []int{a.extent, a.other}
	default:
		return []int{a.other, a.extent}
	}
}

// conform refuses two axes of different extents.
func conform(op string, a, b axis) {
	if a.extent != b.extent {
		panic(mismatch(op, a, b))
	}
}

func mismatch(op string, a, b axis) error {
	problem := fmt.Sprintf("of %c does not fit shape %v of %c: axis %d of %[1]c must equal axis %[5]d of %[3]c",
		a.name, b.shape(), b.name, a.index, b.index)
	return bridge.ShapeError("blas."+op, a.index, a.shape(), b.shape(), problem)
}

func (s shape) checkSquare(op string, name rune) {
	if s.rows() != s.cols() {
		panic(bridge.ShapeError("blas."+op, -1, []int{s.rows(), s.cols()}, nil, "of "+string(name)+" is not square"))
	}
}
