package analysis

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/ninjago-dev/ninjago/internal/source"
	"github.com/ninjago-dev/ninjago/semexp"
)

// A candidate is a call or a loop that may evaluate a tree.
type candidate struct {
	// site has the function and the settings.
	site *Site
	stmt ast.Stmt
	// blocks are the lists of statements around stmt within its function, outermost first.
	// Each ends with the statement that holds the next.
	blocks [][]ast.Stmt
	// One of call and loop is set.
	call *ast.CallExpr
	loop *Site
	// probe marks a call that is run only to see that it leaves a tree alone.
	probe bool
}

func (c *candidate) node() ast.Node {
	if c.call != nil {
		return c.call
	}
	return c.stmt
}

// callsWithin reports whether an argument of the call is a call that may build a tree.
func (c *candidate) callsWithin(info *types.Info) bool {
	return c.call != nil && slices.ContainsFunc(c.call.Args, func(e ast.Expr) bool { return hasCallOrReceive(e) && mayBeTree(info.TypeOf(e)) })
}

// addBody notes the body of a function, declared or literal.
func (v surveyor) addBody(body *ast.BlockStmt) {
	if body != nil && v.fn != nil {
		v.survey.bodies = append(v.survey.bodies, &Site{File: v.file, Func: v.fn, Body: body, Settings: v.settings})
	}
}

// search finds the candidates in a list of statements, but not those in function literals.
func (p *specializer) search(list []ast.Stmt, site *Site, blocks [][]ast.Stmt) {
	for i, s := range list {
		c := candidate{site: site, stmt: s, blocks: append(slices.Clip(blocks), list[:i+1])}
		for _, name := range definedNames(s) {
			if v, ok := p.Package.Info.ObjectOf(name).(*types.Var); ok {
				p.definitions[v] = append(p.definitions[v], definition{s, list[0]})
			}
		}
		if loop := p.loops[s]; loop != nil && len(loop.Inner) == 0 && !CallsDriver(s, p.Package.Drivers) {
			whole := c
			whole.site, whole.loop = loop, loop
			p.candidates = append(p.candidates, &whole)
		}
		p.searchWithin(s, c)
	}
}

func (p *specializer) searchWithin(code ast.Node, c candidate) {
	ast.Inspect(code, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.FuncLit:
			return false
		case *ast.ForStmt, *ast.RangeStmt:
			if loop := p.loops[n.(ast.Stmt)]; c.site != loop {
				within := c
				within.site = loop
				p.searchWithin(n, within)
				return false
			}
		case *ast.BlockStmt:
			p.search(n.List, c.site, c.blocks)
			return false
		case *ast.CaseClause:
			p.search(n.Body, c.site, c.blocks)
			return false
		case *ast.CommClause:
			p.search(n.Body, c.site, c.blocks)
			return false
		case *ast.CallExpr:
			call := c
			call.call, call.probe = n, !p.drives(n) || !p.comesFirst(n, c.stmt, c.site.Func)
			p.candidates = append(p.candidates, &call)
		}
		return true
	})
}

// inArrayLibrary reports whether an object is of that package, whose expressions another stage rewrites.
func inArrayLibrary(object types.Object) bool {
	return object != nil && object.Pkg() != nil && object.Pkg().Path() == semexp.ArrayPath
}

// drives reports whether a call hands a driver what may be a tree.
func (p *specializer) drives(call *ast.CallExpr) bool {
	info := p.Package.Info
	fn, ok := typeutil.Callee(info, call).(*types.Func)
	if !ok || !isDriverCall(call, p.Package.Drivers) || inArrayLibrary(fn) || fn.Signature().Variadic() {
		return false
	}
	declared := fn.Origin().Signature()
	operands := slices.Collect(declared.Params().Variables())
	if declared.Recv() != nil {
		operands = append(operands, declared.Recv())
	}
	return slices.ContainsFunc(operands, func(v *types.Var) bool { return mayBeTree(v.Type()) }) && !hasLoop(call) && p.isDriver(fn, maxWrappers)
}

