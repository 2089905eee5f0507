package analysis

import (
	"go/ast"

	"github.com/ninjago-dev/ninjago/internal/loop"
)

// switchStatement runs a switch as a chain of if statements.
func (l *lifter) switchStatement(s *ast.SwitchStmt) {
	l.statement(s.Init)
	var tag datum = scalar{l.b.Bool(true)}
	if s.Tag != nil {
		if tag = l.value(s.Tag); hasBlank(l.typeOf(s.Tag)) {
			tag = opaque{}
		}
	}
	var cases []*ast.CaseClause
	otherwise := &ast.BlockStmt{}
	for _, clause := range l.plainClauses(s) {
		if clause.List != nil {
			cases = append(cases, clause)
		} else {
			otherwise = clauseBlock(clause)
		}
	}
	l.cases(tag, cases, otherwise)
}

func clauseBlock(clause *ast.CaseClause) *ast.BlockStmt {
	return &ast.BlockStmt{Lbrace: clause.Colon, List: clause.Body, Rbrace: clause.End() - 1}
}

func (l *lifter) cases(tag datum, cases []*ast.CaseClause, otherwise *ast.BlockStmt) {
	if len(cases) == 0 {
		l.statement(otherwise)
		return
	}
	first := cases[0].List[0]
	cond, body := l.matches(tag, cases[0].List), clauseBlock(cases[0])
	switch {
	case l.leaves(body):
		l.check(l.exitCause(), l.at(first).Do(loop.Not, cond), first)
		l.cases(tag, cases[1:], otherwise)
	case len(cases) == 1 && l.leaves(otherwise):
		l.check(l.exitCause(), cond, first)
		l.statement(body)
	default:
		l.at(first)
		l.branch(cond, func() { l.statement(body) }, func() { l.cases(tag, cases[1:], otherwise) })
	}
}

// matches returns whether tag equals one of a list, of which no more is evaluated than it takes to tell.
func (l *lifter) matches(tag datum, list []ast.Expr) *loop.Value {
	value := l.value(list[0])
	if _, isNull := value.(null); isNull && !l.info.Types[list[0]].IsNil() { // which is not nil to an interface
		value = opaque{}
	}
	found := l.equal(tag, value, list[0])
	if len(list) == 1 || found.IsBool(true) {
		return found
	}
	var rest *loop.Value
	l.under(l.b.Do(loop.Not, found), func() { rest = l.matches(tag, list[1:]) })
	return l.at(list[0]).Do(loop.Or, found, rest)
}
