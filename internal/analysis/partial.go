package analysis

import (
	"cmp"
	"go/ast"
	"go/types"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/remark"
)

// maxAttempts limits the symbolic runs for the trees of one function.
const maxAttempts = 400

// specializer finds the specializations of one function, declared or literal.
//
// A tree costs nothing if its statements move to where the specialization has given up. They may do so:
//
//   - if they are adjacent to their only use, whatever they do;
//   - if all uses are specialized, and they read no memory and cannot panic.
//
// Otherwise they stay. A specialization then relies on what they built, as long as no other code can change that.
type specializer struct {
	*Survey
	compiler Compiler
	prefix   string
	loops    map[ast.Stmt]*Site

	candidates  []*candidate
	definitions map[*types.Var][]definition
	mentions    map[*types.Var][]*ast.Ident
	assignments map[*types.Var][]ast.Node
	attempts    int
}

// Specialize returns, for each function that evaluates trees, its specializations in source order.
// Those of one function stand or fall together. New variables get names that begin with prefix.
func (s *Survey) Specialize(prefix string, compiler Compiler) (groups [][]*Specialization) {
	loops := map[ast.Stmt]*Site{}
	for _, site := range s.Sites {
		loops[site.Stmt] = site
	}
	var taken []*Specialization
	s.sunk = map[*types.Var]bool{}
	for _, body := range s.bodies {
		if !CallsDriver(body.Body, s.Package.Drivers) && !evaluatesLocal(body.Body) || len(body.Func.usage().gotos) > 0 ||
			slices.ContainsFunc(taken, func(outer *Specialization) bool { return outer.covers(body.Body) }) {
			continue
		}
		p := &specializer{Survey: s, compiler: compiler, prefix: prefix, loops: loops, definitions: map[*types.Var][]definition{}}
		p.search(body.Body.List, body, nil)
		p.index(body.Body)
		if group := p.specializeAll(); len(group) > 0 {
			groups, taken = append(groups, group), append(taken, group...)
		}
	}
	return groups
}

// covers reports whether the text of n is part of what is specialized.
func (s *Specialization) covers(n ast.Node) bool {
	return s.Refusal == nil && (contains(s.Stmt, n.Pos()) && (s.Call == nil || contains(s.Call, n.Pos())) || (&tree{statements: s.Moved}).holds(n))
}

func (p *specializer) index(body *ast.BlockStmt) {
	info := p.Package.Info
	p.mentions, p.assignments = map[*types.Var][]*ast.Ident{}, map[*types.Var][]ast.Node{}
	for n := range ast.Preorder(body) {
		if name, ok := n.(*ast.Ident); ok {
			if v, ok := info.ObjectOf(name).(*types.Var); ok {
				p.mentions[v] = append(p.mentions[v], name)
			}
		}
		for _, e := range destinations(n) {
			if v, _ := rootVariable(info, e); v != nil {
				p.assignments[v] = append(p.assignments[v], n)
			}
		}
	}
}

func (p *specializer) specializeAll() (group []*Specialization) {
	var distant []*attempt
	for _, c := range p.candidates {
		if c.probe || c.site.Off || c.loop != nil && !p.needsTree(c.loop) || slices.ContainsFunc(group, func(s *Specialization) bool { return s.covers(c.node()) }) {
			continue
		}
		a := p.tryAdjacent(c)
		if a == nil || a.Refusal != nil && len(a.tree.statements) > 0 {
			if apart := p.tryDistant(c); apart.Refusal == nil {
				a, distant = apart, append(distant, apart)
			} else if a == nil || a.failed != nil {
				a = apart
			}
		} else if a.Refusal == nil {
			a.Moved, a.Declared = a.tree.statements, a.tree.variables
		}
		if a.Refusal == nil || a.builds && a.Refusal.Reason != remark.NoWork || a.Refusal.Reason == remark.Unresolved && c.callsWithin(p.Package.Info) {
			group = append(group, a.Specialization)
		}
	}
	p.settle(distant)
	return group
}

