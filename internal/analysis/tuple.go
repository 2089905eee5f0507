package analysis

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/remark"
)

// keepPanicOrder refuses to take the address of a local variable if that could change which panic a statement raises.
// In v[i], x = 1, s[j], gc reads s[j] before it checks i only if a store to v might change s.
func (l *lifter) keepPanicOrder(v *types.Var, at ast.Node) {
	if !l.Func.private(v) {
		return
	}
	names := func(e ast.Expr) bool {
		return has(e, func(n ast.Node) bool { name, _ := n.(*ast.Ident); return l.info.Uses[name] == v })
	}
	for n := range ast.Preorder(l.Func.decl) {
		var operands []ast.Expr
		switch n := n.(type) {
		case *ast.AssignStmt:
			if operands = slices.Concat(n.Lhs, n.Rhs); len(n.Rhs) < 2 || !slices.ContainsFunc(operands, names) {
				continue
			}
		case *ast.ReturnStmt:
			if operands = slices.Clone(n.Results); v.Kind() != types.ResultVar {
				continue
			}
		}
		operands = slices.DeleteFunc(operands, func(e ast.Expr) bool { return !has(e, l.isChecked) })
		if len(operands) > 1 && slices.ContainsFunc(operands, func(e ast.Expr) bool { return !names(e) }) {
			remark.Throw(remark.Statement, at.Pos(), "optimized code needs the address of %s, which could change the order of the checks at line %d",
				v.Name(), l.survey.Package.Fset.Position(n.Pos()).Line)
		}
	}
}

// isChecked reports whether n may panic by itself, other than in a call.
func (l *lifter) isChecked(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.IndexExpr:
		return l.info.Types[n.Index].Value == nil || !isArray(l.info.TypeOf(n.X))
	case *ast.SelectorExpr:
		return l.info.Selections[n] != nil && l.info.Selections[n].Indirect()
	case *ast.BinaryExpr:
		return slices.Contains([]token.Token{token.QUO, token.REM, token.SHL, token.SHR}, n.Op) && l.info.Types[n.Y].Value == nil
	case *ast.StarExpr, *ast.SliceExpr, *ast.TypeAssertExpr:
		return true
	}
	return false
}
