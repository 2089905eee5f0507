package array

import (
	"cmp"
	"slices"
)

// A layout places the element with index i at offset Σ i[k]*stride[k], counted
// in elements from the element whose indexes are all 0.
type layout struct {
	shape
	stride axes
}

// line returns a layout with one axis.
func line(n, stride int) layout { return layout{shape{1, axes{n}}, axes{stride}} }

// rowMajor returns the layout of a new array, or refuses the shape.
func rowMajor(op string, s shape, elemSize int) layout {
	s.check(op, elemSize)
	l := layout{shape: s}
	if s.size() == 0 {
		return l // With no strides, no view can point outside the empty storage.
	}
	for axis := range s.rank {
		l.stride[axis] = s.inner(axis)
	}
	if s.rank == 3 {
		s.checkStride(op, 0, l.stride[0])
	}
	return l
}

// checkStrided refuses a non-empty layout that, starting from offset, leaves a
// slice of the given length or may reach an element twice.
func (l layout) checkStrided(length, offset int) {
	const op = "Strided"
	if uint(offset) >= uint(length) {
		panic(l.refuse(op, -1, "starts at offset %d, outside a slice of length %d", offset, length))
	}
	before, after := offset, length-1-offset
	order := make([]int, 0, maxRank)
	for axis, d := range l.dim[:l.rank] {
		stride, room := l.stride[axis], &after
		if l.rank == 3 {
			l.checkStride(op, axis, stride)
		}
		if d == 1 {
			continue
		}
		if stride < 0 {
			room = &before
		}
		// Dividing cannot overflow, and uint gives math.MinInt its magnitude.
		if uint(abs(stride)) > uint(*room/(d-1)) {
			panic(l.refuse(op, axis, "with stride %d on axis %d and offset %d leaves a slice of length %d",
				stride, axis, offset, length))
		}
		*room -= abs(stride) * (d - 1)
		order = append(order, axis)
	}

	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(abs(l.stride[a]), abs(l.stride[b])) })
	reach := 0
	for _, axis := range order {
		stride := abs(l.stride[axis])
		if stride <= reach {
			panic(l.refuse(op, axis, "with stride %d on axis %d may use an element twice; that stride must exceed %d",
				l.stride[axis], axis, reach))
		}
		reach += stride * (l.dim[axis] - 1)
	}
}

func abs(n int) int { return max(n, -n) }

// bounds returns the least and the greatest offset of a non-empty layout.
func (l *layout) bounds() (lo, hi int) {
	for axis, d := range l.dim[:l.rank] {
		reach := l.stride[axis] * (d - 1)
		lo += min(reach, 0)
		hi += max(reach, 0)
	}
	return lo, hi
}

// merged returns the layout with the fewest axes, but at least one, that gives
// each position the same offset as l. A contiguous layout becomes one axis of
// stride 1.
func (l *layout) merged() layout {
	var m layout
	for axis, d := range l.dim[:l.rank] {
		stride := l.stride[axis]
		switch last := m.rank - 1; {
		case d == 0:
			return line(0, 1)
		case d == 1:
		case last >= 0 && m.stride[last] == stride*d:
			m.dim[last] *= d
			m.stride[last] = stride
		default:
			m.dim[m.rank], m.stride[m.rank] = d, stride
			m.rank++
		}
	}
	if m.rank == 0 {
		return line(1, 1)
	}
	return m
}

// run returns the offset of a position in a merged layout, and the length and
// stride of the rest of its row.
func (l *layout) run(pos int) (offset, n, stride int) {
	last := l.rank - 1
	stride = l.stride[last]
	if last == 0 {
		return pos * stride, l.dim[0] - pos, stride
	}
	row, i := pos/l.dim[last], pos%l.dim[last]
	offset = i * stride
	for axis := last - 1; axis > 0; axis-- {
		offset += row % l.dim[axis] * l.stride[axis]
		row /= l.dim[axis]
	}
	return offset + row*l.stride[0], l.dim[last] - i, stride
}

// next steps index to the following position and returns the change in offset.
func (l *layout) next(index *axes) (delta int) {
	for axis := l.rank - 1; axis >= 0; axis-- {
		if index[axis]+1 < l.dim[axis] {
			index[axis]++
			return delta + l.stride[axis]
		}
		delta -= index[axis] * l.stride[axis]
		index[axis] = 0
	}
	return delta
}

// ascending reports whether offsets grow with positions in a merged layout.
func (l *layout) ascending() bool {
	reach := 0
	for axis := l.rank - 1; axis >= 0; axis-- {
		if l.stride[axis] <= reach {
			return false
		}
		reach += l.stride[axis] * (l.dim[axis] - 1)
	}
	return true
}
