package vet

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/analysis"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/source"
)

// change is what a user could do to one loop.
type change struct {
	// advice completes "to vectorize the loop, ...".
	advice string
	edits  []Edit
	// mechanical reports that the edits need no judgement, beyond what advice says.
	mechanical bool
}

// remedy proposes a change for loops that have one of some reasons, or returns nil.
type remedy struct {
	reasons []remark.Reason
	propose func(*miss) *change
	// wide is set if the change may help the function's other loops too.
	wide bool
}

// remedies are tried in order, so those that keep every result come first.
var remedies = []remedy{
	{[]remark.Reason{remark.Call, remark.MathFunction}, (*miss).hoistMath, false},
	{[]remark.Reason{remark.NotCounted}, (*miss).testCounterFirst, false},
	{[]remark.Reason{remark.Limit}, (*miss).rangeOverPointer, false},
	{[]remark.Reason{remark.ShadowedName}, (*miss).renameShadows, true},
	{[]remark.Reason{remark.Inlining}, (*miss).forbidInlining, true},
	{[]remark.Reason{remark.Call, remark.HeaderChanges}, (*miss).makeRoom, true},
	{[]remark.Reason{remark.Recurrence}, (*miss).separateExtremes, false},
	{[]remark.Reason{remark.Contraction}, allow("fma", "round each product and sum once"), false},
	{[]remark.Reason{remark.FloatReduction, remark.MathFunction, remark.Contraction}, allow("fast", "change the last digits"), false},
}

// allow proposes a floating-point mode, unless the user has chosen one.
func allow(mode, effect string) func(*miss) *change {
	return func(m *miss) *change {
		if m.site.FPDirective || m.forceStrict {
			return nil
		}
		directive := "//ninjago:fp " + mode
		return &change{fmt.Sprintf("put %s before it, which may %s", directive, effect), []Edit{m.insertLine(m.start(), directive)}, true}
	}
}

func (m *miss) forbidInlining() *change {
	return &change{"put //go:noinline before " + m.site.Func.Name, []Edit{m.insertLine(m.decl.Pos(), "//go:noinline")}, true}
}

// hoistMath moves the calls of package math whose arguments stay the same. They cannot panic.
func (m *miss) hoistMath() *change {
	var edits []Edit
	var calls []string
	ast.Inspect(m.site.Body, func(n ast.Node) bool {
		fn := m.callee(n, "math")
		if fn == nil || fn.Signature().Results().Len() != 1 || has(n, m.varies) {
			return true
		}
		name := m.freshName(strings.ToLower(fn.Name()))
		edits = append(edits, m.insertLine(m.aboveComments(), name+" := "+m.text(n)), replace(m.file, n, name))
		calls = append(calls, m.file.Excerpt(n))
		return false
	})
	if calls == nil {
		return nil
	}
	return &change{"compute " + strings.Join(calls, " and ") + " before it", edits, true}
}

// varies reports whether a node keeps an expression from being evaluated before the loop.
func (m *miss) varies(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.Ident:
		object := m.Info.Uses[n]
		v, isVariable := object.(*types.Var)
		return object == nil || contains(m.site.Stmt, object.Pos()) || isVariable && !m.keeps(m.site.Stmt, v)
	case *ast.CallExpr:
		return m.callee(n, "math") == nil && !m.Info.Types[n.Fun].IsType() || m.mayPanic(n)
	}
	return m.mayPanic(n)
}

// mayPanic reports whether a node, apart from its operands, is more than arithmetic that always succeeds.
func (f *function) mayPanic(n ast.Node) bool {
	e, ok := n.(ast.Expr)
	if ok && f.Info.Types[e].Value != nil {
		return false
	}
	switch n := n.(type) {
	case *ast.Ident, *ast.ParenExpr:
		return false
	case *ast.SelectorExpr:
		return f.Info.Selections[n] != nil && f.Info.Selections[n].Indirect()
	case *ast.UnaryExpr:
		return n.Op == token.ARROW
	case *ast.BinaryExpr:
		partial := n.Op == token.QUO || n.Op == token.REM || n.Op == token.SHL || n.Op == token.SHR
		t := f.Info.TypeOf(n.X)
		return source.Properties(t) == 0 || partial && !source.IsFloat(t) && f.Info.Types[n.Y].Value == nil
	case *ast.CallExpr:
		return f.builtin(n) != "len" && f.callee(n, "math") == nil && (!f.Info.Types[n.Fun].IsType() || !source.IsNumeric(f.Info.TypeOf(n)))
	}
	return true
}

