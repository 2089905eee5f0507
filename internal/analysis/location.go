package analysis

import (
	"cmp"
	"go/ast"
	"go/types"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/source"
)

// A location is where an operand is: in a part of a variable, in a temporary, or else in memory.
// The blank identifier is the location with no type.
type location struct {
	typ       types.Type
	variable  *types.Var
	temporary datum
	path      []int
	place     place
	// inRegisters reports a variable that gc, too, keeps out of memory.
	inRegisters bool
}

func (loc location) inMemory() bool { return loc.place.base != nil }

// locate evaluates e as far as needed to read or write it, with the checks that this takes.
func (l *lifter) locate(e ast.Expr) location {
	switch e := e.(type) {
	case *ast.ParenExpr:
		return l.locate(e.X)
	case *ast.Ident:
		if v, ok := l.info.ObjectOf(e).(*types.Var); ok {
			return l.variable(v, e.Name, e)
		}
	case *ast.StarExpr:
		return l.dereference(l.locate(e.X), e)
	case *ast.SelectorExpr:
		return l.selector(e)
	case *ast.IndexExpr:
		return l.index(e)
	}
	return location{typ: l.typeOf(e), temporary: l.compute(e)}
}

func (l *lifter) selector(e *ast.SelectorExpr) location {
	sel := l.info.Selections[e]
	if v, ok := l.info.Uses[e.Sel].(*types.Var); ok && sel == nil {
		return l.variable(v, types.ExprString(e), e)
	}
	if sel == nil || sel.Kind() != types.FieldVal {
		return location{typ: l.typeOf(e), temporary: l.compute(e)}
	}
	return l.embedded(l.locate(e.X), sel.Index(), e)
}

// embedded follows a path of fields, through any pointers on the way.
func (l *lifter) embedded(loc location, path []int, e *ast.SelectorExpr) location {
	for _, i := range path {
		if isPointer(loc.typ) {
			loc = l.dereference(loc, e)
		}
		if isHeader(loc.typ) {
			l.refuse(remark.HeaderChanges, e, "%s may be part of a slice or string")
		}
		loc = l.field(loc, i, e)
	}
	return loc
}

func (l *lifter) field(loc location, i int, at ast.Node) location {
	if loc.inMemory() {
		field := l.members(loc.typ, at)[i]
		loc.place.object = cmp.Or(loc.place.object, loc.place.offset)
		loc.typ, loc.place.offset = field.typ, l.at(at).Plus(loc.place.offset, field.offset)
	} else {
		loc.typ, loc.path = source.Core(loc.typ).(*types.Struct).Field(i).Type(), append(slices.Clip(loc.path), i)
	}
	return loc
}

func (l *lifter) dereference(loc location, at ast.Expr) location {
	d := l.read(loc, at)
	if r, ok := d.(reference); ok {
		if _, alive := l.values[slot{variable: r.to.variable}]; !alive && l.perIteration(r.to.variable) {
			l.refuse(remark.Escapes, at, "%s points to a variable whose scope has ended")
		}
		return *r.to
	}
	p, ok := d.(pointer)
	if !ok {
		l.refuse(remark.Expression, at, "ninjago cannot tell what %s refers to")
	}
	if !p.nonNil {
		l.check(loop.Operand, l.at(at).Do(loop.Ne, p.to.base, l.b.Zero(loop.Pointer)), at)
	}
	t := source.Core(loc.typ).(*types.Pointer).Elem()
	p.to.resident = p.to.resident || holdsReferences(t)
	return location{typ: t, place: p.to}
}

// receiverOf returns what t points to, or else t.
func receiverOf(t types.Type) types.Type {
	if p, ok := source.Core(t).(*types.Pointer); ok {
		return p.Elem()
	}
	return t
}

