package analysis

import (
	"go/ast"
	"go/types"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/source"
)

// maxCapturedByValue is the size up to which gc's closures copy a variable that never changes.
const maxCapturedByValue = 128

// A slot is a variable or a cell: something that holds a datum without being in memory.
type slot struct {
	variable *types.Var
	cell     *loop.Value // its load in Setup
}

// variables is what the lifter knows about the slots that outlive an iteration.
type variables struct {
	// assigned holds, for each variable, the paths of the fields that the loop assigns.
	assigned map[*types.Var][][]int
	// initial holds each slot as an iteration finds it.
	initial   map[slot]datum
	addresses map[*types.Var]*loop.Value
	carried   []carriedField
	// headerVariables are declared in the for statement, but only once.
	headerVariables map[*types.Var]bool
}

type carriedField struct {
	*loop.Carried
	slot slot
	path []int
}

func newVariables() variables {
	return variables{
		assigned: map[*types.Var][][]int{}, initial: map[slot]datum{},
		addresses: map[*types.Var]*loop.Value{}, headerVariables: map[*types.Var]bool{},
	}
}

// findAssignments notes what n assigns, except in branches after which no iteration follows.
func (l *lifter) findAssignments(n ast.Node) {
	ast.Inspect(n, func(n ast.Node) bool {
		if block, ok := n.(*ast.BlockStmt); ok && l.leaves(block) && !l.mayResume(block) {
			return false
		}
		if breaksSwitch(n) || isLoop(n) { // where a break does not leave our loop
			for inner := range ast.Preorder(n) {
				l.noteAssignments(inner)
			}
			return false
		}
		l.noteAssignments(n)
		return true
	})
}

func (l *lifter) noteAssignments(n ast.Node) {
	for _, e := range destinations(n) {
		if v, path := rootVariable(l.info, e); v != nil {
			v = l.local(v)
			l.assigned[v] = append(l.assigned[v], path)
		}
	}
}

// perIteration reports whether each iteration declares v anew.
func (l *lifter) perIteration(v *types.Var) bool {
	if isGlobal(v) || l.headerVariables[v] {
		return false
	}
	if number := l.made[v]; number > 0 {
		return number > l.inherits
	}
	if s, ok := l.Stmt.(*ast.RangeStmt); ok && s.Pos() < v.Pos() && v.Pos() < s.X.Pos() {
		return true
	}
	return contains(l.Body, v.Pos())
}

// variable returns the location of v, which the code before the loop calls name.
func (l *lifter) variable(v *types.Var, name string, at ast.Node) location {
	loc, outermost := location{typ: l.substitute(v.Type())}, l.outermost()
	loc.inRegisters = l.follows() && l.function().inRegisters(v, loc.typ)
	v = l.local(v)
	loc.variable = v
	if l.perIteration(v) || l.made[v] > 0 || l.outer != nil && v.Pkg() == nil {
		return loc
	}
	if f := l.activation(); f != nil && f.call != nil {
		name = l.visibleName(v, at)
	}
	if !outermost.inMemory(v, at) {
		return loc
	}
	if outermost.addresses[v] == nil {
		outermost.keepPanicOrder(v, at)
		outermost.addresses[v] = outermost.input(loop.Pointer, Input{name, v.Type(), Address, v, nil})
	}
	return location{typ: loc.typ, place: place{base: l.fromOutermost(outermost.addresses[v]), offset: l.b.Int64(0), resident: true}}
}

func (l *lifter) inMemory(v *types.Var, at ast.Node) bool {
	use := l.Func.usage()
	if isGlobal(v) || use.addressed[v] || use.captured[v] && (len(l.assigned[v]) > 0 || l.compiler != nil && use.assigned[v]) {
		return true
	}
	if !holdsArray(v.Type()) {
		return false
	}
	if use.captured[v] && !use.assigned[v] && l.sizeOf(v.Type(), at) <= maxCapturedByValue {
		l.refuse(remark.Escapes, at, "taking the address of %s, which a closure copies, could move it to the heap")
	}
	return true
}

// current returns what a slot holds at this point of the iteration.
func (l *lifter) current(s slot) datum { return l.valueIn(l.state, s) }

