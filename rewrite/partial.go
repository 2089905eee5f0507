package rewrite

import (
	"fmt"
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/analysis"
	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/source"
)

// Specialization is a statement that one function may do in whole:
//
//	e := x.Plus(y)
//	return Sum(e)
//
// becomes
//
//	var r float64
//	if ok, sum := nj_tree1(...); ok { r = sum } else { e := x.Plus(y); r = Sum(e) }
//	return r
//
// nj_tree1 changes nothing unless it can finish without a panic.
type Specialization struct {
	*analysis.Specialization
	// Loop has the body in its plan, and the loops that it runs.
	Loop *Loop
}

// AddSpecializations rewrites those of one function, or else changes nothing. It must come before Add.
func (w *Writer) AddSpecializations(group []*Specialization) (refusal *remark.Refusal) {
	if len(group) == 0 {
		return nil
	}
	defer remark.Catch(&refusal)
	e := w.editors[group[0].File]
	b := newBatch(w, e)
	var changes edits
	var removed []ast.Node
	for _, s := range group {
		changes = append(changes, b.specialization(s)...)
		for _, moved := range s.Moved {
			if !slices.Contains(removed, ast.Node(moved)) {
				removed = append(removed, moved)
				changes.replace(moved.Pos(), moved.End(), "")
			}
		}
		if s.Results != nil {
			removed = append(removed, interior(s.Call))
		}
	}
	w.commit(b)
	// Like fusions, these edits apply in every copy of a loop around them.
	e.fusions = slices.Concat(changes, slices.DeleteFunc(e.fusions, func(ed edit) bool {
		return slices.ContainsFunc(removed, func(n ast.Node) bool { return ed.within(n) })
	})).sort()
	return nil
}

// interior returns a call without its ends, where the edits are those of the expression around it.
func interior(call *ast.CallExpr) ast.Node { return source.Span{From: call.Pos() + 1, To: call.Rparen} }

func (ed edit) within(n ast.Node) bool { return n.Pos() <= ed.from && ed.from <= n.End() }

func (b *batch) specialization(sp *Specialization) (changes edits) {
	s := &site{batch: b, Loop: sp.Loop, scope: newScope(b.writer.survey.Package.Types, sp.Stmt.Pos())}
	whole := source.Span{From: sp.Stmt.Pos(), To: sp.Stmt.End()}
	var text strings.Builder
	var results []string
	names, assignment := s.results(s.carriedInputs())
	for _, r := range sp.Results {
		results = append(results, r.Name())
		assignment += s.declareResult(&text, r)
	}
	ok := s.prefix + "ok"
	fmt.Fprintf(&text, "if %s := %s; %s { %s } else { ", strings.Join(append([]string{ok}, names...), ", "), s.call(b.treeFunction(sp.Loop)), ok, assignment)
	for _, moved := range sp.Moved {
		whole.From = min(whole.From, moved.Pos())
		text.WriteString(b.editor.render(moved) + "; ")
	}
	for _, v := range sp.Declared { // one that only another specialization uses
		fmt.Fprintf(&text, "_ = %s; ", v.Name())
	}
	if b.editor.switchesFile(whole) {
		remark.Throw(remark.LineDirective, whole.From, "a line directive in the statement names another file")
	}
	if results == nil {
		changes.insert(sp.Stmt.Pos(), b.editor.mark(sp.Stmt.Pos())+text.String())
		changes.insert(sp.Stmt.End(), " }")
		return changes
	}
	inner := *b.editor
	inner.fusions = slices.DeleteFunc(slices.Clone(inner.fusions), func(ed edit) bool { return !ed.within(interior(sp.Call)) })
	list := strings.Join(results, ", ")
	changes.insert(sp.Stmt.Pos(), fmt.Sprintf("%s%s%s = %s }; ", b.editor.mark(sp.Stmt.Pos()), &text, list, inner.render(sp.Call)))
	changes.replace(sp.Call.Pos(), sp.Call.End(), list)
	return changes
}

// declareResult writes the variables of a result, and returns the statements that join its fields.
func (s *site) declareResult(text *strings.Builder, r analysis.Result) (joins string) {
	fmt.Fprintf(text, "var %s %s; ", r.Name(), s.composite(r.Type()))
	var fields []string
	for _, field := range r.Fields {
		joins, fields = joins+s.declareResult(text, field), append(fields, field.Name())
	}
	if fields == nil {
		return ""
	}
	literal := s.composite(r.Type())
	if p, ok := r.Type().Underlying().(*types.Pointer); ok {
		literal = "&" + s.composite(p.Elem())
	}
	return fmt.Sprintf("%s; %s = %s{%s}", joins, r.Name(), literal, strings.Join(fields, ", "))
}

// composite is spell, also for pointers and slices.
func (s *site) composite(t types.Type) string {
	switch t := types.Unalias(t).(type) {
	case *types.Pointer:
		return "*" + s.composite(t.Elem())
	case *types.Slice:
		return "[]" + s.composite(t.Elem())
	}
	return s.spell(t)
}

// newSlice returns the slice whose pointer is result number i, and whose length is the next.
func (s *site) newSlice(t types.Type, i int) string {
	s.usesUnsafe = true
	return fmt.Sprintf("%sunsafe.Slice((*%s)(%[1]s%[3]d), %[1]s%[4]d)", s.prefix, s.composite(source.Core(t).(*types.Slice).Elem()), i, i+1)
}

// treeFunction writes the function that does a whole specialization, and reports whether it has.
func (b *batch) treeFunction(l *Loop) signature {
	r := b.newRegion(l.Region, b.describe(l))
	r.callInner(l)
	var initial, final []*loop.Value
	for _, c := range l.IR.Carried {
		initial, final = append(initial, c.Init), append(final, c.Next)
		r.named[c.Next] = true
	}
	leave := func(done string, values []*loop.Value) string {
		return strings.TrimSuffix("return "+done+", "+r.refs(values...), ", ")
	}
	r.leave = leave("false", initial)
	body := r.body("", l.IR.Setup, func() {
		for _, c := range l.IR.Carried {
			r.line("%s := %s", r.ref(c.Phi), r.ref(c.Init))
			r.line("_ = %s", r.ref(c.Phi))
		}
		r.block(r.Plan.Safe, r.leave)
		r.line("%s", leave("true", final))
	})
	f := signature{params: r.needed.Of(l.IR.Inputs)}
	f.name = r.declare("tree", "does all or nothing of", r.parameters(f.params), append([]string{"bool"}, r.resultTypes()...), body)
	return f
}
