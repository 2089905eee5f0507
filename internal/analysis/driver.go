package analysis

import (
	"go/ast"
	"go/types"
	"maps"
	"slices"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/ninjago-dev/ninjago/internal/source"
)

// A driver is a small function that may evaluate a tree in a loop, as Assign does in w.Assign(x.Plus(y)).
// The first tests for one read syntax alone, so that a package without such calls is not type-checked for them.

// maxWrappers is how many calls may lie between a driver and the one that has the loop.
const maxWrappers = 2

// Drivers returns the names of the drivers that files declare, and those of imported packages.
// A driver's loop calls one of its parameters or a method of one, or else it calls another driver.
func Drivers(files []*ast.File, imported map[string]bool) map[string]bool {
	names, others := map[string]bool{}, []*ast.FuncDecl(nil)
	maps.Copy(names, imported)
	for _, file := range files {
		for _, decl := range file.Decls {
			if fn, ok := decl.(*ast.FuncDecl); !ok || !Expandable(fn) {
				continue
			} else if loopCalls(fn.Body, parameters(fn)) {
				names[fn.Name.Name] = true
			} else if !hasLoop(fn.Body) && len(parameters(fn)) > 0 {
				others = append(others, fn)
			}
		}
	}
	for range min(len(names), 1) * maxWrappers {
		direct := maps.Clone(names)
		for _, fn := range others {
			if CallsDriver(fn.Body, direct) {
				names[fn.Name.Name] = true
			}
		}
	}
	return names
}

// CallsDriver reports whether code calls something by the name of a driver.
func CallsDriver(code ast.Node, drivers map[string]bool) bool {
	return len(drivers) > 0 && has(code, func(n ast.Node) bool { return isDriverCall(n, drivers) })
}

func isDriverCall(n ast.Node, drivers map[string]bool) bool {
	call, ok := n.(*ast.CallExpr)
	return ok && calledName(call) != nil && drivers[calledName(call).Name]
}

func parameters(fn *ast.FuncDecl) map[string]bool {
	names := map[string]bool{}
	for _, list := range []*ast.FieldList{fn.Recv, fn.Type.Params} {
		if list == nil {
			continue
		}
		for _, field := range list.List {
			for _, name := range field.Names {
				names[name.Name] = true
			}
		}
	}
	return names
}

// evaluatesLocal reports whether a loop in body calls a local variable, or a method of one.
func evaluatesLocal(body *ast.BlockStmt) bool {
	names := map[string]bool{}
	for n := range ast.Preorder(body) {
		if s, ok := n.(ast.Stmt); ok {
			for _, name := range definedNames(s) {
				names[name.Name] = true
			}
		}
	}
	return loopCalls(body, names)
}

// loopCalls reports whether a loop in body calls, with arguments, one of some variables or something selected from one.
func loopCalls(body *ast.BlockStmt, variables map[string]bool) bool {
	return has(body, func(n ast.Node) bool {
		return isLoop(n) && has(n, func(n ast.Node) bool {
			call, ok := n.(*ast.CallExpr)
			return ok && len(call.Args) > 0 && rootName(call.Fun) != nil && variables[rootName(call.Fun).Name]
		})
	})
}

// rootName returns the name that a chain of selectors starts with, or nil.
func rootName(e ast.Expr) *ast.Ident {
	if selector, ok := ast.Unparen(e).(*ast.SelectorExpr); ok {
		return rootName(selector.X)
	}
	name, _ := ast.Unparen(e).(*ast.Ident)
	return name
}

// definedNames returns the variables that s declares or assigns, if it does nothing else to anything.
func definedNames(s ast.Stmt) (names []*ast.Ident) {
	switch s := s.(type) {
	case *ast.AssignStmt:
		for _, e := range s.Lhs {
			name, ok := e.(*ast.Ident)
			if !ok {
				return nil
			}
			names = append(names, name)
		}
	case *ast.DeclStmt:
		for _, spec := range s.Decl.(*ast.GenDecl).Specs {
			if spec, ok := spec.(*ast.ValueSpec); ok {
				names = append(names, spec.Names...)
			}
		}
	}
	return names
}

// isDriver is the test of Drivers, with types to tell functions of one name apart.
func (s *Survey) isDriver(fn *types.Func, wrappers int) bool {
	c := s.declaration(fn)
	if c == nil {
		return false
	}
	isParameter := func(v *types.Var) bool {
		return contains(c.node, v.Pos()) && v.Pos() < c.body.Pos() && mayBeTree(v.Type())
	}
	return has(c.body, func(n ast.Node) bool { return isLoop(n) && c.survey.evaluates(n, isParameter) }) || wrappers > 0 && has(c.body, func(n ast.Node) bool {
		call, ok := n.(*ast.CallExpr)
		if !ok {
			return false
		}
		inner, ok := typeutil.Callee(c.survey.Package.Info, call).(*types.Func)
		return ok && (c.survey.isDriver(inner, wrappers-1) || c.survey != s && s.isDriver(inner, wrappers-1))
	})
}

// evaluates reports whether a loop calls a tree, or a method of one, with numbers and for numbers.
func (s *Survey) evaluates(loop ast.Node, isTree func(*types.Var) bool) bool {
	info := s.Package.Info
	return has(loop, func(n ast.Node) bool {
		call, ok := n.(*ast.CallExpr)
		if !ok || len(call.Args) == 0 {
			return false
		}
		v, _ := info.Uses[rootName(call.Fun)].(*types.Var)
		signature, ok := source.Core(info.TypeOf(call.Fun)).(*types.Signature)
		isOther := func(t types.Type) bool { return mayPoint(t) && !isTypeParam(t) }
		return ok && v != nil && isTree(v) && !holds(signature.Params(), isOther) && !holds(signature.Results(), isOther)
	})
}

// mayBeTree reports whether a value of type t can decide which code a call on it runs.
func mayBeTree(t types.Type) bool { return holdsNode(t, nil) }

func holdsNode(t types.Type, within []*types.Named) bool {
	const maxDepth = 4
	if param, ok := types.Unalias(t).(*types.TypeParam); ok {
		return param.Underlying().(*types.Interface).NumMethods() > 0 || source.Core(t) != nil && holdsNode(source.Core(t), within)
	}
	if named, ok := types.Unalias(t).(*types.Named); ok {
		if inArrayLibrary(named.Obj()) {
			return false
		}
		if slices.Contains(within, named.Origin()) || len(within) == maxDepth {
			return len(within) < maxDepth // it points to its own kind
		}
		within = append(slices.Clip(within), named.Origin())
	}
	switch t := t.Underlying().(type) {
	case *types.Interface, *types.Signature:
		return true
	case *types.Pointer:
		return holdsNode(t.Elem(), within)
	case *types.Struct:
		return slices.ContainsFunc(slices.Collect(t.Fields()), func(f *types.Var) bool { return holdsNode(f.Type(), within) })
	}
	return false
}
