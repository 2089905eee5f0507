package analysis

import (
	"go/ast"
	"slices"
)

// withElse returns a callee's branch whose arms all return, with the statements after it as its last arm.
// The results are then joined once for each condition. For any other statement it returns nil.
func (l *lifter) withElse(s ast.Stmt, rest []ast.Stmt) ast.Stmt {
	// A panic after all returns is one check. In an arm, the conditions before it would not count.
	if l.frame() == nil || len(rest) == 0 || l.panics(rest[len(rest)-1]) {
		return nil
	}
	switch s := s.(type) {
	case *ast.IfStmt:
		joined := *s
		if joined.Else = l.withElse(s.Else, rest); s.Else == nil {
			joined.Else = &ast.BlockStmt{Lbrace: rest[0].Pos(), List: rest, Rbrace: rest[len(rest)-1].End() - 1}
		}
		if returns(s.Body.List) && joined.Else != nil {
			return &joined
		}
	case *ast.SwitchStmt:
		goesOn := func(s ast.Stmt) bool { return s.(*ast.CaseClause).List == nil || !returns(s.(*ast.CaseClause).Body) }
		if !slices.ContainsFunc(s.Body.List, goesOn) && !breaksSwitch(s) {
			joined, body := *s, *s.Body
			body.List, joined.Body = append(slices.Clip(body.List), &ast.CaseClause{Case: rest[0].Pos(), Colon: rest[0].Pos(), Body: rest}), &body
			return &joined
		}
	}
	return nil
}

func returns(list []ast.Stmt) bool {
	if len(list) == 0 {
		return false
	}
	_, ok := list[len(list)-1].(*ast.ReturnStmt)
	return ok
}
