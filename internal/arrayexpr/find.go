package arrayexpr

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"
	"strconv"

	"golang.org/x/tools/go/ast/astutil"

	"github.com/ninjago-dev/ninjago/internal/analysis"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/source"
	"github.com/ninjago-dev/ninjago/semexp"
)

// MaxNodes limits a tree, with its variables written out.
const MaxNodes = 200

const maxRank = 7

// Finder reads the expressions of one package.
type Finder struct {
	survey *analysis.Survey
	info   *types.Info
	calls  map[*ast.CallExpr]*analysis.ArrayCall
	usage
	declared map[*types.Var]outcome
	quiet    map[types.Object]bool
	// file is that of the present statement.
	file *source.File
}

type outcome struct {
	statement *Statement
	refusal   *remark.Refusal
}

// NewFinder returns a finder for the calls of a survey.
func NewFinder(survey *analysis.Survey) *Finder {
	f := &Finder{
		survey: survey, info: survey.Package.Info, usage: newUsage(survey.Package.Info),
		calls: map[*ast.CallExpr]*analysis.ArrayCall{}, declared: map[*types.Var]outcome{}, quiet: map[types.Object]bool{},
	}
	for _, c := range survey.ArrayCalls {
		f.calls[c.Call] = c
	}
	return f
}

// Find returns the tree of a call that computes.
func (f *Finder) Find(c *analysis.ArrayCall) (_ *Statement, refusal *remark.Refusal) {
	defer remark.Catch(&refusal)
	f.file = c.File
	s := f.statement(c)
	for n := range s.Top.Computed() {
		if n.Function == nil && isMap(n.Op) {
			n.Function = f.function(n.Operands[0])
		}
		if n.Function != nil {
			f.requireSameNames(n.Function, c.Call)
		}
	}
	return s, nil
}

func (f *Finder) refuse(reason remark.Reason, n ast.Node, format string) {
	remark.Throw(reason, n.Pos(), format, f.file.Excerpt(n))
}

func (f *Finder) statement(c *analysis.ArrayCall) *Statement {
	s := &Statement{ArrayCall: c}
	path, _ := astutil.PathEnclosingInterval(c.File.Syntax, c.Call.Pos(), c.Call.End())
	f.scan(path[len(path)-2])
	f.locate(s, path)
	s.Top = f.call(s, c.Call)
	nodes := 0
	for range s.Top.All() {
		if nodes++; nodes > MaxNodes {
			remark.Throw(remark.Limit, c.Call.Pos(), "the expression has more than %d operations", MaxNodes)
		}
	}
	f.order(s)
	return s
}

// locate finds the block and the type parameters around a statement. path leads from its call to the file.
func (f *Finder) locate(s *Statement, path []ast.Node) {
	alone := false
	for i, n := range path {
		var opening token.Pos
		switch n := n.(type) {
		case *ast.BlockStmt:
			switch path[i+1].(type) {
			case *ast.SwitchStmt, *ast.TypeSwitchStmt, *ast.SelectStmt:
			default:
				opening = n.Lbrace
			}
		case *ast.CaseClause:
			opening = n.Colon
		case *ast.CommClause:
			opening = n.Colon
		case *ast.FuncDecl:
			signature := f.info.Defs[n.Name].(*types.Func).Signature()
			s.TypeParams = slices.AppendSeq(slices.Collect(signature.TypeParams().TypeParams()), signature.RecvTypeParams().TypeParams())
			s.TypeParams = slices.DeleteFunc(s.TypeParams, func(p *types.TypeParam) bool { return p.Obj().Name() == "_" })
		}
		if _, labeled := n.(*ast.LabeledStmt); i == 2 && (labeled || opening.IsValid()) {
			_, alone = path[1].(*ast.ExprStmt)
		}
		if !s.Block.IsValid() && opening < s.Call.Pos() {
			s.Block = opening
		}
	}
	later := false
	switch path[1].(type) {
	case *ast.GoStmt, *ast.DeferStmt:
		later = true
	}
	if later || !s.Block.IsValid() || signatures[s.Callee.Name()].kind == Stores && !alone {
		f.refuse(remark.Statement, s.Call.Fun, "the call of %s is deferred, outside a function, or in the header of a statement")
	}
}

