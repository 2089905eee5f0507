package vet

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/source"
	"github.com/ninjago-dev/ninjago/semexp"
)

// region evaluates expressions in terms of what stays the same throughout one run of some code.
// It computes in int alone: narrower types may be meant to wrap.
type region struct {
	*function
	// code is nil for the whole function.
	code ast.Node
	// calm reports that the code stores nothing but numbers, so that slices in memory keep their lengths.
	calm bool
	// counter has the value count.
	counter *types.Var
	count   linear
	// depth counts the declarations that have been followed.
	depth int
}

const maxDepth = 8

func (f *function) region(code ast.Node) region {
	return region{function: f, code: code, calm: !has(code, f.mayChangeHeaders)}
}

func (f *function) mayChangeHeaders(n ast.Node) bool {
	isNotNumber := func(e ast.Expr) bool {
		return e != nil && f.declared(e) == nil && f.Info.TypeOf(e) != nil && !source.IsNumeric(f.Info.TypeOf(e))
	}
	switch n := n.(type) {
	case *ast.AssignStmt:
		return slices.ContainsFunc(n.Lhs, isNotNumber)
	case *ast.RangeStmt:
		switch source.Core(f.Info.TypeOf(n.X)).(type) {
		case nil, *types.Signature, *types.Chan:
			return true
		}
		return isNotNumber(n.Key) || isNotNumber(n.Value)
	case *ast.CallExpr:
		return !f.Info.Types[n.Fun].IsType() && !slices.Contains([]string{"len", "cap", "min", "max"}, f.builtin(n)) &&
			f.callee(n, "math") == nil && f.callee(n, semexp.ArrayPath) == nil
	case *ast.UnaryExpr:
		return n.Op == token.ARROW
	case *ast.SendStmt:
		return true
	}
	return false
}

// with returns r for the iteration in which a counter has the given value.
func (r region) with(counter *types.Var, count linear) region {
	r.counter, r.count = counter, count
	return r
}

// declaration returns what the variable e was declared as, if it still is that, and where to evaluate it.
func (r region) declaration(e ast.Expr) (ast.Expr, region) {
	v := r.variable(e)
	if r.depth++; !r.keeps(nil, v) || r.depth > maxDepth {
		return nil, r
	}
	if r.code == nil || !contains(r.code, v.Pos()) {
		r = region{function: r.function, depth: r.depth}
	}
	return r.values[v], r
}

// name returns text that stands for the value of e alone, or "" if that may change.
func (r region) name(e ast.Expr) string {
	inMemory := r.calm && !source.IsNumeric(r.Info.TypeOf(e))
	part := func(whole ast.Expr, which string) string {
		if name := r.name(whole); name != "" && inMemory {
			return name + which
		}
		return ""
	}
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident:
		if v := r.variable(e); v != nil && (r.code == nil || !contains(r.code, v.Pos())) && (inMemory || r.keeps(r.code, v)) {
			return fmt.Sprintf("%s@%d", v.Name(), v.Pos())
		}
	case *ast.SelectorExpr:
		return part(e.X, "."+e.Sel.Name)
	case *ast.StarExpr:
		return part(e.X, "*")
	case *ast.IndexExpr:
		if index := r.value(e.Index); index != nil {
			return part(e.X, fmt.Sprint(index))
		}
	}
	return ""
}

// property returns the unknown that is e's length or the like, or nil.
func (r region) property(e ast.Expr, which string) linear {
	if name := r.name(e); name != "" {
		return unknown(name + " " + which)
	}
	return nil
}

// value returns that of an integer expression.
func (r region) value(e ast.Expr) linear {
	tv := r.Info.Types[e]
	if tv.Value != nil {
		if n, exact := constant.Int64Val(constant.ToInt(tv.Value)); exact {
			return number(n)
		}
	}
	if tv.Type == nil || source.Core(tv.Type) != types.Typ[types.Int] {
		return nil
	}
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident:
		if r.counter != nil && r.variable(e) == r.counter {
			return r.count
		}
		value, there := r.declaration(e)
		return there.value(value).or(r.property(e, "value"))
	case *ast.BinaryExpr:
		switch x, y := r.value(e.X), r.value(e.Y); e.Op {
		case token.ADD:
			return x.plus(1, y)
		case token.SUB:
			return x.minus(y)
		case token.MUL:
			return x.times(y)
		}
	case *ast.CallExpr:
		if r.builtin(e) == "len" {
			return r.length(e.Args[0])
		}
		if fn := r.callee(e, semexp.ArrayPath); fn != nil && fn.Name() == "Dim" && len(e.Args) == 1 {
			shape := r.shape(r.receiver(e))
			if axis, ok := r.axis(e.Args[0], len(shape)); ok {
				return shape[axis]
			}
		}
	}
	return nil
}

// length returns that of a slice, a string, an array, or an array behind a pointer.
func (r region) length(e ast.Expr) linear {
	tv := r.Info.Types[e]
	if tv.Value != nil && tv.Value.Kind() == constant.String {
		return number(int64(len(constant.StringVal(tv.Value))))
	}
	if array := arrayOf(tv.Type); array != nil {
		return number(array.Len())
	}
	if _, isSlice := source.Core(tv.Type).(*types.Slice); !isSlice && source.Properties(tv.Type)&types.IsString == 0 {
		return nil
	}
	switch e := ast.Unparen(e).(type) {
	case *ast.CallExpr:
		if r.builtin(e) == "make" {
			return r.value(e.Args[1])
		}
	case *ast.CompositeLit:
		if !slices.ContainsFunc(e.Elts, is[*ast.KeyValueExpr]) {
			return number(int64(len(e.Elts)))
		}
	case *ast.SliceExpr:
		low, high := number(0), r.value(e.High)
		if e.Low != nil {
			low = r.value(e.Low)
		}
		if e.High == nil {
			high = r.length(e.X)
		}
		return high.minus(low)
	}
	value, there := r.declaration(e)
	return there.length(value).or(r.property(e, "length"))
}

// arrayOf returns the array that t is or points to, or nil.
func arrayOf(t types.Type) *types.Array {
	if pointer, ok := source.Core(t).(*types.Pointer); ok {
		t = pointer.Elem()
	}
	array, _ := source.Core(t).(*types.Array)
	return array
}
