package analysis

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/types/typeutil"
)

// A mention is a use of a function's name in another declaration of its package.
type mention struct {
	from, of *Function
	// call is nil unless the function is called there. stored reports that it goes into a composite literal instead.
	call   *ast.CallExpr
	stored bool
	// literal is the outermost function literal around it, if there is one.
	literal *ast.FuncLit
}

// findMentions gives each function its callers and callees. It needs the types of the whole package.
func (s *Survey) findMentions() {
	if s.declaredAs != nil {
		return
	}
	if !s.walked {
		panic("mentions are sought before all declarations are known")
	}
	s.declaredAs = map[string][]*Function{}
	for _, f := range s.declarations {
		if decl, ok := f.decl.(*ast.FuncDecl); ok {
			s.declaredAs[decl.Name.Name] = append(s.declaredAs[decl.Name.Name], f)
		}
	}
	for _, from := range s.declarations {
		ast.PreorderStack(from.decl, nil, func(n ast.Node, around []ast.Node) bool {
			if name, ok := n.(*ast.Ident); ok {
				s.noteMention(from, name, around)
			}
			return true
		})
	}
}

func (s *Survey) noteMention(from *Function, name *ast.Ident, around []ast.Node) {
	fn, ok := s.Package.Info.Uses[name].(*types.Func)
	if !ok {
		return
	}
	m := mention{from: from}
	for _, n := range slices.Backward(around[max(len(around)-3, 0):]) {
		if call, ok := n.(*ast.CallExpr); ok && calledName(call) == name {
			m.call = call
		}
	}
	for _, n := range slices.Backward(around) {
		if literal, ok := n.(*ast.FuncLit); ok {
			m.literal = literal
		}
	}
	switch around[len(around)-1].(type) {
	case *ast.CompositeLit, *ast.KeyValueExpr:
		m.stored = true
	}
	recv := fn.Signature().Recv()
	for _, m.of = range s.declaredAs[name.Name] {
		// gc may find out which method an interface stands for.
		if decl := m.of.decl.(*ast.FuncDecl); decl.Name.Pos() == fn.Pos() || decl.Recv != nil && recv != nil && types.IsInterface(recv.Type()) {
			from.callees, m.of.callers = append(from.callees, m), append(m.of.callers, m)
		}
	}
}

// declarationOf returns the function of this package that a call names, or nil.
func (s *Survey) declarationOf(call *ast.CallExpr) *Function {
	s.findMentions()
	if fn := typeutil.StaticCallee(s.Package.Info, call); fn != nil {
		for _, f := range s.declaredAs[fn.Name()] {
			if f.object() == fn.Origin() && f.decl.(*ast.FuncDecl).Body != nil {
				return f
			}
		}
	}
	return nil
}

// hosts returns f and the functions of its package that gc may inline it in.
func (f *Function) hosts() []*Function {
	f.survey.findMentions()
	all := []*Function{f}
	for i := 0; i < len(all); i++ {
		for _, m := range all[i].callers {
			if !m.stored && !slices.Contains(all, m.from) && all[i].mayInline() {
				all = append(all, m.from)
			}
		}
	}
	return all
}

// guests returns f and the functions of its package that gc may inline in it.
func (f *Function) guests() []*Function {
	f.survey.findMentions()
	all := []*Function{f}
	for i := 0; i < len(all); i++ {
		for _, m := range all[i].callees {
			if !m.stored && !slices.Contains(all, m.of) && m.of.mayInline() {
				all = append(all, m.of)
			}
		}
	}
	return all
}

// companions returns the functions that gc may compile as one with f. The literals in the value
// of a package-level variable, such as a table of functions, are each compiled on their own.
func (f *Function) companions() (all []*Function) {
	hosts := f.hosts()
	for _, host := range hosts {
		if _, isFunction := host.decl.(*ast.FuncDecl); isFunction || host == f {
			all = append(all, host.guests()...)
			continue
		}
		all = append(all, host)
		for _, m := range host.callees {
			beside := func(other mention) bool { return other.literal == m.literal && slices.Contains(hosts, other.of) }
			if !m.stored && m.of.mayInline() && slices.ContainsFunc(host.callees, beside) {
				all = append(all, m.of.guests()...)
			}
		}
	}
	return all
}

