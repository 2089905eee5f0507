package analysis

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"

	"github.com/ninjago-dev/ninjago/internal/source"
)

// Under `if n == 3` gc puts 3 for n. It then folds float64(n)*0.1, which leaves no product to fuse.

// A cut divides the values of an integer, given by its text, into those below a constant and the rest.
type cut struct {
	text string
	at   int64
}

// mayBeProven reports whether the tests in f can leave just one value for n. A product with zero is exact, so that does not count.
func (f *Function) mayBeProven(n ast.Node) bool {
	use := f.usage()
	if use.proven == nil {
		use.proven = map[string]bool{}
		cuts := f.cuts()
		for c := range cuts {
			if c.at != 0 && cuts[cut{c.text, c.at + 1}] {
				use.proven[c.text] = true
			}
		}
	}
	e, _ := n.(ast.Expr)
	return len(use.proven) > 0 && f.isVaryingInteger(e) && use.proven[types.ExprString(e)]
}

func (f *Function) isVaryingInteger(e ast.Expr) bool {
	t := f.info.TypeOf(e)
	return t != nil && source.Properties(t)&types.IsInteger != 0 && f.info.Types[e].Value == nil
}

// cuts returns those that comparisons, cases and the starts of loops make.
func (f *Function) cuts() map[cut]bool {
	cuts := map[cut]bool{}
	swapped := map[token.Token]token.Token{
		token.LSS: token.GTR, token.GTR: token.LSS, token.LEQ: token.GEQ, token.GEQ: token.LEQ, token.EQL: token.EQL, token.NEQ: token.NEQ,
	}
	compare := func(e ast.Expr, op token.Token, with ast.Expr) {
		c := f.info.Types[with].Value
		if c == nil || !f.isVaryingInteger(e) {
			return
		}
		at, _ := constant.Int64Val(constant.ToInt(c))
		text := types.ExprString(ast.Unparen(e))
		if op != token.LEQ && op != token.GTR {
			cuts[cut{text, at}] = true
		}
		if op != token.LSS && op != token.GEQ {
			cuts[cut{text, at + 1}] = true
		}
	}
	for n := range ast.Preorder(f.decl) {
		switch n := n.(type) {
		case *ast.BinaryExpr:
			if other, ok := swapped[n.Op]; ok {
				compare(n.X, n.Op, n.Y)
				compare(n.Y, other, n.X)
			}
		case *ast.SwitchStmt:
			for _, clause := range n.Body.List {
				for _, value := range clause.(*ast.CaseClause).List {
					compare(n.Tag, token.EQL, value)
				}
			}
		case *ast.ForStmt:
			if start, ok := n.Init.(*ast.AssignStmt); ok {
				compare(start.Lhs[0], token.GEQ, start.Rhs[0])
			}
		}
	}
	return cuts
}