func (l *lifter) address(loc location, at ast.Node) datum {
	switch {
	case loc.inMemory():
		return pointer{to: loc.place, nonNil: true}
	case loc.variable == nil || !l.perIteration(loc.variable) && l.made[loc.variable] == 0:
		l.refuse(remark.Escapes, at, "the loop takes the address of %s")
	}
	l.shares = true
	return reference{&loc}
}

func (l *lifter) index(e *ast.IndexExpr) location {
	if _, function := source.Core(l.typeOf(e.X)).(*types.Signature); function {
		return location{typ: l.typeOf(e), temporary: l.compute(e)}
	}
	operand := l.locate(e.X)
	if isPointer(operand.typ) {
		operand = l.dereference(operand, e.X)
	}
	if array, ok := source.Core(operand.typ).(*types.Array); ok && !operand.inMemory() {
		index := l.subscript(e.Index)
		i, constant := index.Int()
		if !constant && array.Len() <= maxChoices {
			return location{typ: array.Elem(), temporary: l.element(l.read(operand, e.X), index, e)}
		}
		if !constant || i < 0 || i >= array.Len() {
			l.refuse(remark.Expression, e, "%s needs a constant index, because the array is a value inside the loop")
		}
		operand.typ, operand.path = array.Elem(), append(slices.Clip(operand.path), int(i))
		return operand
	}
	v, element := l.elements(operand, e.X)
	i := l.subscript(e.Index)
	inRange := l.at(e).Do(loop.Below, i, v.len)
	pinned := l.check(loop.Bounds, inRange, e)
	if _, isSlice := source.Core(operand.typ).(*types.Slice); isSlice && l.frame() == nil {
		l.Subscripts[e] = l.b.Check(loop.Bounds, inRange)
	}
	p := l.advance(v.start, i, v.len, element, e)
	p.pinned = p.pinned || pinned
	return location{typ: element, place: p}
}

// maxChoices is the length of the longest array that is read at any index though it is not in memory.
const maxChoices = 8

// element chooses among the elements of an array that is a value.
func (l *lifter) element(array datum, i *loop.Value, at ast.Node) datum {
	all, ok := array.(record)
	if !ok || len(all) == 0 || !onlyScalars(all) {
		l.refuse(remark.Expression, at, "%s needs a constant index, because the array is a value inside the loop")
	}
	b := l.at(at)
	l.check(loop.Bounds, b.Do(loop.Below, i, b.Int64(int64(len(all)))), at)
	chosen := all[0]
	for k, d := range all[1:] {
		chosen = choose(b, b.Do(loop.Eq, i, b.Int64(int64(k+1))), d, chosen)
	}
	return chosen
}

// elements returns a slice, a string, an array or the array that a pointer points to, as a view.
func (l *lifter) elements(loc location, at ast.Expr) (view, types.Type) {
	if isPointer(loc.typ) {
		loc = l.dereference(loc, at)
	}
	var element types.Type = types.Typ[types.Byte]
	switch core := source.Core(loc.typ).(type) {
	case *types.Array:
		if loc.inMemory() {
			return view{loc.place, l.b.Int64(core.Len()), l.b.Int64(core.Len())}, core.Elem()
		}
	case *types.Slice:
		element = core.Elem()
	}
	d := l.read(loc, at)
	if s, constant := d.(text); constant {
		d = l.table(s)
	}
	v, ok := d.(view)
	if !ok {
		l.refuseView(at, "and only the elements of slices, arrays and strings are optimized")
	}
	return v, element
}

// subscript returns an index as an int64. An unsigned one too large for that turns negative, and fails its check.
func (l *lifter) subscript(e ast.Expr) *loop.Value {
	i := l.scalar(e)
	return l.at(e).Convert(loop.Int64, i)
}

// advance moves p by some elements, which checks keep within limit. A pinned place keeps its span: it may itself be out of range.
func (l *lifter) advance(p place, elements, limit *loop.Value, element types.Type, at ast.Node) place {
	b, size := l.at(at), l.b.Int64(l.sizeOf(element, at))
	if !p.pinned && !p.offset.Varies && !limit.Varies {
		p.span = &loop.Span{From: p.offset, To: b.Do(loop.Add, p.offset, b.Do(loop.Mul, limit, size))}
	}
	p.offset = b.Do(loop.Add, p.offset, b.Do(loop.Mul, elements, size))
	p.object, p.resident = nil, p.resident || holdsReferences(element)
	return p
}

