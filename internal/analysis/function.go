package analysis

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"sort"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/source"
)

// Function is a top-level declaration with code in it, together with its function literals.
type Function struct {
	Name string
	// Pragma is the compiler directive, if any, that forbids adding calls to the function.
	Pragma string

	// mode is that of the declaration, which a loop may override.
	mode  option.FP
	info  *types.Info
	decl  ast.Node // an *ast.FuncDecl or an *ast.ValueSpec
	use   *usage
	flows *flow
	// comments are those before a function's declaration.
	comments []*ast.CommentGroup

	survey           *Survey
	file             *source.File
	callers, callees []mention
	// disturbed is nil until disturbs has found them.
	disturbed []*Function
	// pinned reports that its contests are settled. unsettled is why an edit of it would disturb one that is not.
	pinned    bool
	unsettled *remark.Refusal
}

// usage is what a function does with its variables and labels.
type usage struct {
	addressed, captured, assigned map[*types.Var]bool
	gotos                         map[types.Object]bool
	// enclosed holds the variables that the body of a range over a function captures. To gc that body is a function literal.
	enclosed map[*types.Var]bool
	// proven is nil until mayBeProven has found it.
	proven map[string]bool
	// literals holds the variables that are declared as a function literal.
	literals    map[*types.Var]*ast.FuncLit
	hasLiterals bool
	inlining    Inlining
	// leastCost is 0 until mayInline has found it.
	leastCost int
}

// restrictive are the directives of functions that run without a stack to grow or a scheduler to call.
var restrictive = []string{"//go:nosplit", "//go:norace", "//go:systemstack", "//go:uintptrkeepalive", "//go:cgo_unsafe_args"}

func newFunction(info *types.Info, file *source.File, decl ast.Node) *Function {
	f := &Function{info: info, file: file, decl: decl}
	switch decl := decl.(type) {
	case *ast.ValueSpec:
		f.Name = decl.Names[0].Name
	case *ast.FuncDecl:
		f.Name, f.comments = receiverName(decl)+decl.Name.Name, commentsBefore(file, decl.Pos())
		if i := slices.IndexFunc(restrictive, f.hasPragma); i >= 0 {
			f.Pragma = restrictive[i]
		}
	}
	return f
}

func (f *Function) hasPragma(pragma string) bool {
	return slices.ContainsFunc(f.comments, func(g *ast.CommentGroup) bool { return mentionsPragma(g, pragma) })
}

func mentionsPragma(g *ast.CommentGroup, pragma string) bool {
	return g != nil && slices.ContainsFunc(g.List, func(c *ast.Comment) bool { return strings.HasPrefix(c.Text, pragma) })
}

// commentsBefore returns those with no code between them and pos. gc heeds a directive in any, even across blank lines.
func commentsBefore(file *source.File, pos token.Pos) []*ast.CommentGroup {
	all := file.Syntax.Comments
	end := sort.Search(len(all), func(i int) bool { return all[i].Pos() > pos })
	start := end
	for start > 0 && strings.TrimSpace(file.Between(all[start-1].End(), pos)) == "" {
		start--
		pos = all[start].Pos()
	}
	return all[start:end]
}

// receiverName returns the part of a method's name before its own, as tracebacks spell it.
func receiverName(decl *ast.FuncDecl) string {
	if decl.Recv == nil || len(decl.Recv.List) == 0 {
		return ""
	}
	receiver := ast.Unparen(decl.Recv.List[0].Type)
	name, _, _ := strings.Cut(types.ExprString(receiver), "[")
	if _, pointer := receiver.(*ast.StarExpr); pointer {
		return "(" + name + ")."
	}
	return name + "."
}

// private reports whether v is a local variable that only this function's own statements can change.
func (f *Function) private(v *types.Var) bool {
	return !isGlobal(v) && !f.usage().addressed[v] && !f.usage().captured[v]
}

func isGlobal(v *types.Var) bool { return v.Pkg() != nil && v.Parent() == v.Pkg().Scope() }

func (f *Function) usage() *usage {
	if f.use == nil {
		f.use = &usage{
			addressed: map[*types.Var]bool{}, captured: map[*types.Var]bool{}, assigned: map[*types.Var]bool{},
			gotos: map[types.Object]bool{}, literals: map[*types.Var]*ast.FuncLit{}, enclosed: map[*types.Var]bool{},
		}
		f.scan(f.decl)
		f.use.inlining = f.estimateInlining()
	}
	return f.use
}

