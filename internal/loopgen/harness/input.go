//ninjago:off
package harness

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"unsafe"
)

// input is the arguments of one call, and the memory that they reach.
type input struct {
	*rand.Rand
	size    int
	extents []int // of the axes
	// A hostile input has short slices, nil pointers and absurd offsets. The others seldom panic.
	hostile        bool
	flavor         flavor
	overlapPercent int

	// name and role are those of the parameter being made.
	name string
	role Role

	args, values     []reflect.Value
	names            []string
	regions, buffers []*region
}

func newInput(c *Case, number int) *input {
	in := &input{Rand: rand.New(rand.NewPCG(mix(1, c.Seed), mix(2, uint64(number))))}
	if c.Axes != nil {
		in.chooseExtents(c)
	} else {
		in.size, in.hostile = in.chooseSize(c.Depth, number), in.oneIn(4)
		in.flavor, in.overlapPercent = flavor(in.IntN(int(flavors))), choose(in, 0, 0, 40, 90)
	}
	if slices.ContainsFunc(c.Params, func(p Param) bool { return p.Role == Exact }) {
		in.overlapPercent = 0 // or other data would replace it
	}
	signature := reflect.TypeOf(c.Func)
	for _, p := range c.Params {
		variable := reflect.ValueOf(p.Global)
		if p.Global == nil {
			variable = reflect.New(signature.In(len(in.args)))
			in.args = append(in.args, variable.Elem())
		}
		in.name, in.role = p.Name, p.Role
		if p.Shape != "" {
			in.setShaped(variable.UnsafePointer(), variable.Type().Elem(), in.dimensions(p.Shape))
		} else {
			in.set(variable.UnsafePointer(), variable.Type().Elem())
		}
		in.values, in.names = append(in.values, variable.Elem()), append(in.names, p.Name)
	}
	return in
}

func (in *input) oneIn(n int) bool       { return in.IntN(n) == 0 }
func (in *input) between(lo, hi int) int { return lo + in.IntN(hi-lo+1) }

// goesWrong is the chance of each mishap.
func (in *input) goesWrong() bool { return in.hostile && in.oneIn(4) }

func choose[T any](in *input, choices ...T) T { return choices[in.IntN(len(choices))] }

// chooseSize favors the lengths at which generated code changes its course.
func (in *input) chooseSize(depth, number int) int {
	power := 4<<in.IntN(7) + in.between(-1, 1)
	switch {
	case depth == 1 && paged && in.oneIn(24):
		return in.between(pageSize/4, 2*pageSize) // bytes over several pages
	case depth == 1 && !paged && number == 0 && in.oneIn(32):
		return in.between(60_000, 190_000) // more than one call of a kernel
	case depth == 1:
		// The longest is past the point at which a kernel on bytes aligns and unrolls.
		return choose(in, in.IntN(4), in.IntN(20), in.IntN(70), in.IntN(70), power, power, in.IntN(300), in.between(200, 1100))
	case number%16 == 0:
		return in.IntN(280 / depth / (depth - 1))
	}
	return in.IntN(72 / depth)
}

// set gives the variable at p a value.
func (in *input) set(p unsafe.Pointer, t reflect.Type) {
	switch {
	case leafOf(t) != nil:
		in.fill(in.watch(in.name, p, t), leafOf(t))
	case t.Kind() == reflect.Struct:
		for i := range t.NumField() {
			in.set(unsafe.Add(p, t.Field(i).Offset), t.Field(i).Type)
		}
	case t.Kind() == reflect.String:
		*(*string)(p) = in.text(in.length())
	case in.goesWrong() && in.oneIn(3):
		reflect.NewAt(t, p).Elem().SetZero()
	case paged && t.Kind() == reflect.Pointer && t.Elem().Kind() == reflect.Struct && leafOf(t.Elem()) != nil:
		*(*unsafe.Pointer)(p) = in.uncut(t.Elem()) // one field that is read makes the others readable
	case t.Kind() == reflect.Pointer && leafOf(t.Elem()) != nil:
		*(*unsafe.Pointer)(p) = in.buffer(t.Elem(), 1)
	case t.Kind() == reflect.Pointer:
		target := reflect.New(t.Elem()).UnsafePointer()
		in.set(target, t.Elem())
		*(*unsafe.Pointer)(p) = target
	case t.Elem().Kind() == reflect.Slice:
		*(*[]header)(p) = in.rows(t.Elem().Elem(), in.length(), in.size+choose(in, 0, 0, 1, 4))
	default:
		n := in.length()
		room := n + choose(in, 0, 0, 0, 1, 5)
		*(*header)(p) = header{in.buffer(t.Elem(), room), n, room}
	}
}

// header is a slice of any type.
type header struct {
	data     unsafe.Pointer
	len, cap int
}

func (in *input) length() int {
	n := in.size
	switch in.role {
	case Long:
		n = 4*n + 140
	case Square:
		n = (n + 2) * (n + 2)
	}
	if in.goesWrong() {
		return choose(in, max(in.size-1, 0), in.IntN(in.size+1), in.IntN(n+1), in.size*in.size%(n+1))
	}
	return n + choose(in, 0, 0, 0, 1, 4)
}

// rows returns a matrix whose rows may be ragged, shared, out of order or overlapping.
func (in *input) rows(element reflect.Type, count, width int) []header {
	rows, pitch := make([]header, count), width+choose(in, 0, 0, 3)+in.apart(count, element.Size())
	if in.IntN(200) < in.overlapPercent {
		pitch = choose(in, 0, 1, width/2, max(width-1, 0))
	}
	data := in.buffer(element, max(len(rows)-1, 0)*pitch+width)
	triangular, ragged := in.goesWrong(), in.goesWrong()
	for i := range rows {
		n := width
		if triangular {
			n = min(i+1, width)
		} else if ragged && in.oneIn(4) {
			n = in.IntN(width + 1)
		}
		rows[i] = header{unsafe.Add(data, i*pitch*int(element.Size())), n, n}
	}
	if len(rows) > 0 && in.IntN(200) < in.overlapPercent {
		rows[in.IntN(len(rows))] = choose(in, rows...)
	}
	if !triangular && in.oneIn(4) {
		in.Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
	}
	return rows
}
