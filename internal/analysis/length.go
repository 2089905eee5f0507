package analysis

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"unicode/utf8"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/source"
)

// LikelyInputs returns Starts, and the length of a fixed list that the loop ranges over. That serves for a cost, not for a proof.
func (l *Lifted) LikelyInputs() map[*loop.Value]int64 {
	if l.Range == nil {
		return l.Starts
	}
	name, _ := ast.Unparen(l.Range.X).(*ast.Ident)
	v, _ := l.Func.info.Uses[name].(*types.Var)
	length, ok := l.Func.survey.fixedLength(v)
	likely := maps.Clone(l.Starts)
	for value, in := range l.Inputs {
		if ok && in.Part == Length && in.variable == l.Range.Operand {
			likely[value] = length
		}
	}
	return likely
}

// fixedLength returns the length that an unexported variable of the package is declared with, if nothing assigns it.
func (s *Survey) fixedLength(v *types.Var) (length int64, ok bool) {
	if v == nil || !isGlobal(v) || v.Exported() {
		return 0, false
	}
	for _, f := range s.declarations {
		if spec, isSpec := f.decl.(*ast.ValueSpec); isSpec && len(spec.Values) == len(spec.Names) {
			if i := slices.IndexFunc(spec.Names, func(name *ast.Ident) bool { return f.info.Defs[name] == v }); i >= 0 {
				length, ok = writtenLength(f.info, spec.Values[i])
			}
		}
	}
	// By name, as a function without loops may have no types.
	names := func(e ast.Expr) bool { name, ok := ast.Unparen(e).(*ast.Ident); return ok && name.Name == v.Name() }
	changes := func(n ast.Node) bool {
		unary, ok := n.(*ast.UnaryExpr)
		return ok && unary.Op == token.AND && names(unary.X) || slices.ContainsFunc(destinations(n), names)
	}
	return length, ok && !slices.ContainsFunc(s.declarations, func(f *Function) bool { return has(f.decl, changes) })
}

// writtenLength returns that of a list of elements, or of a constant string as it is or converted.
func writtenLength(info *types.Info, e ast.Expr) (int64, bool) {
	e = ast.Unparen(e)
	slice, _ := source.Core(info.TypeOf(e)).(*types.Slice)
	switch x := e.(type) {
	case *ast.CompositeLit:
		return int64(len(x.Elts)), !slices.ContainsFunc(x.Elts, func(e ast.Expr) bool { _, keyed := e.(*ast.KeyValueExpr); return keyed })
	case *ast.CallExpr:
		if info.Types[x.Fun].IsType() {
			e = x.Args[0]
		}
	}
	c := info.Types[e].Value
	switch {
	case c == nil || c.Kind() != constant.String:
		return 0, false
	case slice != nil && types.Identical(slice.Elem().Underlying(), types.Typ[types.Rune]):
		return int64(utf8.RuneCountInString(constant.StringVal(c))), true
	}
	return int64(len(constant.StringVal(c))), true
}
