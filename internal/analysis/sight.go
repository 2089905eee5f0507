package analysis

import (
	"go/ast"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
)

// sight is how far the IR can be presumed to show what gc sees. The lifter looks through
// every call, store and short loop, and gc only through some.
type sight struct {
	// veiled holds the products that have gone where gc may have lost track of them.
	veiled loop.Set
	// suspected adds to the guise that a value's operation gives it.
	suspected, known map[*loop.Value]guise
	// branches holds the branch that each product was first written in.
	branches map[*loop.Value]*loop.Mask
	// written holds the value of each product in the source, as last evaluated.
	written map[ast.Node]*loop.Value
	// doubted holds the sums that gc may or may not fuse.
	doubted loop.Set
	// stored holds the stores so far of values that have some guise.
	stored []storedValue
}

func newSight() sight {
	return sight{
		veiled: loop.Set{}, suspected: map[*loop.Value]guise{}, known: map[*loop.Value]guise{},
		branches: map[*loop.Value]*loop.Mask{}, written: map[ast.Node]*loop.Value{}, doubted: loop.Set{},
	}
}

func (l *lifter) follows() bool { return l.survey.Config.Target.FusesByRule() }

// veil notes that gc may or may not know where the floats in d come from.
func (l *lifter) veil(d datum) datum {
	if l.follows() {
		eachScalar(d, func(v *loop.Value) {
			v, _ = unsigned(v)
			l.veiled[v] = true
		})
	}
	return d
}

// veilVariables is for where gc may join two paths, and the IR has only one.
func (l *lifter) veilVariables() {
	if l.follows() {
		for _, d := range l.values {
			l.veil(d)
		}
	}
}

func eachScalar(d datum, f func(*loop.Value)) {
	for _, path := range scalarPaths(d, nil) {
		f(part(d, path).(scalar).Value)
	}
}

func unsigned(v *loop.Value) (magnitude *loop.Value, negated bool) {
	if v.Op == loop.Neg {
		return v.Args[0], true
	}
	return v, false
}

// negate returns -x. The IR cancels two negations at once, and gc at a time of its own.
func (l *lifter) negate(x *loop.Value) *loop.Value {
	if x.Op == loop.Neg {
		l.suspected[x.Args[0]] |= asNegation
	}
	return l.b.Do(loop.Neg, x)
}

// guise returns what gc may see v to be.
func (l *lifter) guise(v *loop.Value) guise {
	g, done := l.known[v]
	if !done {
		g = l.findGuise(v)
		if v.Op != loop.Select { // which depends on where it is used
			l.known[v] = g
		}
	}
	return g | l.suspected[v]
}

func (l *lifter) findGuise(v *loop.Value) guise {
	switch v.Op {
	case loop.Const:
		return asConstant
	case loop.Input:
		return l.inputGuise(v)
	case loop.Load:
		return 0 // see suspectStores
	case loop.Phi:
		return 0 // see checkPhis
	case loop.Result: // gc may know that the loop does not run
		return l.guise(initialValue(v)) & asAddend
	case loop.Select:
		var all guise
		for _, arm := range arms(v, l.joins) {
			all |= l.guise(arm)
		}
		return all
	}
	args := make([]guise, len(v.Args))
	for i, arg := range v.Args {
		args[i] = l.guise(arg)
	}
	switch {
	case v.Op == loop.Neg:
		return args[0] | asNegation
	case v.Op == loop.Reinterpret:
		return args[0]
	case v.Op == loop.Mul && v.Type.IsFloat():
		return asProduct | folded(args...)
	case v.Op == loop.Div && v.Type.IsFloat():
		return quotient(args[0], args[1])
	}
	return folded(args...)
}

// initialValue returns what a result of an inner loop is if that has no iterations.
func initialValue(result *loop.Value) *loop.Value {
	from := result.Args[0]
	if from.Op == loop.Phi {
		return from.Args[0]
	}
	return from.Args[1+slices.Index(from.Inner.Params, from.Inner.Loop.Results()[result.Bits].Init)]
}

func (l *lifter) inputGuise(v *loop.Value) guise {
	if l.outer != nil {
		return l.outer.guise(l.sources[v])
	}
	in := l.Inputs[v]
	if l.Range != nil && in.variable == l.Range.Operand {
		return l.around().of(l.Stmt.(*ast.RangeStmt).X)
	}
	return l.around().variable(in.variable, l.outermost().Body.Pos())
}

