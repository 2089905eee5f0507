package analysis

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/source"
	"github.com/ninjago-dev/ninjago/semexp"
)

// InlineBudget is the cost up to which gc inlines a function.
const InlineBudget = 80

// callCost is that of a call which it does not inline.
const callCost = 57

// Inlining estimates how gc's inliner sees a function.
type Inlining struct {
	// Cost counts nodes as gc does. It takes every callee to be tiny, so it errs on the low side.
	Cost int
	// InLoops is the part of that in loops.
	InLoops int
	// Allocates reports that the function makes an object of fixed size and could return it.
	// That may stay on the stack only because the function is inlined.
	Allocates bool
	// PassesFloats reports that a float may cross the call, where gc can fuse only by inlining.
	PassesFloats bool
	// HasLiterals reports that the function has function literals. gc numbers those,
	// so adding one would rename them in tracebacks.
	HasLiterals bool
}

// Likely reports whether gc may inline the function as written.
func (in Inlining) Likely() bool { return in.Cost <= InlineBudget }

// Inlining returns the estimate for f.
func (f *Function) Inlining() Inlining { return f.usage().inlining }

func (f *Function) estimateInlining() Inlining {
	const never = 10 * InlineBudget
	in := Inlining{HasLiterals: f.use.hasLiterals}
	decl, ok := f.decl.(*ast.FuncDecl)
	if !ok || decl.Body == nil || f.hasPragma("//go:noinline") {
		in.Cost = never
		return in
	}
	returnsPointer := false
	if fn, ok := f.info.Defs[decl.Name].(*types.Func); ok {
		in.PassesFloats = holds(fn.Signature().Params(), isFloating) || holds(fn.Signature().Results(), isFloating)
		returnsPointer = holds(fn.Signature().Results(), mayPoint)
	}
	var inLoop ast.Node
	ast.Inspect(decl.Body, func(n ast.Node) bool {
		if n != nil && (inLoop == nil || n.Pos() >= inLoop.End()) {
			if inLoop = nil; isLoop(n) {
				inLoop = n
			}
		}
		if before := in.Cost; inLoop != nil {
			defer func() { in.InLoops += in.Cost - before }()
		}
		if e, ok := n.(ast.Expr); ok && f.info.Types[e].IsType() {
			return false
		} else if ok && f.info.Types[e].Value != nil {
			in.Cost++
			return false
		}
		in.Allocates = in.Allocates || returnsPointer && f.allocates(n)
		switch n := n.(type) {
		case nil, *ast.BlockStmt, *ast.ParenExpr, *ast.ExprStmt, *ast.DeclStmt, *ast.GenDecl, *ast.SelectorExpr:
		case *ast.GoStmt, *ast.DeferStmt:
			in.Cost += never
		case *ast.FuncLit:
			in.Cost += 16
			return false
		case *ast.IncDecStmt:
			in.Cost += 2
		case *ast.Ident:
			switch f.info.Uses[n].(type) {
			case nil: // a declaration
				in.Cost += 3
			case *types.Builtin, *types.PkgName:
			default:
				in.Cost++
			}
		default:
			in.Cost++
		}
		return in.Cost <= InlineBudget
	})
	return in
}

// FitsWithCallees reports whether gc likely inlines f even with what it charges for the calls in it.
func (f *Function) FitsWithCallees() bool {
	cost := f.Inlining().Cost
	ast.Inspect(f.decl, func(n ast.Node) bool {
		if call, ok := n.(*ast.CallExpr); ok {
			cost += f.calleeCost(call)
		}
		_, isLiteral := n.(*ast.FuncLit)
		return cost <= InlineBudget && !isLiteral
	})
	return cost <= InlineBudget
}

// calleeCost guesses what gc charges for the function that a call names.
func (f *Function) calleeCost(call *ast.CallExpr) int {
	if fun := f.info.Types[call.Fun]; fun.IsType() || fun.IsBuiltin() {
		return 0
	}
	callee := typeutil.StaticCallee(f.info, call)
	if callee == nil || callee.Pkg() == nil {
		return callCost
	}
	if _, isInstruction := semexp.Operation(callee); isInstruction || callee.Pkg().Path() == semexp.BitsPath || callee.Pkg().Path() == "encoding/binary" {
		return 0
	}
	if declared := f.survey.declarationOf(call); declared != nil {
		return min(countNodes(declared.decl.(*ast.FuncDecl).Body)*2/3, callCost)
	}
	return callCost / 2
}

func (f *Function) allocates(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.CompositeLit:
		_, isSlice := source.Core(f.info.TypeOf(n)).(*types.Slice)
		return isSlice
	case *ast.CallExpr:
		builtin, ok := typeutil.Callee(f.info, n).(*types.Builtin)
		return ok && (builtin.Name() == "new" || builtin.Name() == "make" && f.info.Types[n.Args[len(n.Args)-1]].Value != nil)
	case *ast.UnaryExpr:
		if _, literal := ast.Unparen(n.X).(*ast.CompositeLit); literal {
			return n.Op == token.AND
		}
	case *ast.SelectorExpr:
		return false
	}
	v, _ := rootVariable(f.info, addressOperand(f.info, n))
	return v != nil && !isGlobal(v)
}

