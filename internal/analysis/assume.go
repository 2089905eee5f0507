package analysis

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/remark"
)

// A nest has no loop in a branch on data. But a branch that only skips needless work is nearly always taken:
//
//	if a[i][k] != 0 {
//		axpy(a[i][k], b[k], c[i])
//	}
//
// Its condition becomes a check, which the nest's guard tests for all iterations beforehand.

// assumes reports whether the nest takes cond to hold, so as to run some statements that loop.
func (l *lifter) assumes(cond *loop.Value, at ast.Node, taken ...ast.Stmt) bool {
	if l.Nest == nil || l.b.Mask != nil || !likely(cond, l.frame() != nil) ||
		!slices.ContainsFunc(taken, func(s ast.Stmt) bool { return l.home().loops(s, maxWrappers) }) {
		return false
	}
	l.Nest.Assumed[l.at(at).Check(loop.Exit, cond)] = true
	return true
}

// assumeSide runs just the side of a branch that loops, if the other does not and the nest assumes it.
func (l *lifter) assumeSide(s *ast.IfStmt, cond *loop.Value) bool {
	var taken ast.Stmt = s.Body
	if s.Else != nil && l.home().loops(s.Else, maxWrappers) {
		if l.home().loops(s.Body, maxWrappers) {
			return false
		}
		taken, cond = s.Else, l.at(s.Cond).Do(loop.Not, cond)
	}
	if !l.assumes(cond, s.Cond, taken) {
		return false
	}
	l.statement(taken)
	l.veilVariables()
	return true
}

// likely reports whether cond says that a number from memory is not some constant.
// In a callee the number may be an argument, such as a length.
func likely(cond *loop.Value, inCallee bool) bool {
	switch cond.Op {
	case loop.And, loop.Or:
		return likely(cond.Args[0], inCallee) && likely(cond.Args[1], inCallee)
	case loop.Not: // of x == 0 || y == 0
		either := cond.Args[0]
		return either.Op == loop.Or && !slices.ContainsFunc(either.Args, func(v *loop.Value) bool { return v.Op != loop.Eq || !fromData(v, inCallee) })
	}
	return cond.Op == loop.Ne && fromData(cond, inCallee)
}

func fromData(comparison *loop.Value, inCallee bool) bool {
	if comparison.Args[1].Op != loop.Const {
		return false
	}
	if !comparison.Varies {
		return inCallee && comparison.Args[1].Bits == 0
	}
	operands := loop.Set{}
	operands.Need(comparison)
	for v := range operands {
		if v.Op == loop.Load && v.Varies {
			return true
		}
	}
	return false
}

// loops reports whether code has a loop, or reaches one through so many more wrappers.
func (s *Survey) loops(code ast.Node, wrappers int) bool {
	return has(code, func(n ast.Node) bool {
		call, isCall := n.(*ast.CallExpr)
		return isLoop(n) || isCall && s.calleeLoops(call, wrappers)
	})
}

func (s *Survey) calleeLoops(call *ast.CallExpr, wrappers int) bool {
	fn, ok := typeutil.Callee(s.Package.Info, call).(*types.Func)
	if !ok || wrappers < 0 {
		return false
	}
	c := s.declaration(fn)
	return c != nil && c.survey.loops(c.body, wrappers-1)
}

// CallsLoop reports whether the call at pos, in a loop, is of a small function that has a loop itself.
func (s *Survey) CallsLoop(site *Site, pos token.Pos) bool {
	return has(site.Body, func(n ast.Node) bool {
		call, ok := n.(*ast.CallExpr)
		return ok && call.Pos() == pos && s.calleeLoops(call, maxWrappers)
	})
}

// admitCalleeLoop keeps a callee's loop out of the nest if a directive asks for something else.
func (l *lifter) admitCalleeLoop(s ast.Stmt) {
	f := l.frame()
	if f == nil {
		return
	}
	site := f.survey.Sites[slices.IndexFunc(f.survey.Sites, func(site *Site) bool { return site.Stmt == s })]
	if site.Off || site.Parallel || site.Method != option.Auto || f.survey.fast[f.node] && site.FP != option.Fast {
		l.refuse(remark.OuterLoop, s, "%s has a method or a directive of its own")
	}
}
