package arrayexpr

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/ninjago-dev/ninjago/internal/analysis"
)

// hasEffects reports whether evaluating e may do more than panic.
func (f *Finder) hasEffects(e ast.Expr) bool { return f.acts(e) }

// acts reports whether an expression, or a call of a function, may do more than panic and assign its own variables.
func (f *Finder) acts(code ast.Node) (acts bool) {
	ast.Inspect(code, func(n ast.Node) bool {
		assigned, _ := analysis.Changes(f.info, n)
		for _, e := range assigned {
			name, _ := e.(*ast.Ident)
			v := analysis.Owner(f.info, e)
			acts = acts || f.info.Defs[name] == nil && (v == nil || name == nil || !contains(code, v.Pos()))
		}
		switch n := n.(type) {
		case *ast.FuncLit:
			return false
		case *ast.GoStmt, *ast.DeferStmt, *ast.SendStmt, *ast.RangeStmt:
			acts = true
		case *ast.UnaryExpr:
			acts = acts || n.Op == token.ARROW
		case *ast.CallExpr:
			acts = acts || !f.info.Types[n.Fun].IsType() && !f.isHarmless(n)
		}
		return !acts
	})
	return acts
}

// isQuiet reports whether a function, or a variable that holds one, is known to do no more than panic.
func (f *Finder) isQuiet(callee types.Object) bool {
	if fn, ok := callee.(*types.Func); ok {
		callee = fn.Origin()
	}
	if quiet, known := f.quiet[callee]; known {
		return quiet
	}
	f.quiet[callee] = false // if it is recursive
	var code ast.Node
	switch callee := callee.(type) {
	case *types.Var:
		if literal, ok := f.declarations[callee].value.(*ast.FuncLit); ok && !f.changed[callee] {
			code = literal.Body
		}
	case *types.Func:
		f.quiet[callee] = callee.Pkg() != nil && callee.Pkg().Path() == "math"
		for _, file := range f.survey.Package.Files {
			for _, decl := range file.Syntax.Decls {
				if fn, ok := decl.(*ast.FuncDecl); ok && fn.Body != nil && f.info.Defs[fn.Name] == callee {
					code = fn
				}
			}
		}
	}
	if code != nil {
		f.quiet[callee] = !f.acts(code)
	}
	return f.quiet[callee]
}

var harmlessBuiltins = []string{"panic", "len", "cap", "min", "max", "real", "imag", "complex"}

// isHarmless reports whether a call can have no effect but a panic, once its arguments are evaluated.
func (f *Finder) isHarmless(call *ast.CallExpr) bool {
	callee := typeutil.Callee(f.info, call)
	if _, builtin := callee.(*types.Builtin); builtin {
		return slices.Contains(harmlessBuiltins, callee.Name())
	}
	c := f.calls[call]
	switch {
	case c == nil:
		return callee != nil && f.isQuiet(callee)
	case c.Callee.Signature().Results().Len() == 0 || c.Callee.Name() == "String" || c.Callee.Signature().Recv() != nil && types.IsInterface(c.Callee.Signature().Recv().Type()):
		return false
	}
	// The library runs the user's code only through Map, and through a type that embeds an array.
	_, lazy := signatures[c.Callee.Name()]
	lazy = lazy && !Computes(c)
	return !slices.ContainsFunc(call.Args, func(arg ast.Expr) bool { return f.isForeign(arg) || !lazy && f.mayMap(arg) })
}

// isForeign reports whether e may be an expression of a type that the library has not made.
func (f *Finder) isForeign(e ast.Expr) bool {
	t := f.info.TypeOf(e)
	if element, _ := arrayType(t); element != nil {
		return false
	}
	if _, several := t.(*types.Tuple); several {
		return true
	}
	if method, _, _ := types.LookupFieldOrMethod(t, true, nil, "Shape"); method == nil {
		return false
	}
	switch e := ast.Unparen(e).(type) {
	case *ast.CallExpr:
		return f.calls[e] == nil
	case *ast.Ident:
		return f.variable(e).statement == nil
	}
	return true
}

// mayMap reports whether computing e may call a function that was given to Map.
func (f *Finder) mayMap(e ast.Expr) bool {
	for n := range ast.Preorder(e) {
		switch n := n.(type) {
		case *ast.CallExpr:
			if c := f.calls[n]; c != nil && isMap(c.Callee.Name()) {
				return true
			}
		case *ast.Ident:
			if s := f.variable(n).statement; s != nil && slices.ContainsFunc(slices.Collect(s.Top.All()), func(n *Node) bool { return isMap(n.Op) }) {
				return true
			}
		}
	}
	return false
}

func isMap(name string) bool { return strings.HasPrefix(name, "Map") }
