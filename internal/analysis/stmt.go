package analysis

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"slices"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/remark"
)

// state is what differs between the paths through an iteration.
type state struct {
	// values holds the slots that the iteration has assigned so far.
	values map[slot]datum
	// running is false on the paths that have met a continue statement.
	running *loop.Value
}

func (l *lifter) block(list []ast.Stmt) {
	for i, s := range list {
		if !l.running.IsBool(true) {
			running := l.running
			if l.frame() != nil && l.panics(s) { // after every return
				l.check(loop.Bounds, l.at(s).Do(loop.Not, running), s)
				l.running = l.b.Bool(false)
				return
			}
			if l.assumes(running, s, list[i:]...) {
				l.running = l.b.Bool(true)
				l.block(list[i:])
				l.veilVariables()
				return
			}
			l.branch(running, func() { l.running = l.b.Bool(true); l.block(list[i:]) }, func() { l.running = l.b.Bool(false) })
			return
		}
		if joined := l.withElse(s, list[i+1:]); joined != nil {
			l.statement(joined)
			return
		}
		l.statement(s)
	}
}

func (l *lifter) statement(s ast.Stmt) {
	switch s := s.(type) {
	case nil, *ast.EmptyStmt:
	case *ast.BlockStmt:
		if l.leaves(s) {
			l.refuse(remark.Statement, s.List[len(s.List)-1], "%s leaves the loop on every path")
		}
		l.block(s.List)
	case *ast.AssignStmt:
		l.assignment(s)
	case *ast.IncDecStmt:
		loc := l.locate(s.X)
		x := l.asScalar(l.read(loc, s.X), s.X)
		op, b := loop.Add, l.at(s)
		if s.Tok == token.DEC {
			op = loop.Sub
		}
		if x.Type.IsInt() {
			x = b.Do(op, x, b.Int(x.Type, 1))
		} else {
			x = l.sum(op, x, b.Float(x.Type, 1), nil, nil, s)
		}
		l.assign(loc, scalar{x}, s.X)
	case *ast.DeclStmt:
		l.declaration(s.Decl.(*ast.GenDecl))
	case *ast.IfStmt:
		l.ifStatement(s)
	case *ast.SwitchStmt:
		l.switchStatement(s)
	case *ast.ExprStmt:
		l.alone, _ = s.X.(*ast.CallExpr)
		l.value(s.X)
	case *ast.ReturnStmt:
		if l.frame() == nil {
			l.refuse(remark.Statement, s, "ninjago cannot optimize %s")
		}
		l.returnStatement(s, l.frame())
	case *ast.ForStmt, *ast.RangeStmt:
		if (l.frame() != nil || l.Flat) && unrolls(l.info, s) {
			l.unroll(s)
		} else if l.Nest != nil {
			l.innerLevel(s)
		} else if l.compiler != nil {
			l.wholeLoop(s)
		} else {
			l.innerLoop(s)
		}
	default:
		if !l.continues(s) {
			l.refuse(remark.Statement, s, "ninjago cannot optimize %s")
		}
		l.running = l.b.Bool(false)
	}
}

func (l *lifter) assignment(s *ast.AssignStmt) {
	if s.Tok == token.ASSIGN || s.Tok == token.DEFINE {
		l.assignAll(s.Lhs, s.Rhs)
		return
	}
	loc := l.locate(s.Lhs[0])
	op := s.Tok - token.ADD_ASSIGN + token.ADD
	if partType(loc.typ) != nil {
		l.assign(loc, l.complexOperation(op, l.read(loc, s.Lhs[0]), s.Rhs[0], s), s.Lhs[0])
		return
	}
	x := l.asScalar(l.read(loc, s.Lhs[0]), s.Lhs[0])
	if fusion, ok := l.fusionAt(s); ok && fusion.Z != nil {
		x = l.fused(fusion, x, s)
	} else {
		x = l.operate(op, x, s.Lhs[0], s.Rhs[0], s)
	}
	l.assign(loc, scalar{x}, s.Lhs[0])
}

// tuple evaluates a list of n expressions, or one call with n results. An empty list gives no values.
func (l *lifter) tuple(list []ast.Expr, n int) []datum {
	values := make([]datum, len(list))
	for i, e := range list {
		values[i] = l.value(e)
	}
	if len(list) != 1 || n == 1 {
		return values
	}
	results, ok := values[0].(record)
	if _, isCall := ast.Unparen(list[0]).(*ast.CallExpr); !ok || !isCall {
		l.refuse(remark.Expression, list[0], "%s has several results")
	}
	return results
}

// assignAll evaluates every operand before it assigns, as a tuple assignment does.
func (l *lifter) assignAll(left, right []ast.Expr) {
	if len(right) == 1 && !slices.ContainsFunc(left, func(e ast.Expr) bool { _, isName := e.(*ast.Ident); return !isName }) {
		l.alone, _ = right[0].(*ast.CallExpr)
	}
	values := l.tuple(right, len(left))
	locations := make([]location, len(left))
	for i, e := range left {
		locations[i] = l.destination(e)
	}
	for i, e := range left {
		l.assign(locations[i], l.boxAt(values, right, i, locations[i].typ), e)
	}
}

