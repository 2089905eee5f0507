package analysis

import (
	"go/ast"
	"go/token"
	"go/types"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/source"
)

// maxRangeCopy is the size of the largest array that a range loop may copy to a new variable.
// gc would move a larger variable to the heap.
const maxRangeCopy = 64 << 10

// Range says how to spell a range loop as a three-clause loop, which can start in the middle:
//
//	Operand := X
//	for Counter := 0; Counter < len(Operand); Counter++ {
//		key, value := Counter, Operand[Counter]
type Range struct {
	// Operand holds the value of X. It is nil if X is a constant, or only its constant length counts.
	Operand *types.Var
	// X is the range expression, or the string that it converts to bytes.
	X ast.Expr
	// Copies reports that Operand is a new variable. Otherwise X is a variable that the loop cannot change.
	Copies bool
	// Counter is a new variable, or the key itself if the body leaves that alone.
	Counter *types.Var
	// Key and Value are what each iteration must still assign, if anything.
	Key, Value *ast.Ident
	// OverInt reports that X is the number of iterations.
	OverInt bool
}

func (l *lifter) forLoop(s *ast.ForStmt) {
	if s.Cond == nil {
		remark.Throw(remark.NotCounted, s.Pos(), "the loop has no condition")
	}
	if init, ok := s.Init.(*ast.AssignStmt); ok && init.Tok == token.DEFINE {
		l.requirePrivate(init.Lhs...)
	}
	if s.Post != nil {
		l.findAssignments(s.Post)
	}
	conds := conjuncts(s.Cond)
	l.Test = l.integerComparison(conds[0])
	l.Left, l.Right = l.scalar(l.Test.X), l.scalar(l.Test.Y)
	holds := l.scalar(l.Test)
	l.Condition = l.at(l.Test).Check(loop.Exit, holds)
	for _, cond := range conds[1:] {
		l.check(loop.Exit, l.scalar(cond), cond)
	}
	l.iterate()
	l.statement(s.Post)
	l.noteStarts(s.Init)
}

func (l *lifter) noteStarts(init ast.Stmt) {
	s, ok := init.(*ast.AssignStmt)
	if !ok || s.Tok != token.DEFINE || len(s.Lhs) != len(s.Rhs) {
		return
	}
	for _, c := range l.carried {
		for i, e := range s.Lhs {
			if start := l.info.Types[s.Rhs[i]].Value; start != nil && c.Init.Type.IsInt() && l.Inputs[c.Init].Part == Whole && l.info.Defs[e.(*ast.Ident)] == c.slot.variable {
				l.Starts[c.Init] = l.constant(start, c.Init.Type).(scalar).Bits
			}
		}
	}
}

func conjuncts(e ast.Expr) []ast.Expr {
	e = ast.Unparen(e)
	if and, ok := e.(*ast.BinaryExpr); ok && and.Op == token.LAND {
		return append(conjuncts(and.X), conjuncts(and.Y)...)
	}
	return []ast.Expr{e}
}

func (l *lifter) integerComparison(cond ast.Expr) *ast.BinaryExpr {
	test, ok := cond.(*ast.BinaryExpr)
	if !ok || !l.machineType(l.info.TypeOf(test.X)).IsInt() || !l.machineType(l.info.TypeOf(test.Y)).IsInt() {
		l.refuse(remark.NotCounted, cond, "the condition %s does not compare a counter with a limit")
	}
	return test
}

// requirePrivate makes sure that nothing can tell one variable for the loop from one for each iteration.
func (l *lifter) requirePrivate(declared ...ast.Expr) {
	for _, e := range declared {
		name, _ := e.(*ast.Ident)
		if v, ok := l.info.Defs[name].(*types.Var); ok && !l.Func.private(v) {
			l.refuse(remark.Escapes, name, "a pointer or a closure refers to the loop variable %s")
		}
	}
}

// iterate runs the body, and then rejoins the paths that continued early.
func (l *lifter) iterate() {
	l.block(l.Body.List)
	l.running = l.b.Bool(true)
}

