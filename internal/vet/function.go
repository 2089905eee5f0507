package vet

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/ninjago-dev/ninjago/internal/analysis"
	"github.com/ninjago-dev/ninjago/internal/source"
)

// function is a top-level declaration, and what it does with its variables.
type function struct {
	*source.Package
	file *source.File
	decl ast.Decl

	// values holds what variables are declared as, and changes where they are assigned after that.
	values  map[*types.Var]ast.Expr
	changes map[*types.Var][]token.Pos
	// shared variables may change anywhere, through a pointer or in a closure.
	shared map[*types.Var]bool
	// names holds those that remedies would declare.
	names map[string]bool
}

func newFunction(pkg *source.Package, file *source.File, decl ast.Decl) *function {
	f := &function{pkg, file, decl, map[*types.Var]ast.Expr{}, map[*types.Var][]token.Pos{}, map[*types.Var]bool{}, map[string]bool{}}
	f.scan(decl)
	return f
}

// scan records the variables of one function, declared or literal.
func (f *function) scan(code ast.Node) {
	ast.Inspect(code, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.FuncLit:
			if n != code {
				f.scan(n)
				return false
			}
		case *ast.AssignStmt:
			for i, name := range n.Lhs {
				if v := f.declared(name); v != nil && len(n.Lhs) == len(n.Rhs) {
					f.values[v] = n.Rhs[i]
				}
			}
		case *ast.ValueSpec:
			for i, name := range n.Names {
				if v := f.declared(name); v != nil && len(n.Names) == len(n.Values) {
					f.values[v] = n.Values[i]
				}
			}
		}
		assigned, addressed := analysis.Changes(f.Info, n)
		for _, e := range assigned {
			if v := analysis.Owner(f.Info, e); v != nil {
				f.changes[v], f.shared[v] = append(f.changes[v], e.Pos()), f.shared[v] || !contains(code, v.Pos())
			}
		}
		if v := analysis.Owner(f.Info, addressed); v != nil {
			f.shared[v] = true
		}
		return true
	})
}

// declared returns the variable that e declares, or nil.
func (f *function) declared(e ast.Expr) *types.Var {
	name, _ := e.(*ast.Ident)
	v, _ := f.Info.Defs[name].(*types.Var)
	return v
}

// variable returns the variable that e names, or nil.
func (f *function) variable(e ast.Expr) *types.Var {
	name, _ := ast.Unparen(e).(*ast.Ident)
	v, _ := f.Info.ObjectOf(name).(*types.Var)
	return v
}

// keeps reports whether v is local and code leaves it alone. A nil code is the whole function.
func (f *function) keeps(code ast.Node, v *types.Var) bool {
	return v != nil && v.Kind() != types.PackageVar && !f.shared[v] && (code != nil || v.Kind() != types.ResultVar) &&
		!slices.ContainsFunc(f.changes[v], func(pos token.Pos) bool { return code == nil || contains(code, pos) })
}

// builtin returns the name of the built-in function that a call is of, or "".
func (f *function) builtin(call *ast.CallExpr) string {
	if b, ok := typeutil.Callee(f.Info, call).(*types.Builtin); ok {
		return b.Name()
	}
	return ""
}

// callee returns the function or method that e calls, if it is of the package with the given path.
func (f *function) callee(e ast.Node, path string) *types.Func {
	if call, ok := e.(*ast.CallExpr); ok {
		if fn, ok := typeutil.Callee(f.Info, call).(*types.Func); ok && fn.Pkg() != nil && fn.Pkg().Path() == path {
			return fn.Origin()
		}
	}
	return nil
}

// certainPanics returns the subscripts and the array operations that cannot succeed.
func (f *function) certainPanics() (found []Finding) {
	if has(f.decl, f.excuses) {
		return nil
	}
	for n := range ast.Preorder(f.decl) {
		switch n := n.(type) {
		case *ast.ForStmt:
			found = append(found, f.checkBounds(n, n.Body)...)
		case *ast.RangeStmt:
			found = append(found, f.checkBounds(n, n.Body)...)
		case *ast.CallExpr:
			found = append(found, f.checkShapes(n)...)
		}
	}
	return found
}

// excuses reports whether n suggests that a panic in its function is meant,
// or that parts of the function are for other platforms and cannot run.
func (f *function) excuses(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.CallExpr:
		return f.builtin(n) == "recover"
	case *ast.SwitchStmt:
		return n.Tag != nil && f.Info.Types[n.Tag].Value != nil
	case *ast.CaseClause:
		return slices.ContainsFunc(n.List, f.hasConstantTest)
	case *ast.IfStmt:
		return f.hasConstantTest(n.Cond)
	}
	return false
}

func (f *function) hasConstantTest(cond ast.Expr) bool {
	return has(cond, func(n ast.Node) bool {
		e, _ := n.(ast.Expr)
		return f.Info.Types[e].Value != nil && source.Properties(f.Info.TypeOf(e))&types.IsBoolean != 0
	})
}

// fix returns a change to the function's file, or nil if that is not the file that the user edits, as under cgo.
func (f *function) fix(message string, edits ...Edit) *Fix {
	if f.Fset.Position(f.decl.Pos()).Filename != f.file.Name {
		return nil
	}
	return &Fix{message, f.file.Name, edits}
}

func contains(n ast.Node, pos token.Pos) bool { return n.Pos() <= pos && pos < n.End() }

func has(code ast.Node, match func(ast.Node) bool) bool {
	for n := range ast.Preorder(code) {
		if match(n) {
			return true
		}
	}
	return false
}

func is[T ast.Expr](e ast.Expr) bool {
	_, ok := e.(T)
	return ok
}