func (l *lifter) valueIn(st state, s slot) datum {
	if d, ok := st.values[s]; ok {
		return d
	}
	switch {
	case l.initial[s] != nil:
	case l.outer != nil && !l.perIteration(s.variable):
		l.initial[s] = l.inherit(s.variable)
	case l.made[s.variable] > 0:
		remark.Throw(remark.Escapes, l.Stmt.Pos(), "%s is used after its scope has ended", s.variable.Name())
	default:
		l.initial[s] = l.enter(s.variable, nil, s.variable.Name(), s.variable.Type())
	}
	return l.initial[s]
}

// enter returns a part of an outer variable as an iteration finds it.
func (l *lifter) enter(v *types.Var, path []int, name string, t types.Type) datum {
	number := func(machine loop.Type, p Part, slotPath []int) datum {
		value := l.input(machine, Input{name, t, p, v, path})
		if l.assigns(v, path) {
			value = l.carry(slot{variable: v}, slotPath, value)
		}
		return scalar{value}
	}
	if machine := l.machineType(l.substitute(t)); machine != loop.Void {
		return number(machine, Whole, path)
	}
	if parts := partType(l.substitute(t)); parts != nil {
		machine := l.machineType(parts)
		return record{number(machine, RealPart, append(slices.Clip(path), 0)), number(machine, ImaginaryPart, append(slices.Clip(path), 1))}
	}
	start := func(p Part) place {
		return place{base: l.input(loop.Pointer, Input{name, t, p, v, path}), offset: l.b.Int64(0)}
	}
	sliced := func(first view) view {
		if l.reslices(v, path) {
			return l.carryView(first, Input{name, t, Consumed, v, path})
		}
		return first
	}
	switch core := source.Core(t).(type) {
	case *types.Basic:
		if isString(core) {
			data, length := start(StringData), l.input(loop.Int64, Input{name, t, Length, v, path})
			return sliced(view{data, length, length})
		}
	case *types.Slice:
		return sliced(view{start(SliceData), l.input(loop.Int64, Input{name, t, Length, v, path}), l.input(loop.Int64, Input{name, t, Capacity, v, path})})
	case *types.Pointer:
		return pointer{to: start(Whole)}
	case *types.Struct:
		if isTypeParam(t) {
			break // its fields cannot be selected
		}
		hidden := func(f *types.Var) bool { return !f.Exported() && f.Pkg() != l.survey.Package.Types }
		if len(l.assigned[v]) == 0 && !generic(t) && slices.ContainsFunc(slices.Collect(core.Fields()), hidden) {
			copied := start(Copy)
			copied.private = true
			return l.load(copied, t, l.Stmt)
		}
		fields := make(record, core.NumFields())
		for i := range fields {
			fields[i] = opaque{}
			if f := core.Field(i); f.Name() != "_" && !hidden(f) {
				fields[i] = l.enter(v, append(slices.Clip(path), i), name+"."+f.Name(), f.Type())
			}
		}
		return fields
	}
	return opaque{}
}

// assigns reports whether the loop's own statements assign the part of v that path leads to.
func (l *lifter) assigns(v *types.Var, path []int) bool {
	return slices.ContainsFunc(l.assigned[v], func(assigned []int) bool {
		return len(assigned) <= len(path) && slices.Equal(assigned, path[:len(assigned)])
	})
}

func (l *lifter) input(t loop.Type, in Input) *loop.Value {
	if l.survey.sunk[in.variable] {
		remark.Throw(remark.Call, l.Stmt.Pos(), "the loop has a call that is specialized for %s", in.Path)
	}
	text := in.Path
	switch in.Part {
	case Length:
		text = "len(" + text + ")"
	case Capacity:
		text = "cap(" + text + ")"
	case RealPart:
		text = "real(" + text + ")"
	case ImaginaryPart:
		text = "imag(" + text + ")"
	}
	v := l.b.Input(t, text)
	l.Inputs[v] = in
	return v
}

func (l *lifter) carry(s slot, path []int, init *loop.Value) *loop.Value {
	c := l.b.Carry(init)
	l.carried = append(l.carried, carriedField{c, s, path})
	return c.Phi
}
