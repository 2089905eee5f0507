package analysis

import (
	"fmt"
	"go/ast"
	"go/types"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/source"
)

// mention returns what a message calls n: its text, or for a statement with a block its kind and its line.
func (l *lifter) mention(n ast.Node) string {
	var kind string
	switch n.(type) {
	case *ast.ForStmt, *ast.RangeStmt:
		kind = "loop"
	case *ast.TypeSwitchStmt:
		kind = "type switch"
	case *ast.SelectStmt:
		kind = "select"
	default:
		return l.file.Excerpt(n)
	}
	return fmt.Sprintf("the %s at line %d", kind, l.home().Package.Fset.Position(n.Pos()).Line)
}

// refuseView is refuseType for what should be a slice or a string. If it is one, the lifter has lost track of which.
func (l *lifter) refuseView(n ast.Node, why string) {
	if e, ok := n.(ast.Expr); ok && l.info.TypeOf(e) != nil {
		if _, isSlice := source.Core(l.info.TypeOf(e)).(*types.Slice); isSlice || isString(l.info.TypeOf(e)) {
			l.refuse(remark.UnsupportedType, n, "which memory %s refers to depends on a branch or on an earlier iteration")
		}
	}
	l.refuseType(remark.UnsupportedType, n, why)
}

// refuseType is refuse for a fault of n's type, which the message names before it goes on with why.
func (l *lifter) refuseType(reason remark.Reason, n ast.Node, why string) {
	subject := "%s has an unsupported type"
	if e, ok := n.(ast.Expr); ok && l.info.TypeOf(e) != nil {
		name := types.TypeString(l.info.TypeOf(e), func(p *types.Package) string {
			if p == l.survey.Package.Types {
				return ""
			}
			return p.Name()
		})
		subject = "%s has type " + strings.ReplaceAll(source.Printable(name), "%", "%%") // a tag may hold any text
	}
	l.refuse(reason, n, subject+", "+why)
}
