package analysis

import (
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/source"
)

// gc lets a slice grow on the stack, and moves it to the heap at the one statement that hands it on:
//
//	var s []int
//	for ... { s = append(s, v) }
//	return s
//
// It does that only if it understands every use of the variable, and the call of a region is not one of those.
// The slice would take more allocations, and end with another capacity.

// maxGrownOnStack is the size of the buffer in which gc starts such a slice.
const maxGrownOnStack = 32

// keepGrowth refuses a loop that uses such a slice.
func (l *lifter) keepGrowth() {
	for _, input := range l.IR.Inputs {
		in := l.Inputs[input]
		if in.Part != SliceData || in.variable == nil || in.fields != nil || !l.Func.growsOnStack(in.variable) {
			continue
		}
		if element := source.Core(in.Type).(*types.Slice).Elem(); generic(element) || l.sizes.Sizeof(element) <= maxGrownOnStack {
			remark.Throw(remark.Escapes, l.Stmt.Pos(), "gc would no longer let %s grow on the stack; set it with make", in.Path)
		}
	}
}

// growsOnStack reports whether gc may treat v so. It errs on the side of yes.
func (f *Function) growsOnStack(v *types.Var) bool {
	if !f.private(v) || !f.usage().assigned[v] {
		return false
	}
	is := func(e ast.Expr) bool {
		name, ok := ast.Unparen(e).(*ast.Ident)
		return ok && f.info.ObjectOf(name) == v
	}
	var appends, handsOn, other bool
	assign := func(left, right ast.Expr) {
		if handsOn = handsOn || is(right); !is(left) || f.info.Types[right].IsNil() {
			return
		}
		switch right := ast.Unparen(right).(type) {
		case *ast.CompositeLit:
		case *ast.SliceExpr:
			other = other || !is(right.X)
		case *ast.CallExpr:
			grows := typeutil.Callee(f.info, right) == types.Universe.Lookup("append") && is(right.Args[0])
			appends = appends || grows && !right.Ellipsis.IsValid()
			other = other || !grows && !f.info.Types[right.Fun].IsType()
		default:
			other = true
		}
	}
	for n := range ast.Preorder(f.decl) {
		switch n := n.(type) {
		case *ast.AssignStmt:
			for i, right := range n.Rhs {
				assign(n.Lhs[i], right)
			}
		case *ast.ValueSpec:
			for i, right := range n.Values {
				assign(n.Names[i], right)
			}
		case *ast.ReturnStmt:
			handsOn = handsOn || slices.ContainsFunc(n.Results, is) || n.Results == nil && v.Kind() == types.ResultVar
		}
	}
	return appends && handsOn && !other
}
