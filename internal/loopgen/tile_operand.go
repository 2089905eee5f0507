package loopgen

import (
	"fmt"
	"slices"
	"strings"
)

// A form is how an operand of several dimensions is stored and written.
type form int

const (
	flatForm      form = iota // a[i*n+j]
	runningForm               // the same, with an index that is stepped beside the counter
	resliceForm               // row := a[i*n:(i+1)*n]
	rowsForm                  // a[i][j]
	namedRowsForm             // row := a[i]
	strideForm                // a[i*stride+j], with a stride of its own
	fieldForm                 // m.data[i*m.stride+j]
	array2Form                // a.At(i, j), with runtime/array
	arrayForm                 // a[i][j], where a is a pointer to an array or a slice of arrays
)

// A grid is an operand.
type grid struct {
	text, typ string
	form      form
	// dims holds, for each dimension, the axes whose extents add up to it.
	dims [][]*axis
	// stride is that of the first of two dimensions, if it is not the length of the second.
	stride   string
	isStruct bool
	isOutput bool
}

// An index is the subscript of one dimension.
type index struct {
	text     string
	counters []*counter
	// dim is the length of a dimension that it stays within.
	dim []*axis
}

// plain returns the subscripts that are just the counters.
func plain(counters ...*counter) (indexes []index) {
	for _, c := range counters {
		indexes = append(indexes, index{c.name, []*counter{c}, []*axis{c.axis}})
	}
	return indexes
}

// shifted returns subscripts that stray from the counters as far as the margin allows.
func (t *tiler) shifted(counters ...*counter) []index {
	indexes := plain(counters...)
	for i := range indexes {
		if by := t.IntN(2*t.margin+1) - t.margin; by != 0 {
			indexes[i].text += fmt.Sprintf("%+d", by)
		}
	}
	return indexes
}

// window returns a subscript as a convolution has, which slides with i and reaches across k.
func (t *tiler) window(i, k *counter) index {
	x := index{i.name + "+" + k.name, []*counter{i, k}, []*axis{i.axis, k.axis}}
	switch t.IntN(5) {
	case 0:
		x.text = i.name + "+" + t.extent(k.axis) + "-1-" + k.name
	case 1:
		x.text, x.dim = "2*"+x.text, append(x.dim, i.axis)
	}
	return x
}

func (t *tiler) length(dim []*axis) string {
	var extents []string
	for _, a := range dim {
		extents = append(extents, t.extent(a))
	}
	return grouped(strings.Join(extents, "+"))
}

func grouped(x string) string {
	if strings.ContainsAny(x, "+-") {
		return "(" + x + ")"
	}
	return x
}

// newGrid declares an operand that the subscripts fit.
func (t *tiler) newGrid(indexes ...index) *grid {
	a := &grid{form: oneOf(t.generator, t.forms...), isStruct: t.oneIn(16)}
	var shape []string
	arrays := ""
	for _, x := range indexes {
		digits, most := "", 0
		for _, axis := range x.dim {
			digits, most = digits+fmt.Sprint(axis.number), most+t.Axes[axis.number].Max
		}
		a.dims, shape, arrays = append(a.dims, x.dim), append(shape, digits), arrays+fmt.Sprintf("[%d]", most)
	}
	switch rank := len(indexes); {
	case t.isBounded && rank <= 2 && !t.oneIn(4):
		a.form = arrayForm
	case rank > 3, rank != 2 && a.form >= strideForm:
		a.form = flatForm
	}
	element := t.element.name
	if a.isStruct = a.isStruct && a.form != array2Form; a.isStruct {
		element = "vec[" + element + "]"
	}
	switch a.form {
	case arrayForm:
		_, inner, _ := strings.Cut(arrays, "]")
		a.typ = oneOf(t.generator, "*"+arrays, "*"+arrays, "[]"+inner) + element
	case rowsForm, namedRowsForm:
		a.typ = strings.Repeat("[]", len(indexes)) + element
	case strideForm, fieldForm, array2Form:
		a.typ = oneOf(t.generator, "*", "*", "") + "matrix[" + element + "]"
	default:
		a.typ = "[]" + element
	}
	a.text = t.shaped("a", a.typ, strings.Join(shape, ","))
	switch m := a.text; a.form {
	case strideForm:
		a.text, a.stride = t.before("a", m+".data"), t.before("ld", t.index.from(intType, m+".stride"))
	case fieldForm:
		a.text, a.stride = m+".data", t.index.from(intType, m+".stride")
	case array2Form:
		view := "array.Strided2(%s.data, 0, array.Rank2{%[1]s.rows, %[1]s.cols}, array.Rank2{%[1]s.stride, 1})"
		if t.oneIn(4) {
			t.Params[len(t.Params)-1].Shape, view = shape[1]+","+shape[0], view+".Transpose()"
		}
		a.text = t.before("a", fmt.Sprintf(view, m))
	}
	t.grids = append(t.grids, a)
	return a
}

