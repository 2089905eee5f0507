package analysis

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/remark"
)

// WholeNest is what lifting finds out about a loop together with those in it.
type WholeNest struct {
	Root *loop.Level
	// Guesses holds, for an input that the init statement has just set, the expression that it was set to.
	// Only a test at run time makes it a fact.
	Guesses map[*loop.Value]*loop.Value
	// Strides holds those of the array library, and whether each is only ever that of a last axis.
	Strides map[*loop.Value]bool

	// Fast reports that no callee keeps the order of its sums.
	Fast bool
	// Slices holds the loads that read the pointer of a slice header.
	Slices loop.Set
	// Assumed holds the checks that stand for branches around inner loops.
	Assumed loop.Set

	level *loop.Level
	split int64
}

// entered returns the inner levels around the present statement, from the outside in. w may be nil.
func (w *WholeNest) entered() (levels []*loop.Level) {
	if w == nil {
		return nil
	}
	for l := w.Root; l != w.level; levels = append(levels, l) {
		l = l.Inner[len(l.Inner)-1]
	}
	return levels
}

// LiftNest translates a loop and all loops in it as one. Only integers are kept in registers as cells,
// and it is left to the caller to test that no store touches them.
//
// If split is not 0, a loop in the root whose limit moves becomes two. The first has the iterations that are common
// to the next split iterations of the root. In a triangular solve, that is the part which needs no recent result.
func (s *Survey) LiftNest(site *Site, prefix string, instance Instance, split int64) (lifted *Lifted, refusal *remark.Refusal) {
	defer remark.Catch(&refusal)
	l := s.newLifter(site, nil)
	root := &loop.Level{Origin: loop.Origin{Pos: site.Stmt.Pos(), Text: counterName(site.Stmt)}}
	l.Instance, l.Nest = instance, &WholeNest{Root: root, Guesses: map[*loop.Value]*loop.Value{}, Strides: map[*loop.Value]bool{}, Slices: loop.Set{}, Assumed: loop.Set{}, level: root, split: split}
	l.run(prefix)
	if l.Condition == nil {
		remark.Throw(remark.NotCounted, 0, "the condition always holds")
	}
	l.guessStarts()
	l.finish()
	l.Nest.Fast = !slices.ContainsFunc(l.IR.Body, func(v *loop.Value) bool {
		return l.ordered[v] && v.Type.IsFloat() && (v.Op == loop.Add || v.Op == loop.Sub || v.Op == loop.FMA)
	})
	root.To, root.Carried, root.Condition = len(l.IR.Body), l.IR.Carried, l.Condition.Args[0]
	return l.Lifted, nil
}

func counterName(s ast.Stmt) string {
	var header ast.Node
	switch s := s.(type) {
	case *ast.ForStmt:
		header = s.Post
	case *ast.RangeStmt:
		header = s
	}
	for _, e := range destinations(header) {
		if name, ok := e.(*ast.Ident); ok && name.Name != "_" {
			return name.Name
		}
	}
	return "_"
}

// guessStarts lifts the init statement, where that is arithmetic on variables that it and the loop leave alone.
func (l *lifter) guessStarts() {
	for input, start := range l.Starts {
		l.Nest.Guesses[input] = l.b.Int(input.Type, start)
	}
	stmt, _ := l.Stmt.(*ast.ForStmt)
	if stmt == nil {
		return
	}
	init, _ := stmt.Init.(*ast.AssignStmt)
	if init == nil || len(init.Lhs) != 1 || init.Tok != token.DEFINE && init.Tok != token.ASSIGN {
		return
	}
	name, _ := init.Lhs[0].(*ast.Ident)
	if name == nil || mentions(init.Rhs[0], name.Name) || !l.isPlainSum(init.Rhs[0]) {
		return
	}
	for _, c := range l.carried {
		if c.slot.variable == l.info.ObjectOf(name) && c.Init.Type.IsInt() {
			l.Nest.Guesses[c.Init] = l.scalar(init.Rhs[0])
		}
	}
}

func (l *lifter) isPlainSum(e ast.Expr) bool {
	if l.info.Types[e].Value != nil {
		return true
	}
	switch e := ast.Unparen(e).(type) {
	case *ast.BinaryExpr:
		return (e.Op == token.ADD || e.Op == token.SUB) && l.isPlainSum(e.X) && l.isPlainSum(e.Y)
	case *ast.Ident:
		v, ok := l.info.Uses[e].(*types.Var)
		return ok && !isGlobal(v) && !l.Func.usage().addressed[v] && len(l.assigned[v]) == 0
	}
	return false
}

// noteStrides records the factors in the array library's offset, (i0*s0 + i1*s1) * size.
func (l *lifter) noteStrides(offset ast.Expr) {
	product, ok := ast.Unparen(offset).(*ast.BinaryExpr)
	if !ok || l.Nest == nil {
		return
	}
	rest, _ := ast.Unparen(product.X).(*ast.BinaryExpr)
	for isLast := true; rest != nil; isLast = false {
		term := rest
		if rest = nil; term.Op == token.ADD {
			rest, _ = term.X.(*ast.BinaryExpr)
			term, _ = term.Y.(*ast.BinaryExpr)
		}
		if term != nil && term.Op == token.MUL {
			stride := l.subscript(term.Y)
			onlyLast, known := l.Nest.Strides[stride]
			l.Nest.Strides[stride] = isLast && (onlyLast || !known)
		}
	}
}
