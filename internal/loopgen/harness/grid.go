//ninjago:off
package harness

import (
	"reflect"
	"slices"
	"strings"
	"unsafe"
)

// Inputs for cases whose loops and operands share a few independent extents.

// Axis is one extent of a case.
type Axis struct {
	// Loops is how many loops over it lie inside each other.
	Loops    int
	Min, Max int
}

const mostElements = 400_000 // in one operand

// chooseExtents favors the edges of register tiles, and now and then exceeds a cache block.
func (in *input) chooseExtents(c *Case) {
	budget := choose(in, 2_000, 8_000, 8_000, 8_000, 8_000, 30_000)
	long := -1
	if in.oneIn(10) {
		long, budget = in.IntN(len(c.Axes)), 80_000
		if !paged && in.oneIn(100) {
			budget = 20_000_000 // enough for three loops over it
		}
	}
	in.extents = make([]int, len(c.Axes))
	for i, axis := range c.Axes {
		n := choose(in, in.between(1, 9), in.between(1, 35), in.between(1, 70), 8*in.between(1, 8)+in.between(-1, 1))
		if i == long || long >= 0 && in.oneIn(8) {
			n = choose(in, in.between(238, 260), in.between(250, 600), in.between(479, 515))
		}
		if in.oneIn(60) {
			n = 0
		}
		in.extents[i] = min(max(n, axis.Min), axis.Max)
	}
	for tries := 0; tries < 200 && in.exceeds(c, budget); tries++ {
		if i := in.IntN(len(c.Axes)); (i != long || tries > 30) && in.extents[i] > 2 {
			in.extents[i] = max(in.extents[i]*2/3, c.Axes[i].Min)
		}
	}
	in.size, in.hostile = choose(in, in.extents...), in.oneIn(5)
	in.flavor, in.overlapPercent = choose(in, positive, positive, positive, spread, spread, whole), choose(in, 0, 0, 0, 0, 0, 0, 40, 90)
}

func (in *input) exceeds(c *Case, budget int) bool {
	work := 1.0
	for i, axis := range c.Axes {
		for range axis.Loops {
			work *= float64(max(in.extents[i], 1))
		}
	}
	most := mostElements
	if paged {
		most /= 16 // each page costs one more call
	}
	return work > float64(budget) || slices.ContainsFunc(c.Params, func(p Param) bool {
		return product(in.dimensions(p.Shape)) > most
	})
}

func (in *input) dimensions(shape string) (dims []int) {
	for sum := range strings.SplitSeq(shape, ",") {
		n := 0
		for _, axis := range sum {
			n += in.extents[axis-'0']
		}
		dims = append(dims, n)
	}
	return dims
}

func product(dims []int) int {
	n := 1
	for _, d := range dims {
		n *= d
	}
	return n
}

// matrix is the prelude's type of that name, with any element.
type matrix struct {
	data               header
	rows, cols, stride int
}

// setShaped gives the variable at p a value with the given dimensions.
func (in *input) setShaped(p unsafe.Pointer, t reflect.Type, dims []int) {
	switch {
	case isInteger(t.Kind()):
		putInteger(unsafe.Slice((*byte)(p), t.Size()), int64(in.miscounted(dims[0])))
	case t.Kind() == reflect.Struct:
		*(*matrix)(p) = in.matrix(t.Field(0).Type.Elem(), dims[0], dims[1])
	case in.goesWrong() && in.oneIn(6):
		reflect.NewAt(t, p).Elem().SetZero()
	case t.Kind() == reflect.Pointer && t.Elem().Kind() == reflect.Array:
		*(*unsafe.Pointer)(p) = in.buffer(t.Elem(), 1)
	case t.Kind() == reflect.Pointer:
		target := reflect.New(t.Elem()).UnsafePointer()
		in.setShaped(target, t.Elem(), dims)
		*(*unsafe.Pointer)(p) = target
	case t.Elem().Kind() == reflect.Array:
		*(*header)(p) = in.flat(t.Elem(), dims[0])
	case t.Elem().Kind() != reflect.Slice:
		flat := in.flat(t.Elem(), product(dims))
		if len(dims) == 2 && dims[0] == dims[1] {
			in.weighDiagonal(t.Elem(), dims[0], func(i int) (header, int) { return flat, i * (dims[0] + 1) })
		}
		*(*header)(p) = flat
	case len(dims) == 2:
		*(*[]header)(p) = in.unevenRows(t.Elem().Elem(), max(in.miscounted(dims[0]), 0), dims[1])
	default:
		rows, planes := in.unevenRows(t.Elem().Elem().Elem(), dims[0]*dims[1], dims[2]), make([][]header, dims[0])
		for i := range planes {
			planes[i] = rows[i*dims[1] : (i+1)*dims[1]]
		}
		*(*[][]header)(p) = planes
	}
}

func (in *input) miscounted(n int) int {
	if in.goesWrong() {
		return choose(in, n+1, n+1, n-1, n-1, n/2, 0, -1)
	}
	return n
}

// flat returns n elements, or too few. Those may still have the capacity, which re-slicing finds.
func (in *input) flat(element reflect.Type, n int) header {
	room := n + choose(in, 0, 0, 0, 3)
	if in.goesWrong() {
		n = choose(in, max(n-1, 0), max(n-1, 0), in.IntN(n+1))
		room = choose(in, n, n, room)
	}
	return header{in.buffer(element, room), n, room}
}

func (in *input) matrix(element reflect.Type, rows, cols int) matrix {
	stride := cols + choose(in, 0, 0, 1, 3, 8-cols%8) + in.apart(rows, element.Size())
	if in.IntN(150) < in.overlapPercent {
		stride = choose(in, 0, 1, cols/2, max(cols-1, 0), max(cols-1, 0))
	}
	m := matrix{in.flat(element, max(rows-1, 0)*stride+cols), rows, cols, stride}
	if rows == cols {
		in.weighDiagonal(element, rows, func(i int) (header, int) { return m.data, i * (stride + 1) })
	}
	if in.goesWrong() {
		// Twice or four times one of the large ones wraps around to a valid subscript.
		m.stride = int(choose[int64](in, 0, 0, 0, -1<<63, 1<<62, 1<<61, 1<<32) + int64(choose(in, stride+1, stride, -stride, -1)))
	}
	return m
}

// unevenRows adds a nil row, or one that is short by a single element, to the mishaps of rows.
func (in *input) unevenRows(element reflect.Type, count, width int) []header {
	rows := in.rows(element, count, width)
	if count == width {
		in.weighDiagonal(element, count, func(i int) (header, int) { return rows[i], i })
	}
	if count > 0 && in.goesWrong() {
		row := &rows[choose(in, 0, count-1, in.IntN(count))]
		*row = choose(in, header{}, header{row.data, max(row.len-1, 0), row.cap})
	}
	return rows
}

// weighDiagonal keeps most solves and factorizations finite, since NaN would hide a wrong order.
// find returns the slice that holds an element of the diagonal, and its index there.
func (in *input) weighDiagonal(element reflect.Type, n int, find func(i int) (header, int)) {
	if in.flavor != positive {
		return
	}
	for i := range n {
		switch s, at := find(i); {
		case at >= s.len:
		case element.Kind() == reflect.Float32:
			unsafe.Slice((*float32)(s.data), s.len)[at] += float32(2 * n)
		case element.Kind() == reflect.Float64:
			unsafe.Slice((*float64)(s.data), s.len)[at] += float64(2 * n)
		}
	}
}
