package vet

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"

	"github.com/ninjago-dev/ninjago/internal/source"
	"github.com/ninjago-dev/ninjago/semexp"
)

// counted is a loop whose counter goes by ones from first to last, if it runs at all.
type counted struct {
	counter     *types.Var
	first, last linear
}

// anyCount is the counter in an iteration that is not known.
const anyCount = "count"

// counted reads the header of a loop. The counter is nil in a range clause that has none.
func (r region) counted(loop ast.Stmt) (c counted, ok bool) {
	step := int64(1)
	switch s := loop.(type) {
	case *ast.RangeStmt:
		trips := r.value(s.X)
		if source.Properties(r.Info.TypeOf(s.X)) == 0 { // a string yields runes
			trips = r.length(s.X)
		}
		c = counted{r.declared(s.Key), number(0), trips.minus(number(1))}
		if c.counter != nil && !r.keeps(s.Body, c.counter) {
			return c, false
		}
	case *ast.ForStmt:
		init, _ := s.Init.(*ast.AssignStmt)
		post, _ := s.Post.(*ast.IncDecStmt)
		if init == nil || post == nil || init.Tok != token.DEFINE || len(init.Lhs) != 1 {
			return c, false
		}
		if c.counter = r.declared(init.Lhs[0]); r.variable(post.X) != c.counter || !r.keeps(s.Body, c.counter) {
			return c, false
		}
		if post.Tok == token.DEC {
			step = -1
		}
		slack := r.with(c.counter, unknown(anyCount)).slack(s.Cond)
		if slack[anyCount] != -step {
			return c, false
		}
		c.first, c.last = r.value(init.Rhs[0]), unknown(anyCount).plus(step, slack)
	}
	distance, fixed := c.last.minus(c.first).constant()
	return c, c.first != nil && c.last != nil && (!fixed || distance*step >= 0)
}

// slack returns a value that is not negative just when a comparison holds.
func (r region) slack(cond ast.Expr) linear {
	e, ok := ast.Unparen(cond).(*ast.BinaryExpr)
	if !ok {
		return nil
	}
	switch x, y := r.value(e.X), r.value(e.Y); e.Op {
	case token.LEQ:
		return y.minus(x)
	case token.LSS:
		return y.minus(x).minus(number(1))
	case token.GEQ:
		return x.minus(y)
	case token.GTR:
		return x.minus(y).minus(number(1))
	}
	return nil
}

// checkBounds reports a subscript that the first or the last iteration of a loop reaches, and that is then out of range.
func (f *function) checkBounds(loop ast.Stmt, body *ast.BlockStmt) []Finding {
	r := f.region(loop)
	c, ok := r.counted(loop)
	if !ok || c.counter == nil {
		return nil
	}
	skip, leaves := f.exits(body)
	for _, s := range r.subscripts(body) {
		if s.whole.End() > skip || r.with(c.counter, unknown(anyCount)).value(s.index)[anyCount] == 0 {
			continue
		}
		found := Finding{At: f.Fset.Position(s.whole.Pos()), Category: OutOfRange}
		const format = "%s is out of range in the %s iteration, when %s is %s"
		if value := r.with(c.counter, c.first).outside(s); value != "" {
			found.Message = fmt.Sprintf(format, f.file.Excerpt(s.whole), "first", f.file.Excerpt(s.index), value) + ": start the loop later"
			return []Finding{found}
		}
		if value := r.with(c.counter, c.last).outside(s); value != "" && !leaves {
			found.Message = fmt.Sprintf(format, f.file.Excerpt(s.whole), "last", f.file.Excerpt(s.index), value) + ": end the loop sooner"
			found.Fix = r.tighten(loop, c, s)
			return []Finding{found}
		}
	}
	return nil
}

// tighten makes the loop's comparison strict, if that puts the subscript in range.
func (r region) tighten(loop ast.Stmt, c counted, s subscript) *Fix {
	header, ok := loop.(*ast.ForStmt)
	if !ok {
		return nil
	}
	cond := ast.Unparen(header.Cond).(*ast.BinaryExpr)
	sooner := c.last.plus(r.with(c.counter, unknown(anyCount)).slack(cond)[anyCount], number(1))
	if cond.Op != token.LEQ && cond.Op != token.GEQ || r.with(c.counter, sooner).outside(s) != "" {
		return nil
	}
	strict := cond.Op.String()[:1]
	return r.fix(fmt.Sprintf("Change %v to %s", cond.Op, strict), replace(r.file, source.Span{From: cond.OpPos, To: cond.OpPos + 2}, strict))
}

