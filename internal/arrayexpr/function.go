package arrayexpr

import (
	"go/ast"
	"go/constant"
	"go/types"
	"slices"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/ninjago-dev/ninjago/internal/analysis"
	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/source"
)

// Function is what a Map applies. The loop calls a copy of it, which takes what it captures as parameters.
// They are read before anything is stored, as the library's contract demands. See also [Pure].
type Function struct {
	// Code is a function literal, or the name of a declared function.
	Code ast.Expr
	// Captures are the variables, and their fields and elements, that a literal reads.
	Captures []ast.Expr
	// Guards are the conditions under which those can be read.
	Guards []Guard
	// Constants are those that only the function around Code can name.
	// They stay constants in the copy, since arithmetic on them is exact.
	Constants []Constant
	// Free are the names in Code that are declared outside it.
	Free []*ast.Ident
}

// Constant is the name of a local constant, or the length or size of a variable.
type Constant struct {
	Expr  ast.Expr
	Type  types.Type
	Value constant.Value
}

// Replaced returns the parts of Code for which the copy has other names.
func (fn *Function) Replaced() []ast.Expr {
	list := slices.Clone(fn.Captures)
	for _, c := range fn.Constants {
		list = append(list, c.Expr)
	}
	return list
}

func (f *Finder) function(o *Operand) *Function {
	fn := &Function{Code: ast.Unparen(o.Expr)}
	name, _ := fn.Code.(*ast.Ident)
	if v, ok := f.info.Uses[name].(*types.Var); ok && !f.changed[v] {
		fn.Code = ast.Unparen(f.declarations[v].value)
	}
	if literal, ok := fn.Code.(*ast.FuncLit); (!ok || !isStraight(literal.Body)) && !f.isDeclared(fn.Code) {
		f.refuse(remark.Call, o.Expr, "%s is not a small function that is known here")
	}
	f.findCaptures(fn)
	selected := map[*ast.Ident]bool{}
	for n := range ast.Preorder(fn.Code) {
		switch n := n.(type) {
		case *ast.SelectorExpr:
			selected[n.Sel] = true
		case *ast.Ident:
			if object := f.info.Uses[n]; object != nil && !selected[n] && object.Parent() != nil && !f.isInside(fn, object) {
				fn.Free = append(fn.Free, n)
			}
		}
	}
	for _, name := range fn.Free {
		object, ok := f.info.Uses[name].(*types.TypeName)
		if _, param := f.info.TypeOf(name).(*types.TypeParam); ok && object.Pkg() != nil && !isGlobal(object) && !param {
			f.refuse(remark.UnsupportedType, name, "the type %s is declared inside a function")
		}
	}
	return fn
}

// isStraight reports whether a body has nothing that would be rewritten by itself, or get a number in stack traces.
func isStraight(body *ast.BlockStmt) bool {
	for n := range ast.Preorder(body) {
		switch n.(type) {
		case *ast.ForStmt, *ast.RangeStmt, *ast.FuncLit:
			return false
		}
	}
	return true
}

func (f *Finder) isInside(fn *Function, object types.Object) bool {
	return object.Pkg() == f.survey.Package.Types && contains(fn.Code, object.Pos())
}

// isDeclared reports whether e names a function that is declared in a package.
func (f *Finder) isDeclared(e ast.Expr) bool {
	switch e := e.(type) {
	case *ast.IndexExpr:
		return f.isDeclared(e.X)
	case *ast.IndexListExpr:
		return f.isDeclared(e.X)
	case *ast.SelectorExpr:
		return f.info.Selections[e] == nil && f.isDeclared(e.Sel)
	case *ast.Ident:
		_, ok := f.info.Uses[e].(*types.Func)
		return ok
	}
	return false
}

func (f *Finder) findCaptures(fn *Function) {
	var changed []ast.Expr
	ast.Inspect(fn.Code, func(n ast.Node) bool {
		assigned, addressed := analysis.Changes(f.info, n)
		changed = append(append(changed, assigned...), addressed)
		e, ok := n.(ast.Expr)
		if c, isLocal := f.localConstant(fn, e); isLocal {
			fn.Constants = append(fn.Constants, c)
			return false
		}
		if !ok || !f.isCapture(fn, e) {
			return true
		}
		guards, known := f.guards(e)
		if !known {
			return true
		}
		if slices.ContainsFunc(changed, func(target ast.Expr) bool { return target != nil && contains(target, e.Pos()) }) {
			f.refuse(remark.Call, e, "the function given to Map may change %s")
		}
		fn.Captures, fn.Guards = append(fn.Captures, e), append(fn.Guards, guards...)
		return false
	})
}

