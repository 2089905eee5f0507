package blas

import (
	"fmt"

	"github.com/ninjago-dev/ninjago/runtime/array"
	"github.com/ninjago-dev/ninjago/runtime/array/internal/bridge"
)

// An axis is one axis of an argument, for checking shapes.
type axis struct {
	name  string
	rank  int
	shape array.Rank2
	index int
}

func (m *matrix[T]) axis(name string, index int) axis {
	return axis{name, 2, array.Rank2{m.rows, m.cols}, index}
}

func length[T array.Inexact](name string, x array.Array1[T]) axis {
	return axis{name, 1, array.Rank2{x.Size()}, 0}
}

func (a axis) ints() []int { return a.shape[:a.rank] }

// conform refuses two axes of different extents.
func conform(op string, a, b axis) {
	if a.shape[a.index] != b.shape[b.index] {
		panic(mismatch(op, a, b))
	}
}

func mismatch(op string, a, b axis) error {
	problem := fmt.Sprintf("of %s does not fit shape %v of %s: axis %d of %[1]s must equal axis %[5]d of %[3]s",
		a.name, b.ints(), b.name, a.index, b.index)
	return bridge.ShapeError("blas."+op, a.index, a.ints(), b.ints(), problem)
}

func (m *matrix[T]) checkSquare(op, name string) {
	if m.rows != m.cols {
		panic(bridge.ShapeError("blas."+op, -1, []int{m.rows, m.cols}, nil, "of "+name+" is not square"))
	}
}
