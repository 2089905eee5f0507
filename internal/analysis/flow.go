package analysis

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/ninjago-dev/ninjago/internal/source"
)

// flow is where the values in a function come from and go to.
type flow struct {
	bindings []binding
	// stores are those to memory, and updates those to each variable by a loop that it outlives.
	stores  []assignment
	updates map[*types.Var][]assignment
	// loops are in source order, and storing holds those that surely write to memory.
	loops   []ast.Stmt
	storing map[ast.Node]bool
	// sums are those of floats or complex numbers, and results what is returned that may hold any.
	sums    []*ast.BinaryExpr
	results []ast.Expr
	// complexProducts are those that may be of complex128s.
	complexProducts []*ast.BinaryExpr
	// contests is nil until they are found.
	contests []*ast.BinaryExpr
	// written holds the source of each of these operations, which may be an assignment.
	written map[*ast.BinaryExpr]ast.Node

	guises map[bool]*guises
}

// A binding gives a value to a variable, or to a part of it. A nil value is a constant.
type binding struct {
	variable *types.Var
	value    ast.Expr
	// written is the statement, literal or call that assigns.
}

// anything stands for a value that no expression in the function gives.
var anything ast.Expr = &ast.BadExpr{}

// An assignment gives a value that only the code after it in the same loop can see.
type assignment struct {
	// contents is bound to the value. It is nil for a call, which may store anything.
	contents *types.Var
	value    ast.Expr
	// written is the statement, literal or call that assigns.
	written ast.Node
	end     token.Pos
	// loop is the innermost around it, if any.
	loop ast.Node
}

func (f *Function) flow() *flow {
	if f.flows == nil {
		f.flows = &flow{
			updates: map[*types.Var][]assignment{}, storing: map[ast.Node]bool{},
			guises: map[bool]*guises{}, written: map[*ast.BinaryExpr]ast.Node{},
		}
		ast.PreorderStack(f.decl, nil, func(n ast.Node, around []ast.Node) bool {
			f.follow(n, around)
			return true
		})
	}
	return f.flows
}

func (f *Function) follow(n ast.Node, around []ast.Node) {
	flow := f.flows
	var innermost ast.Node
	for _, outer := range around {
		if s, isFor := outer.(*ast.ForStmt); isLoop(outer) && (!isFor || s.Init != n) {
			innermost = outer
		}
	}
	hold := func(value ast.Expr) assignment {
		s := assignment{types.NewVar(0, nil, "", nil), value, n, n.End(), innermost}
		flow.bindings = append(flow.bindings, binding{s.contents, value})
		return s
	}
	assign := func(to, value ast.Expr) {
		_, isName := to.(*ast.Ident)
		switch v := f.assignee(to); {
		case v == nil && isName: // the blank identifier
		case v == nil || isGlobal(v):
			flow.stores = append(flow.stores, hold(value))
			for _, outer := range around[:slices.Index(around, innermost)+1] {
				flow.storing[outer] = true
			}
		case hasHead(innermost) && !contains(innermost, v.Pos()) && !f.usage().captured[v] && !f.usage().enclosed[v]:
			flow.updates[v] = append(flow.updates[v], hold(value))
		default:
			flow.bindings = append(flow.bindings, binding{v, value})
		}
	}
	update := func(to ast.Expr, at token.Pos, op token.Token, by ast.Expr) {
		e := &ast.BinaryExpr{X: to, OpPos: at, Op: op, Y: by}
		f.noteOperation(e, n)
		assign(to, e)
	}
	switch n := n.(type) {
	case *ast.AssignStmt:
		if n.Tok != token.ASSIGN && n.Tok != token.DEFINE {
			update(n.Lhs[0], n.TokPos, n.Tok-token.ADD_ASSIGN+token.ADD, n.Rhs[0])
			break
		}
		for i, to := range n.Lhs {
			assign(to, n.Rhs[min(i, len(n.Rhs)-1)])
		}
	case *ast.ForStmt:
		flow.loops = append(flow.loops, n)
	case *ast.RangeStmt:
		flow.loops = append(flow.loops, n)
		for _, to := range []ast.Expr{n.Key, n.Value} {
			if to != nil && f.rangesOverFunction(n) && holds(cmp.Or[types.Type](f.info.TypeOf(to), types.Typ[types.Invalid]), mayBeInexact) {
				assign(to, anything)
			}
		}
	case *ast.TypeSwitchStmt: // each clause has a variable of its own, declared at the one name
		for inner := range ast.Preorder(n.Body) {
			name, _ := inner.(*ast.Ident)
			if v, ok := f.info.Uses[name].(*types.Var); ok && v.Pos() == n.Assign.Pos() {
				flow.bindings = append(flow.bindings, binding{v, anything})
			}
		}
	case *ast.IncDecStmt:
		update(n.X, n.TokPos, token.ADD, nil)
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
		flow.stores = append(flow.stores, hold(n))
	case *ast.CallExpr:
		if f.mayStoreFloats(n) {
			flow.stores = append(flow.stores, assignment{end: n.End(), loop: innermost})
		}
		for _, value := range f.allocated(n) {
			flow.stores = append(flow.stores, hold(value))
		}
	}
}

