package publish

import (
	"bytes"
	"fmt"
	"go/build/constraint"
	"go/parser"
	"go/token"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/generated"
)

// constrain returns Go source that is built only if also holds, as well as its own constraint.
func constrain(text []byte, also constraint.Expr) ([]byte, error) {
	text = bytes.TrimPrefix(text, []byte("\ufeff"))
	file, err := parser.ParseFile(token.NewFileSet(), "", text, parser.PackageClauseOnly|parser.ParseComments)
	if err != nil {
		return nil, err
	}
	end := int(file.Package - file.FileStart)
	var own, legacy constraint.Expr
	head := generated.WithoutComments(text[:end], func(offset int, comment string) bool {
		expr, err := constraint.Parse(comment)
		switch {
		case err != nil:
			return false
		case constraint.IsGoBuild(comment):
			own = expr
		case file.Doc == nil || offset < int(file.Doc.Pos()-file.FileStart): // a blank line must follow this form
			legacy = and(legacy, expr)
		}
		return true
	})
	if own == nil {
		own = legacy
	}
	newline := "\n"
	if bytes.Contains(text, []byte("\r\n")) {
		newline = "\r\n"
	}
	gap := newline + newline
	kept := strings.ReplaceAll(strings.TrimLeft(string(head), "\r\n"), gap+newline, gap)
	return fmt.Appendf(nil, "//go:build %s%s%s%s", and(own, also), gap, kept, text[end:]), nil
}

// and joins two constraints, of which the first may be nil.
func and(x, y constraint.Expr) constraint.Expr {
	if x == nil {
		return y
	}
	return &constraint.AndExpr{X: x, Y: y}
}
