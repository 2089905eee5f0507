package analysis

import (
	"go/ast"
	"go/token"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/remark"
)

// plainClauses returns the clauses of a switch, spelled without fallthrough and break.
func (l *lifter) plainClauses(s *ast.SwitchStmt) []*ast.CaseClause {
	clauses := make([]*ast.CaseClause, len(s.Body.List))
	for i, written := range slices.Backward(s.Body.List) {
		clause := *written.(*ast.CaseClause)
		if last := len(clause.Body) - 1; last >= 0 && isJump(clause.Body[last], token.FALLTHROUGH) {
			clause.Body = slices.Concat(clause.Body[:last], clauses[i+1].Body)
		}
		clause.Body, clauses[i] = withoutBreaks(clause.Body), &clause
		ast.Inspect(&clause, func(n ast.Node) bool {
			if isJump(n, token.BREAK) {
				l.refuse(remark.Statement, n, "a switch has a %s in nested branches")
			}
			_, isSwitch := n.(*ast.SwitchStmt)
			return !isSwitch
		})
	}
	return clauses
}

// withoutBreaks drops what follows a break, and moves what follows "if c { ...; break }" to an else.
func withoutBreaks(list []ast.Stmt) []ast.Stmt {
	for i, s := range list {
		if isJump(s, token.BREAK) {
			return list[:i]
		}
		branch, ok := s.(*ast.IfStmt)
		if !ok || branch.Else != nil || !slices.ContainsFunc(branch.Body.List, func(s ast.Stmt) bool { return isJump(s, token.BREAK) }) {
			continue
		}
		block := func(list []ast.Stmt) *ast.BlockStmt {
			return &ast.BlockStmt{Lbrace: branch.Body.Lbrace, List: withoutBreaks(list), Rbrace: branch.Body.Rbrace}
		}
		return append(list[:i:i], &ast.IfStmt{If: branch.If, Init: branch.Init, Cond: branch.Cond, Body: block(branch.Body.List), Else: block(list[i+1:])})
	}
	return list
}

// isJump reports whether n is a statement of some kind that has no label.
func isJump(n ast.Node, kind token.Token) bool {
	jump, ok := n.(*ast.BranchStmt)
	return ok && jump.Tok == kind && jump.Label == nil
}

// breaksSwitch reports whether n is a switch, a select or a labelled statement, in which a break need not leave the loop.
func breaksSwitch(n ast.Node) bool {
	switch n.(type) {
	case *ast.SwitchStmt, *ast.TypeSwitchStmt, *ast.SelectStmt:
		return has(n, func(n ast.Node) bool { return isJump(n, token.BREAK) })
	case *ast.LabeledStmt:
		return true
	}
	return false
}