func (t *tiler) output(indexes ...index) *grid {
	a := t.newGrid(indexes...)
	a.isOutput = true
	return a
}

// read returns an element of an input, or at times of an output that has the right shape.
func (t *tiler) read(counters ...*counter) string { return t.readAt(t.shifted(counters...)) }

func (t *tiler) readAt(indexes []index) string {
	for _, a := range t.grids {
		fits := slices.EqualFunc(a.dims, indexes, func(dim []*axis, x index) bool { return slices.Equal(dim, x.dim) })
		if fits && t.oneIn(3) && (!a.isOutput || t.isRough || t.oneIn(4)) {
			return t.at(a, indexes...)
		}
	}
	return t.at(t.newGrid(indexes...), indexes...)
}

// of returns an element. A rough nest may get the wrong one: transposed, or by another counter.
func (t *tiler) of(a *grid, counters ...*counter) string {
	if t.isRough && t.oneIn(8) {
		counters = slices.Clone(counters)
		for i, c := range counters {
			if other := oneOf(t.generator, t.open...); other.axis == c.axis {
				counters[i] = other
			}
		}
		return t.at(a, t.shifted(counters...)...)
	}
	return t.at(a, plain(counters...)...)
}

// at returns an element, and adds to the open loops the statements that it needs.
func (t *tiler) at(a *grid, indexes ...index) string {
	outer, last := indexes[:len(indexes)-1], indexes[len(indexes)-1]
	slice, subscript := a.text, last.text
	switch {
	case a.form == array2Form:
		return fmt.Sprintf("%s.At(%s, %s)", a.text, outer[0].text, last.text)
	case len(outer) == 0 && a.form != arrayForm:
		t.offerRange(slice, nil, last)
	case a.form == rowsForm || a.form == namedRowsForm || a.form == arrayForm:
		for i, x := range outer {
			if a.form != arrayForm {
				t.offerRange(slice, outer[:i], x)
			}
			slice += "[" + x.text + "]"
		}
		if a.form == namedRowsForm {
			slice = t.hoist(slice, outer)
		}
		if a.form != arrayForm {
			t.offerRange(slice, outer, last)
		}
	case a.form == resliceForm || a.form == strideForm && t.oneIn(3):
		start, width := t.offset(a, append(slices.Clip(outer), index{})), t.length(a.dims[len(outer)])
		slice = t.hoist(slice+oneOf(t.generator, "["+start+":][:"+width+"]", "["+start+":"+start+"+"+width+"]"), outer)
		t.offerRange(slice, outer, last)
	case a.form == runningForm:
		subscript = t.running(a, indexes)
	default:
		subscript = t.offset(a, indexes)
	}
	if a.isStruct {
		return slice + "[" + subscript + "]" + oneOf(t.generator, ".x", ".x", ".y", ".z")
	}
	return slice + "[" + subscript + "]"
}

// offset returns the position of an element in a flat slice. An empty subscript is 0.
func (t *tiler) offset(a *grid, indexes []index) string {
	text := indexes[0].text
	for i, x := range indexes[1:] {
		stride := a.stride
		if stride == "" {
			stride = t.length(a.dims[i+1])
		}
		text = strings.TrimSuffix(grouped(text)+"*"+stride+"+"+x.text, "+")
	}
	return text
}

// depth returns the position among the open loops of the innermost that the subscripts depend on, or -1.
func (t *tiler) depth(indexes ...index) int {
	depth := -1
	for _, x := range indexes {
		for _, c := range x.counters {
			depth = max(depth, slices.Index(t.open, c))
		}
	}
	return depth
}

// hoist names a row, as far out as its subscripts allow.
func (t *tiler) hoist(row string, indexes []index) string {
	c := t.open[t.depth(indexes...)]
	for _, statement := range c.first {
		if name, _, _ := strings.Cut(statement, " "); statement == define(name, row) {
			return name
		}
	}
	name := t.fresh("r")
	c.first = append(c.first, define(name, row))
	return name
}

// offerRange lets the loop of a plain subscript range over the slice, which the outer subscripts select.
func (t *tiler) offerRange(slice string, outer []index, x index) {
	if c := x.counters[0]; x.text == c.name && t.depth(outer...) < t.depth(x) {
		c.ranges = append(c.ranges, slice)
	}
}

// running returns a variable that follows an element of a matrix through the innermost of its loops.
func (t *tiler) running(a *grid, indexes []index) string {
	c := t.open[t.depth(indexes...)]
	moves := slices.IndexFunc(indexes, func(x index) bool { return x.text == c.name })
	if len(indexes) != 2 || moves < 0 || c.falls || t.depth(indexes[1-moves]) == t.depth(indexes...) {
		return t.offset(a, indexes)
	}
	first, name, step := slices.Clone(indexes), t.fresh("p"), fmt.Sprint(c.step)
	if first[moves].text = t.start(c); moves == 0 {
		step += "*" + t.length(a.dims[1])
	}
	c.before, c.last = append(c.before, name+" := "+t.offset(a, first)), append(c.last, name+" += "+step)
	return name
}
