package analysis

import (
	"go/ast"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/remark"
)

// Nested is an inner loop, as the loop around it needs to know it. Its Setup is run in
// the outer body, so its guards become checks there, which the outer safe region may remove.
type Nested struct {
	*Lifted
	// Trips is its trip count, and Requires the conditions under which every iteration is safe.
	// They are values of its Setup. If Trips is nil, the outer loop is only analyzed, never run as IR.
	Trips    *loop.Value
	Requires []*loop.Value
}

// nesting brings the values of an inner loop's Setup into the outer body.
type nesting struct {
	*lifter
	inner  Nested
	values map[*loop.Value]*loop.Value
	// operand is what a range clause copies.
	operand datum
	// behindCheck reports that a check which varies stands before the loads still to come.
	behindCheck bool
}

func (l *lifter) innerLoop(s ast.Stmt) {
	inner, ok := l.nested[s]
	if !ok || inner.Leaves {
		l.refuse(remark.OuterLoop, s, "%s can be left early")
	}
	if len(inner.Resliced) > 0 {
		l.refuse(remark.OuterLoop, s, "%s assigns to a slice")
	}
	n := &nesting{lifter: l, inner: inner, values: map[*loop.Value]*loop.Value{}}
	switch s := s.(type) {
	case *ast.ForStmt:
		l.statement(s.Init)
	case *ast.RangeStmt:
		if inner.Range.Copies { // it may panic, even if the inner loop needs no part of it
			n.operand = l.value(s.X)
		}
	}
	results := n.run(s)
	for i, c := range inner.IR.Results() {
		if in := inner.Inputs[c.Init]; inner.Range == nil || in.variable != inner.Range.Counter {
			loc := n.locate(in)
			var d datum = scalar{results[i]}
			if in.Part != Whole {
				d = replace(l.read(loc, s), []int{int(in.Part - RealPart)}, d)
			}
			l.assign(loc, d, s)
		}
	}
}

// run makes the inner loop's guards, calls it, and returns its results.
func (n *nesting) run(s ast.Stmt) []*loop.Value {
	l, inner := n.lifter, n.inner
	live := inner.IR.Live(nil)
	for _, v := range inner.IR.Body {
		if live[v] && v.Span != nil {
			live.Need(v.Span.From)
			live.Need(v.Span.To)
		}
	}
	params := live.Of(inner.IR.Inputs)
	for _, v := range live.Of(inner.IR.Setup) {
		switch v.Op {
		case loop.Check:
			cond := n.value(v.Args[0])
			n.behindCheck = l.check(v.Cause, cond, s) || n.behindCheck
			l.InnerGuards[v] = l.b.Check(v.Cause, cond)
		case loop.Load:
			params = append(params, v)
			n.value(v)
		}
	}
	args := []*loop.Value{l.b.Int64(0)}
	if inner.Trips != nil {
		for _, cond := range inner.Requires {
			if n.value(cond).IsBool(false) {
				remark.Throw(remark.OuterLoop, s.Pos(), "some iterations of the inner loop are always outside its safe region")
			}
			l.check(loop.Bounds, n.value(cond), s)
		}
		args[0] = n.value(inner.Trips)
	}
	for _, v := range params {
		args = append(args, n.value(v))
	}
	results := l.at(s).Nest(&loop.Inner{Loop: inner.IR, Params: params}, args)
	clear(l.available)
	return results
}

func (n *nesting) value(v *loop.Value) *loop.Value {
	if n.values[v] == nil {
		n.values[v] = n.translate(v)
	}
	return n.values[v]
}

func (n *nesting) translate(v *loop.Value) *loop.Value {
	args := make([]*loop.Value, len(v.Args))
	for i, arg := range v.Args {
		args[i] = n.value(arg)
	}
	n.b.Origin = v.Origin
	switch v.Op {
	case loop.Const:
		return n.b.Constant(v)
	case loop.Input:
		if in := n.inner.Inputs[v]; in.variable == nil {
			return n.tableInput(in)
		}
		return n.input(n.inner.Inputs[v])
	case loop.Convert:
		return n.b.Convert(v.Type, args[0])
	case loop.Load:
		if v.Deferred != loop.Const {
			return n.b.Zero(v.Type)
		}
		p := place{base: args[0], offset: args[1], pinned: n.behindCheck, resident: v.Resident}
		if v.Header {
			return n.loadHeader(p, v.Type)
		}
		return n.loadNumber(p, v.Type)
	}
	return n.b.Do(v.Op, args...)
}

// locate returns where an input of the inner loop is, as the outer loop sees it.
func (n *nesting) locate(in Input) location {
	at := n.inner.Stmt
	var loc location
	switch r := n.inner.Range; {
	case r != nil && in.variable == r.Counter:
		return location{typ: in.Type, temporary: n.zero(in.Type, at)}
	case r != nil && in.variable == r.Operand && r.Copies:
		loc = location{typ: in.variable.Type(), temporary: n.operand}
	case in.Part == Address:
		loc = n.variable(in.variable, in.Path, at)
	default:
		loc = n.variable(in.variable, in.variable.Name(), at)
	}
	for _, i := range in.fields {
		loc = n.field(loc, i, at)
	}
	return loc
}

func (n *nesting) input(in Input) *loop.Value {
	loc, at := n.locate(in), n.inner.Stmt
	var start place
	switch d := n.read(loc, at).(type) {
	case scalar:
		if in.Part == Whole {
			return d.Value
		}
	case view:
		if in.Part == Length || in.Part == Capacity {
			return map[Part]*loop.Value{Length: d.len, Capacity: d.cap}[in.Part]
		}
		start = d.start
	case pointer:
		start = d.to
	case record:
		if in.Part == RealPart || in.Part == ImaginaryPart {
			return n.asScalar(d[in.Part-RealPart], at)
		}
	}
	if in.Part == Address {
		start = loc.place
	}
	if start.base == nil {
		remark.Throw(remark.OuterLoop, at.Pos(), "the inner loop uses %s, whose value is not known in the outer loop", in.Path)
	}
	n.behindCheck = n.behindCheck || start.pinned
	if start.offset.Is(0) {
		return start.base
	}
	if n.inner.Trips != nil {
		// An empty slice may start where its array ends, and no pointer may point there.
		remark.Throw(remark.OuterLoop, at.Pos(), "the inner loop ranges over a part of a slice")
	}
	return n.b.Load(loop.Pointer, start.base, start.offset) // stands for an address that analysis does not need
}

// ReadsShared reports whether an input is a variable that a closure shares, and that another goroutine
// could thus change. A region has its own copy, but the user's code reads the variable again.
func (l *Lifted) ReadsShared() bool {
	use := l.Func.usage()
	for _, in := range l.Inputs {
		if in.Part != Address && use.captured[in.variable] && use.assigned[in.variable] {
			return true
		}
	}
	return false
}

// Copyable reports whether the loop's text may be written more than once.
func (l *Lifted) Copyable() bool {
	for n := range ast.Preorder(l.Body) {
		if _, labeled := n.(*ast.LabeledStmt); labeled { // under a constant condition, where lifting does not look
			return false
		}
	}
	return !l.Leaves && l.Label == nil
}
