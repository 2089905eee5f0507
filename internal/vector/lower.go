package vector

import (
	"math"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/schedule"
)

type lowering struct {
	*Kernel
	arithmetic
	narrowing
	insts  map[*loop.Value]*Inst
	masks  map[*loop.Mask]*Inst
	groups map[schedule.Access][]*Inst
	origin loop.Origin

	readMasks     map[schedule.Access][]*Inst
	checkedAngles loop.Set

	wholeGroups map[wholeGroup]*strand
}

func lowerWith(v *schedule.Vector, unit Unit, n narrowing) (k *Kernel, refusal *remark.Refusal) {
	defer remark.Catch(&refusal)
	l := &lowering{Kernel: &Kernel{Vector: v}, narrowing: n, insts: map[*loop.Value]*Inst{}, masks: map[*loop.Mask]*Inst{}}
	l.arithmetic = arithmetic{v.Loop.Builder(), l.lowerOnce, l.append, unit, l.admitLongDivision}
	l.groups, l.wholeGroups = map[schedule.Access][]*Inst{}, map[wholeGroup]*strand{}
	l.readMasks, l.checkedAngles = map[schedule.Access][]*Inst{}, loop.Set{}
	falling := 0
	for _, access := range v.Accesses {
		if access.Stream.Step < 0 {
			falling++
		}
	}
	l.Down = 2*falling > len(v.Accesses) && !v.Interleaves()
	for _, r := range v.Reductions {
		start := accumulator(l.identity(r.Op, r.Phi.Type))
		l.insts[r.Phi] = start
		l.Totals = append(l.Totals, Total{Op: r.Op, Start: start})
	}
	l.checks()
	// Memory keeps its order. Everything else is lowered when first needed, which keeps few vectors live.
	for _, value := range v.Safe {
		if value.Op == loop.Store {
			l.store(value)
		}
	}
	for i, r := range v.Reductions {
		if l.Totals[i].Next = l.total(&l.Totals[i], r); r.Op == loop.MathMin || r.Op == loop.MathMax {
			t := &l.Totals[i]
			l.merging(l.Totals[i:i+1], func() { t.Merged = l.mathExtreme(r.Op, t.Start, t.Other) })
		}
	}
	for _, s := range v.Selections {
		l.selection(s)
	}
	if l.prune(); v.Interleaves() && !l.Leaves() { // no total may change before a Leave
		l.finishEarly()
	}
	if len(l.Body) == 0 {
		remark.Throw(remark.NoWork, 0, "the loop stores nothing and accumulates nothing")
	}
	for _, t := range l.Totals { // one that never changes is in no instruction
		l.Width = max(l.Width, t.Start.Size)
	}
	if v.Copies > 0 { // Granule counts on this, even if nothing needs the widest loads
		l.Width = max(l.Width, v.WidestElement())
	}
	return l.Kernel, nil
}

// admitLongDivision refuses a constant divisor, for which scalar code needs only a product.
func (l *lowering) admitLongDivision(v *loop.Value) bool {
	l.DividesLong = true
	return v.Args[1].Op != loop.Const
}

func (l *lowering) identity(op loop.Op, t loop.Type) *loop.Value {
	if t.IsFloat() {
		return l.b.Float(t, map[loop.Op]float64{
			loop.Add: math.Copysign(0, -1), loop.Mul: 1,
			loop.Min: math.Inf(1), loop.MathMin: math.Inf(1), loop.Max: math.Inf(-1), loop.MathMax: math.Inf(-1),
		}[op])
	}
	least, greatest := t.Limits()
	if !t.IsSigned() {
		greatest = -1
	}
	return l.b.Int(t, map[loop.Op]int64{loop.Mul: 1, loop.And: -1, loop.Min: greatest, loop.Max: least}[op])
}

func (l *lowering) append(in *Inst) *Inst {
	if in.Size == 0 {
		in.Size = in.Type.Size()
	}
	in.Origin = l.origin
	l.Body = append(l.Body, in)
	return in
}

func (l *lowering) lowerOnce(v *loop.Value) *Inst {
	if l.insts[v] == nil {
		outer := l.origin
		l.origin = v.Origin
		l.insts[v] = l.lower(v)
		l.origin = outer
	}
	return l.insts[v]
}

func (l *lowering) lower(v *loop.Value) *Inst {
	switch {
	case v.Type == loop.Pointer:
		remark.Throw(remark.NoInstruction, v.Pos, "vectors hold no pointers")
	case !v.Varies && v.Type == loop.Bool:
		return l.operation(v)
	case !v.Varies:
		in := &Inst{Kind: Broadcast, Type: v.Type, Size: v.Type.Size(), Scalar: v}
		l.Constants = append(l.Constants, in)
		return in
	case v.Op.IsElementary():
		return l.elementary(v.Type).call(v.Op, l.value(v.Args[0]))
	case v.Op == loop.Below:
		return l.below(v)
	case v.Unchanging:
		return l.add(&Inst{Kind: Repeated, Type: v.Type, Args: l.readMask(l.Reads[v], v.Type.Size()), Scalar: v.Base(), Step: v.Offset()})
	case slices.Contains(l.Gathers, v):
		return l.gather(v)
	case l.Doubled[v] != nil:
		return l.doubled(v)
	case l.isField(v) || l.isLookup(v):
		return l.loadField(v)
	case v.Op == loop.Load:
		access := l.Accesses[v]
		if access.Stream.Group() > 1 {
			group, index := access.Member()
			return l.member(v.Type, group, index)
		}
		return l.inLaneOrder(access, l.add(&Inst{Kind: Load, Type: v.Type, Args: l.streamMask(access, v.Type.Size()), Access: access}))
	}
	// A sum of a counter and a constant costs less than one more counter.
	if a := l.Affine(v); a != nil && (v.Op != loop.Add || v.Args[1].Op != loop.Const) {
		return l.counter(a.First, a.Step)
	}
	if v.Op == loop.Convert && v.Type.IsFloat() && v.Args[0].Type.Size() == 8 && l.Affine(v.Args[0]) != nil {
		return l.convert(v.Type, l.narrowCounter(v.Args[0]))
	}
	if v.Op == loop.Add && l.Reassociates && v.Type.IsFloat() {
		if sum := l.accumulateProduct(v); sum != nil {
			return sum
		}
	}
	if extreme := l.limitedUnderGuard(v); extreme != nil {
		return extreme
	}
	return l.narrowed(v)
}

