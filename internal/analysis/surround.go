package analysis

import (
	"go/ast"
	"go/token"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/remark"
)

// A rewritten loop is a call, which hides from gc what it could see across the loop, and may keep the function from being inlined.

// checkFusing refuses a loop if it, or its function once edited, might not round as gc has it.
func (l *lifter) checkFusing() {
	if refusal := l.outermost().Func.Unsettled(); refusal != nil {
		refusal.Throw()
	}
	l.checkAround()
	for _, v := range l.doubted.Of(l.IR.Live(nil).Of(slices.Concat(l.IR.Setup, l.IR.Body))) {
		refuseSum(v)
	}
	l.checkPhis()
}

// checkAround holds a strict loop to checkSurroundings.
func (l *lifter) checkAround() {
	if l.FP == option.Strict {
		l.outermost().checkSurroundings()
	}
}

// checkPhis refuses a loop with a variable that starts as a product, and that gc may know never to change.
func (l *lifter) checkPhis() {
	carried := slices.Clone(l.IR.Carried)
	for _, v := range l.IR.Body {
		if v.Op == loop.Phi {
			carried = append(carried, &loop.Carried{Phi: v, Init: v.Args[0], Next: v.Args[1]})
		}
	}
	var mayStay func(next, phi *loop.Value) bool
	mayStay = func(next, phi *loop.Value) bool {
		if next.Op == loop.Select && !next.Args[0].Varies {
			return mayStay(next.Args[1], phi) || mayStay(next.Args[2], phi)
		}
		return next == phi || !next.Varies && l.guise(next).may(asProduct)
	}
	for _, c := range carried {
		if c.Phi.Type.IsFloat() && mayStay(c.Next, c.Phi) && l.guise(c.Init).may(asAddend) {
			remark.Throw(remark.Contraction, l.Stmt.Pos(), "gc may know that %s keeps its first value, and fuse that into a sum", c.Phi.Text)
		}
	}
}

// checkSurroundings refuses a loop if a sum outside it may round differently once the loop is a call.
func (s *Site) checkSurroundings() {
	f := s.Func
	if n := f.fusedAcrossCall(); n != nil {
		remark.Throw(remark.Contraction, n.Pos(), "on this target %s may round differently where gc inlines %s into a caller: mark that //go:noinline",
			f.file.Excerpt(n), f.Name)
	}
	for n := range ast.Preorder(f.decl) {
		if literal, ok := n.(*ast.FuncLit); ok && contains(literal, s.Stmt.Pos()) {
			if n := f.fusedAcrossLiteral(literal, s.Stmt); n != nil {
				remark.Throw(remark.Contraction, n.Pos(), "on this target %s may round differently where gc inlines the function literal", f.file.Excerpt(n))
			}
		}
	}
	for _, host := range f.hosts() {
		if call := host.contestInCallee(); call != nil {
			remark.Throw(remark.Contraction, call.Pos(), "on this target gc may fuse either product in %s, and any change to the code around it may change which",
				host.file.Excerpt(call))
		}
	}
	if f.flow().storing[s.Stmt] { // gc forwards nothing across it
		return
	}
	hosts := f.hosts()
	for _, host := range hosts {
		var places []ast.Node
		if host == f {
			places = append(places, s.Stmt)
		}
		for _, m := range host.callees {
			if m.call != nil && slices.Contains(hosts, m.of) && m.of.mayInline() {
				places = append(places, m.call)
			}
		}
		for _, place := range places {
			if n := host.fusedAcross(place); n != nil {
				remark.Throw(remark.Contraction, 0, "on this target gc may carry a number in memory across the loop, which decides whether %s in %s fuses",
					host.file.Excerpt(n), host.Name)
			}
		}
	}
}

// contestInCallee returns a call that passes two products to a small function with a sum. Such a contest cannot be pinned.
func (f *Function) contestInCallee() *ast.CallExpr {
	for _, m := range f.callees {
		if m.call != nil && m.of.mayInline() && len(m.of.flow().sums) > 0 {
			if products := slices.DeleteFunc(slices.Clone(m.call.Args), func(arg ast.Expr) bool { return !f.isProduct(arg) }); len(products) > 1 {
				return m.call
			}
		}
	}
	return nil
}