func (l *lifter) slice(e *ast.SliceExpr) view {
	v, element := l.elements(l.locate(e.X), e.X)
	// Each bound that is written is checked against the one to its right.
	limit, pinned := v.cap, false
	bound := func(written ast.Expr, otherwise *loop.Value) *loop.Value {
		if written == nil {
			limit = otherwise
			return otherwise
		}
		i := l.subscript(written)
		gap, known := loop.Difference(limit, i)
		if known && gap >= 0 && limit.Varies && !v.cap.Varies { // only its sign is in doubt, and a limit that stays is cheaper
			limit = v.cap
		}
		inRange := l.at(e).Do(loop.Below, i, l.b.Plus(limit, 1))
		if !i.Is(0) && i != limit {
			pinned = l.check(loop.Bounds, inRange, e) || pinned
		}
		limit = i
		return i
	}
	end := bound(e.Max, v.cap)
	high := bound(e.High, v.len)
	low := bound(e.Low, l.b.Int64(0))
	if isString(l.typeOf(e)) {
		end = high
	}
	start := l.advance(v.start, low, v.cap, element, e)
	start.pinned = start.pinned || pinned
	return view{start, l.b.Do(loop.Sub, high, low), l.b.Do(loop.Sub, end, low)}
}

func (l *lifter) read(loc location, at ast.Node) datum {
	switch {
	case loc.inMemory():
		return l.load(loc.place, loc.typ, at)
	case loc.inRegisters:
		return part(l.current(slot{variable: loc.variable}), loc.path)
	case loc.variable != nil:
		return l.veil(part(l.current(slot{variable: loc.variable}), loc.path))
	case loc.path != nil:
		return l.veil(part(loc.temporary, loc.path))
	}
	return loc.temporary
}

// destination locates the left side of an assignment.
func (l *lifter) destination(e ast.Expr) location {
	if name, ok := ast.Unparen(e).(*ast.Ident); ok && name.Name == "_" {
		return location{}
	}
	return l.locate(e)
}

func (l *lifter) assign(loc location, d datum, at ast.Node) {
	if loc.typ == nil {
		return
	}
	if loc.temporary != nil {
		l.refuse(remark.Expression, at, "%s needs a constant index, because the array is a value inside the loop")
	}
	d = asType(d, loc.typ)
	s := slot{variable: loc.variable}
	local := !loc.inMemory() && l.perIteration(loc.variable)
	if !local && l.assignView(loc, d, at) {
		return
	}
	if !local && !onlyScalars(d) {
		switch d.(type) {
		case view, pointer, reference:
			l.refuse(remark.HeaderChanges, at, "the loop assigns to %s, a slice, string or pointer that outlives the iteration")
		}
		l.refuseType(remark.UnsupportedType, at, "and only stores of numbers, booleans and structs of them are optimized")
	}
	if number := l.made[loc.variable]; number > 0 || l.frame() != nil && !loc.inMemory() {
		l.changes = l.changes || 0 < number && number <= l.frozen
		if l.oldest = min(l.oldest, number); !local && !l.assigns(loc.variable, loc.path) {
			l.refuse(remark.Call, at, "the closure assigns to %s, which the loop's own statements do not")
		}
	}
	switch {
	case loc.inMemory():
		l.storeValue(loc.place, loc.typ, d, at)
	case local && len(loc.path) == 0:
		l.values[s] = d
	default:
		if !local && !onlyScalars(part(l.current(s), loc.path)) {
			l.refuse(remark.UnsupportedType, at, "%s has fields that this package cannot name")
		}
		l.values[s] = replace(l.current(s), loc.path, d)
	}
}
