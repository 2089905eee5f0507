package analysis

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
)

// A datum is a Go value taken apart into IR values.
type datum interface{ isDatum() }

type (
	// scalar is a number or a boolean.
	scalar struct{ *loop.Value }
	// view is a slice or a string.
	view struct {
		start    place
		len, cap *loop.Value
	}
	// pointer is nil when its base is.
	pointer struct {
		to     place
		nonNil bool
	}
	// reference points to a part of a variable that is not in memory.
	reference struct{ to *location }
	// record is a struct, a small array or a complex number.
	record []datum
	// opaque is any other value. It can be carried along, but not used.
	opaque struct{}
)

func (scalar) isDatum()    {}
func (view) isDatum()      {}
func (pointer) isDatum()   {}
func (reference) isDatum() {}
func (record) isDatum()    {}
func (opaque) isDatum()    {}

// place is an address.
type place struct {
	base, offset *loop.Value
	// pinned reports that a check which varies stands before it, so it may not be read ahead of the loop.
	pinned bool
	// private reports that it is in a copy that nothing else can reach.
	private bool
	// resident reports that it is in memory that Go manages.
	resident bool
	// object, if not nil, is the offset of the struct that it is a field of.
	object *loop.Value
	// span bounds the offset in all iterations, if that is known.
	span *loop.Span
}

// fixed reports whether the place can be read and written outside the loop.
func (p place) fixed() bool { return !p.pinned && !p.base.Varies && !p.offset.Varies }

// onlyScalars reports whether d is numbers and booleans throughout.
func onlyScalars(d datum) bool {
	switch d := d.(type) {
	case scalar:
		return true
	case record:
		return !slices.ContainsFunc(d, func(field datum) bool { return !onlyScalars(field) })
	}
	return false
}

// part returns the field of d that path leads to.
func part(d datum, path []int) datum {
	for _, i := range path {
		fields, ok := d.(record)
		if !ok {
			return opaque{}
		}
		d = fields[i]
	}
	return d
}

// replace returns d with the field that path leads to set to value.
func replace(d datum, path []int, value datum) datum {
	if len(path) == 0 {
		return value
	}
	fields, ok := d.(record)
	if !ok {
		return opaque{}
	}
	fields = slices.Clone(fields)
	fields[path[0]] = replace(fields[path[0]], path[1:], value)
	return fields
}

// choose returns x where cond holds and y elsewhere. Slices and pointers that differ become opaque.
func choose(b *loop.Builder, cond *loop.Value, x, y datum) datum {
	switch x := x.(type) {
	case scalar:
		if y, ok := y.(scalar); ok {
			return scalar{b.Do(loop.Select, cond, x.Value, y.Value)}
		}
	case record:
		if y, ok := y.(record); ok {
			fields := make(record, len(x))
			for i := range x {
				fields[i] = choose(b, cond, x[i], y[i])
			}
			return fields
		}
	default:
		if x == y {
			return x
		}
	}
	return opaque{}
}

// A transform replaces the IR values in a datum.
type transform struct {
	// value returns nil to make what holds its argument opaque.
	value func(*loop.Value) *loop.Value
	// pinned is set if a place was.
	pinned *bool
	// done keeps a tree that shares nodes from being walked once for each path.
	done map[*boxed]datum
}

func (t transform) apply(d datum) datum {
	lost := false
	value := func(v *loop.Value) *loop.Value {
		v = t.value(v)
		lost = lost || v == nil
		return v
	}
	move := func(p place) place {
		*t.pinned = *t.pinned || p.pinned
		return place{base: value(p.base), offset: value(p.offset), private: p.private, resident: p.resident}
	}
	switch old := d.(type) {
	case scalar:
		d = scalar{value(old.Value)}
	case view:
		d = view{move(old.start), value(old.len), value(old.cap)}
	case pointer:
		d = pointer{move(old.to), old.nonNil}
	case record:
		fields := make(record, len(old))
		for i, field := range old {
			fields[i] = t.apply(field)
		}
		d = fields
	case *boxed:
		if t.done[old] == nil {
			t.done[old] = &boxed{old.typ, t.apply(old.value)}
		}
		d = t.done[old]
	case *closure:
		bound := *old
		bound.receiver = t.apply(old.receiver)
		d = &bound
	}
	if lost {
		return opaque{}
	}
	return d
}
