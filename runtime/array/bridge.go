package array

import "github.com/ninjago-dev/ninjago/runtime/array/internal/bridge"

func init() {
	bridge.Overlap = func(a, b bridge.Footprint) bool {
		f, g := bridged(a), bridged(b)
		return f.overlaps(&g)
	}
	bridge.ShapeError = func(op string, axis int, shape, other []int, problem string) error {
		return &ShapeError{Op: op, Axis: axis, Shape: shape, Other: other, problem: problem}
	}
}

func bridged(m bridge.Footprint) footprint {
	l := layout{shapeOf(Rank2(m.Dim)), axesOf(Rank2(m.Stride))}
	return footprint{m.First, m.ElemSize, l.merged()}
}