// isPublic reports whether another package can call a function, given its own name.
func (s *Survey) isPublic(name string) bool {
	return ast.IsExported(name) && s.Package.Types.Name() != "main"
}

// isGeneric reports whether f has type parameters, and so may be compiled in any package.
func (f *Function) isGeneric() bool {
	fn := f.object()
	return fn != nil && fn.Signature().TypeParams().Len()+fn.Signature().RecvTypeParams().Len() > 0
}

// object returns the function that f declares, if any.
func (f *Function) object() (fn *types.Func) {
	if decl, ok := f.decl.(*ast.FuncDecl); ok {
		fn, _ = f.info.Defs[decl.Name].(*types.Func)
	}
	return fn
}

// passed returns the guise of something that comes into f where gc inlines it, given its guise at each call.
func (f *Function) passed(at func(caller *guises, call *ast.CallExpr) guise) (all guise) {
	fn := f.object()
	if fn == nil || f.survey.isPublic(fn.Name()) {
		return asPassed
	}
	f.survey.findMentions()
	for _, m := range f.callers {
		if m.stored {
			continue
		}
		caller := m.from.guises(m.from.mayInline())
		if m.call == nil || !caller.complete || len(m.call.Args) != fn.Signature().Params().Len() || fn.Signature().Variadic() {
			return asPassed
		}
		all |= at(caller, m.call)
	}
	if all.may(asConstant) {
		all = all&^asConstant | asArgument
	}
	return all
}

// argument returns the guise of a parameter or the receiver, as callers pass it.
func (f *Function) argument(v *types.Var) guise {
	return f.passed(func(caller *guises, call *ast.CallExpr) guise {
		if i := slices.Index(slices.Collect(f.object().Signature().Params().Variables()), v); i >= 0 {
			return caller.of(call.Args[i])
		}
		if method, ok := ast.Unparen(call.Fun).(*ast.SelectorExpr); ok {
			return caller.of(method.X) | caller.loaded(call.Fun)
		}
		return asPassed
	})
}

// fusedAcrossCall returns a sum, a result or a store, if any, that gc may round differently where it inlines f and where it does not.
// It leaves aside a factor of 2 and a divisor that is a power of two, which matter only at the ends of the range.
func (f *Function) fusedAcrossCall() ast.Node {
	if !f.mayInline() {
		return nil
	}
	alone, inlined := f.guises(false), f.guises(true)
	passed := func(e ast.Expr, be guise) bool { return (inlined.of(e) &^ alone.of(e)).may(be) }
	changes := func(e, rival ast.Expr) bool {
		op, ok := ast.Unparen(e).(*ast.BinaryExpr)
		if !ok || op.Op != token.MUL && op.Op != token.QUO {
			return passed(e, asProduct|asArgument) && inlined.of(e).may(asProduct)
		}
		inner := alone.of(op.X).may(asProduct) || alone.of(op.Y).may(asProduct)
		contested := inner || inlined.of(rival).may(asAddend)
		return passed(e, asArgument) || contested && (passed(op.X, asPassed) || passed(op.Y, asPassed))
	}
	flow := f.flow()
	for _, e := range flow.sums {
		agrees := f.pinned && slices.Contains(f.contests(), e) // in all copies
		if !agrees && (changes(e.X, e.Y) || changes(e.Y, e.X)) {
			return flow.written[e]
		}
	}
	for _, e := range flow.results {
		if alone.of(e).may(asProduct) {
			return e
		}
	}
	for _, s := range flow.stores {
		isBuried := slices.ContainsFunc(flow.loops, func(later ast.Stmt) bool { return flow.storing[later] && later.Pos() >= s.end })
		if s.loop == nil && !isBuried && s.contents != nil && f.isProduct(s.value) {
			return s.written
		}
	}
	return nil
}