// assignee returns the variable that an assignment to e declares or changes, if any.
func (f *Function) assignee(e ast.Expr) *types.Var {
	name, _ := e.(*ast.Ident)
	v, _ := f.info.Defs[name].(*types.Var)
	if v == nil {
		v, _ = rootVariable(f.info, e)
	}
	return v
}

// allocated returns the floats that a call of new or append puts in memory.
func (f *Function) allocated(call *ast.CallExpr) []ast.Expr {
	if builtin, ok := typeutil.Callee(f.info, call).(*types.Builtin); !ok || builtin.Name() != "new" && builtin.Name() != "append" {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(call.Args), func(e ast.Expr) bool { return !f.info.Types[e].IsValue() || !holds(f.info.TypeOf(e), mayBeInexact) })
}

// hasHead reports whether n is a loop that can end before an iteration. What leaves such a loop is a phi to gc.
func hasHead(n ast.Node) bool {
	s, isFor := n.(*ast.ForStmt)
	return n != nil && (!isFor || s.Cond != nil)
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

// reaches reports whether gc may see the value of a at pos.
func (a assignment) reaches(pos token.Pos) bool {
	return a.end <= pos && (a.loop == nil || contains(a.loop, pos))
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

// floatless are packages that many programs call, and that leave no float where their callers could read it.
var floatless = []string{"errors", "flag", "fmt", "log", "math", "os", "runtime", "sync", "testing", "time"}

// mayStoreFloats reports whether gc may inline a call, and so come to know of floats in memory.
func (f *Function) mayStoreFloats(call *ast.CallExpr) bool {
	if declared := f.survey.declarationOf(call); declared != nil {
		return declared.mayInline()
	}
	callee := typeutil.Callee(f.info, call)
	_, builtin := callee.(*types.Builtin)
	return !builtin && !f.info.Types[call.Fun].IsType() && (callee == nil || callee.Pkg() == nil || !slices.Contains(floatless, callee.Pkg().Path()))
}

// inRegisters reports whether gc surely keeps v out of memory, and so knows what was assigned to it.
func (f *Function) inRegisters(v *types.Var, t types.Type) bool {
	return f.private(v) && !f.usage().enclosed[v] && v.Kind() != types.ResultVar && fitsRegisters(t)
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

// isOwnParameter reports whether v is a parameter that never changes, and of which gc cannot know where it comes from.
func (f *Function) isOwnParameter(v *types.Var) bool {
	decl, ok := f.decl.(*ast.FuncDecl)
	return ok && contains(decl.Type.Params, v.Pos()) && f.private(v) && !f.usage().assigned[v] && !f.mayInline()
}
