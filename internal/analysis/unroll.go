package analysis

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"maps"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/source"
)

// maxUnrolled is the most iterations of a loop that is unrolled, such as one over the parts of a short vector.
const maxUnrolled = 16

// unrolls reports whether n is a loop with a small constant limit, whose variables no pointer
// or closure shares, and whose iterations all run to their ends.
func unrolls(info *types.Info, n ast.Node) bool {
	_, small := constantLimit(info, n)
	return small && !has(n, func(inner ast.Node) bool {
		switch inner.(type) {
		case *ast.BranchStmt, *ast.ReturnStmt, *ast.FuncLit:
			return true
		}
		v, _ := rootVariable(info, addressOperand(info, inner))
		return v != nil && contains(n, v.Pos())
	})
}

// constantLimit returns the length of a range, or what a condition compares with.
func constantLimit(info *types.Info, n ast.Node) (limit int64, small bool) {
	var e ast.Expr
	switch s := n.(type) {
	case *ast.ForStmt:
		if test, ok := s.Cond.(*ast.BinaryExpr); ok && (test.Op == token.LSS || test.Op == token.LEQ) {
			e = test.Y
		}
	case *ast.RangeStmt:
		if e = s.X; s.Tok == token.ASSIGN || hasCallOrReceive(e) && info.Types[e].Value == nil {
			return 0, false
		}
		if array, ok := source.Core(receiverOf(info.TypeOf(e))).(*types.Array); ok {
			return array.Len(), 0 <= array.Len() && array.Len() <= maxUnrolled
		}
	}
	if c := info.Types[e].Value; c != nil && c.Kind() == constant.Int {
		limit, small = constant.Int64Val(c)
	}
	return limit, small && limit <= maxUnrolled
}

// unroll runs each iteration of a loop that unrolls.
func (l *lifter) unroll(s ast.Stmt) {
	defer l.veilVariables() // gc keeps the loop
	iterate := func(body *ast.BlockStmt) {
		l.veilVariables()
		l.statement(body)
		l.veilVariables()
		if f := l.frame(); f != nil {
			maps.DeleteFunc(f.locals, func(declared, _ *types.Var) bool { return contains(body, declared.Pos()) })
		}
	}
	switch s := s.(type) {
	case *ast.ForStmt:
		l.statement(s.Init)
		for trips := 0; ; trips++ {
			l.countCall(s.Cond)
			if holds := l.scalar(s.Cond); holds.Op != loop.Const || trips > maxUnrolled+1 {
				l.refuse(remark.Call, s, "%s does not have a small constant number of iterations")
			} else if holds.IsBool(false) {
				return
			}
			iterate(s.Body)
			l.statement(s.Post)
		}
	case *ast.RangeStmt:
		var elements datum
		if l.rangeVariable(s.Value) != nil {
			if elements = l.value(s.X); !isRecord(l.typeOf(s.X)) {
				l.refuse(remark.Call, s.X, "%s is not a small array")
			}
		}
		trips, _ := constantLimit(l.info, s)
		for i := range int(trips) {
			l.countCall(s.X)
			if key := l.rangeVariable(s.Key); key != nil {
				l.assign(l.destination(key), l.typedConstant(constant.MakeInt64(int64(i)), l.typeOf(key)), key)
			}
			if elements != nil {
				l.assign(l.destination(s.Value), part(elements, []int{i}), s.Value)
			}
			iterate(s.Body)
		}
	}
}