func (l *lifter) declaration(decl *ast.GenDecl) {
	if decl.Tok != token.VAR {
		return
	}
	for _, spec := range decl.Specs {
		spec := spec.(*ast.ValueSpec)
		var names []ast.Expr
		for _, name := range spec.Names {
			names = append(names, name)
			if len(spec.Values) == 0 && name.Name != "_" {
				l.assign(l.destination(name), l.zero(l.typeOf(name), name), name)
			}
		}
		if len(spec.Values) > 0 {
			l.assignAll(names, spec.Values)
		}
	}
}

func (l *lifter) ifStatement(s *ast.IfStmt) {
	l.statement(s.Init)
	cond := l.scalar(s.Cond)
	otherwise, _ := s.Else.(*ast.BlockStmt)
	switch {
	case l.leaves(s.Body):
		l.check(l.exitCause(), l.at(s.Cond).Do(loop.Not, cond), s.Cond)
		l.statement(s.Else)
	case otherwise != nil && l.leaves(otherwise):
		l.check(l.exitCause(), cond, s.Cond)
		l.statement(s.Body)
	case l.Nest != nil && l.assumeSide(s, cond):
	default:
		l.at(s.Cond)
		l.branch(cond, func() { l.statement(s.Body) }, func() { l.statement(s.Else) })
	}
}

// leaves reports whether a block ends by leaving the loop. Such a block is never lifted:
// an iteration that would enter it goes to the user's loop, so it may hold anything.
func (l *lifter) leaves(block *ast.BlockStmt) bool {
	if len(block.List) == 0 {
		return false
	}
	switch last := block.List[len(block.List)-1].(type) {
	case *ast.ReturnStmt:
		return block != l.Body && (l.frame() == nil || l.bypasses(block))
	case *ast.BranchStmt:
		return block != l.Body && !l.continues(last) && l.frame() == nil
	default:
		// A call in the loop's condition is made once more, which must have no effect unless it panics.
		return block != l.Body && l.panics(last) && (l.frame() == nil || !mayComeBack(block))
	}
}

// mayComeBack reports whether a block of a callee has another way out than its end.
func mayComeBack(block *ast.BlockStmt) bool {
	for n := range ast.Preorder(block) {
		switch n.(type) {
		case *ast.ReturnStmt, *ast.BranchStmt:
			return true
		}
	}
	return false
}

func (l *lifter) panics(s ast.Stmt) bool {
	if s, ok := s.(*ast.ExprStmt); ok {
		if call, ok := s.X.(*ast.CallExpr); ok {
			return typeutil.Callee(l.info, call) == types.Universe.Lookup("panic")
		}
	}
	return false
}

// continues reports whether s starts the next iteration of this loop.
func (l *lifter) continues(s ast.Stmt) bool {
	branch, ok := s.(*ast.BranchStmt)
	return ok && branch.Tok == token.CONTINUE && (branch.Label == nil || l.Label != nil && branch.Label.Name == l.Label.Label.Name)
}

// under runs f for the iterations in which cond holds.
func (l *lifter) under(cond *loop.Value, f func()) {
	outer := l.b.Mask
	if !cond.IsBool(true) {
		l.b.Mask = &loop.Mask{Parent: outer, Cond: cond}
	}
	f()
	l.b.Mask = outer
}

// branch runs both sides of a condition from the present state, and joins their results.
func (l *lifter) branch(cond *loop.Value, then, otherwise func()) {
	if cond.Op == loop.Const {
		if cond.IsBool(false) {
			then = otherwise
		}
		then()
		l.veilVariables()
		return
	}
	before, origin, negation := l.state, l.b.Origin, l.b.Do(loop.Not, cond)
	side := func(cond *loop.Value, f func()) state {
		l.state = state{maps.Clone(before.values), before.running}
		l.under(cond, f)
		return l.state
	}
	yes, no := side(cond, then), side(negation, otherwise)

	l.b.Origin = origin
	l.state = state{map[slot]datum{}, l.b.Do(loop.Select, cond, yes.running, no.running)}
	either := maps.Clone(yes.values)
	maps.Copy(either, no.values)
	for _, s := range slices.SortedFunc(maps.Keys(either), l.compareSlots) {
		if _, inScope := before.values[s]; inScope || s.cell != nil || !l.perIteration(s.variable) {
			l.values[s] = choose(l.b, cond, l.valueIn(yes, s), l.valueIn(no, s))
		}
	}
}

// compareSlots fixes the order of joins, so that the output is the same in every build.
// A token.Pos would not do: it depends on the order in which other packages were loaded.
func (l *lifter) compareSlots(a, b slot) int {
	key := func(s slot) token.Position {
		if s.cell != nil {
			return token.Position{Offset: -s.cell.ID}
		}
		return l.survey.Package.Fset.PositionFor(s.variable.Pos(), false)
	}
	x, y := key(a), key(b)
	return cmp.Or(cmp.Compare(x.Offset, y.Offset), cmp.Compare(x.Filename, y.Filename), cmp.Compare(l.made[a.variable], l.made[b.variable]))
}

// mayResume reports whether a jump inside block can lead back into the loop.
func (l *lifter) mayResume(block ast.Node) bool {
	for n := range ast.Preorder(block) {
		if jump, ok := n.(*ast.BranchStmt); ok {
			if l.continues(jump) || jump.Tok == token.GOTO && contains(l.Body, l.info.Uses[jump.Label].Pos()) {
				return true
			}
		}
	}
	return false
}
