package semexp

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/ninjago-dev/ninjago/internal/source"
)

// evaluation models the order in which gc evaluates a statement, which the language leaves open:
// each call with its arguments, from left to right, and then everything else.
type evaluation struct {
	info    *types.Info
	private func(*types.Var) bool
	fused   map[ast.Node]Fusion
}

// An event is a step whose place in the order can be observed.
type event struct {
	node ast.Expr
	kind eventKind
}

type eventKind uint8

const (
	reads   eventKind = iota // a variable that a call may change
	panics                   // or reads memory
	effects                  // a call or a receive
)

// unchanged reports whether fusing keeps the order of everything that can be observed.
// In a list of several values gc has further rules, so there at most one operand may panic.
func (o evaluation) unchanged(list []ast.Expr, tuple bool) bool {
	for _, eager := range []bool{false, true} {
		before, after := o.trace(list, false, eager).events, o.trace(list, true, eager).events
		if !o.hasEffects(list) {
			isRead := func(e event) bool { return e.kind == reads }
			before, after = slices.DeleteFunc(before, isRead), slices.DeleteFunc(after, isRead)
		}
		if !slices.Equal(before, after) || tuple && count(before, panics) > 1 {
			return false
		}
	}
	return true
}

func (o evaluation) hasEffects(list []ast.Expr) bool {
	return count(o.trace(list, false, false).events, effects) > 0
}

// plain reports whether gc evaluates all of the destinations last, so that they can also be evaluated twice.
func (o evaluation) plain(destinations []ast.Expr) bool {
	return o.trace(destinations, false, true).early == 0
}

func count(events []event, kind eventKind) (n int) {
	for _, e := range events {
		if e.kind == kind {
			n++
		}
	}
	return n
}

// trace is one run of the model.
type trace struct {
	evaluation
	fuse bool
	// eager says whether literals, map indexes and the like count as calls.
	// That depends on more than syntax, so both answers are tried.
	eager    bool
	events   []event
	absorbed map[ast.Node]bool
	early    int // how many events calls brought forward
}

func (o evaluation) trace(list []ast.Expr, fuse, eager bool) *trace {
	t := &trace{evaluation: o, fuse: fuse, eager: eager, absorbed: Absorbed(o.fused)}
	rest := t.visit(list...)
	t.early = len(t.events)
	t.flush(rest)
	return t
}

func (t *trace) flush(pending []event) { t.events = append(t.events, pending...) }

// visit records the calls in list, and returns the events that wait for the enclosing call.
func (t *trace) visit(list ...ast.Expr) (pending []event) {
	for _, e := range list {
		if tv := t.info.Types[e]; e != nil && tv.Value == nil && !tv.IsType() {
			pending = append(pending, t.visitOne(e)...)
		}
	}
	return pending
}

func (t *trace) visitOne(e ast.Expr) []event {
	mayPanic := func(operands ...ast.Expr) []event { return append(t.visit(operands...), event{e, panics}) }
	switch e := e.(type) {
	case *ast.Ident:
		if v, ok := t.info.Uses[e].(*types.Var); ok && !t.private(v) {
			return []event{{e, reads}}
		}
		return nil
	case *ast.FuncLit:
		return nil
	case *ast.ParenExpr:
		return t.visit(e.X)
	case *ast.KeyValueExpr:
		if _, isField := e.Key.(*ast.Ident); isField {
			return t.visit(e.Value)
		}
		return t.visit(e.Key, e.Value)
	case *ast.SelectorExpr:
		if sel := t.info.Selections[e]; sel != nil && sel.Indirect() {
			return mayPanic(e.X)
		}
		return t.visit(e.X, e.Sel)
	case *ast.StarExpr:
		return mayPanic(e.X)
	case *ast.IndexExpr:
		if _, isMap := source.Core(t.info.TypeOf(e.X)).(*types.Map); isMap {
			return t.either(mayPanic(e.X, e.Index))
		}
		return mayPanic(e.X, e.Index)
	case *ast.UnaryExpr:
		if e.Op == token.ARROW {
			t.flush(append(t.visit(e.X), event{e, effects}))
			return nil
		}
		return t.visit(e.X)
	case *ast.BinaryExpr:
		return t.binary(e)
	case *ast.CallExpr:
		return t.call(e)
	case *ast.CompositeLit:
		return t.either(t.visit(e.Elts...))
	case *ast.SliceExpr:
		return t.either(mayPanic(e.X, e.Low, e.High, e.Max))
	case *ast.TypeAssertExpr:
		return t.either(mayPanic(e.X))
	}
	return nil
}

func (t *trace) either(pending []event) []event {
	if t.eager {
		t.flush(pending)
		return nil
	}
	return pending
}

func (t *trace) binary(e *ast.BinaryExpr) []event {
	if e.Op == token.LAND || e.Op == token.LOR {
		t.flush(t.visit(e.X))
		t.flush(t.visit(e.Y))
		return nil
	}
	pending := t.visit(e.X, e.Y)
	if _, fused := t.fused[e]; fused && t.fuse && !t.absorbed[e] {
		t.flush(pending)
		return nil
	}
	switch e.Op {
	case token.QUO, token.REM, token.SHL, token.SHR:
		if !source.IsFloat(t.info.TypeOf(e)) && t.info.Types[e.Y].Value == nil {
			return t.either(append(pending, event{e, panics}))
		}
	case token.EQL, token.NEQ:
		if _, basic := source.Core(t.info.TypeOf(e.X)).(*types.Basic); !basic {
			return t.either(append(pending, event{e, panics}))
		}
	}
	return pending
}

func (t *trace) call(e *ast.CallExpr) []event {
	if t.info.Types[e.Fun].IsType() {
		if source.IsNumeric(t.info.TypeOf(e)) {
			return t.visit(e.Args...)
		}
		return t.either(append(t.visit(e.Args...), event{e, panics}))
	}
	callee := typeutil.Callee(t.info, e)
	_, pure := Operation(callee)
	if builtin, ok := callee.(*types.Builtin); ok {
		pure = pure || slices.Contains([]string{"len", "cap", "real", "imag", "complex"}, builtin.Name())
	}
	t.flush(append(t.visit(e.Fun), t.visit(e.Args...)...))
	if !pure {
		t.flush([]event{{e, effects}})
	}
	return nil
}
