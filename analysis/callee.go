package analysis

import (
	"go/ast"
	"go/types"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/source"
)

// MaxCalleeNodes is the size, in syntax nodes, of the largest function that is expanded in a loop.
const MaxCalleeNodes = 400

// Expandable reports, from syntax alone, whether calls of fn may be expanded.
func Expandable(fn *ast.FuncDecl) bool {
	return fn.Body != nil && !(&Function{decl: fn}).hasPragma("//go:noinline") && isSmall(fn.Body)
}

func isSmall(body *ast.BlockStmt) bool {
	nodes := 0
	for n := range ast.Preorder(body) {
		switch n.(type) {
		case *ast.ForStmt, *ast.RangeStmt, *ast.FuncLit, *ast.DeferStmt, *ast.GoStmt:
			return false
		}
		if nodes++; nodes > MaxCalleeNodes {
			return false
		}
	}
	return true
}

// Callees returns the functions that the loops in files may expand. It goes by names, so it errs on the large side.
func Callees(files []*ast.File) map[*ast.FuncDecl]bool {
	declared, found := map[string][]*ast.FuncDecl{}, map[*ast.FuncDecl]bool{}
	var visit func(code ast.Node)
	visit = func(code ast.Node) {
		for n := range ast.Preorder(code) {
			call, ok := n.(*ast.CallExpr)
			if !ok || calledName(call) == nil {
				continue
			}
			name := calledName(call).Name
			candidates := declared[name]
			delete(declared, name)
			for _, fn := range candidates {
				if found[fn] = Expandable(fn); found[fn] {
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
			switch n.(type) {
			case *ast.ForStmt, *ast.RangeStmt, *ast.FuncLit:
				visit(n)
				return false
			}
			return true
		})
	}
	return found
}

// calledName returns the last name of the function in a call, or nil.
func calledName(call *ast.CallExpr) *ast.Ident {
	for e := call.Fun; ; {
		switch fun := ast.Unparen(e).(type) {
		case *ast.Ident:
			return fun
		case *ast.SelectorExpr:
			return fun.Sel
		case *ast.IndexExpr:
			e = fun.X
		case *ast.IndexListExpr:
			e = fun.X
		default:
			return nil
		}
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
}

// key identifies a function or method within its package, whichever way the package was loaded.
func key(receiver, name string) string {
	return strings.Trim(receiver, "(*).") + "." + name
}

// declaration returns the small function fn, from this package or one that it imports, or nil.
func (s *Survey) declaration(fn *types.Func) *callee {
	if fn.Pkg() != s.Package.Types {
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
		for _, file := range s.Package.Files {
			for _, decl := range file.Syntax.Decls {
				decl, ok := decl.(*ast.FuncDecl)
				if !ok || !Expandable(decl) {
					continue
				}
				if object, ok := s.Package.Info.Defs[decl.Name].(*types.Func); ok {
					s.functions[key(receiverName(decl), decl.Name.Name)] = &callee{s, file, decl, decl.Body, object.Signature()}
				}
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
