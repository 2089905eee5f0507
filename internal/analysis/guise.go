package analysis

import (
	"go/ast"
	"go/token"
	"go/types"
	"math"
	"slices"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/ninjago-dev/ninjago/internal/source"
	"github.com/ninjago-dev/ninjago/semexp"
)

// A guise is all that gc might find a number to be, of the things that decide whether a sum fuses.
// It sees through variables, through stores that it forwards, and through the calls that it inlines.
type guise uint8

const (
	asProduct  guise = 1 << iota
	asQuotient       // by a power of two, which gc turns into a product
	asNegation
	asConstant
	asArgument // a constant, if the function is inlined where it is passed one, or under a test that proves it one

	asAddend  = asProduct | asQuotient // what can fuse
	asKnown   = asConstant | asArgument
	asUnknown = asAddend | asNegation | asConstant
	asPassed  = asAddend | asNegation | asArgument
)

func (g guise) may(be guise) bool { return g&be != 0 }

// folded returns the guise of any operation on operands with these guises: it is a constant if they all are.
func folded(operands ...guise) guise {
	if slices.ContainsFunc(operands, func(g guise) bool { return !g.may(asKnown) }) {
		return 0
	}
	if slices.ContainsFunc(operands, func(g guise) bool { return !g.may(asConstant) }) {
		return asArgument
	}
	return asConstant
}

// quotient returns the guise of a division of floats. The divisor may be 1 or -1.
func quotient(x, y guise) guise {
	if !y.may(asKnown) {
		return 0
	}
	return asQuotient | x&asProduct | folded(x, y)
}

// guises holds those of a function's variables. It does not follow the order of statements.
type guises struct {
	*Function
	// memory is the guise of what callers may have stored.
	memory guise
	// complete is false while they are being found, which a recursion comes back to.
	complete  bool
	variables map[*types.Var]guise
}

// guises returns those that hold where f stands alone, or those that hold also where gc inlines it.
func (f *Function) guises(inlined bool) *guises {
	flow := f.flow()
	if flow.guises[inlined] != nil {
		return flow.guises[inlined]
	}
	g := &guises{Function: f, variables: map[*types.Var]guise{}}
	flow.guises[inlined] = g
	if fn := f.object(); inlined && fn != nil {
		g.memory = f.passed(func(caller *guises, call *ast.CallExpr) guise { return caller.loaded(call.Fun) })
		for _, v := range append(slices.Collect(fn.Signature().Params().Variables()), fn.Signature().Recv()) {
			if v != nil {
				g.variables[v] = f.argument(v)
			}
		}
	}
	for changed := true; changed; {
		changed = false
		for _, d := range flow.bindings {
			if more := g.of(d.value); more&^g.variables[d.variable] != 0 {
				g.variables[d.variable] |= more
				changed = true
			}
		}
	}
	g.complete = true
	return g
}

// variable returns the guise of v at pos.
func (g *guises) variable(v *types.Var, pos token.Pos) guise {
	own, _ := g.decl.(*ast.FuncDecl)
	if ofLiteral := v.Kind() == types.ParamVar && (own == nil || contains(own.Body, v.Pos())); ofLiteral || g.usage().addressed[v] {
		return asUnknown
	}
	all := g.variables[v]
	for _, update := range g.flow().updates[v] {
		if update.reaches(pos) {
			all |= g.variables[update.contents]
		}
	}
	return all
}

func (g *guises) of(e ast.Expr) guise {
	if g.mayBeProven(e) {
		return g.written(e) | asArgument
	}
	return g.written(e)
}

// written returns the guise of e, apart from what tests prove of it.
func (g *guises) written(e ast.Expr) guise {
	if e == nil || g.info.Types[e].Value != nil {
		return asConstant
	}
	if v, _ := rootVariable(g.info, e); v != nil && !isGlobal(v) {
		return g.variable(v, e.Pos())
	}
	if name, ok := e.(*ast.Ident); ok && g.info.Defs[name] != nil { // a result that a bare return names
		return g.variable(g.info.Defs[name].(*types.Var), e.Pos())
	}
	switch e := e.(type) {
	case *ast.ParenExpr:
		return g.of(e.X)
	case *ast.UnaryExpr:
		if e.Op == token.SUB {
			return g.of(e.X) | asNegation
		}
		return g.of(e.X)
	case *ast.BinaryExpr:
		return g.binary(e)
	case *ast.CallExpr:
		return g.call(e)
	case *ast.CompositeLit:
		all := asConstant // its length, or what it leaves out
		for _, element := range e.Elts {
			all |= g.of(element)
		}
		return all
	case *ast.KeyValueExpr:
		return g.of(e.Value)
	case *ast.SliceExpr: // for its length
		if e.High == nil {
			return g.of(e.X) & asKnown
		}
		return g.of(e.High) & asKnown
	case *ast.SelectorExpr:
		if sel := g.info.Selections[e]; sel != nil && !sel.Indirect() {
			return g.of(e.X) | g.loaded(e)
		}
		return g.loaded(e)
	case *ast.IndexExpr:
		if isArray(g.info.TypeOf(e.X)) {
			return g.of(e.X) | g.loaded(e)
		}
		return g.loaded(e)
	case *ast.Ident, *ast.StarExpr:
		return g.loaded(e)
	}
	return asUnknown
}