// needsTree reports whether a loop uses a local tree, and cannot be lifted by itself.
func (p *specializer) needsTree(site *Site) bool {
	if !p.evaluates(site.Stmt, func(v *types.Var) bool { return v.Pos() < site.Stmt.Pos() && p.isNode(v) }) || p.Instances(site) != nil {
		return false
	}
	_, refusal := p.Lift(site, p.prefix, nil)
	return refusal != nil && refusal.Reason == remark.Call
}

func (p *specializer) tryAdjacent(c *candidate) (a *attempt) {
	for _, leaves := range []bool{true, false} {
		if t := p.adjacent(c, leaves); t != nil && (a == nil || a.Refusal != nil && len(t.variables) < len(a.tree.variables)) {
			a = p.try(c, t, false)
		}
	}
	return a
}

// tryDistant takes the variables of a definition that it cannot follow for leaves, and tries again.
// If the tree is then not known, the first such definition is to blame.
func (p *specializer) tryDistant(c *candidate) *attempt {
	var without []ast.Stmt
	var blame *remark.Refusal
	builds := false
	for {
		t := p.distant(c, without)
		failed, why := p.unstable(c, t), "it, or a variable that it uses, may be assigned before the tree is evaluated"
		if slices.Contains(without, failed) { // It also defines a variable that is needed.
			t, failed = &tree{}, nil
		}
		if builds = builds || failed != nil; failed == nil {
			a := p.try(c, t, true)
			if a.failed == nil || slices.Contains(without, a.failed) {
				if a.Refusal != nil && a.Refusal.Reason == remark.Unresolved && blame != nil {
					a.Refusal, a.builds = blame, a.builds || builds
				}
				return a
			}
			failed, why, builds = a.failed, a.Refusal.Message, builds || a.builds
		}
		without = append(without, failed)
		blame = cmp.Or(blame, remark.Refuse(remark.Unresolved, failed.Pos(), "the tree that %s builds is not known: %s", c.site.File.Excerpt(failed), why))
	}
}

// settle decides what becomes of the statements of distant trees.
func (p *specializer) settle(attempts []*attempt) {
	var others []*ast.Ident
	why := ""
	for _, a := range attempts {
		for _, v := range a.tree.variables {
			for _, name := range p.mentions[v] {
				follows := func(a *attempt) bool {
					return slices.Contains(a.tree.variables, v) && (contains(a.candidate.node(), name.Pos()) || a.tree.holds(name))
				}
				if !slices.ContainsFunc(attempts, follows) {
					others, why = append(others, name), "other code uses "+name.Name
				}
			}
		}
		isLiteral := func(n ast.Node) bool { _, ok := n.(*ast.FuncLit); return ok }
		if !a.total || slices.ContainsFunc(a.tree.statements, func(s ast.Stmt) bool { return has(s, isLiteral) }) {
			why = "it is built earlier, by code that reads memory, may panic or has a function literal"
		}
	}
	exposed := slices.IndexFunc(others, func(name *ast.Ident) bool { return !p.onlyReads(name) })
	for _, a := range attempts {
		switch {
		case why == "":
			a.Moved, a.Declared = a.tree.statements, a.tree.variables
			for _, v := range a.Declared {
				p.sunk[v] = true
			}
		case a.mutable && exposed >= 0:
			name := others[exposed]
			a.Refusal = remark.Refuse(remark.Unresolved, name.Pos(), "the use of %s in line %d may change the tree", name.Name, p.Package.Fset.Position(name.Pos()).Line)
		case len(a.tree.statements) > 0:
			a.Retained = why
		}
	}
}

// onlyReads reports whether a mention of a tree is a call like e.Len(), which neither changes it nor passes it on.
func (p *specializer) onlyReads(name *ast.Ident) bool {
	i := slices.IndexFunc(p.candidates, func(c *candidate) bool { return c.call != nil && rootName(c.call.Fun) == name })
	if i < 0 {
		return false
	}
	probe := *p.candidates[i]
	probe.probe = true
	a := p.tryDistant(&probe)
	return a.Refusal == nil && slices.Contains(a.tree.variables, p.Package.Info.Uses[name].(*types.Var))
}