// fusedAcrossLiteral is like fusedAcrossCall, for a function literal around a loop.
func (f *Function) fusedAcrossLiteral(literal *ast.FuncLit, except ast.Stmt) ast.Node {
	g, flow := f.guises(false), f.flow()
	for _, e := range flow.results {
		if contains(literal, e.Pos()) && g.of(e).may(asProduct) {
			return e
		}
	}
	comesIn := func(e ast.Expr) bool {
		v, _ := rootVariable(f.info, withoutSign(e))
		return v != nil && !contains(literal.Body, v.Pos()) && g.of(e).may(asProduct)
	}
	for _, e := range flow.sums {
		if contains(literal, e.OpPos) && !contains(except, e.OpPos) && (comesIn(e.X) || comesIn(e.Y)) {
			return flow.written[e]
		}
	}
	return nil
}

// fusedAcross returns a sum or a call after place, to which gc may forward a product or a constant factor that is stored before it.
func (f *Function) fusedAcross(place ast.Node) ast.Node {
	g, flow, stored := f.guises(false), f.flow(), f.storedAt(place.Pos())
	for _, s := range flow.stores { // in the loop's own function, whatever may be a product counts
		if isLoop(place) && s.reaches(place.Pos()) {
			stored |= g.variables[s.contents] & asProduct
		}
	}
	depends := func(e ast.Expr) bool {
		if f.writtenProduct(e) != nil {
			return stored.may(asConstant) && g.of(e).may(asConstant)
		}
		return stored.may(asProduct) && g.of(e).may(asProduct)
	}
	for _, e := range flow.sums {
		if flow.written[e].End() >= place.End() && !contains(place, e.OpPos) && (depends(e.X) || depends(e.Y)) {
			return flow.written[e]
		}
	}
	for _, m := range f.callees {
		if stored.may(asProduct) && m.call != nil && m.call.Pos() >= place.End() && m.of.mayInline() && len(m.of.flow().sums) > 0 {
			return m.call
		}
	}
	return nil
}

// storedAt returns the guise of the floats that f visibly leaves in memory, of those that gc can forward to pos.
func (f *Function) storedAt(pos token.Pos) (all guise) {
	note := func(value ast.Expr) {
		if pair, ok := value.(*ast.KeyValueExpr); ok {
			value = pair.Value
		}
		if f.isProduct(value) {
			all |= asProduct
		} else if c := f.info.Types[value]; c.Value != nil && mayBeInexact(c.Type) {
			all |= asConstant
		}
	}
	assign := func(to, value ast.Expr) {
		if v := f.assignee(to); v == nil || !f.inRegisters(v, v.Type()) {
			note(value)
		}
	}
	ast.Inspect(f.decl, func(n ast.Node) bool {
		if n == nil || n.Pos() >= pos {
			return false
		}
		switch n := n.(type) {
		case *ast.AssignStmt:
			if n.Tok == token.MUL_ASSIGN {
				assign(n.Lhs[0], &ast.BinaryExpr{X: n.Lhs[0], Op: token.MUL, Y: n.Rhs[0]})
			} else if len(n.Lhs) == len(n.Rhs) && (n.Tok == token.ASSIGN || n.Tok == token.DEFINE) {
				for i, to := range n.Lhs {
					assign(to, n.Rhs[i])
				}
			}
		case *ast.ValueSpec:
			for i, value := range n.Values {
				assign(n.Names[i], value)
			}
		case *ast.CompositeLit:
			for _, element := range n.Elts {
				note(element)
			}
		case *ast.CallExpr:
			for _, value := range f.allocated(n) {
				note(value)
			}
			if callee := f.survey.declarationOf(n); callee != nil && n.End() <= pos && callee.mayInline() {
				all |= callee.leftInMemory()
			}
		}
		return !isLoop(n) || contains(n, pos)
	})
	return all
}

// leftInMemory returns the guise of the products that f may store outside its loops.
func (f *Function) leftInMemory() (all guise) {
	g := f.guises(true)
	for _, s := range f.flow().stores {
		if s.contents != nil && s.loop == nil {
			all |= g.variables[s.contents] & asProduct
		}
	}
	return all
}
