package analysis

import (
	"go/ast"
	"go/types"
	"maps"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/source"
)

// maxCallDepth limits calls within expanded calls.
const maxCallDepth = 8

// A frame is a call whose callee is being run in its place. A panic in the callee becomes
// a check like any other, so the user's loop makes the real call and the panic keeps its line.
type frame struct {
	*callee
	call *ast.CallExpr
	// typeArgs binds the callee's type parameters.
	typeArgs map[*types.TypeParam]types.Type
}

// code is where the syntax being lifted comes from: the loop's own package, or a callee's.
type code struct {
	info   *types.Info
	file   *source.File
	frames []frame
	// pinned reports that the outermost expanded call has made a check which varies.
	pinned bool
	// effects counts the stores and the assignments that outlive a call.
	effects int
	// alone is the call that makes up the present statement.
	alone *ast.CallExpr
}

func (c *code) frame() *frame {
	if len(c.frames) == 0 {
		return nil
	}
	return &c.frames[len(c.frames)-1]
}

// home returns the survey of the package that the present syntax is in.
func (l *lifter) home() *Survey {
	if f := l.frame(); f != nil {
		return f.survey
	}
	return l.survey
}

// resolve finds the body that a call runs, or returns nil.
func (l *lifter) resolve(object types.Object) *callee {
	switch object := object.(type) {
	case *types.Func:
		return l.home().declaration(object)
	case *types.Var:
		use := l.Func.usage()
		if literal := use.literals[object]; literal != nil && !use.assigned[object] && !use.addressed[object] && isSmall(literal.Body) {
			return &callee{l.survey, l.File, literal, literal.Body, l.survey.Package.Info.TypeOf(literal).(*types.Signature)}
		}
	}
	return nil
}

// expand returns the result of a call, or a record of its results.
func (l *lifter) expand(call *ast.CallExpr, object types.Object) datum {
	c := l.resolve(object)
	if c == nil || c.signature.Variadic() || len(call.Args) != c.signature.Params().Len() {
		l.refuse(remark.Call, call.Fun, "the loop calls %s")
	}
	if len(l.frames) == maxCallDepth || slices.ContainsFunc(l.frames, func(f frame) bool { return f.node == c.node }) {
		l.refuse(remark.Call, call.Fun, "the calls of %s nest too deeply")
	}
	f, alone := frame{c, call, map[*types.TypeParam]types.Type{}}, l.alone == call
	params, args := slices.Collect(c.signature.Params().Variables()), []datum(nil)
	for _, arg := range call.Args {
		args = append(args, l.value(arg))
	}
	if recv := c.signature.Recv(); recv != nil {
		params, args = append(params, recv), append(args, l.receiver(&f))
	}
	if instance, ok := l.info.Instances[calledName(call)]; ok {
		f.bind(c.signature.TypeParams(), instance.TypeArgs, l.substitute)
	}

	effects := l.effects
	result := l.runFrame(f, params, args)
	// gc leaves open whether the other operands of a statement are read before a call or after.
	if l.effects > effects && !alone {
		l.refuse(remark.Call, call.Fun, "%s changes memory in the middle of a statement")
	}
	return result
}

func (f *frame) bind(params *types.TypeParamList, args *types.TypeList, substitute func(types.Type) types.Type) {
	for i := range min(params.Len(), args.Len()) {
		f.typeArgs[params.At(i)] = substitute(args.At(i))
	}
}

// receiver evaluates the receiver of a method call, and binds the type parameters that come with it.
func (l *lifter) receiver(f *frame) datum {
	selector, _ := ast.Unparen(f.call.Fun).(*ast.SelectorExpr)
	sel := l.info.Selections[selector]
	if sel == nil || sel.Kind() != types.MethodVal {
		l.refuse(remark.Call, f.call.Fun, "the loop calls %s")
	}
	loc := l.embedded(l.locate(selector.X), sel.Index()[:len(sel.Index())-1], selector)
	if named := receiverType(loc.typ); named != nil {
		f.bind(f.signature.RecvTypeParams(), named.TypeArgs(), func(t types.Type) types.Type { return t })
	}
	switch wants, has := isPointer(f.signature.Recv().Type()), isPointer(loc.typ); {
	case wants && !has:
		return l.address(loc, selector.X)
	case has && !wants:
		loc = l.dereference(loc, selector)
	}
	return l.read(loc, selector.X)
}