// around returns the guises in the function that the generated code is called from.
func (l *lifter) around() *guises {
	f := l.outermost().Func
	return f.guises(f.mayInline())
}

// arms returns the values that v selects among, other than through selections that hide them.
func arms(v *loop.Value, hides func(*loop.Value) bool) (found []*loop.Value) {
	for all, i := []*loop.Value{v}, 0; i < len(all); i++ {
		switch v := all[i]; {
		case v.Op != loop.Select:
			found = append(found, v)
		case !hides(v):
			for _, arm := range v.Args[1:] {
				if !slices.Contains(all, arm) {
					all = append(all, arm)
				}
			}
		}
	}
	return found
}

// joins reports whether a selection is surely a phi to gc, which drops one that has the same product on both sides.
func (l *lifter) joins(v *loop.Value) bool {
	if !l.branchesOnData(v) {
		return false
	}
	for _, yes := range arms(v.Args[1], l.branchesOnData) {
		if slices.ContainsFunc(arms(v.Args[2], l.branchesOnData), func(no *loop.Value) bool { return l.mayBeOneProduct(yes, no) }) {
			return false
		}
	}
	return true
}

func (l *lifter) mayBeOneProduct(p, q *loop.Value) bool {
	p, _ = unsigned(p)
	q, _ = unsigned(q)
	if p.Op == loop.Mul && q.Op == loop.Mul {
		return p.Type.IsFloat() && sameFactors(p, q)
	}
	return p.Varies == q.Varies && l.guise(p).may(asProduct) && l.guise(q).may(asProduct)
}

// branchesOnData reports whether the condition of a selection compares data that no other branch has looked at.
func (l *lifter) branchesOnData(v *loop.Value) bool {
	cond := v.Args[0]
	subject := cond
	switch {
	case !cond.Op.IsComparison() || !cond.Varies || l.guise(cond).may(asKnown):
		return false
	case !cond.Args[0].Type.IsFloat():
		if subject = cond.Args[0]; cond.Op != loop.Eq && cond.Op != loop.Ne || subject.Op != loop.Load {
			return false
		}
	}
	tested := loop.Set{}
	for _, m := range []*loop.Mask{v.Mask, l.b.Mask} {
		for ; m != nil; m = m.Parent {
			tested.Need(m.Cond)
		}
	}
	for _, check := range l.IR.Body {
		if check.Op == loop.Check {
			tested.Need(check)
		}
	}
	for other := range tested {
		if other == subject || loop.Opposite(other, subject) {
			return false
		}
	}
	return true
}

type storedValue struct {
	place
	size  int
	guise guise
}

func (l *lifter) noteStore(p place, v *loop.Value) {
	if isZero := v.Op == loop.Const && v.Bits == 0; l.follows() && !isZero && l.guise(v) != 0 { // a product with zero is exact
		l.stored = append(l.stored, storedValue{p, v.Type.Size(), l.guise(v)})
	}
}

// suspectStores notes what gc may forward to a load from p, of which the lifter has made v.
func (l *lifter) suspectStores(p place, v *loop.Value) {
	if !l.follows() {
		return
	}
	l.veil(scalar{v})
	var g guise
	if in := l.Inputs[p.base]; in.Part == Copy || in.Part == Address && !isGlobal(in.variable) {
		g = l.around().variable(in.variable, l.outermost().Body.Pos())
	}
	if !p.base.Varies && !p.offset.Varies && v.Op == loop.Load {
		g |= l.around().loaded(&ast.Ident{NamePos: l.outermost().Body.Pos()})
	}
	for outer := l; outer != nil; outer = outer.outer {
		for _, s := range outer.stored {
			if s.size == v.Type.Size() && (outer != l || !l.apart(s.place, p)) {
				g |= s.guise
			}
		}
	}
	if v.Op == loop.Load || v.Op == loop.Phi {
		l.suspected[v] |= g
	}
}

// apart reports whether gc cannot find two places to have one address.
func (l *lifter) apart(x, y place) bool {
	if x.base == y.base {
		gap, known := loop.Difference(x.offset, y.offset)
		return known && gap != 0
	}
	isParameter := func(v *loop.Value) bool {
		in := l.Inputs[v]
		return in.variable != nil && l.Func.isOwnParameter(in.variable)
	}
	return isParameter(x.base) && isParameter(y.base)
}