// scan records the usage in one function, declared or literal.
func (f *Function) scan(fn ast.Node) {
	mark := func(set map[*types.Var]bool, e ast.Expr) {
		if v, _ := rootVariable(f.info, e); v != nil {
			set[v] = true
		}
	}
	ast.Inspect(fn, func(n ast.Node) bool {
		for _, e := range destinations(n) {
			mark(f.use.assigned, e)
		}
		switch n := n.(type) {
		case *ast.FuncLit:
			if n != fn {
				f.use.hasLiterals = true
				f.scan(n)
				return false
			}
		case *ast.Ident:
			if v, ok := f.info.Uses[n].(*types.Var); ok && !contains(fn, v.Pos()) {
				f.use.captured[v] = true
			}
		case *ast.AssignStmt:
			name, _ := n.Lhs[0].(*ast.Ident)
			if v, ok := f.info.Defs[name].(*types.Var); ok {
				f.use.literals[v], _ = n.Rhs[0].(*ast.FuncLit)
			}
		case *ast.RangeStmt:
			f.enclose(n)
		case *ast.BranchStmt:
			if n.Tok == token.GOTO {
				f.use.gotos[f.info.Uses[n.Label]] = true
			}
		default:
			if e := addressOperand(f.info, n); e != nil {
				mark(f.use.addressed, e)
			}
		}
		return true
	})
}

func (f *Function) enclose(s *ast.RangeStmt) {
	if !f.rangesOverFunction(s) {
		return
	}
	for n := range ast.Preorder(s.Body) {
		name, _ := n.(*ast.Ident)
		if v, ok := f.info.Uses[name].(*types.Var); ok && !contains(s, v.Pos()) {
			f.use.enclosed[v] = true
		}
	}
}

func (f *Function) rangesOverFunction(s *ast.RangeStmt) bool {
	_, ok := source.Core(f.info.TypeOf(s.X)).(*types.Signature)
	return ok
}

// destinations returns what n assigns to.
func destinations(n ast.Node) []ast.Expr {
	switch n := n.(type) {
	case *ast.AssignStmt:
		return n.Lhs
	case *ast.IncDecStmt:
		return []ast.Expr{n.X}
	case *ast.RangeStmt:
		return []ast.Expr{n.Key, n.Value}
	}
	return nil
}

// addressOperand returns the expression whose address n may take, in so many words or not.
func addressOperand(info *types.Info, n ast.Node) ast.Expr {
	switch n := n.(type) {
	case *ast.UnaryExpr:
		if n.Op == token.AND {
			return n.X
		}
	case *ast.SliceExpr:
		if isArray(info.TypeOf(n.X)) {
			return n.X
		}
	case *ast.SelectorExpr:
		if sel := info.Selections[n]; sel != nil && sel.Kind() == types.MethodVal && !isPointer(sel.Recv()) {
			if receiver := sel.Obj().(*types.Func).Signature().Recv(); receiver != nil && isPointer(receiver.Type()) {
				return n.X
			}
		}
	}
	return nil
}

// rootVariable returns the declared variable that e is, or is a part of, and the fields that lead there.
// The fields stop at an array.
func rootVariable(info *types.Info, e ast.Expr) (*types.Var, []int) {
	switch e := e.(type) {
	case *ast.Ident:
		v, _ := info.Uses[e].(*types.Var)
		return v, nil
	case *ast.ParenExpr:
		return rootVariable(info, e.X)
	case *ast.SelectorExpr:
		if sel := info.Selections[e]; sel != nil && sel.Kind() == types.FieldVal && !sel.Indirect() {
			v, path := rootVariable(info, e.X)
			return v, slices.Concat(path, sel.Index())
		}
	case *ast.IndexExpr:
		if t := info.TypeOf(e.X); isArray(t) || t != nil && source.Core(t) == nil {
			return rootVariable(info, e.X)
		}
	}
	return nil, nil
}

func isArray(t types.Type) bool {
	_, ok := source.Core(t).(*types.Array)
	return ok
}

func isPointer(t types.Type) bool {
	_, ok := source.Core(t).(*types.Pointer)
	return ok
}
