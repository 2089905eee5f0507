package analysis

import (
	"go/ast"
	"go/types"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/source"
)

// A loop may consume or extend a slice variable, as long as that stays within its first capacity:
//
//	for len(b) >= 8 { ...; b = b[8:] }
//	for _, v := range x { y = append(y, f(v)) }
//
// The pointer then stays as it was, and the loop carries three integers: the bytes consumed, the length
// and the capacity. The code after the region slices the variable once by them.

// reslices reports whether the loop carries the slice or string that path leads to in v.
func (l *lifter) reslices(v *types.Var, path []int) bool {
	return l.assigns(v, path) && l.Nest == nil && l.compiler == nil && len(l.Inner) == 0
}

// carryView returns a slice or string that the loop assigns, as an iteration finds it.
func (l *lifter) carryView(first view, in Input) view {
	s, consumed := slot{variable: in.variable}, l.input(loop.Int64, in)
	slice, isSlice := source.Core(l.substitute(in.Type)).(*types.Slice)
	if l.Resliced[consumed] = 1; isSlice {
		l.Resliced[consumed] = l.sizeOf(slice.Elem(), l.Stmt)
	}
	first.start.offset = l.carry(s, in.fields, consumed)
	if first.len = l.carry(s, in.fields, first.len); isSlice {
		first.cap = l.carry(s, in.fields, first.cap)
	} else {
		first.cap = first.len
	}
	return first
}

// assignView assigns d to a variable that the loop carries, if it is a part of what that holds.
func (l *lifter) assignView(loc location, d datum, at ast.Node) bool {
	next, isView := d.(view)
	if !isView || loc.variable == nil || !l.reslices(loc.variable, loc.path) {
		return false
	}
	s := slot{variable: loc.variable}
	now, isView := part(l.current(s), loc.path).(view)
	if !isView || now.start.base != next.start.base {
		return false
	}
	if next.cap != now.cap { // gc does not advance the pointer of what has no capacity left
		l.check(loop.Exit, l.at(at).Do(loop.Lt, l.b.Int64(0), next.cap), at)
	}
	l.effects++
	l.values[s] = replace(l.current(s), loc.path, next)
	return true
}

// next returns what an iteration leaves in c.
func (l *lifter) next(c carriedField) datum {
	in, d := l.Inputs[c.Init], part(l.current(c.slot), c.path)
	if in.Part != Consumed && in.Part != Length && in.Part != Capacity {
		return d
	}
	v, ok := d.(view)
	if !ok {
		remark.Throw(remark.HeaderChanges, l.Stmt.Pos(), "only some iterations assign to %s, a slice or string that outlives them", in.Path)
	}
	return scalar{map[Part]*loop.Value{Consumed: v.start.offset, Length: v.len, Capacity: v.cap}[in.Part]}
}

// appendCall evaluates an append that does not allocate.
func (l *lifter) appendCall(e *ast.CallExpr) datum {
	if e.Ellipsis.IsValid() || l.alone != e || !l.hasRoom(e.Args[0]) {
		l.refuse(remark.Call, e.Fun, "the loop calls %s")
	}
	v, element := l.elements(l.locate(e.Args[0]), e.Args[0])
	var values []datum
	for _, arg := range e.Args[1:] {
		if values = append(values, asType(l.value(arg), element)); !onlyScalars(values[len(values)-1]) {
			l.refuseType(remark.UnsupportedType, arg, "and only appends of numbers, booleans and structs of them are optimized")
		}
	}
	end, v := l.extend(v, int64(len(values)), element, e)
	for i, d := range values {
		l.storeValue(l.shifted(end, int64(i)*l.sizeOf(element, e)), element, d, e)
	}
	return v
}

// extend returns the place after the last element of v, and v with n more.
func (l *lifter) extend(v view, n int64, element types.Type, at ast.Node) (place, view) {
	b := l.at(at)
	varies := l.check(loop.Exit, b.Do(loop.Le, b.Plus(v.len, n), v.cap), at)
	end := l.advance(v.start, v.len, v.cap, element, at)
	end.pinned, v.len = end.pinned || varies, b.Plus(v.len, n)
	return end, v
}

// hasRoom reports whether e is a variable that its function sets with make, so that it may have spare capacity.
// gc may grow any other slice on the stack, to other capacities than on the heap, but only if no region uses it.
func (l *lifter) hasRoom(e ast.Expr) bool {
	name, _ := ast.Unparen(e).(*ast.Ident)
	v, ok := l.info.Uses[name].(*types.Var)
	if !ok || l.frame() != nil {
		return false
	}
	return has(l.Func.decl, func(n ast.Node) bool {
		s, ok := n.(*ast.AssignStmt)
		if !ok || len(s.Lhs) != 1 {
			return false
		}
		name, _ := s.Lhs[0].(*ast.Ident)
		call, isCall := s.Rhs[0].(*ast.CallExpr)
		return isCall && name != nil && l.info.ObjectOf(name) == v && typeutil.Callee(l.info, call) == types.Universe.Lookup("make")
	})
}

// toArray converts a slice to an array or a pointer to one. It returns nil for any other conversion.
func (l *lifter) toArray(e *ast.CallExpr, to, from types.Type) datum {
	array, isArray := source.Core(receiverOf(to)).(*types.Array)
	if _, isSlice := source.Core(from).(*types.Slice); !isSlice || !isArray || array.Len() == 0 {
		return nil
	}
	start := l.prefix(e.Args[0], array.Len(), e)
	if isPointer(to) {
		return pointer{to: start, nonNil: true}
	}
	return l.load(start, to, e)
}

// prefix returns the start of a slice, under the check that it has n elements.
func (l *lifter) prefix(slice ast.Expr, n int64, at ast.Node) place {
	v, _ := l.elements(l.locate(slice), slice)
	return l.startOf(v, n, at)
}

func (l *lifter) startOf(v view, n int64, at ast.Node) place {
	v.start.pinned = l.check(loop.Bounds, l.at(at).Do(loop.Below, l.b.Int64(n-1), v.len), at) || v.start.pinned
	return v.start
}
