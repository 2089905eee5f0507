package analysis

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
)

// A tree is the local variables that a candidate's operands are built in, and the statements that build them.
type tree struct {
	variables  []*types.Var
	statements []ast.Stmt
}

// A definition is a statement that only gives values to variables. Its block is known by the first statement there.
type definition struct{ stmt, block ast.Stmt }

// mentioned returns the variables that code uses or declares.
func (p *specializer) mentioned(code ast.Node) (variables []*types.Var) {
	for n := range ast.Preorder(code) {
		if name, ok := n.(*ast.Ident); ok && name.Name != "_" {
			if v, ok := p.Package.Info.ObjectOf(name).(*types.Var); ok && !v.IsField() {
				variables = append(variables, v)
			}
		}
	}
	return variables
}

// defined returns the variables that a definition gives values to.
func (p *specializer) defined(s ast.Stmt) (variables []*types.Var) {
	for _, name := range definedNames(s) {
		variables = append(variables, p.mentioned(name)...)
	}
	return variables
}

// declaration returns the definition that declares v, if one does.
func (p *specializer) declaration(v *types.Var) (definition, bool) {
	if all := p.definitions[v]; len(all) > 0 && contains(all[0].stmt, v.Pos()) {
		return all[0], true
	}
	return definition{}, false
}

func (p *specializer) isNode(v *types.Var) bool {
	_, local := p.declaration(v)
	return local && mayBeTree(v.Type())
}

// grow adds to t the variables of code that belong, with the statements that each needs, and so on.
func (p *specializer) grow(t *tree, code ast.Node, belongs func(*types.Var) bool, needs func(*types.Var) []ast.Stmt) {
	s, _ := code.(ast.Stmt)
	for _, v := range p.mentioned(code) {
		if d, _ := p.declaration(v); slices.Contains(t.variables, v) || (!belongs(v) || contains(code, v.Pos())) && (s == nil || d.stmt != s) {
			continue
		}
		t.variables = append(t.variables, v)
		for _, s := range needs(v) {
			if !slices.Contains(t.statements, s) {
				t.statements = append(t.statements, s)
				p.grow(t, s, belongs, needs)
			}
		}
	}
	slices.SortFunc(t.statements, func(a, b ast.Stmt) int { return cmp.Compare(a.Pos(), b.Pos()) })
}

// adjacent returns the tree of c, if it is built for c alone and nothing that could tell runs in between. Otherwise it returns nil.
// With leaves, the tree takes in the variables that hold or are pointed to by pointers, which might else be on the heap.
func (p *specializer) adjacent(c *candidate, leaves bool) *tree {
	block, use := c.blocks[len(c.blocks)-1], c.site.Func.usage()
	earlier := block[:len(block)-1]
	t := &tree{}
	p.grow(t, c.node(), func(v *types.Var) bool {
		d, _ := p.declaration(v)
		return p.isNode(v) || leaves && d.block == block[0] && (isPointer(v.Type()) || use.addressed[v]) && p.last(v) < c.node().End()
	}, func(v *types.Var) []ast.Stmt {
		return slices.DeleteFunc(slices.Clone(earlier), func(s ast.Stmt) bool {
			return !slices.ContainsFunc(p.mentions[v], func(name *ast.Ident) bool { return contains(s, name.Pos()) })
		})
	})
	isOutside := func(name *ast.Ident) bool { return !contains(c.node(), name.Pos()) && !t.holds(name) }
	if slices.ContainsFunc(t.variables, func(v *types.Var) bool { return slices.ContainsFunc(p.mentions[v], isOutside) }) {
		return nil
	}
	for _, s := range earlier {
		switch {
		case len(t.statements) == 0 || s.Pos() < t.statements[0].Pos():
		case !slices.Contains(t.statements, s):
			if !p.onlyDeclares(s, c.site.Func) {
				return nil
			}
		case !p.staysWithin(s, t) || hasLoop(s) || CallsDriver(s, p.Package.Drivers):
			return nil
		}
	}
	return t
}

