package analysis

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/ninjago-dev/ninjago/internal/source"
	"github.com/ninjago-dev/ninjago/semexp"
)

// InspectionScope returns the outermost loop around site in which no integer in memory can change, or nil.
// What an inspector has found out about an index array holds until that loop ends.
//
// Such a loop calls nothing, does not synchronize, and stores only floats. A store of a float could
// reach an index only through package unsafe.
func (s *Survey) InspectionScope(site *Site) (scope *Site) {
	for outer := site.Outer; outer != nil && s.keepsIntegers(outer); outer = outer.Outer {
		scope = outer
	}
	return scope
}

func (s *Survey) keepsIntegers(site *Site) bool {
	info := s.Package.Info
	if site.Label != nil {
		return false // a goto could come back to it from anywhere
	}
	for n := range ast.Preorder(site.Stmt) {
		for _, e := range destinations(n) {
			if name, _ := e.(*ast.Ident); e == nil || name != nil && name.Name == "_" || source.IsFloat(info.TypeOf(e)) {
				continue
			} else if v, ok := info.ObjectOf(name).(*types.Var); !ok || !site.Func.private(v) || holdsArray(v.Type()) {
				return false
			}
		}
		switch n := n.(type) {
		case *ast.CallExpr:
			callee := typeutil.Callee(info, n)
			_, pure := semexp.Operation(callee)
			if !pure && callee != types.Universe.Lookup("len") && !isNumeric(info.Types[n.Fun]) {
				return false
			}
		case *ast.UnaryExpr:
			if n.Op == token.ARROW {
				return false
			}
		case *ast.RangeStmt:
			switch source.Core(info.TypeOf(n.X)).(type) {
			case *types.Slice, *types.Basic:
			default:
				return false
			}
		case *ast.ValueSpec:
			if slices.ContainsFunc(n.Names, func(name *ast.Ident) bool { return holdsArray(info.TypeOf(name)) }) {
				return false
			}
		case *ast.BinaryExpr: // a new string may take the address of an old one
			if n.Op == token.ADD && isString(info.TypeOf(n)) {
				return false
			}
		case *ast.AssignStmt:
			if n.Tok == token.ADD_ASSIGN && isString(info.TypeOf(n.Lhs[0])) {
				return false
			}
		case *ast.FuncLit, *ast.CompositeLit, *ast.SendStmt, *ast.SelectStmt:
			return false
		}
	}
	return true
}

// isNumeric reports whether an expression is a numeric type.
func isNumeric(tv types.TypeAndValue) bool {
	return tv.IsType() && source.IsNumeric(tv.Type)
}