// exits returns the first place at which an iteration may end, and whether the loop may end early.
// A call in a branch counts, because it may be one of log.Fatal or the like.
func (f *function) exits(body *ast.BlockStmt) (first token.Pos, leaves bool) {
	first = body.End()
	for _, top := range body.List {
		ast.Inspect(top, func(n ast.Node) bool {
			switch n := n.(type) {
			case *ast.BranchStmt:
				first, leaves = min(first, n.Pos()), leaves || n.Tok != token.CONTINUE || n.Label != nil
			case *ast.ReturnStmt:
				first, leaves = min(first, n.Pos()), true
			case *ast.ExprStmt:
				if call, ok := ast.Unparen(n.X).(*ast.CallExpr); ok && (n != top || f.builtin(call) == "panic") && f.callee(call, semexp.ArrayPath) == nil {
					first, leaves = min(first, n.Pos()), true
				}
			case *ast.FuncLit:
				return false
			}
			return true
		})
	}
	return first, leaves
}

// subscript is the index of x in whole, or the index on one axis if x is of the array library.
type subscript struct {
	whole, x, index ast.Expr
	axis            int
}

const noAxis = -1

// outside returns the index in words, if it is out of range.
func (r region) outside(s subscript) string {
	index, limit, name := r.value(s.index), r.length(s.x), fmt.Sprintf("len(%s)", r.file.Excerpt(s.x))
	if s.axis != noAxis {
		limit, name = r.shape(s.x)[s.axis], fmt.Sprintf("%s.Dim(%d)", r.file.Excerpt(s.x), s.axis)
	}
	if n, fixed := index.constant(); fixed && n < 0 {
		return fmt.Sprint(n)
	}
	switch excess, fixed := index.minus(limit).constant(); {
	case !fixed || excess < 0:
		return ""
	case excess == 0:
		return name
	default:
		return fmt.Sprintf("%s+%d", name, excess)
	}
}

// subscripts returns those that every iteration evaluates, unless it ends before them.
// The body of an inner loop counts if the loop has the same length each time.
func (r region) subscripts(code ast.Node) (list []subscript) {
	only := func(parts ...ast.Node) bool {
		for _, part := range parts {
			if part != nil {
				list = append(list, r.subscripts(part)...)
			}
		}
		return false
	}
	ast.Inspect(code, func(n ast.Node) bool {
		if e, ok := n.(ast.Expr); ok && r.Info.Types[e].Value != nil { // as in len(a[i]) of an array
			return false
		}
		switch n := n.(type) {
		case *ast.FuncLit, *ast.SelectStmt, *ast.TypeSwitchStmt:
			return false
		case *ast.IfStmt:
			return only(n.Init, n.Cond)
		case *ast.SwitchStmt:
			return only(n.Init, n.Tag)
		case *ast.BinaryExpr:
			return n.Op != token.LAND && n.Op != token.LOR || only(n.X)
		case *ast.ForStmt:
			_, steady := r.counted(n)
			return steady || only(n.Init, n.Cond)
		case *ast.RangeStmt:
			if arrayOf(r.Info.TypeOf(n.X)) == nil { // an array may not be evaluated
				only(n.X)
			}
			_, steady := r.counted(n)
			return steady && only(n.Body)
		case *ast.IndexExpr:
			if _, isMap := source.Core(r.Info.TypeOf(n.X)).(*types.Map); !isMap {
				list = append(list, subscript{n, n.X, n.Index, noAxis})
			}
		case *ast.CallExpr:
			if fn := r.callee(n, semexp.ArrayPath); fn != nil && (fn.Name() == "At" || fn.Name() == "Set") {
				for axis := range min(len(r.shape(r.receiver(n))), len(n.Args)) {
					list = append(list, subscript{n, r.receiver(n), n.Args[axis], axis})
				}
			}
		}
		return true
	})
	return list
}
