package analysis

import (
	"go/ast"
	"go/types"
	"slices"
	"strconv"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/source"
)

// maxAllocation is the most bytes that a specialization allocates at once. No target refuses so many.
const maxAllocation = 1 << 30

// gc may keep a slice on the stack if its size is a constant up to stackConstant bytes, or any size up to stackVariable.
const (
	stackConstant = 64 << 10
	stackVariable = 32
)

// Result is a new variable for what a specialized call returns, or for a part of that.
// The IR assigns a number or a new slice. One that is nil stays as it is.
type Result struct {
	*types.Var
	// Fields make up a struct, or the new one that a pointer points to.
	Fields []Result
}

// makeCall evaluates a make in a specialized call, which may return the slice or use it for scratch.
func (l *lifter) makeCall(e *ast.CallExpr) datum {
	slice, ok := source.Core(l.typeOf(e)).(*types.Slice)
	if !ok || !l.allocates || l.b.Mask != nil || len(e.Args) != 2 || !onlyScalars(l.zero(slice.Elem(), e)) {
		l.refuse(remark.Call, e.Fun, "the loop calls %s")
	}
	n, size := l.subscript(e.Args[1]), l.sizeOf(slice.Elem(), e)
	if length, constant := n.Int(); constant && length <= stackConstant/size {
		l.refuse(remark.Call, e, "%s would move from the stack to the heap")
	}
	least := stackVariable/size + 1
	l.check(loop.Operand, l.at(e).Do(loop.Below, l.at(e).Plus(n, -least), l.b.Int64(maxAllocation/size-least)), e)
	base := l.b.Allocate(l.b.Do(loop.Mul, n, l.b.Int64(size)))
	return view{place{base: base, offset: l.b.Int64(0), resident: true}, n, n}
}

// callOnce runs the call of a candidate, and returns its results.
func (l *lifter) callOnce(c *candidate, prefix string) (results []Result) {
	existing := len(l.made)
	l.alone, l.allocates = c.call, !c.probe
	d := l.value(c.call)
	if s, ok := c.stmt.(*ast.ExprStmt); ok && ast.Unparen(s.X) == c.call {
		return nil
	}
	values, all := record{d}, []types.Type{l.typeOf(c.call)}
	if tuple, ok := all[0].(*types.Tuple); ok {
		values, all = d.(record), nil
		for v := range tuple.Variables() {
			all = append(all, v.Type())
		}
	}
	name := prefix + "result" + strconv.Itoa(l.File.Offset(c.call.Rparen))
	for i, d := range values {
		// The user's code makes the object anew, so nothing else may point to it.
		if r, ok := d.(reference); ok && i == 0 && isPointer(all[i]) && l.made[r.to.variable] > existing && r.to.path == nil {
			if object, ok := l.read(*r.to, c.call).(record); ok {
				d = object
			}
		}
		results = append(results, l.result(name+"_"+strconv.Itoa(i), all[i], d, c.call))
	}
	return results
}

func (l *lifter) result(name string, t types.Type, d datum, call *ast.CallExpr) Result {
	r := Result{Var: types.NewVar(call.Pos(), nil, name, t)}
	fields, isStruct := source.Core(receiverOf(t)).(*types.Struct)
	hidden := func(f *types.Var) bool { return !f.Exported() && f.Pkg() != l.survey.Package.Types }
	switch d := d.(type) {
	case null:
		return r
	case view:
		if d.start.base.Op == loop.Allocate && d.start.offset.Is(0) && d.len == d.cap {
			l.b.Carry(l.input(loop.Pointer, Input{name, t, SliceData, r.Var, nil})).Next = d.start.base
			l.b.Carry(l.input(loop.Int64, Input{name, t, Length, r.Var, nil})).Next = d.len
			return r
		}
	case record:
		if isStruct && len(d) > 0 && !slices.ContainsFunc(slices.Collect(fields.Fields()), hidden) {
			for i, field := range d {
				r.Fields = append(r.Fields, l.result(name+"_"+strconv.Itoa(i), fields.Field(i).Type(), field, call))
			}
			return r
		}
	}
	if !onlyScalars(d) || l.machineType(t) == loop.Void && partType(t) == nil {
		l.refuse(remark.UnsupportedType, call, "%s returns something other than numbers, new slices, nil, and structs of these that can be written here")
	}
	if l.survey.Config.Target.Fuses() && mayBeProduct(d) {
		l.refuse(remark.Contraction, call, "on this target gc may fuse the result of %s into a sum")
	}
	l.assigned[r.Var] = [][]int{nil}
	l.current(slot{variable: r.Var}) // which makes it carried
	l.values[slot{variable: r.Var}] = d
	return r
}

func mayBeProduct(d datum) bool {
	if parts, ok := d.(record); ok {
		return slices.ContainsFunc(parts, mayBeProduct)
	}
	v := d.(scalar)
	return v.Type.IsFloat() && v.Op != loop.Result && v.Op != loop.Sqrt
}
