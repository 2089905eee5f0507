package analysis

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"
)

// RulesOutOnes guesses whether the loop is never reached while the given variables are all 1,
// because the author has given that case a branch of its own:
//
//	if incX == 1 && incY == 1 { ...; return }
//	for ... { y[iy] += x[ix]; ix += incX; iy += incY }
func (s *Site) RulesOutOnes(paths []string) (ruled bool) {
	holds := func(n ast.Node) bool { return n != nil && n.Pos() <= s.Stmt.Pos() && s.Stmt.End() <= n.End() }
	ast.Inspect(s.Func.decl, func(n ast.Node) bool {
		if !holds(n) {
			return false
		}
		var before []ast.Stmt
		switch n := n.(type) {
		case *ast.IfStmt:
			ruled = ruled || holds(n.Body) && s.givenOnes(n.Cond, false, paths) || holds(n.Else) && s.givenOnes(n.Cond, true, paths)
		case *ast.BlockStmt:
			before = n.List
		case *ast.CaseClause:
			before = n.Body
		}
		for _, stmt := range before {
			if branch, ok := stmt.(*ast.IfStmt); ok && stmt.End() <= s.Stmt.Pos() && endsInReturn(branch.Body) {
				ruled = ruled || s.givenOnes(branch.Cond, true, paths)
			}
		}
		return true
	})
	return ruled
}

// givenOnes reports whether cond must have the given truth if the variables are all 1.
func (s *Site) givenOnes(cond ast.Expr, truth bool, paths []string) bool {
	e, ok := ast.Unparen(cond).(*ast.BinaryExpr)
	switch {
	case !ok:
		return false
	case e.Op == token.LAND && truth, e.Op == token.LOR && !truth:
		return s.givenOnes(e.X, truth, paths) && s.givenOnes(e.Y, truth, paths)
	case e.Op == token.LAND, e.Op == token.LOR:
		return s.givenOnes(e.X, truth, paths) || s.givenOnes(e.Y, truth, paths)
	}
	value := s.Func.info.Types[e.Y].Value
	return value != nil && value.Kind() == constant.Int && slices.Contains(paths, types.ExprString(e.X)) &&
		constant.Compare(constant.MakeInt64(1), e.Op, value) == truth
}

func endsInReturn(block *ast.BlockStmt) bool {
	if len(block.List) == 0 {
		return false
	}
	_, ok := block.List[len(block.List)-1].(*ast.ReturnStmt)
	return ok
}