func (p *specializer) last(v *types.Var) token.Pos { return p.mentions[v][len(p.mentions[v])-1].Pos() }

func (t *tree) holds(n ast.Node) bool {
	return slices.ContainsFunc(t.statements, func(s ast.Stmt) bool { return contains(s, n.Pos()) })
}

// staysWithin reports whether s may move with t: it declares and assigns no variable that other code sees.
func (p *specializer) staysWithin(s ast.Stmt, t *tree) bool {
	switch s := s.(type) {
	case *ast.AssignStmt, *ast.IncDecStmt, *ast.ExprStmt, *ast.IfStmt:
	case *ast.DeclStmt:
		if s.Decl.(*ast.GenDecl).Tok != token.VAR {
			return false
		}
	default:
		return false
	}
	return !has(s, func(n ast.Node) bool {
		return slices.ContainsFunc(destinations(n), func(e ast.Expr) bool {
			v, _ := rootVariable(p.Package.Info, e)
			return v != nil && !contains(s, v.Pos()) && !slices.Contains(t.variables, v)
		})
	})
}

// onlyDeclares reports whether s makes new variables, and can neither panic nor see a change in memory.
func (p *specializer) onlyDeclares(s ast.Stmt, fn *Function) bool {
	var values []ast.Expr
	switch s := s.(type) {
	case *ast.AssignStmt:
		values = s.Rhs
	case *ast.DeclStmt:
		for _, spec := range s.Decl.(*ast.GenDecl).Specs {
			if spec, ok := spec.(*ast.ValueSpec); ok {
				values = append(values, spec.Values...)
			}
		}
	}
	return len(definedNames(s)) > 0 && !slices.ContainsFunc(values, func(e ast.Expr) bool { return !p.isInert(e, fn) }) &&
		!slices.ContainsFunc(p.defined(s), func(v *types.Var) bool { return !contains(s, v.Pos()) })
}

// distant returns the tree of c from the definitions that surely ran before it, whatever else did.
// It leaves out the variables of the statements in without.
func (p *specializer) distant(c *candidate, without []ast.Stmt) *tree {
	t := &tree{}
	before := func(v *types.Var) (list []ast.Stmt) {
		for _, d := range p.definitions[v] {
			if d.stmt.End() <= c.stmt.Pos() {
				list = append(list, d.stmt)
			}
		}
		return list
	}
	p.grow(t, c.node(), func(v *types.Var) bool {
		return p.isNode(v) && p.isStraight(v) && !slices.ContainsFunc(before(v), func(s ast.Stmt) bool { return slices.Contains(without, s) })
	}, before)
	return t
}

// isStraight reports whether only definitions in the block that declares v assign it.
func (p *specializer) isStraight(v *types.Var) bool {
	all := p.definitions[v]
	return !slices.ContainsFunc(all, func(d definition) bool { return d.block != all[0].block }) &&
		!slices.ContainsFunc(p.assignments[v], func(n ast.Node) bool {
			return !slices.ContainsFunc(all, func(d definition) bool { return d.stmt == n })
		})
}

// unstable returns a statement of t that would give another result at c, or that does more than define t. It may return nil.
func (p *specializer) unstable(c *candidate, t *tree) ast.Stmt {
	for _, s := range t.statements {
		i := slices.IndexFunc(c.blocks, func(block []ast.Stmt) bool { return slices.Contains(block, s) })
		if i < 0 || !p.staysWithin(s, t) || slices.ContainsFunc(p.defined(s), func(v *types.Var) bool { return !p.isStraight(v) }) {
			return s
		}
		end := c.blocks[i][len(c.blocks[i])-1].End()
		for _, v := range p.mentioned(s) {
			between := func(n ast.Node) bool { return s.End() <= n.Pos() && n.Pos() < end }
			if !slices.Contains(t.variables, v) && slices.ContainsFunc(p.assignments[v], between) {
				return s
			}
		}
	}
	return nil
}