// accumulateProduct fuses total + x*y, whose rounding is free in any case. It returns nil for other sums.
func (l *lowering) accumulateProduct(v *loop.Value) *Inst {
	total, product := l.insts[v.Args[0]], v.Args[1]
	if total == nil || total.Kind != Accumulator || product.Op != loop.Mul || !product.Varies {
		return nil
	}
	return l.compute(loop.FMA, l.value(product.Args[0]), l.value(product.Args[1]), total)
}

// narrowCounter returns an affine value in 32 bits, which counters seldom exceed. That gives more lanes and cheaper conversions.
func (l *lowering) narrowCounter(v *loop.Value) *Inst {
	a := l.Affine(v)
	least, _ := v.Type.Limits()
	l.Narrowed = loop.Union(l.Narrowed, []loop.Range{l.Evolution.Range(a, l.b.Int64(max(least, math.MinInt32)), l.b.Int64(math.MaxInt32))})
	return l.counter(l.b.Convert(loop.Int32, a.First), l.b.Convert(loop.Int32, a.Step))
}

func (l *lowering) counter(first, step *loop.Value) *Inst {
	if step.Is(0) {
		return l.value(first)
	}
	for _, in := range l.Counters {
		if in.Kind == Counter && in.Scalar == first && in.Step == step {
			return in
		}
	}
	in := &Inst{Kind: Counter, Type: first.Type, Size: first.Type.Size(), Scalar: first, Step: step}
	l.Counters = append(l.Counters, in)
	return in
}

// inLaneOrder converts between the order of a stream's addresses and that of the lanes.
func (l *lowering) inLaneOrder(access schedule.Access, x *Inst) *Inst {
	switch {
	case access.Stream.Step < 0 == l.Down || x.Kind == Broadcast:
		return x
	case x.Type == loop.Bool:
		t := loop.Integer(x.Size, true)
		flags := l.compute(loop.Select, x, l.constant(t, 1), l.constant(t, 0))
		return l.compute(loop.Ne, l.inLaneOrder(access, flags), l.constant(t, 0))
	}
	return l.add(&Inst{Kind: Reverse, Type: x.Type, Args: []*Inst{x}})
}

func (l *lowering) store(v *loop.Value) {
	l.origin = v.Origin
	access := l.Accesses[v]
	switch {
	case access.Stream == nil: // it has joined a later one
		return
	case access.Stream.Packed:
		l.storeRecord(v)
		return
	case access.Stream.Group() > 1:
		l.storeGroup(v)
		return
	}
	value, cond := l.join(append(slices.Clip(l.Joined[v]), v), nil)
	args := []*Inst{l.inLaneOrder(access, l.value(value))}
	if cond != nil {
		args = append(args, l.inLaneOrder(access, l.resize(l.value(cond), args[0].Size)))
	}
	l.loadBefore(v)
	l.add(&Inst{Kind: Store, Type: v.Element(), Args: args, Access: access})
}

// loadBefore does the loads that must precede a store.
func (l *lowering) loadBefore(store *loop.Value) {
	for _, v := range l.Safe {
		if v == store && !l.Interleaves() {
			return
		}
		if v.Op == loop.Load {
			l.value(v)
		}
	}
}

func (l *lowering) mask(m *loop.Mask) *Inst {
	if l.masks[m] == nil {
		l.masks[m] = l.value(m.Cond)
		if m.Parent != nil {
			l.masks[m] = l.compute(loop.And, l.mask(m.Parent), l.masks[m])
		}
	}
	return l.masks[m]
}

// prune drops what nothing uses, and collects what the rest needs.
func (l *lowering) prune() {
	used := map[*Inst]bool{}
	for _, t := range l.Totals {
		used[t.Next] = true
	}
	for _, in := range slices.Backward(l.Body) {
		if used[in] = used[in] || in.hasEffect(); used[in] {
			for _, arg := range in.Args {
				used[arg] = true
			}
		}
	}
	for _, list := range []*[]*Inst{&l.Constants, &l.Counters, &l.Body} {
		*list = slices.DeleteFunc(*list, func(in *Inst) bool { return !used[in] })
		for _, in := range *list {
			l.Width = max(l.Width, in.Size)
			for _, v := range append([]*loop.Value{in.Scalar, in.Step}, in.Pattern...) {
				if v != nil && v.Op != loop.Const && !slices.Contains(l.Scalars, v) {
					l.Scalars = append(l.Scalars, v)
				}
			}
		}
	}
}
