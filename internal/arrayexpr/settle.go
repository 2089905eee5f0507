package arrayexpr

import (
	"cmp"
	"go/ast"
	"slices"
)

// Statements returns s after the declarations that it draws on.
func (s *Statement) Statements() (all []*Statement) {
	for n := range s.Top.All() {
		if n == n.Owner.Top && !slices.Contains(all, n.Owner) {
			all = append(all, n.Owner)
		}
	}
	return all
}

// Settle takes the statements that will be loops, and decides what becomes of the variables and literals in them.
// It returns all the statements to rewrite, each after those inside it.
func (f *Finder) Settle(computing []*Statement) (all []*Statement) {
	users, replaced := map[*Statement]int{}, map[*ast.Ident]bool{}
	for _, root := range computing {
		for _, s := range root.Statements() {
			if users[s]++; users[s] == 1 {
				all = append(all, s)
			}
			for _, name := range s.Uses {
				replaced[name] = true
			}
		}
	}
	for _, s := range all {
		s.Kept = s.Kept || slices.ContainsFunc(f.mentions[s.Variable], func(name *ast.Ident) bool { return !replaced[name] })
	}
	for _, root := range computing {
		f.postpone(root, users)
	}
	slices.SortFunc(all, func(a, b *Statement) int { return cmp.Compare(a.Call.End(), b.Call.End()) })
	return all
}

// postpone moves the literals of a statement to where the library is called. gc numbers a function's literals
// for its stack traces, so each must still be written once, and all in the same order.
func (f *Finder) postpone(root *Statement, users map[*Statement]int) {
	var (
		operands []*Operand
		literals []*ast.FuncLit
	)
	for n := range root.Top.All() {
		if !isMap(n.Op) {
			continue
		}
		if literal, ok := ast.Unparen(n.Operands[0].Expr).(*ast.FuncLit); ok {
			if users[n.Owner] > 1 || !slices.Contains(slices.Collect(root.Top.Computed()), n) {
				return
			}
			operands, literals = append(operands, n.Operands[0]), append(literals, literal)
		}
	}
	if len(literals) == 0 || slices.ContainsFunc(root.Statements(), func(s *Statement) bool { return s.Kept }) {
		return
	}
	written := slices.DeleteFunc(slices.Clone(f.literals), func(l *ast.FuncLit) bool { return l.Pos() < literals[0].Pos() || l.Pos() > root.Call.End() })
	for _, o := range operands {
		o.Postponed = slices.Equal(written, literals)
	}
}