// localConstant returns e as a Constant, if it is one.
func (f *Finder) localConstant(fn *Function, e ast.Expr) (Constant, bool) {
	switch e := e.(type) {
	case *ast.Ident: // with the type that it is declared with, not the one that this use gives it
		if c, ok := f.info.Uses[e].(*types.Const); ok && c.Pkg() != nil && !isGlobal(c) && !f.isInside(fn, c) {
			return Constant{e, c.Type(), c.Val()}, true
		}
	case *ast.CallExpr:
		builtin, ok := typeutil.Callee(f.info, e).(*types.Builtin)
		measures := ok && (builtin.Name() == "len" || builtin.Name() == "cap" || builtin.Pkg() == types.Unsafe)
		if tv := f.info.Types[e]; measures && tv.Value != nil && f.readsOnlyOutside(fn, e) {
			return Constant{e, tv.Type, tv.Value}, true
		}
	}
	return Constant{}, false
}

// isCapture reports whether e is a variable from outside the function, or a fixed part of one.
func (f *Finder) isCapture(fn *Function, e ast.Expr) bool {
	switch e := e.(type) {
	case *ast.Ident, *ast.IndexExpr, *ast.StarExpr:
	case *ast.SelectorExpr:
		if selection := f.info.Selections[e]; selection != nil && selection.Kind() != types.FieldVal {
			return false
		}
	default:
		return false
	}
	tv := f.info.Types[e]
	return tv.IsValue() && tv.Value == nil && f.readsOnlyOutside(fn, e)
}

// readsOnlyOutside reports whether e names a variable from outside the function, and no variable or constant of its own.
func (f *Finder) readsOnlyOutside(fn *Function, e ast.Expr) (reads bool) {
	for n := range ast.Preorder(e) {
		name, _ := n.(*ast.Ident)
		switch object := f.info.Uses[name].(type) {
		case *types.Var, *types.Const:
			if object.Parent() == nil {
				continue // a field
			}
			if f.isInside(fn, object) || object == types.Universe.Lookup("iota") {
				return false
			}
			_, variable := object.(*types.Var)
			reads = reads || variable
		}
	}
	return reads
}

// requireSameNames makes sure that the function's text means the same at a call as in its own place.
func (f *Finder) requireSameNames(fn *Function, at *ast.CallExpr) {
	scope := f.survey.Package.Types.Scope().Innermost(at.Pos())
	for _, name := range fn.Free {
		if _, found := scope.LookupParent(name.Name, at.Pos()); found != f.info.Uses[name] {
			f.refuse(remark.ShadowedName, name, "a declaration hides %s, which the function given to Map uses")
		}
	}
}

// Pure returns a refusal unless a function can neither panic, nor change anything, nor read an array's elements.
// probe is a loop that does nothing but apply it to the elements of its slices.
func Pure(probe *analysis.Lifted) *remark.Refusal {
	subscripts := loop.Set{probe.Condition: true}
	for _, check := range probe.Subscripts {
		subscripts[check] = true
	}
	for _, c := range probe.IR.Carried {
		if c.InMemory() {
			return remark.Refuse(remark.Call, 0, "the function given to Map changes a variable")
		}
	}
	for _, v := range slices.Concat(probe.IR.Setup, probe.IR.Body) {
		switch {
		case v.Op == loop.Check && v.Cause != loop.Alias && !subscripts[v]:
			return remark.Refuse(remark.Call, 0, "the function given to Map may panic")
		case v.IsAccess():
			// A number that is a whole variable is not part of a longer array.
			in, ok := probe.Inputs[v.Base()]
			constant := in.Part == analysis.Copy || in.Part == analysis.Address && source.Properties(in.Type)&(types.IsInteger|types.IsFloat|types.IsBoolean) != 0
			if own := in.Part == analysis.SliceData && slices.Contains(ProbeSlices, in.Path); !ok || !own && (!constant || v.Op == loop.Store) {
				return remark.Refuse(remark.Call, 0, "the function given to Map uses memory that may be an array's")
			}
		case v.Writes():
			return remark.Refuse(remark.Call, 0, "the function given to Map has a loop")
		}
	}
	return nil
}

// ProbeSlices are the names of a probe's result and arguments.
var ProbeSlices = []string{"x0", "x1", "x2", "x3", "x4"}