// comesFirst reports whether a call may be made just before its statement: it is made
// exactly once, and nothing that comes earlier in the statement can tell.
func (p *specializer) comesFirst(call *ast.CallExpr, s ast.Stmt, fn *Function) bool {
	var operands []ast.Expr
	switch s := s.(type) {
	case *ast.ExprStmt:
		operands = []ast.Expr{s.X}
	case *ast.ReturnStmt:
		operands = s.Results
	case *ast.AssignStmt:
		if !slices.ContainsFunc(s.Lhs, func(e ast.Expr) bool { return !p.isLate(e) }) {
			operands = s.Rhs
		}
	case *ast.IfStmt:
		if s.Init != nil {
			_, discards := s.Init.(*ast.ExprStmt)
			return !discards && p.comesFirst(call, s.Init, fn)
		}
		operands = []ast.Expr{s.Cond}
	case *ast.DeclStmt:
		if specs := s.Decl.(*ast.GenDecl).Specs; len(specs) > 0 {
			if spec, ok := specs[0].(*ast.ValueSpec); ok {
				operands = spec.Values
			}
		}
	}
	return p.isFirstOf(call, operands, fn)
}

func (p *specializer) isFirstOf(call *ast.CallExpr, operands []ast.Expr, fn *Function) bool {
	i := slices.IndexFunc(operands, func(e ast.Expr) bool { return !p.isInert(e, fn) })
	if i < 0 {
		return false
	}
	switch e := operands[i].(type) {
	case *ast.ParenExpr:
		results, isTuple := p.Package.Info.TypeOf(e).(*types.Tuple)
		return (!isTuple || results.Len() == 0) && p.isFirstOf(call, []ast.Expr{e.X}, fn)
	case *ast.CallExpr:
		return e == call || !inArrayLibrary(typeutil.Callee(p.Package.Info, e)) && p.isFirstOf(call, append([]ast.Expr{e.Fun}, e.Args...), fn)
	case *ast.UnaryExpr:
		return p.isFirstOf(call, []ast.Expr{e.X}, fn)
	case *ast.BinaryExpr:
		return p.isFirstOf(call, []ast.Expr{e.X}, fn) || e.Op != token.LAND && e.Op != token.LOR && p.isFirstOf(call, []ast.Expr{e.X, e.Y}, fn)
	}
	return false
}

// isLate reports whether gc evaluates all of a destination after the calls on the right side.
func (p *specializer) isLate(e ast.Expr) bool {
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident, *ast.BasicLit:
		return true
	case *ast.SelectorExpr:
		return p.isLate(e.X)
	case *ast.StarExpr:
		return p.isLate(e.X)
	case *ast.IndexExpr:
		_, isSlice := source.Core(p.Package.Info.TypeOf(e.X)).(*types.Slice)
		return isSlice && p.isLate(e.X) && p.isLate(e.Index)
	}
	return false
}

// isInert reports whether e has the same value at any time, as long as its function assigns no variable.
func (p *specializer) isInert(e ast.Expr, fn *Function) bool {
	info := p.Package.Info
	if tv := info.Types[e]; tv.Value != nil || tv.IsType() || tv.IsNil() || tv.IsBuiltin() {
		return true
	}
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident:
		v, isVariable := info.Uses[e].(*types.Var)
		return !isVariable || !isGlobal(v) && !fn.usage().addressed[v] && (fn.private(v) || !fn.usage().assigned[v])
	case *ast.SelectorExpr:
		_, isFunction := info.Uses[e.Sel].(*types.Func)
		return isFunction && info.Selections[e] == nil
	case *ast.CallExpr:
		switch typeutil.Callee(info, e) {
		case types.Universe.Lookup("len"):
			_, isSlice := source.Core(info.TypeOf(e.Args[0])).(*types.Slice)
			return isSlice && p.isInert(e.Args[0], fn)
		case types.Universe.Lookup("make"): // of a length that is not negative
			length, _ := e.Args[len(e.Args)-1].(*ast.CallExpr)
			return len(e.Args) == 2 && length != nil && p.isInert(length, fn)
		}
	}
	return false
}