func (g *guises) binary(e *ast.BinaryExpr) guise {
	x, y := g.of(e.X), g.of(e.Y)
	sign := func(factor ast.Expr, of guise) guise { // a product with -1 is a negation
		if c := g.literal(factor); of.may(asNegation) || c == -1 || math.IsNaN(c) && of.may(asKnown) {
			return asNegation
		}
		return 0
	}
	switch {
	case !mayBeInexact(g.info.TypeOf(e.X)):
	case e.Op == token.MUL && source.Properties(g.info.TypeOf(e.X))&types.IsFloat != 0:
		return asProduct | sign(e.X, x) | sign(e.Y, y) | folded(x, y)
	case e.Op == token.QUO:
		return quotient(x, y) | x&asNegation | sign(e.Y, y)
	}
	return folded(x, y)
}

func mayBeInexact(t types.Type) bool {
	return t != nil && source.Properties(t)&(types.IsFloat|types.IsComplex) != 0
}

func (g *guises) call(e *ast.CallExpr) guise {
	var args []guise
	var all guise
	for _, arg := range e.Args {
		args = append(args, g.of(arg))
		all |= args[len(args)-1]
	}
	callee := typeutil.Callee(g.info, e)
	_, builtin := callee.(*types.Builtin)
	switch _, operation := semexp.Operation(callee); {
	case g.info.Types[e.Fun].IsType() && source.Properties(g.info.TypeOf(e)) == 0: // a struct keeps its fields
		return all
	case g.info.Types[e.Fun].IsType(), operation:
		return folded(args...)
	case builtin && callee.Name() == "make":
		return args[min(1, len(args)-1)] & asKnown
	case builtin && (callee.Name() == "len" || callee.Name() == "cap"):
		return all & asKnown
	case builtin:
		return all
	}
	return g.result(e, all)
}

// result returns the guise of what a call returns, given that of its arguments.
func (g *guises) result(call *ast.CallExpr, arguments guise) guise {
	callee := g.survey.declarationOf(call)
	switch {
	case callee == nil:
		return asUnknown
	case !callee.mayInline():
		return 0
	case !callee.guises(false).complete:
		return asUnknown
	}
	if !slices.ContainsFunc(callee.flow().results, func(e ast.Expr) bool { return !isSum(e) }) {
		return asConstant
	}
	all := arguments | g.loaded(call.Fun) | asConstant
	if method, ok := ast.Unparen(call.Fun).(*ast.SelectorExpr); ok {
		all |= g.of(method.X)
	}
	for _, e := range callee.flow().results {
		all |= callee.guises(false).of(e) | asNegation
	}
	if has(callee.decl, divides) {
		all |= asQuotient
	}
	return all
}

func isSum(e ast.Expr) bool {
	sum, ok := ast.Unparen(e).(*ast.BinaryExpr)
	return ok && (sum.Op == token.ADD || sum.Op == token.SUB)
}

func divides(n ast.Node) bool {
	e, _ := n.(*ast.BinaryExpr)
	s, _ := n.(*ast.AssignStmt)
	return e != nil && e.Op == token.QUO || s != nil && s.Tok == token.QUO_ASSIGN
}

// loaded returns the guise of what e reads from memory. gc forwards no store into or out of a loop
// that has one, nor into a loop that moves the address.
func (g *guises) loaded(e ast.Expr) (all guise) {
	flow, pos := g.flow(), e.Pos()
	var scope ast.Stmt
	for _, s := range flow.loops { // outermost first
		if contains(s, pos) && (flow.storing[s] || mentions(e, counterName(s))) {
			scope = s
		}
	}
	if scope == nil {
		all = g.memory
	}
	for _, s := range flow.stores {
		switch {
		case !s.reaches(pos) || scope != nil && !contains(scope, s.end):
		case s.contents == nil:
			return asUnknown
		default:
			all |= g.variables[s.contents]
		}
	}
	return all
}