func (l *lifter) runFrame(f frame, params []*types.Var, args []datum) datum {
	outer := l.code
	l.info, l.file, l.frames = f.survey.Package.Info, f.file, append(slices.Clip(l.frames), f)
	for i, param := range params {
		l.values[slot{variable: param}] = asType(args[i], l.substitute(param.Type()))
	}
	for result := range f.signature.Results().Variables() {
		l.values[slot{variable: result}] = l.zero(l.substitute(result.Type()), f.body)
	}
	setup, body := len(l.IR.Setup), len(l.IR.Body)
	l.block(f.body.List)
	l.running = l.b.Bool(true)
	if !f.survey.fast[f.node] {
		for _, v := range slices.Concat(l.IR.Setup[setup:], l.IR.Body[body:]) {
			l.ordered[v] = true
		}
	}

	var results record
	for result := range f.signature.Results().Variables() {
		results = append(results, l.values[slot{variable: result}])
	}
	// The next call has the same variables, and a pointer to one of these must not reach them.
	ends := func(v *types.Var) bool { return v != nil && contains(f.node, v.Pos()) }
	maps.DeleteFunc(l.values, func(s slot, _ datum) bool { return ends(s.variable) })
	for s, d := range l.values {
		l.values[s] = withoutReferences(d, ends)
	}
	results = withoutReferences(results, ends).(record)
	l.info, l.file, l.frames, l.pinned = outer.info, outer.file, outer.frames, l.pinned && len(outer.frames) > 0
	if len(results) == 1 {
		return results[0]
	}
	return results
}

func (l *lifter) returnStatement(s *ast.ReturnStmt, f *frame) {
	for i, d := range l.tuple(s.Results, f.signature.Results().Len()) {
		result := f.signature.Results().At(i)
		l.values[slot{variable: result}] = asType(d, l.substitute(result.Type()))
	}
	l.running = l.b.Bool(false)
}

// reductionMode returns the mode of the loop's reductions. Mode fast does not reach into
// a callee that is in another, so such a callee may not touch a float that the loop carries.
func (l *lifter) reductionMode() option.FP {
	running := loop.Set{}
	for _, c := range l.carried {
		running[c.Phi] = c.Phi.Type.IsFloat()
	}
	for _, v := range l.IR.Body {
		if slices.ContainsFunc(v.Args, func(arg *loop.Value) bool { return running[arg] }) {
			if running[v] = true; l.ordered[v] && l.FP == option.Fast {
				return option.FMA
			}
		}
	}
	return l.FP
}

// exitCause returns the cause of a check that stands for a branch which leaves the loop.
// In a callee that is a panic, and most likely its own bounds check.
func (l *lifter) exitCause() loop.Cause {
	if l.frame() != nil {
		return loop.Bounds
	}
	l.Leaves = true
	return loop.Exit
}

// requireVisible makes sure that the code before the loop can name a variable that a callee uses.
func (l *lifter) requireVisible(v *types.Var, name string, at ast.Node) {
	pos := l.Body.Pos()
	if _, found := l.survey.Package.Types.Scope().Innermost(pos).LookupParent(name, pos); found != v {
		l.refuse(remark.Call, at, "the variable %s has no name at the loop")
	}
}

// typeOf returns the type of e, with the type arguments of the present call put in.
func (l *lifter) typeOf(e ast.Expr) types.Type {
	t := l.info.TypeOf(e)
	if t == nil || unknown(t) {
		l.refuse(remark.Call, e, "%s comes from yet another package")
	}
	return l.substitute(t)
}

func (l *lifter) substitute(t types.Type) types.Type {
	if len(l.frames) == 0 && l.Instance == nil {
		return t
	}
	switch t := types.Unalias(t).(type) {
	case *types.TypeParam:
		if f := l.frame(); f != nil && f.typeArgs[t] != nil {
			return f.typeArgs[t]
		}
		if i := slices.IndexFunc(l.Instance, func(b Binding) bool { return b.Param == t }); i >= 0 {
			return l.Instance[i].Type
		}
		if slice, ok := source.Core(t).(*types.Slice); ok && l.Instance != nil && source.Core(slice.Elem()) == nil { // S ~[]E
			return l.substitute(slice)
		}
	case *types.Pointer:
		return types.NewPointer(l.substitute(t.Elem()))
	case *types.Slice:
		return types.NewSlice(l.substitute(t.Elem()))
	case *types.Array:
		return types.NewArray(l.substitute(t.Elem()), t.Len())
	case *types.Named:
		var args []types.Type
		for arg := range t.TypeArgs().Types() {
			args = append(args, l.substitute(arg))
		}
		if len(args) > 0 {
			instance, _ := types.Instantiate(nil, t.Origin(), args, false) // which fails only if it validates
			return instance
		}
	}
	return t
}
