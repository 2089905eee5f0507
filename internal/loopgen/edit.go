package loopgen

import (
	"go/ast"
	"go/token"
	"slices"
	"strings"
)

// editor lists the ways to simplify a function's body. Many do not type-check.
// None touches a loop's header or a kept line, so every loop still ends.
type editor struct {
	text        string
	start       token.Pos
	dropsBlanks bool
	edits       []edit
}

// edit replaces the bytes from one offset of a body to another.
type edit struct {
	from, to int
	text     string
}

// apply makes edits that do not overlap.
func (c Case) apply(edits ...edit) Case {
	for _, e := range slices.SortedFunc(slices.Values(edits), func(a, b edit) int { return b.from - a.from }) {
		c.Body = c.Body[:e.from] + e.text + c.Body[e.to:]
	}
	return c.withoutUnused()
}

func (e edit) overlaps(other edit) bool { return e.from < other.to && other.from < e.to }

func (e *editor) offset(p token.Pos) int { return int(p - e.start) }

func (e *editor) splice(from, to int, text string) {
	e.edits = append(e.edits, edit{from, to, text})
}

func (e *editor) replace(n ast.Node, text string) {
	e.splice(e.offset(n.Pos()), e.offset(n.End()), text)
}

// hoist replaces n with each of its parts.
func (e *editor) hoist(n ast.Node, parts ...ast.Expr) {
	for _, part := range parts {
		e.replace(n, e.text[e.offset(part.Pos()):e.offset(part.End())])
	}
}

func (e *editor) unwrap(n ast.Node, block *ast.BlockStmt) {
	e.replace(n, e.text[e.offset(block.Lbrace)+1:e.offset(block.Rbrace)])
}

// restOfLine returns the text from the end of n to the end of its line.
func (e *editor) restOfLine(n ast.Node) string {
	rest, _, _ := strings.Cut(e.text[e.offset(n.End()):], "\n")
	return rest
}

func (e *editor) visit(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.BlockStmt:
		e.statements(n.List)
		return false
	case *ast.ForStmt:
		e.statements(n.Body.List)
		return false
	case *ast.RangeStmt:
		e.statements(n.Body.List)
		return false
	case *ast.IfStmt:
		e.unwrap(n, n.Body)
		if n.Else != nil {
			e.splice(e.offset(n.Body.End()), e.offset(n.End()), "")
			e.splice(e.offset(n.Pos()), e.offset(n.Else.Pos()), "")
		}
	case *ast.AssignStmt:
		if n.Tok != token.ASSIGN && n.Tok != token.DEFINE {
			e.splice(e.offset(n.TokPos), e.offset(n.TokPos)+len(n.Tok.String()), "=")
		}
	case *ast.BinaryExpr:
		e.hoist(n, n.X, n.Y)
	case *ast.UnaryExpr:
		e.hoist(n, n.X)
	case *ast.ParenExpr:
		e.hoist(n, n.X)
	case *ast.CallExpr:
		e.hoist(n, n.Args...)
		if literal, ok := n.Fun.(*ast.FuncLit); ok {
			e.unwrap(n, literal.Body)
		}
	}
	switch n.(type) {
	case *ast.IndexExpr, *ast.BinaryExpr, *ast.CallExpr, *ast.SelectorExpr, *ast.StarExpr:
		e.replace(n, "1")
	}
	return true
}

func (e *editor) statements(list []ast.Stmt) {
	for _, s := range list {
		rest := e.restOfLine(s)
		if strings.HasSuffix(rest, keep) {
			continue
		}
		if e.dropsBlanks || !strings.HasPrefix(e.text[e.offset(s.Pos()):], "_") {
			e.splice(e.offset(s.Pos()), e.offset(s.End())+len(rest), "")
		}
		ast.Inspect(s, e.visit)
	}
}
