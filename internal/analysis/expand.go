package analysis

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"math"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/source"
)

// Limits on the calls that are expanded for one loop: within each other, and in all.
const (
	maxCallDepth = 32
	maxCalls     = 2000
)

// A frame is a call whose callee is being run in its place. A panic in the callee becomes
// a check like any other, so the user's loop makes the real call and the panic keeps its line.
type frame struct {
	*closure
	call *ast.CallExpr
	// locals holds the variable that stands for each of the callee's own in this call.
	locals map[*types.Var]*types.Var
}

// code is where the syntax being lifted comes from: the loop's own package, or a callee's.
type code struct {
	info   *types.Info
	file   *source.File
	frames []frame
	// base is the call that the loop itself is in, if the loop is part of a specialization.
	base *frame
	// pinned reports that the outermost expanded call has made a check which varies.
	pinned bool
	// effects counts the stores, and the assignments to variables that lifting has not made.
	effects int
	// oldest is the number of the oldest made variable that the present call has assigned.
	oldest int
	// alone is the call that makes up the present statement.
	alone *ast.CallExpr
}

// work is what the lifters of one loop, or of one specialization, have in common.
type work struct {
	// made numbers the variables that stand for those of calls, and for objects.
	made              map[*types.Var]int
	calls, dispatches int
	// builds reports that an interface value, a function value or an object has been made.
	builds bool
	// shares reports that a pointer to a made variable exists, or a closure.
	shares bool
	// changes reports that a made variable has been assigned whose number is at most frozen.
	changes bool
	frozen  int
	// recurs reports that a function has been expanded within itself.
	recurs bool
	// compiler is set in a specialization.
	compiler Compiler
}

func newWork() *work { return &work{made: map[*types.Var]int{}} }

func (w *work) newVariable(pos token.Pos, name string, t types.Type) *types.Var {
	v := types.NewVar(pos, nil, name, t)
	w.made[v] = len(w.made) + 1
	return v
}

func (c *code) frame() *frame {
	if len(c.frames) == 0 {
		return nil
	}
	return &c.frames[len(c.frames)-1]
}

// activation returns the call that the present syntax runs in, or nil.
func (c *code) activation() *frame { return cmp.Or(c.frame(), c.base) }

// home returns the survey of the package that the present syntax is in.
func (l *lifter) home() *Survey {
	if f := l.activation(); f != nil {
		return f.survey
	}
	return l.survey
}

// function returns the declaration that the present syntax is in.
func (l *lifter) function() *Function {
	for f := l.activation(); f != nil; f = f.parent {
		if f.function != nil {
			return f.function
		}
	}
	return l.outermost().Func
}

// local returns the variable that a declared one means in the present call.
// Each call has its own, so a pointer or a closure may outlive it, and calls may recur.
func (l *lifter) local(v *types.Var) *types.Var {
	if v == nil || v.Pkg() == nil {
		return v
	}
	for f := l.activation(); f != nil; f = f.parent {
		if f.locals[v] == nil && contains(f.node, v.Pos()) {
			f.locals[v] = l.newVariable(v.Pos(), v.Name(), v.Type())
		}
		if f.locals[v] != nil {
			return f.locals[v]
		}
	}
	return v
}

func (l *lifter) countCall(fun ast.Expr) {
	if l.calls++; l.calls > maxCalls {
		l.refuse(remark.Limit, fun, "there are too many calls to expand, such as of %s")
	}
	if len(l.frames) == maxCallDepth {
		l.refuse(remark.Limit, fun, "the calls of %s nest too deeply")
	}
}

