package load

import (
	"crypto/sha256"
	"fmt"
	"go/ast"
	"go/scanner"
	"go/token"

	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/source"
)

// Subjects calls visit with each of the parsed unit's records and its syntax, a for statement or a call.
func (u *Unit) Subjects(loops []remark.Loop, visit func(*remark.Loop, *source.File, ast.Node)) {
	waiting := map[remark.Position][]*remark.Loop{}
	for i, l := range loops {
		at := l.Position()
		waiting[at] = append(waiting[at], &loops[i])
	}
	for _, file := range u.Files {
		for n := range ast.Preorder(file.Syntax) {
			switch n.(type) {
			case *ast.ForStmt, *ast.RangeStmt, *ast.CallExpr:
				// Chained calls begin at one place, and so may what a line directive covers.
				if at := remark.At(u.fset.Position(n.Pos())); len(waiting[at]) > 0 {
					visit(waiting[at][0], file, n)
					waiting[at] = waiting[at][1:]
				}
			}
		}
	}
}

// Identify gives the records of the parsed unit their Fingerprint and EndLine.
func (u *Unit) Identify(loops []remark.Loop) {
	u.Subjects(loops, func(l *remark.Loop, file *source.File, n ast.Node) {
		l.Fingerprint, l.EndLine = fingerprint(file.Between(n.Pos(), n.End())), max(l.Line, u.fset.Position(n.End()).Line)
	})
}

// fingerprint hashes code without its comments and its layout, which commas and semicolons depend on.
// Baselines hold these hashes, so the method must not change.
func fingerprint(code string) string {
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile("", -1, len(code)), []byte(code), nil, 0)
	var tokens []byte
	for {
		switch _, tok, text := s.Scan(); {
		case tok == token.EOF:
			return fmt.Sprintf("%.6x", sha256.Sum256(tokens))
		case tok.IsLiteral():
			tokens = append(tokens, text+" "...)
		case tok != token.SEMICOLON && tok != token.COMMA:
			tokens = append(tokens, tok.String()+" "...)
		}
	}
}