func (f *Finder) call(s *Statement, call *ast.CallExpr) *Node {
	callee, args := f.calls[call].Callee, call.Args
	signature, known := signatures[callee.Name()]
	if !known {
		f.refuse(remark.ArrayOperation, call.Fun, "%s does not work element by element")
	}
	if callee.Signature().Recv() != nil {
		selector, ok := ast.Unparen(call.Fun).(*ast.SelectorExpr)
		if !ok || f.info.Selections[selector].Kind() != types.MethodVal {
			f.refuse(remark.ArrayOperand, call.Fun, "%s is not a method of an array")
		}
		args = slices.Concat([]ast.Expr{selector.X}, args)
	}
	if len(call.Args) != callee.Signature().Params().Len() {
		f.refuse(remark.ArrayOperand, call.Args[0], "%s gives several operands")
	}
	n := &Node{Op: callee.Name(), Call: call, Owner: s}
	for _, arg := range args[:signature.args] {
		n.Args = append(n.Args, f.expression(s, arg))
	}
	// The parameter's type is also that of an untyped constant, and of a generic function once it is inferred.
	instantiated := f.info.TypeOf(call.Fun).(*types.Signature).Params()
	for i, arg := range args[signature.args:] {
		param := instantiated.At(instantiated.Len() - len(args) + signature.args + i)
		n.Operands = append(n.Operands, &Operand{Expr: arg, Temporary: &Temporary{param.Type()}})
	}
	n.Element, n.Rank = n.Args[0].Element, n.Args[0].Rank
	if signature.kind == Lazy {
		n.Element = types.Unalias(f.info.TypeOf(call)).(*types.Named).TypeArgs().At(0)
		f.requireNumbers(n.Element, call)
	}
	if n.Op == "Spread" {
		f.spread(n)
	}
	return n
}

func (f *Finder) spread(n *Node) {
	if x := n.Args[0]; x.Op != "" && x.Op != "Spread" {
		f.refuse(remark.ArrayOperation, x.Call, "Spread computes %s beforehand")
	}
	axis, valid := n.Operands[0].Expr, false
	if value := f.info.Types[axis].Value; value != nil {
		number, exact := constant.Int64Val(constant.ToInt(value))
		n.Axis, valid = int(number), exact && 0 <= number && number <= int64(n.Rank)
	}
	if n.Rank++; !valid {
		f.refuse(remark.ArrayOperation, axis, "the axis %s of Spread is not a constant within the rank")
	}
}

func (f *Finder) expression(s *Statement, e ast.Expr) *Node {
	t := f.info.TypeOf(e)
	if element, rank := arrayType(t); element != nil {
		f.requireNumbers(element, e)
		return &Node{Owner: s, Element: element, Rank: rank, Operands: []*Operand{{Expr: e, Temporary: &Temporary{types.Unalias(t)}}}}
	}
	switch e := ast.Unparen(e).(type) {
	case *ast.CallExpr:
		if f.calls[e] != nil {
			return f.call(s, e)
		}
	case *ast.Ident:
		if declared := f.variable(e); declared.refusal != nil {
			declared.refusal.Throw()
		} else if declared.statement != nil {
			s.Uses = append(s.Uses, e)
			return declared.statement.Top
		}
	}
	f.refuse(remark.ArrayOperand, e, "%s is not an array of a fixed rank, or an expression that this function builds once")
	return nil
}

// variable returns the declaration of the expression that a name stands for. It is empty if the name may stand for others.
func (f *Finder) variable(name *ast.Ident) outcome {
	v, _ := f.info.Uses[name].(*types.Var)
	d, ok := f.declarations[v]
	call, _ := ast.Unparen(d.value).(*ast.CallExpr)
	if !ok || f.changed[v] || f.calls[call] == nil || f.enclosing[name] != d.function || !isLibrary(f.info.TypeOf(call), "Expr") {
		return outcome{}
	}
	if _, known := f.declared[v]; !known {
		var o outcome
		func() {
			defer remark.Catch(&o.refusal)
			s := f.statement(f.calls[call])
			s.Variable, s.Kept, o.statement = v, d.typed, s
		}()
		f.declared[v] = o
	}
	return f.declared[v]
}

// arrayType returns the element type and the rank of one of Array0 to Array7, or else nil.
func arrayType(t types.Type) (element types.Type, rank int) {
	for rank := range maxRank + 1 {
		if isLibrary(t, "Array"+strconv.Itoa(rank)) {
			return types.Unalias(t).(*types.Named).TypeArgs().At(0), rank
		}
	}
	return nil, 0
}

// isLibrary reports whether t is the library's type of that name.
func isLibrary(t types.Type, name string) bool {
	named, ok := types.Unalias(t).(*types.Named)
	return ok && named.Obj().Name() == name && named.Obj().Pkg() != nil && named.Obj().Pkg().Path() == semexp.ArrayPath
}

func (f *Finder) requireNumbers(element types.Type, at ast.Node) {
	if !madeOfNumbers(element) {
		f.refuse(remark.UnsupportedType, at, "the elements of %s are not numbers, booleans or structs of them")
	}
}

// madeOfNumbers reports whether values of t have a size and no pointers, and compare without a panic.
func madeOfNumbers(t types.Type) bool {
	if s, ok := t.Underlying().(*types.Struct); ok {
		return s.NumFields() > 0 && !slices.ContainsFunc(slices.Collect(s.Fields()), func(v *types.Var) bool { return !madeOfNumbers(v.Type()) })
	}
	properties := source.Properties(t)
	return properties != 0 && properties&types.IsString == 0
}
