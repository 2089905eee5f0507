package analysis

import (
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/source"
)

// MaxCalleeNodes is the size, in syntax nodes, of the largest function that is expanded in a loop.
const MaxCalleeNodes = 400

// Expandable reports, from syntax alone, whether calls of fn may be expanded.
func Expandable(fn *ast.FuncDecl) bool {
	return fn.Body != nil && !mentionsPragma(fn.Doc, "//go:noinline") && isSmall(fn.Body)
}

func isSmall(body *ast.BlockStmt) bool {
	nodes := 0
	for n := range ast.Preorder(body) {
		switch n.(type) {
		case *ast.DeferStmt, *ast.GoStmt:
			return false
		}
		if nodes++; nodes > MaxCalleeNodes {
			return false
		}
	}
	return true
}

func isLoop(n ast.Node) bool {
	switch n.(type) {
	case *ast.ForStmt, *ast.RangeStmt:
		return true
	}
	return false
}

func hasLoop(code ast.Node) bool { return has(code, isLoop) }

// has reports whether code, or any node in it, is of some kind.
func has(code ast.Node, kind func(ast.Node) bool) bool {
	for n := range ast.Preorder(code) {
		if kind(n) {
			return true
		}
	}
	return false
}

// Callees returns the functions whose types the expansions in files may need, given the names of the Drivers.
// It goes by names, so it errs on the large side.
func Callees(files []*ast.File, drivers map[string]bool) map[*ast.FuncDecl]bool {
	declared, found := map[string][]*ast.FuncDecl{}, map[*ast.FuncDecl]bool{}
	specializes := false
	var visit func(code ast.Node)
	visit = func(code ast.Node) {
		for n := range ast.Preorder(code) {
			name, ok := n.(*ast.Ident)
			if !ok {
				continue
			}
			candidates := declared[name.Name]
			delete(declared, name.Name)
			for _, fn := range candidates {
				if Expandable(fn) {
					found[fn] = true
					visit(fn.Body)
				}
			}
		}
	}
	for _, file := range files {
		for _, decl := range file.Decls {
			if fn, ok := decl.(*ast.FuncDecl); ok {
				declared[fn.Name.Name] = append(declared[fn.Name.Name], fn)
			}
		}
	}
	for _, file := range files {
		ast.Inspect(file, func(n ast.Node) bool {
			switch n := n.(type) {
			case *ast.FuncDecl:
				if n.Body != nil && (CallsDriver(n.Body, drivers) || evaluatesLocal(n.Body)) {
					found[n], specializes = true, true
					visit(n.Body)
					return false
				}
			case *ast.ForStmt, *ast.RangeStmt, *ast.FuncLit:
				specializes = specializes || CallsDriver(n, drivers)
				visit(n)
				return false
			}
			return true
		})
	}
	for _, candidates := range declared { // a driver of another package may call any method
		if specializes && slices.ContainsFunc(candidates, func(fn *ast.FuncDecl) bool { return fn.Recv != nil && fn.Name.IsExported() }) {
			visit(candidates[0].Name)
		}
	}
	return found
}

// calledName returns the last name of the function in a call, or nil.
func calledName(call *ast.CallExpr) *ast.Ident {
	switch fun := uninstantiated(call.Fun).(type) {
	case *ast.Ident:
		return fun
	case *ast.SelectorExpr:
		return fun.Sel
	}
	return nil
}

// uninstantiated returns a function or a method without parentheses and type arguments.
func uninstantiated(fun ast.Expr) ast.Expr {
	switch fun := ast.Unparen(fun).(type) {
	case *ast.IndexExpr:
		return uninstantiated(fun.X)
	case *ast.IndexListExpr:
		return uninstantiated(fun.X)
	default:
		return fun
	}
}

// A callee is a function whose body is known.
type callee struct {
	// survey is that of the function's own package, whose floating-point modes hold in it.
	survey    *Survey
	file      *source.File
	node      ast.Node
	body      *ast.BlockStmt
	signature *types.Signature
	// function is nil for a literal.
	function *Function
}

// loops reports whether the callee has a loop that is not unrolled.
func (c *callee) loops() bool {
	return has(c.body, func(n ast.Node) bool { return isLoop(n) && !unrolls(c.survey.Package.Info, n) })
}

// key identifies a function or method within its package, whichever way the package was loaded.
func key(receiver, name string) string {
	return strings.Trim(receiver, "(*).") + "." + name
}

// declaration returns the small function fn, from this package or one that it imports, or nil.
func (s *Survey) declaration(fn *types.Func) *callee {
	if fn.Pkg() == nil || fn.Pkg().Path() != s.Package.Types.Path() {
		if library := s.library(fn); library != nil {
			return library.declared(fn)
		}
		return nil
	}
	return s.declared(fn)
}

func (s *Survey) library(fn *types.Func) *Survey {
	if fn.Pkg() == nil || s.Package.Library == nil {
		return nil
	}
	library := s.Package.Library(fn.Pkg().Path(), fn.Name())
	if library == nil {
		return nil
	}
	if _, known := s.libraries[library]; !known {
		survey, err := NewSurvey(library.Package, library.Config)
		if err != nil {
			survey = nil // and the library was compiled without its directives
		}
		s.libraries[library] = survey
	}
	return s.libraries[library]
}

func (s *Survey) declared(fn *types.Func) *callee {
	if s.functions == nil {
		s.functions = map[string]*callee{}
		for _, f := range s.declarations {
			if decl, ok := f.decl.(*ast.FuncDecl); ok && f.object() != nil && Expandable(decl) && !s.Package.Unchecked[decl] {
				s.functions[key(receiverName(decl), decl.Name.Name)] = &callee{s, f.file, decl, decl.Body, f.object().Signature(), f}
			}
		}
	}
	receiver := ""
	if recv := fn.Signature().Recv(); recv != nil {
		named := receiverType(recv.Type())
		if named == nil || types.IsInterface(named) {
			return nil
		}
		receiver = named.Obj().Name()
	}
	return s.functions[key(receiver, fn.Name())]
}

func receiverType(t types.Type) *types.Named {
	if p, ok := types.Unalias(t).(*types.Pointer); ok {
		t = p.Elem()
	}
	named, _ := types.Unalias(t).(*types.Named)
	return named
}
