package analysis

import (
	"go/ast"
	"go/types"
	"maps"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/remark"
)

// Specialization is the partial evaluation of a call or a loop, for the tree of objects and functions that its
// function builds for it. The IR runs once, with the loops nested in its body. All its checks can come
// before its first store, so it either does all that the source does, or nothing.
type Specialization struct {
	// Lifted has a Site with no body. Its Stmt is the loop, or the statement that makes the call.
	*Lifted
	Call *ast.CallExpr
	// Loop is the site of Stmt, if there is no Call.
	Loop *Site
	// Moved are the earlier statements that build the tree, if they are to run only when the IR has done nothing.
	Moved []ast.Stmt
	// Declared are the variables of Moved.
	Declared []*types.Var
	// Results are what Call returns, if that is used.
	Results []Result
	// Loops are those that the IR runs, and Dispatches the calls that it has resolved by a value.
	Loops      []*Lifted
	Dispatches int
	// Recurs reports that it has unrolled a recursion.
	Recurs bool
	// Inlining is that of the function. What the call and its tree allocate does not count.
	Inlining Inlining
	// Retained says why the tree is still built, if it is.
	Retained string
	// Refusal, if not nil, is why the statement stays as it is. Lifted then has only its Site.
	Refusal *remark.Refusal
}

// Compiler is what partial evaluation needs of the later stages.
type Compiler interface {
	// Whole plans a loop, which has the given ones in it, to run from its first iteration to its last.
	Whole(l *Lifted, enclosed []*Lifted) (Nested, *remark.Refusal)
	// Accept returns why a specialization cannot be used, or nil.
	Accept(*Specialization) *remark.Refusal
}

// An attempt is one symbolic run of a candidate, after the statements that build its tree.
type attempt struct {
	*Specialization
	candidate *candidate
	tree      *tree
	// builds reports that the run came to a tree at all, and failed is the statement of the tree at which it ended.
	builds bool
	failed ast.Stmt
	// total reports that building the tree reads no memory and cannot panic, and mutable that code could change it.
	total, mutable bool
}

// try runs c after the statements of t. If those are apart from c, other code may run in between.
func (p *specializer) try(c *candidate, t *tree, apart bool) (a *attempt) {
	site := *c.site
	site.Stmt, site.Body = c.stmt, &ast.BlockStmt{Lbrace: c.stmt.Pos(), Rbrace: c.stmt.Pos() - 1}
	site.Label, site.Outer, site.Inner = nil, nil, nil
	a = &attempt{Specialization: &Specialization{Lifted: &Lifted{Site: &site}, Call: c.call, Loop: c.loop}, candidate: c, tree: t}
	l := p.newLifter(&site, nil)
	defer func() { a.builds = l.builds }()
	defer remark.Catch(&a.Refusal)

	if p.attempts++; p.attempts > maxAttempts {
		l.builds = true
		remark.Throw(remark.Limit, 0, "%s has too many trees", site.Func.Name)
	}
	l.compiler, l.encloses = p.compiler, true
	l.base = &frame{closure: &closure{callee: &callee{survey: p.Survey, file: site.File, node: c.node()}}, locals: map[*types.Var]*types.Var{}}
	for _, v := range t.variables {
		l.base.locals[v] = l.newVariable(v.Pos(), v.Name(), v.Type())
	}
	l.findAssignments(c.node())
	for _, s := range t.statements {
		a.failed = s
		p.requireSameNames(s, c.stmt)
		if l.statement(s); len(l.enclosed) > 0 || !l.running.IsBool(true) || apart && (l.effects > 0 || l.Leaves) {
			l.refuse(remark.Unresolved, s, "%s does more than build a tree")
		}
	}
	a.failed = nil
	if apart {
		l.frozen = len(l.made)
		a.total = l.forgetMemory()
		a.mutable = l.shares || slices.ContainsFunc(t.variables, func(v *types.Var) bool { return site.Func.usage().addressed[v] })
	}

	if c.call != nil {
		a.Results = l.callOnce(c, p.prefix)
	} else {
		l.statement(c.stmt)
	}
	if l.changes || a.mutable && l.Leaves {
		l.refuse(remark.Unresolved, c.node(), "%s may change a tree that outlives it")
	}
	l.finish()
	done := &Specialization{Lifted: l.Lifted, Call: c.call, Loop: c.loop, Results: a.Results, Loops: l.enclosed, Dispatches: l.dispatches, Recurs: l.recurs}
	const driverCost = 30 // the least for a loop with a call in it
	if done.Inlining = site.Func.Inlining(); c.call != nil {
		done.Inlining.Cost += driverCost
	}
	done.Inlining.Allocates = done.Inlining.Allocates && has(site.Func.decl, func(n ast.Node) bool {
		return site.Func.allocates(n) && !contains(c.node(), n.Pos()) && !t.holds(n)
	})
	if !c.probe {
		if refusal := p.compiler.Accept(done); refusal != nil {
			l.builds = true // it has been resolved, and so deserves a record
			refusal.Throw()
		}
	}
	a.Specialization = done
	return a
}

// requireSameNames makes sure that the text of s means the same just before another statement.
func (p *specializer) requireSameNames(s, before ast.Stmt) {
	info, scope := p.Package.Info, p.Package.Types.Scope().Innermost(before.Pos())
	selected := map[*ast.Ident]bool{}
	for n := range ast.Preorder(s) {
		switch n := n.(type) {
		case *ast.SelectorExpr:
			selected[n.Sel] = true
		case *ast.Ident:
			object := info.ObjectOf(n)
			if object == nil || object.Parent() == nil || selected[n] || contains(s, object.Parent().Pos()) {
				continue // a field, a method, a label, or declared in a block of s
			}
			if _, found := scope.LookupParent(n.Name, before.Pos()); found != object {
				remark.Throw(remark.ShadowedName, n.Pos(), "%s means something else where the tree is evaluated", n.Name)
			}
		}
	}
}

// forgetMemory drops from the variables all that has been read from memory, which may since have changed.
// It reports whether the code so far has read nothing, and cannot panic.
func (l *lifter) forgetMemory() (total bool) {
	stale := loop.Set{}
	total = true
	for _, v := range slices.Concat(l.IR.Setup, l.IR.Body) {
		isLoad := v.Op == loop.Load && l.Inputs[v.Base()].Part != Copy
		stale[v] = isLoad || slices.ContainsFunc(v.Args, func(arg *loop.Value) bool { return stale[arg] })
		total = total && !isLoad && v.Op != loop.Check
	}
	forget := transform{pinned: new(bool), done: map[*boxed]datum{}, value: func(v *loop.Value) *loop.Value {
		if stale[v] {
			return nil
		}
		return v
	}}
	for s, d := range maps.Clone(l.values) {
		l.values[s] = forget.apply(d)
	}
	return total
}
