package rewrite

import (
	"fmt"
	"go/ast"
	"go/token"
	"math"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
)

// headStart runs the first iterations of a loop that may end at once, and only then calls the region.
// There is one copy of the user's loop, which may hold labels. Where it can, it lowers the limit for the first round:
//
//	end := i + 16
//	for {
//		if end > n { end = n }
//		for ; i < end && i < n; i++ { ... }
//		if i < end || !(i < n) { break }
//		the region
//		end = n
//	}
//
// gc drops the second comparison, so a short search pays nothing in each iteration.
func (s *site) headStart(body string) {
	counter, op, pace := s.pacedCounter()
	if counter == "" {
		count := s.writer.newName("count")
		s.add("%s := %s(%d)", count, s.builtin("int64"), s.HeadStart)
		s.add("for {")
		s.add("%s", s.resume)
		s.some(count, body)
		s.add("if %s >= 0 { break }", count)
		s.enter()
		s.add("%s = %d }", count, int64(math.MaxInt64))
		return
	}
	end, beyond := s.writer.newName("end"), ">"
	if pace < 0 {
		beyond = "<"
	}
	// If this wraps, the first round is empty.
	first, limit := fmt.Sprintf("%s %+d", counter, max(-math.MaxInt8, min(pace*int64(s.HeadStart), math.MaxInt8))), ""
	if stmt, ok := s.Stmt.(*ast.RangeStmt); !ok {
		limit = s.editor.copyOf(s.Test.Y)
	} else if limit = s.rangeLimit(stmt); !s.Range.OverInt { // unsigned, as the test is
		unsigned := func(text string) string { return s.builtin("uint") + "(" + text + ")" }
		counter, first, limit = unsigned(counter), unsigned(first), unsigned(limit)
	}
	within := fmt.Sprintf("%s %v %s", counter, op, end)
	s.add("%s := %s", end, first)
	s.add("for {")
	s.add("if %s %s (%s) { %[1]s = %[3]s }", end, beyond, limit)
	s.add("%s", s.resume)
	s.test = within + " && (" + s.test + ")"
	s.run("", body)
	s.add("if %s || !(%s %v (%s)) { break }", within, counter, op, limit)
	s.enter()
	s.add("%s = %s }", end, limit)
}

// pacedCounter returns the variable that the loop compares with a limit, the comparison, and the step.
// It returns no name unless the variable, once the loop has ended, tells whether a break has ended it.
func (l *Loop) pacedCounter() (name string, op token.Token, pace int64) {
	name, op, own := "", token.LSS, true
	if l.Range != nil {
		name = l.Range.Counter.Name()
	} else if x, ok := l.Test.X.(*ast.Ident); ok {
		init, _ := l.Stmt.(*ast.ForStmt).Init.(*ast.AssignStmt)
		name, op, own = x.Name, l.Test.Op, init != nil && init.Tok == token.DEFINE && mentions(x.Name, init.Lhs...)
	}
	counted := l.Plan.Affine(l.Left)
	if name == "" || counted == nil || counted.Step.Op != loop.Const || l.Right.Varies || !l.Left.Type.IsInt() {
		return "", op, 0
	}
	unused := 64 - l.Left.Type.Bits()
	pace = max(-math.MaxInt8, min(counted.Step.Bits<<unused>>unused, math.MaxInt8))
	breaks, changes := false, !own
	for n := range ast.Preorder(l.Body) {
		switch n := n.(type) {
		case *ast.BranchStmt:
			breaks = breaks || n.Tok == token.BREAK
		case *ast.AssignStmt:
			changes = changes || mentions(name, n.Lhs...)
		case *ast.RangeStmt:
			changes = changes || mentions(name, n.Key, n.Value)
		case *ast.IncDecStmt:
			changes = changes || mentions(name, n.X)
		case *ast.UnaryExpr:
			changes = changes || n.Op == token.AND && mentions(name, n.X)
		case *ast.SelectorExpr: // a method may take its address
			changes = changes || mentions(name, n.X)
		}
	}
	approaches := pace > 0 && (op == token.LSS || op == token.LEQ) || pace < 0 && (op == token.GTR || op == token.GEQ)
	if breaks && changes || !approaches {
		return "", op, 0
	}
	return name, op, pace
}

func mentions(name string, list ...ast.Expr) bool {
	return slices.ContainsFunc(list, func(e ast.Expr) bool {
		ident, ok := ast.Unparen(e).(*ast.Ident)
		return ok && ident.Name == name
	})
}