// holds reports whether t, or a part of a tuple, struct or array t, is of some kind.
func holds(t types.Type, kind func(types.Type) bool) bool {
	var parts func(func(*types.Var) bool)
	switch u := t.Underlying().(type) {
	case *types.Tuple:
		parts = u.Variables()
	case *types.Struct:
		parts = u.Fields()
	case *types.Array:
		return holds(u.Elem(), kind)
	default:
		return kind(t)
	}
	for part := range parts {
		if holds(part.Type(), kind) {
			return true
		}
	}
	return false
}

func isFloating(t types.Type) bool {
	basic, ok := t.Underlying().(*types.Basic)
	return source.IsFloat(t) || ok && basic.Info()&types.IsComplex != 0
}

func mayPoint(t types.Type) bool {
	basic, ok := t.Underlying().(*types.Basic)
	return !ok || basic.Info()&(types.IsNumeric|types.IsBoolean) == 0
}

// mayInline reports false only if gc surely does not inline f. Unlike the estimate, this counts nothing that gc may not.
func (f *Function) mayInline() bool {
	use := f.usage()
	if decl, ok := f.decl.(*ast.FuncDecl); use.leastCost == 0 {
		use.leastCost = InlineBudget + 1
		if ok && decl.Body != nil && !f.hasPragma("//go:noinline") {
			use.leastCost = 1 + f.leastCost(decl.Body)
		}
	}
	return use.leastCost <= InlineBudget
}

func (f *Function) leastCost(code ast.Node) (cost int) {
	isConstant := func(n ast.Node) bool {
		e, _ := n.(ast.Expr)
		c := f.info.Types[e].Value
		return c != nil && c.Kind() == constant.Bool
	}
	end := code.End() // of what is surely reached
	ast.Inspect(code, func(n ast.Node) bool {
		if n == nil || n.Pos() >= end {
			return false
		}
		if e, ok := n.(ast.Expr); ok && f.info.Types[e].Value != nil {
			cost++
			return false
		}
		switch n := n.(type) {
		case *ast.FuncLit, *ast.CaseClause:
			return false
		case *ast.IfStmt:
			if has(n.Cond, isConstant) {
				end = n.Pos()
				return false
			}
			cost++
		case *ast.ForStmt:
			cost++
			return n.Cond == nil || !has(n.Cond, isConstant)
		case *ast.RangeStmt:
			cost++
			return !f.rangesOverFunction(n)
		case *ast.GoStmt, *ast.DeferStmt:
			cost += InlineBudget
		case *ast.CallExpr:
			if callee := f.survey.declarationOf(n); callee != nil && callee.hasPragma("//go:noinline") {
				cost += callCost
			}
		case *ast.BinaryExpr:
			cost++
			return !has(n, isConstant)
		case *ast.AssignStmt, *ast.IncDecStmt, *ast.IndexExpr, *ast.SliceExpr, *ast.ReturnStmt:
			cost++
		case *ast.Ident:
			if v, ok := f.info.ObjectOf(n).(*types.Var); ok && !v.IsField() && n.Name != "_" {
				cost++
			}
		}
		return cost <= InlineBudget
	})
	return cost
}

// surelyInlines reports whether gc inlines a call: it names a function that is far below the budget and calls nothing,
// in a caller that is not so large as to have a smaller one.
func (l *lifter) surelyInlines(f frame) bool {
	const largeCaller = 1500 // gc's limit is 5,000 nodes of its own
	caller := l.outermost().Func.decl
	fn := typeutil.StaticCallee(l.info, f.call)
	if fn == nil || f.function == nil || len(f.typeArgs) > 0 || l.compiler != nil || len(l.frames) > 0 || countNodes(caller) > largeCaller {
		return false
	}
	info := f.survey.Package.Info
	return f.function.Inlining().Cost <= InlineBudget/2 && !f.function.hasPragma("//go:") && !has(f.body, func(n ast.Node) bool {
		call, isCall := n.(*ast.CallExpr)
		_, isLiteral := n.(*ast.FuncLit)
		return isLiteral || isCall && !info.Types[call.Fun].IsType() && !info.Types[call.Fun].IsBuiltin()
	})
}

func countNodes(code ast.Node) (nodes int) {
	for range ast.Preorder(code) {
		nodes++
	}
	return nodes
}

// IsWhile reports whether the loop declares no counter of its own.
func (s *Site) IsWhile() bool {
	stmt, ok := s.Stmt.(*ast.ForStmt)
	return ok && stmt.Init == nil
}

// MovesCursor reports whether the loop's condition compares a position that the caller gave it, as a parameter or in memory.
func (l *Lifted) MovesCursor() bool {
	compared := loop.Set{}
	compared.Need(l.Condition)
	return slices.ContainsFunc(l.IR.Carried, func(c *loop.Carried) bool {
		v := l.Inputs[c.Init].variable
		return compared[c.Phi] && (c.InMemory() || v != nil && v.Kind() == types.ParamVar)
	})
}

// TestReadsMemory reports whether the comparison with the limit has more in it than variables and their lengths.
func (l *Lifted) TestReadsMemory() bool {
	return has(l.Test, func(n ast.Node) bool {
		switch n.(type) {
		case *ast.SelectorExpr, *ast.IndexExpr, *ast.StarExpr:
			return true
		}
		return false
	})
}
