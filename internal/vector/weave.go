package vector

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/schedule"
)

// Where the members of a group are computed alike, as the parts of a complex sum are, their lanes can stay
// interleaved from the loads to the store. A product by an invariant then takes one swap within each group.

// A term is a value or its negation. Taking a difference for a sum lets both parts of a complex product match.
type term struct {
	*loop.Value
	negated bool
}

// A row has a term for each member of a group, and then nils.
type row [schedule.MaxGroup]term

// A strand says how to compute a row with its members interleaved.
type strand struct {
	kind Kind // Broadcast, Load, Permute, Zip or Compute
	op   loop.Op
	typ  loop.Type
	args []*strand
	// values are the members of a Broadcast or a Zip.
	values []*loop.Value
	group  schedule.Access
	order  []int
	insts  [schedule.MaxGroup]*Inst
}

// maxStrands limits the search. Rows that repeat a computed member can multiply.
const maxStrands = 256

type weaver struct {
	*lowering
	members int
	strands map[row]*strand
}

// weave returns how to compute the members of a group interleaved, or nil if sorting them costs less.
func (l *lowering) weave(values []*loop.Value) *strand {
	w := &weaver{l, len(values), map[row]*strand{}}
	var r row
	for i, v := range values {
		r[i] = term{Value: v}
	}
	s := w.strand(r)
	if s == nil || w.members*w.cost(s, map[*strand]bool{}) > w.sortedCost(values) {
		return nil
	}
	return s
}

func (w *weaver) isMember(v *loop.Value) bool {
	s := w.Accesses[v].Stream
	return s != nil && s.Group() > 1 && !s.Packed
}

func (w *weaver) all(r row, holds func(term) bool) bool {
	return !slices.ContainsFunc(r[:w.members], func(t term) bool { return !holds(t) })
}

func (w *weaver) each(r row, change func(term) term) row {
	for i, t := range r[:w.members] {
		r[i] = change(t)
	}
	return r
}

func isFixed(t term) bool    { return !t.Varies }
func isPositive(t term) bool { return !t.negated }

// plain looks through what changes at most the sign of a term.
func plain(t term) term {
	for t.Varies && (t.Op == loop.Rounded || t.Op == loop.Neg && t.Type.IsFloat()) {
		t = term{t.Args[0], t.negated != (t.Op == loop.Neg)}
	}
	return t
}

func (w *weaver) strand(r row) *strand {
	r = w.each(r, plain)
	if _, known := w.strands[r]; !known && len(w.strands) < maxStrands && w.all(r, func(t term) bool { return t.Type == r[0].Type && t.Type.IsNumber() }) {
		w.strands[r] = nil
		w.strands[r] = w.newStrand(r)
	}
	return w.strands[r]
}

func (w *weaver) newStrand(r row) *strand {
	var values []*loop.Value
	for _, t := range r[:w.members] {
		if t.negated && !t.Varies {
			t.Value = w.negate(t.Value)
		}
		values = append(values, t.Value)
	}
	typ := r[0].Type
	switch {
	case w.all(r, isFixed):
		return &strand{kind: Broadcast, typ: typ, values: values}
	case slices.ContainsFunc(r[:w.members], func(t term) bool { return !t.Varies }):
		return nil
	case !w.all(r, isPositive) && !w.all(r, func(t term) bool { return t.Op == loop.Mul }):
		signs := w.each(r, func(t term) term { return term{w.b.Zero(typ), t.negated} })
		return w.operate(loop.Xor, typ, w.each(r, func(t term) term { return term{Value: t.Value} }), signs)
	}
	for v := range operands(values) {
		if w.isMember(v) {
			return w.fromGroups(r)
		}
	}
	if !w.all(r, isPositive) {
		return w.fromGroups(r)
	}
	return &strand{kind: Zip, typ: typ, values: values}
}

func (w *weaver) negate(v *loop.Value) *loop.Value {
	if f, constant := v.Float(); constant {
		return w.b.Float(v.Type, -f)
	}
	return w.b.Do(loop.Neg, v)
}

func (w *weaver) operate(op loop.Op, t loop.Type, rows ...row) *strand {
	s := &strand{kind: Compute, op: op, typ: t}
	for _, r := range rows {
		if s.args = append(s.args, w.strand(r)); s.args[len(s.args)-1] == nil {
			return nil
		}
	}
	return s
}

