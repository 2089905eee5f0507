package arrayexpr

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/source"
)

// order makes sure that a statement's operands may be evaluated one after the other.
//
// Go fixes the order of calls. Any other argument is read at some time before the call that takes it,
// and so before or after the arguments to its right. That must not change its value. If it decides
// which panic comes first, a guard hands the whole statement back to gc.
func (f *Finder) order(s *Statement) {
	quiet := true
	for n := range s.Top.All() {
		quiet = quiet && (n.Owner != s || !slices.ContainsFunc(n.Operands, func(o *Operand) bool { return f.hasEffects(o.Expr) }))
	}
	temporaries := map[*types.Var]*Temporary{}
	for n := range s.Top.All() {
		if n.Owner != s || n.Call == nil {
			continue
		}
		for _, o := range n.own() {
			guards, known := f.guards(o.Expr)
			o.Safe = known && len(guards) == 0
			name, _ := o.Expr.(*ast.Ident)
			if v, ok := f.info.Uses[name].(*types.Var); ok && (quiet || f.stable(v)) && types.Identical(v.Type(), o.Type) {
				if temporaries[v] == nil {
					temporaries[v] = o.Temporary
				}
				o.Temporary = temporaries[v]
			}
			rivals := slices.DeleteFunc(slices.Clone(n.Call.Args), func(arg ast.Expr) bool {
				guards, known := f.guards(arg)
				return arg.Pos() <= o.Expr.Pos() || known && len(guards) == 0
			})
			if len(rivals) == 0 || f.isCall(o.Expr) {
				continue
			}
			mayChange := slices.ContainsFunc(rivals, f.hasEffects) && !f.readsOnlyStable(o.Expr)
			if !known || mayChange || len(guards) > 0 && !quiet {
				f.refuse(remark.EvaluationOrder, o.Expr, "gc may read %s before or after the calls beside it")
			}
			s.Guards, o.Safe = append(s.Guards, guards...), true
		}
	}
}

// own returns the operands that are themselves arguments of a call.
func (n *Node) own() (operands []*Operand) {
	for _, arg := range n.Args {
		if arg.Op == "" {
			operands = append(operands, arg.Operands...)
		}
	}
	return append(operands, n.Operands...)
}

func (f *Finder) isCall(e ast.Expr) bool {
	call, ok := ast.Unparen(e).(*ast.CallExpr)
	return ok && !f.info.Types[call.Fun].IsType() && !f.info.Types[call.Fun].IsBuiltin()
}

func (f *Finder) readsOnlyStable(e ast.Expr) bool {
	for n := range ast.Preorder(e) {
		name, _ := n.(*ast.Ident)
		if v, ok := f.info.Uses[name].(*types.Var); ok && !v.IsField() && !f.stable(v) {
			return false
		}
	}
	return true
}

// guards returns the conditions under which e does not panic, in the order in which they can be tested.
// It knows only expressions without calls or effects.
func (f *Finder) guards(e ast.Expr) (guards []Guard, known bool) {
	known = true
	var visit func(e ast.Expr)
	visit = func(e ast.Expr) {
		if f.info.Types[e].Value != nil {
			return
		}
		switch e := e.(type) {
		case *ast.Ident, *ast.FuncLit:
		case *ast.ParenExpr:
			visit(e.X)
		case *ast.StarExpr:
			visit(e.X)
			guards = append(guards, Guard{X: e.X})
		case *ast.SelectorExpr:
			if selection := f.info.Selections[e]; selection != nil {
				visit(e.X)
				if known = known && isDirectField(selection); selection.Indirect() {
					guards = append(guards, Guard{X: e.X})
				}
			}
		case *ast.IndexExpr:
			switch source.Core(f.info.TypeOf(e.X)).(type) {
			case *types.Slice, *types.Array:
				visit(e.X)
				visit(e.Index)
				guards = append(guards, Guard{e.X, e.Index})
			case *types.Signature:
			default:
				known = false
			}
		case *ast.UnaryExpr:
			known = known && e.Op != token.ARROW && e.Op != token.AND
			visit(e.X)
		case *ast.BinaryExpr:
			divides := e.Op == token.QUO && (source.Properties(f.info.TypeOf(e))&types.IsInteger == 0 || f.info.Types[e.Y].Value != nil)
			known = known && (e.Op == token.ADD || e.Op == token.SUB || e.Op == token.MUL || divides)
			visit(e.X)
			visit(e.Y)
		case *ast.CallExpr:
			if known = known && f.info.Types[e.Fun].IsType() && source.Properties(f.info.TypeOf(e))&types.IsNumeric != 0; known {
				visit(e.Args[0])
			}
		default:
			known = false
		}
	}
	visit(e)
	return guards, known
}

// isDirectField reports whether a selection is of a field, with no embedded pointer on the way.
func isDirectField(s *types.Selection) bool {
	if s.Kind() != types.FieldVal {
		return false
	}
	t := s.Recv()
	if p, ok := t.Underlying().(*types.Pointer); ok {
		t = p.Elem()
	}
	for _, i := range s.Index() {
		fields, ok := t.Underlying().(*types.Struct)
		if !ok {
			return false
		}
		t = fields.Field(i).Type()
	}
	return true
}