// expand returns the result of a call, or a record of its results.
func (l *lifter) expand(call *ast.CallExpr) datum {
	alone := l.alone == call
	c := l.callable(call.Fun)
	if c != nil && c.callee == nil {
		args := l.scalars(call.Args)
		if result := c.formula(l.at(call), args...); result != nil {
			return scalar{result}
		}
		c = nil
	}
	if c == nil || c.signature.Variadic() || len(call.Args) != c.signature.Params().Len() || l.compiler == nil && l.Nest == nil && c.loops() {
		l.refuse(remark.Call, call.Fun, "the loop calls %s")
	}
	l.countCall(call.Fun)
	l.recurs = l.recurs || slices.ContainsFunc(l.frames, func(f frame) bool { return f.node == c.node })
	f := frame{c, call, map[*types.Var]*types.Var{}}
	params, args := slices.Collect(c.signature.Params().Variables()), []datum(nil)
	for i, arg := range call.Args {
		args = append(args, l.box(l.value(arg), arg, l.substituteIn(c.typeArgs, params[i].Type())))
	}
	if recv := c.signature.Recv(); recv != nil {
		params, args = append(params, recv), append(args, c.receiver)
	}

	effects, oldest, existing := l.effects, l.oldest, len(l.made)
	l.oldest = math.MaxInt
	isSeen := l.follows() && l.surelyInlines(f)
	if !isSeen {
		l.veil(record(args))
	}
	result := l.runFrame(f, params, args)
	if !isSeen {
		l.veil(result)
	}
	// gc leaves open whether the other operands of a statement are read before a call or after.
	if (l.effects > effects || l.oldest <= existing) && !alone {
		l.refuse(remark.Call, call.Fun, "%s changes memory in the middle of a statement")
	}
	l.oldest = min(l.oldest, oldest)
	return result
}

func (l *lifter) runFrame(f frame, params []*types.Var, args []datum) datum {
	outer := l.code
	l.info, l.file, l.frames = f.survey.Package.Info, f.file, append(slices.Clip(l.frames), f)
	for i, param := range params {
		l.values[slot{variable: l.local(param)}] = asType(args[i], l.substitute(param.Type()))
	}
	for result := range f.signature.Results().Variables() {
		l.values[slot{variable: l.local(result)}] = l.zero(l.substitute(result.Type()), f.body)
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
		results = append(results, l.values[slot{variable: l.local(result)}])
	}
	l.info, l.file, l.frames, l.pinned = outer.info, outer.file, outer.frames, l.pinned && len(outer.frames) > 0
	if len(results) == 1 {
		return results[0]
	}
	return results
}

func (l *lifter) returnStatement(s *ast.ReturnStmt, f *frame) {
	if len(s.Results) == 1 {
		l.alone, _ = s.Results[0].(*ast.CallExpr)
	}
	values := l.tuple(s.Results, f.signature.Results().Len())
	for i := range values {
		result := f.signature.Results().At(i)
		t := l.substitute(result.Type())
		l.values[slot{variable: l.local(result)}] = asType(l.boxAt(values, s.Results, i, t), t)
	}
	l.running = l.b.Bool(false)
}

// reductionMode returns the mode of the loop's reductions. Mode fast does not reach into
// a callee that is in another, so such a callee may not touch a float that the loop carries,
// nor call a function that the mode approximates.
func (l *lifter) reductionMode() option.FP {
	running := loop.Set{}
	for _, c := range l.carried {
		running[c.Phi] = c.Phi.Type.IsFloat()
	}
	for _, v := range l.IR.Body {
		if v.Op.IsElementary() && l.ordered[v] && l.FP == option.Fast {
			return option.FMA
		}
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

// visibleName returns what the code before the loop calls a variable that a callee uses.
func (l *lifter) visibleName(v *types.Var, at ast.Node) string {
	if l.isVisible(v) {
		return v.Name()
	}
	if isGlobal(v) && v.Exported() {
		if imported, ok := l.lookUp(v.Pkg().Name()).(*types.PkgName); ok && imported.Imported().Path() == v.Pkg().Path() {
			return imported.Name() + "." + v.Name()
		}
	}
	l.refuse(remark.Call, at, "the variable %s is unexported, or hidden at the loop")
	return ""
}

func (l *lifter) isVisible(v *types.Var) bool { return l.lookUp(v.Name()) == v }

// lookUp returns what a name means to the code before the loop.
func (l *lifter) lookUp(name string) types.Object {
	pos := l.outermost().Body.Pos()
	_, found := l.survey.Package.Types.Scope().Innermost(pos).LookupParent(name, pos)
	return found
}