// testCounterFirst swaps the two sides of a condition, if neither can panic or have an effect.
func (m *miss) testCounterFirst() *change {
	loop, ok := m.site.Stmt.(*ast.ForStmt)
	if !ok {
		return nil
	}
	cond, ok := ast.Unparen(loop.Cond).(*ast.BinaryExpr)
	if !ok || cond.Op != token.LAND || has(cond, m.mayPanic) {
		return nil
	}
	return &change{"test " + m.file.Excerpt(cond.Y) + " first", []Edit{replace(m.file, cond.X, m.text(cond.Y)), replace(m.file, cond.Y, m.text(cond.X))}, true}
}

// rangeOverPointer saves the copy of an array. That is mechanical if the loop cannot change the original.
func (m *miss) rangeOverPointer() *change {
	loop, ok := m.site.Stmt.(*ast.RangeStmt)
	if !ok {
		return nil
	}
	if _, isArray := source.Core(m.Info.TypeOf(loop.X)).(*types.Array); !isArray {
		return nil
	}
	advice := "range over &" + m.file.Excerpt(loop.X)
	// A loop that vectorizes has no calls but those that are expanded, and they store through their arguments.
	stores := has(loop.Body, func(n ast.Node) bool {
		assigned, _ := analysis.Changes(m.Info, n)
		call, isCall := n.(*ast.CallExpr)
		return isCall && m.mayPanic(call) || slices.ContainsFunc(assigned, func(e ast.Expr) bool { return !is[*ast.Ident](e) || !source.IsNumeric(m.Info.TypeOf(e)) })
	})
	unchanged := !stores || m.keeps(loop, m.variable(loop.X))
	if !unchanged {
		advice += ", if the loop does not change it"
	}
	return &change{advice, []Edit{replace(m.file, source.Span{From: loop.X.Pos(), To: loop.X.Pos()}, "&")}, unchanged}
}

// renameShadows renames the function's variables that hide a predeclared name at the loop.
func (m *miss) renameShadows() *change {
	var edits []Edit
	var names []string
	scope := m.Types.Scope().Innermost(m.site.Body.Lbrace)
	for _, name := range types.Universe.Names() {
		_, object := scope.LookupParent(name, m.site.Body.Lbrace)
		if v, ok := object.(*types.Var); !ok || !contains(m.decl, v.Pos()) {
			continue
		}
		other := m.freshName("the" + strings.ToUpper(name[:1]) + name[1:])
		for n := range ast.Preorder(m.decl) {
			if use, ok := n.(*ast.Ident); ok && m.Info.ObjectOf(use) == object {
				edits = append(edits, replace(m.file, use, other))
			}
		}
		names = append(names, name)
	}
	if names == nil {
		return nil
	}
	return &change{"rename " + strings.Join(names, " and "), edits, true}
}

// makeRoom makes a slice that the loop appends to. The user has to say how large, and whether it may cease to be nil.
func (m *miss) makeRoom() *change {
	for n := range ast.Preorder(m.decl) {
		v, slice := m.emptySlice(n)
		if v != nil && has(m.site.Body, func(n ast.Node) bool {
			call, ok := n.(*ast.CallExpr)
			return ok && m.builtin(call) == "append" && m.variable(call.Args[0]) == v
		}) {
			advice := fmt.Sprintf("start %s as make(%s, 0, n), with room for all of it", v.Name(), m.file.Excerpt(slice))
			return &change{advice, []Edit{replace(m.file, n, fmt.Sprintf("%s := make(%s, 0, 1024)", v.Name(), m.text(slice)))}, false}
		}
	}
	return nil
}

// emptySlice returns v and T of the statement "var v T" or "v := T{}".
func (f *function) emptySlice(n ast.Node) (*types.Var, ast.Expr) {
	switch s := n.(type) {
	case *ast.DeclStmt:
		if specs := s.Decl.(*ast.GenDecl).Specs; len(specs) == 1 {
			if spec, ok := specs[0].(*ast.ValueSpec); ok && len(spec.Names) == 1 && spec.Values == nil {
				return f.declared(spec.Names[0]), spec.Type
			}
		}
	case *ast.AssignStmt:
		if literal, ok := s.Rhs[0].(*ast.CompositeLit); ok && len(s.Lhs) == 1 && literal.Elts == nil {
			return f.declared(s.Lhs[0]), literal.Type
		}
	}
	return nil, nil
}

// separateExtremes drops the else between the updates of a minimum and a maximum.
// The user has to know that no iteration meets both conditions.
func (m *miss) separateExtremes() *change {
	for _, s := range m.site.Body.List {
		if first, ok := s.(*ast.IfStmt); ok && first.Init == nil {
			if second, ok := first.Else.(*ast.IfStmt); ok && second.Else == nil {
				advice := fmt.Sprintf("drop the else, if %s and %s never both hold", m.file.Excerpt(first.Cond), m.file.Excerpt(second.Cond))
				return &change{advice, []Edit{replace(m.file, source.Span{From: first.Body.End(), To: second.Pos()}, "; ")}, false}
			}
		}
	}
	return nil
}
