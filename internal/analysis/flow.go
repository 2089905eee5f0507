package analysis

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/ninjago-dev/ninjago/internal/source"
	"github.com/ninjago-dev/ninjago/semexp"
)

// flow is where the values in a function come from and go to.
type flow struct {
	bindings []binding
	stores   []memoryStore
	// sums are those of floats or complex numbers, and results what is returned that may hold any.
	sums    []*ast.BinaryExpr
	results []ast.Expr
	// complexProducts are those that may be of complex128s.
	complexProducts []*ast.BinaryExpr
	// written holds the source of each of these operations, which may be an assignment.
	written map[*ast.BinaryExpr]ast.Node

	guises map[bool]*guises
}

// A binding gives a value to a variable, or to a part of it. A nil value is a constant.
type binding struct {
	variable *types.Var
	value    ast.Expr
}

type memoryStore struct {
	// value is nil for a call, which may store anything. Otherwise it defines contents.
	value    ast.Expr
	contents *types.Var
	end      token.Pos
	// loops are those around the store, outermost first.
	loops []ast.Node
}

func (f *Function) flow() *flow {
	if f.flows == nil {
		f.flows = &flow{guises: map[bool]*guises{}, written: map[*ast.BinaryExpr]ast.Node{}}
		ast.PreorderStack(f.decl, nil, func(n ast.Node, around []ast.Node) bool {
			f.follow(n, around)
			return true
		})
	}
	return f.flows
}

func (f *Function) follow(n ast.Node, around []ast.Node) {
	flow := f.flows
	store := func(value ast.Expr) {
		s := memoryStore{value, types.NewVar(0, nil, "", nil), n.End(), slices.DeleteFunc(slices.Clone(around), func(n ast.Node) bool { return !isLoop(n) })}
		flow.stores, flow.bindings = append(flow.stores, s), append(flow.bindings, binding{s.contents, value})
	}
	assign := func(to, value ast.Expr) {
		name, _ := to.(*ast.Ident)
		v, _ := f.info.Defs[name].(*types.Var)
		if v == nil {
			v, _ = rootVariable(f.info, to)
		}
		if v != nil && !isGlobal(v) {
			flow.bindings = append(flow.bindings, binding{v, value})
		}
		if value != nil && (v == nil && name == nil || v != nil && isGlobal(v)) {
			store(value)
		}
	}
	update := func(to ast.Expr, op token.Token, by ast.Expr) {
		e := &ast.BinaryExpr{X: to, OpPos: to.End(), Op: op, Y: by}
		f.noteOperation(e, n)
		assign(to, e)
	}
	switch n := n.(type) {
	case *ast.AssignStmt:
		if n.Tok != token.ASSIGN && n.Tok != token.DEFINE {
			update(n.Lhs[0], n.Tok-token.ADD_ASSIGN+token.ADD, n.Rhs[0])
			break
		}
		for i, to := range n.Lhs {
			assign(to, n.Rhs[min(i, len(n.Rhs)-1)])
		}
	case *ast.IncDecStmt:
		update(n.X, token.ADD, nil)
	case *ast.ValueSpec:
		for i, name := range n.Names {
			if len(n.Values) == 0 {
				assign(name, nil)
			} else {
				assign(name, n.Values[min(i, len(n.Values)-1)])
			}
		}
	case *ast.FuncType:
		if n.Results != nil {
			for _, field := range n.Results.List {
				for _, name := range field.Names {
					assign(name, nil)
				}
			}
		}
	case *ast.BinaryExpr:
		f.noteOperation(n, n)
	case *ast.ReturnStmt:
		flow.results = append(flow.results, f.floatResults(n)...)
	case *ast.CompositeLit:
		store(n)
	case *ast.CallExpr:
		if f.mayStoreFloats(n) {
			store(nil)
		}
	}
}

func (f *Function) noteOperation(e *ast.BinaryExpr, written ast.Node) {
	flow, t := f.flows, f.info.TypeOf(e.X)
	switch {
	case f.info.Types[e].Value != nil || !mayBeInexact(t):
	case e.Op == token.ADD || e.Op == token.SUB:
		flow.sums, flow.written[e] = append(flow.sums, e), written
	case e.Op == token.MUL && slices.Contains(source.Numbers(t), types.Typ[types.Complex128]):
		flow.complexProducts, flow.written[e] = append(flow.complexProducts, e), written
	}
}

func (f *Function) floatResults(s *ast.ReturnStmt) []ast.Expr {
	results := slices.Clone(s.Results)
	if decl, ok := f.decl.(*ast.FuncDecl); ok && len(results) == 0 && decl.Type.Results != nil {
		for _, field := range decl.Type.Results.List {
			for _, name := range field.Names {
				results = append(results, name)
			}
		}
	}
	return slices.DeleteFunc(results, func(e ast.Expr) bool { return f.info.TypeOf(e) != nil && !holds(f.info.TypeOf(e), mayBeInexact) })
}

func (f *Function) mayStoreFloats(call *ast.CallExpr) bool {
	callee := typeutil.Callee(f.info, call)
	_, builtin := callee.(*types.Builtin)
	_, operation := semexp.Operation(callee)
	return !builtin && !operation && !f.info.Types[call.Fun].IsType() && (callee == nil || callee.Pkg() == nil || callee.Pkg().Path() != "math")
}

// inRegisters reports whether gc surely keeps v out of memory, and so knows what was assigned to it.
func (f *Function) inRegisters(v *types.Var, t types.Type) bool {
	return f.private(v) && v.Kind() != types.ResultVar && fitsRegisters(t)
}

func fitsRegisters(t types.Type) bool {
	const most = 4
	fields, ok := t.Underlying().(*types.Struct)
	if !ok {
		return mayBeInexact(t)
	}
	words := 0
	for field := range fields.Fields() {
		basic, ok := field.Type().Underlying().(*types.Basic)
		if words++; !ok || basic.Info()&types.IsString != 0 || basic.Kind() == types.Complex128 {
			return false
		}
	}
	return words <= most
}

// soleDefinition returns what the variable e has been declared as, if it keeps that value and gc knows so.
func (f *Function) soleDefinition(e ast.Expr) ast.Expr {
	v := f.steady(e)
	if v == nil {
		return nil
	}
	i := slices.IndexFunc(f.flow().bindings, func(d binding) bool { return d.variable == v })
	if i < 0 {
		return nil
	}
	return f.flow().bindings[i].value
}

// steady returns the variable that e names, if it is a float in a register that is never assigned.
func (f *Function) steady(e ast.Expr) *types.Var {
	name, _ := ast.Unparen(e).(*ast.Ident)
	v, ok := f.info.Uses[name].(*types.Var)
	if !ok || !contains(f.decl, v.Pos()) || !source.IsFloat(v.Type()) || !f.inRegisters(v, v.Type()) || f.usage().assigned[v] {
		return nil
	}
	return v
}
