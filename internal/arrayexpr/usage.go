package arrayexpr

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/analysis"
)

// usage is what the declarations scanned so far do with their variables.
type usage struct {
	types        *types.Info
	scanned      map[ast.Node]bool
	declarations map[*types.Var]declaration
	mentions     map[*types.Var][]*ast.Ident
	// enclosing holds the innermost function around each name.
	enclosing map[*ast.Ident]ast.Node
	// changed are the variables that may get another value, and volatile those that may get it during a call.
	changed, volatile map[*types.Var]bool
	// literals are all the function literals, in source order within a declaration.
	literals []*ast.FuncLit
}

// A declaration gives a local variable its first value, and perhaps its type.
type declaration struct {
	value    ast.Expr
	typed    bool
	function ast.Node
}

func newUsage(info *types.Info) usage {
	return usage{
		types: info, scanned: map[ast.Node]bool{}, declarations: map[*types.Var]declaration{}, mentions: map[*types.Var][]*ast.Ident{},
		enclosing: map[*ast.Ident]ast.Node{}, changed: map[*types.Var]bool{}, volatile: map[*types.Var]bool{},
	}
}

// scan reads a top-level declaration or a function literal, once.
func (u *usage) scan(function ast.Node) {
	if u.scanned[function] {
		return
	}
	u.scanned[function] = true
	declare := func(name, value ast.Expr, typed bool) {
		ident, _ := name.(*ast.Ident)
		if v, ok := u.types.Defs[ident].(*types.Var); ok && !isGlobal(v) {
			u.declarations[v] = declaration{value, typed, function}
		}
	}
	ast.Inspect(function, func(n ast.Node) bool {
		assigned, addressed := analysis.Changes(u.types, n)
		for _, e := range append(slices.Clip(assigned), addressed) {
			if v := analysis.Owner(u.types, e); v != nil {
				u.changed[v], u.volatile[v] = true, u.volatile[v] || e == addressed || !contains(function, v.Pos())
			}
		}
		switch n := n.(type) {
		case *ast.FuncLit:
			if n != function {
				u.literals = append(u.literals, n)
				u.scan(n)
				return false
			}
		case *ast.Ident:
			if v, ok := u.types.Uses[n].(*types.Var); ok {
				u.mentions[v], u.enclosing[n] = append(u.mentions[v], n), function
			}
		case *ast.AssignStmt:
			for i := 0; len(n.Lhs) == len(n.Rhs) && i < len(n.Lhs); i++ {
				declare(n.Lhs[i], n.Rhs[i], false)
			}
		case *ast.ValueSpec:
			for i := 0; len(n.Names) == len(n.Values) && i < len(n.Names); i++ {
				declare(n.Names[i], n.Values[i], n.Type != nil)
			}
		}
		return true
	})
}

// stable reports whether no call can change v.
func (u *usage) stable(v *types.Var) bool { return !u.volatile[v] && !v.IsField() && !isGlobal(v) }

func isGlobal(object types.Object) bool {
	return object.Pkg() != nil && object.Parent() == object.Pkg().Scope()
}

func contains(n ast.Node, pos token.Pos) bool { return n.Pos() <= pos && pos < n.End() }