// fromGroups returns the strand of a row of loads, or of one operation. Only products may be negated.
func (w *weaver) fromGroups(r row) *strand {
	first := r[0]
	arg := func(i int) row { return w.each(r, func(t term) term { return plain(term{Value: t.Args[i]}) }) }
	isSum := func(t term) bool { return t.Op == loop.Add || t.Op == loop.Sub }
	switch op := first.Op; {
	case w.all(r, func(t term) bool { return t.Op == loop.Load }):
		return w.loaded(r, first.Type)
	case !w.all(r, func(t term) bool { return t.Op == op }):
		if !first.Type.IsFloat() || !w.all(r, isSum) {
			return nil
		}
		return w.operate(loop.Add, first.Type, arg(0), w.each(r, func(t term) term { return term{t.Args[1], t.Op == loop.Sub} }))
	case op == loop.Mul || op == loop.FMA:
		x, y := w.factors(r, arg(0), arg(1))
		if op == loop.FMA {
			return w.operate(op, first.Type, x, y, arg(2))
		}
		return w.operate(op, first.Type, x, y)
	case op == loop.Convert && first.Type.IsFloat() && first.Args[0].Type.IsFloat():
		if loads := arg(0); w.all(loads, func(t term) bool { return t.Op == loop.Load && !t.negated }) {
			return w.loaded(loads, first.Type)
		}
		return w.operate(op, first.Type, arg(0))
	case loop.Sqrt <= op && op <= loop.Trunc && !op.IsFunction():
		return w.operate(op, first.Type, arg(0))
	case op == loop.Div && w.all(arg(1), func(t term) bool { return isPowerOfTwo(t.Value) }):
		return w.operate(loop.Mul, first.Type, arg(0), w.each(arg(1), func(t term) term {
			divisor, _ := t.Float()
			return term{Value: w.b.Float(t.Type, 1/divisor)}
		}))
	case isSum(first) || loop.Min <= op && op <= loop.Xor || op == loop.Div && first.Type.IsFloat():
		return w.operate(op, first.Type, arg(0), arg(1))
	}
	return nil
}

// factors moves all signs of some products to the second factor, which is the invariant one if there is one.
func (w *weaver) factors(products, x, y row) (row, row) {
	for i := range w.members {
		if isFixed(x[i]) {
			x[i], y[i] = y[i], x[i]
		}
		x[i].negated, y[i].negated = false, products[i].negated != (x[i].negated != y[i].negated)
	}
	return x, y
}

// loaded returns the strand of loads from one group, converted to type t.
func (w *weaver) loaded(loads row, t loop.Type) *strand {
	if !w.all(loads, func(t term) bool { return w.isMember(t.Value) }) {
		return nil
	}
	group, _ := w.Accesses[loads[0].Value].Member()
	var order []int
	inOrder := true
	for i, load := range loads[:w.members] {
		from, member := w.Accesses[load.Value].Member()
		if from != group || group.Stream.Group() != w.members {
			return nil
		}
		order, inOrder = append(order, member), inOrder && member == i
	}
	key := wholeGroup{group, t}
	if w.wholeGroups[key] == nil {
		w.wholeGroups[key] = &strand{kind: Load, typ: t, group: group, values: []*loop.Value{loads[0].Value}}
	}
	switch {
	case inOrder:
		return w.wholeGroups[key]
	case w.members == 3: // whose groups straddle vectors
		return nil
	}
	return &strand{kind: Permute, typ: t, args: []*strand{w.wholeGroups[key]}, order: order}
}

type wholeGroup struct {
	schedule.Access
	loop.Type
}

// woven returns one of the vectors that the groups of s fill.
func (l *lowering) woven(s *strand, index int) *Inst {
	uniform := s.kind == Broadcast && len(slices.Compact(slices.Clone(s.values))) == 1
	if uniform {
		return l.value(s.values[0])
	}
	if s.kind == Broadcast && len(s.values) != 3 {
		index = 0
	}
	if s.insts[index] != nil {
		return s.insts[index]
	}
	in := &Inst{Kind: s.kind, Type: s.typ, Size: s.typ.Size(), Index: index, Order: s.order}
	for _, arg := range s.args {
		in.Args = append(in.Args, l.woven(arg, index))
	}
	switch {
	case s.kind == Broadcast:
		in.Scalar, in.Pattern, l.Constants = s.values[0], s.values, append(l.Constants, in)
	case s.kind == Load:
		in = l.convert(s.typ, l.loadGroups(s.values[0].Type, s.group, index))
	case s.kind == Zip:
		for _, v := range s.values {
			in.Args = append(in.Args, l.value(v))
		}
		l.add(in)
	case s.kind == Permute:
		l.add(in)
	case s.op == loop.Convert:
		in = l.convert(s.typ, in.Args[0])
	default:
		in = l.compute(s.op, in.Args...)
	}
	s.insts[index] = in
	return in
}
