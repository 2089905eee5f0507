package analysis

import (
	"go/ast"
	"go/token"
	"go/types"
	"math"
	"slices"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/ninjago-dev/ninjago/internal/option"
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
	asArgument // a constant, if the function is inlined where it is passed one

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
	// inlined says whether the function is taken to be in a caller.
	inlined   bool
	variables map[*types.Var]guise
}

func (f *Function) guises(inlined bool) *guises {
	flow := f.flow()
	if flow.guises[inlined] != nil {
		return flow.guises[inlined]
	}
	g := &guises{Function: f, inlined: inlined, variables: map[*types.Var]guise{}}
	flow.guises[inlined] = g
	for changed := true; changed; {
		changed = false
		for _, d := range flow.bindings {
			if more := g.of(d.value); more&^g.variables[d.variable] != 0 {
				g.variables[d.variable] |= more
				changed = true
			}
		}
	}
	return g
}

func (g *guises) variable(v *types.Var) guise {
	all := g.variables[v]
	switch own, _ := g.decl.(*ast.FuncDecl); {
	case g.usage().addressed[v]:
		return asUnknown
	case v.Kind() != types.ParamVar && v.Kind() != types.RecvVar:
	case own == nil || contains(own.Body, v.Pos()): // of a function literal
		return asUnknown
	case g.inlined:
		all |= asPassed
	}
	return all
}

func (g *guises) of(e ast.Expr) guise {
	if e == nil || g.info.Types[e].Value != nil {
		return asConstant
	}
	if v, _ := rootVariable(g.info, e); v != nil && !isGlobal(v) {
		return g.variable(v)
	}
	if name, ok := e.(*ast.Ident); ok && g.info.Defs[name] != nil { // a result that a bare return names
		return g.variable(g.info.Defs[name].(*types.Var))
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
			return g.of(e.X) | g.loaded(e.Pos())
		}
		return g.loaded(e.Pos())
	case *ast.IndexExpr:
		if isArray(g.info.TypeOf(e.X)) {
			return g.of(e.X) | g.loaded(e.Pos())
		}
		return g.loaded(e.Pos())
	case *ast.Ident, *ast.StarExpr:
		return g.loaded(e.Pos())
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
	return asUnknown
}

// loaded returns the guise of what is read from memory at pos. gc forwards no store into or out of a loop that has one.
func (g *guises) loaded(pos token.Pos) (all guise) {
	flow := g.flow()
	var scope ast.Node
	for _, s := range flow.stores {
		for _, around := range s.loops {
			if s.value != nil && contains(around, pos) && (scope == nil || contains(scope, around.Pos())) {
				scope = around
			}
		}
	}
	if scope == nil && g.inlined {
		all = asPassed
	}
	for _, s := range flow.stores {
		ended := len(s.loops) > 0 && !contains(s.loops[len(s.loops)-1], pos)
		switch {
		case s.end > pos || ended || scope != nil && !contains(scope, s.end):
		case s.value == nil:
			return asUnknown
		default:
			all |= g.variables[s.contents]
		}
	}
	return all
}

// FusesAcrossCall reports whether gc may round differently where it inlines f and where it does not.
// It leaves aside a factor of 2 and a divisor that is a power of two, which matter only at the ends of the range.
func (f *Function) FusesAcrossCall(target option.Target) bool {
	if passes := f.Inlining().PassesFloats && target.Fuses(); !passes || !target.FusesByRule() {
		return passes
	}
	alone, inlined := f.guises(false), f.guises(true)
	passed := func(e ast.Expr, be guise) bool { return (inlined.of(e) &^ alone.of(e)).may(be) }
	changes := func(e, rival ast.Expr) bool {
		op, ok := ast.Unparen(e).(*ast.BinaryExpr)
		if !ok || op.Op != token.MUL && op.Op != token.QUO {
			return passed(e, asProduct|asArgument) && inlined.of(e).may(asProduct)
		}
		inner := alone.of(op.X).may(asProduct) || alone.of(op.Y).may(asProduct)
		contested := inner || inlined.of(rival).may(asAddend)
		return passed(e, asArgument) || contested && (passed(op.X, asPassed) || passed(op.Y, asPassed))
	}
	flow := f.flow()
	return slices.ContainsFunc(flow.sums, func(e *ast.BinaryExpr) bool { return changes(e.X, e.Y) || changes(e.Y, e.X) }) ||
		slices.ContainsFunc(flow.results, func(e ast.Expr) bool { return alone.of(e).may(asProduct) })
}