func (l *lifter) rangeLoop(s *ast.RangeStmt, prefix string) {
	r := &Range{Key: l.rangeVariable(s.Key), Value: l.rangeVariable(s.Value)}
	l.Range = r
	if s.Tok == token.DEFINE {
		l.requirePrivate(s.Key)
		// A pointer to the value, as a method takes, can outlive its iteration only in code that is not lifted.
		if value, ok := l.info.Defs[r.Value].(*types.Var); ok && (l.Func.usage().captured[value] || has(s.Body, l.isLeavingBlock)) {
			l.requirePrivate(s.Value)
		}
	} else {
		l.noteAssignments(s)
	}
	counterType, length := l.rangeOperand(s, prefix)
	key, _ := l.info.Defs[r.Key].(*types.Var)
	key = l.local(key)
	// The key would come into scope too early for a limit that mentions its name.
	if key != nil && len(l.assigned[key]) == 0 && (r.Copies || !mentions(s.X, key.Name())) {
		r.Counter, r.Key = key, nil
	} else {
		r.Counter = types.NewVar(s.Pos(), nil, prefix+"k", counterType)
	}
	l.assigned[r.Counter] = [][]int{nil}
	l.headerVariables[r.Counter] = true

	counter := l.current(slot{variable: r.Counter}).(scalar).Value
	header := source.Span{From: s.Pos(), To: s.X.End()}
	l.Starts[l.carried[len(l.carried)-1].Init] = 0
	l.Left, l.Right = counter, l.at(header).Convert(counter.Type, length)
	l.Condition = l.b.Check(loop.Exit, l.b.Do(loop.Lt, l.Left, l.Right))
	var element datum
	if r.Value != nil {
		operand, elementType := l.elements(l.variable(r.Operand, r.Operand.Name(), s.X), s.X)
		element = l.load(l.advance(operand.start, l.b.Convert(loop.Int64, counter), operand.len, elementType, s.X), elementType, r.Value)
	}
	if r.Key != nil {
		l.assign(l.destination(r.Key), scalar{counter}, r.Key)
	}
	if r.Value != nil {
		l.assign(l.destination(r.Value), element, r.Value)
	}
	l.iterate()
	l.values[slot{variable: r.Counter}] = scalar{l.at(header).Plus(counter, 1)}
}

func (l *lifter) isLeavingBlock(n ast.Node) bool {
	if clause, ok := n.(*ast.CaseClause); ok {
		n = clauseBlock(clause)
	}
	block, ok := n.(*ast.BlockStmt)
	return ok && l.leaves(block)
}

func (l *lifter) rangeVariable(e ast.Expr) *ast.Ident {
	name, ok := e.(*ast.Ident)
	switch {
	case e == nil || ok && name.Name == "_":
		return nil
	case !ok:
		l.refuse(remark.Statement, e, "the range clause assigns to %s, which is not a variable's name")
	}
	return name
}

// rangeOperand fills in l.Range's operand, and returns the type of the counter and its limit.
func (l *lifter) rangeOperand(s *ast.RangeStmt, prefix string) (types.Type, *loop.Value) {
	r := l.Range
	r.X = l.bytesOf(s.X)
	operandType := types.Default(l.info.TypeOf(r.X))
	hold := func() location {
		name, _ := ast.Unparen(r.X).(*ast.Ident)
		v, ok := l.info.Uses[name].(*types.Var)
		if r.Copies = !ok || l.outer != nil || !l.Func.private(v) || len(l.assigned[v]) > 0 || isArray(operandType); r.Copies {
			v = types.NewVar(s.Pos(), nil, prefix+"r", operandType)
		}
		r.Operand = v
		return l.variable(v, v.Name(), s.X)
	}
	core := source.Core(types.Default(l.info.TypeOf(s.X)))
	if p, ok := core.(*types.Pointer); ok {
		core = source.Core(p.Elem())
	}
	switch core := core.(type) {
	case *types.Basic:
		if r.OverInt = l.machineType(core).IsInt(); !r.OverInt {
			break
		}
		if l.info.Types[s.X].Value != nil {
			return operandType, l.scalar(s.X)
		}
		return operandType, l.asScalar(l.read(hold(), s.X), s.X)
	case *types.Slice:
		if call, ok := ast.Unparen(s.X).(*ast.CallExpr); ok && r.X == s.X && l.info.Types[call.Fun].IsType() && isString(l.info.TypeOf(call.Args[0])) {
			l.refuse(remark.Expression, s.X, "the loop ranges over %s, which an optimized loop would have to copy")
		}
		operand, _ := l.elements(hold(), s.X)
		return types.Typ[types.Int], operand.len
	case *types.Array:
		if r.Value == nil && hasCallOrReceive(s.X) || generic(operandType) {
			l.refuse(remark.Expression, s.X, "the length of %s is not a constant")
		}
		if r.Value != nil {
			if l.sizeOf(operandType, s.X) > maxRangeCopy {
				l.refuse(remark.Limit, s.X, "the loop copies the large array %s: range over a pointer to it")
			}
			hold()
		}
		return types.Typ[types.Int], l.b.Int64(core.Len())
	}
	l.refuseType(remark.NotCounted, s.X, "and only a range over a slice, an array or an integer is counted")
	return nil, nil
}

func mentions(e ast.Expr, name string) bool {
	for n := range ast.Preorder(e) {
		if ident, ok := n.(*ast.Ident); ok && ident.Name == name {
			return true
		}
	}
	return false
}

func hasCallOrReceive(e ast.Expr) bool {
	for n := range ast.Preorder(e) {
		unary, _ := n.(*ast.UnaryExpr)
		if _, call := n.(*ast.CallExpr); call || unary != nil && unary.Op == token.ARROW {
			return true
		}
	}
	return false
}
