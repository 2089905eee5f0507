package vector

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/schedule"
)

// checks leaves the kernel where a check fails.
func (l *lowering) checks() {
	for _, exit := range l.Exits {
		var failed *Inst
		for _, f := range exit {
			l.origin = f.Check.Origin
			for _, t := range f.When {
				l.checkAngles(t.Cond)
			}
			fails := l.tests(f.When)
			if fails == nil { // it follows from the exits before
				fails = l.value(l.b.Bool(true))
			}
			if failed != nil {
				fails = l.compute(loop.Or, failed, fails)
			}
			failed = fails
		}
		l.leave(failed)
	}
	if l.Budget == nil {
		l.endChecks()
		return
	}
	l.spend(&l.Totals[slices.IndexFunc(l.Reductions, func(r schedule.Reduction) bool { return r.Carried == l.Budget.Sum })], l.Budget)
}

// endChecks follows the source's checks. Only now may the angles that none of those needs be loaded.
func (l *lowering) endChecks() {
	l.LastCheck = l.LastExit()
	l.checkAngles(l.Angles...)
}

// checkAngles leaves if an angle that some values need is too large. A check that such an angle passes proves nothing.
func (l *lowering) checkAngles(values ...*loop.Value) {
	needed := loop.Set{}
	for _, v := range values {
		needed.Need(v)
	}
	for _, angle := range needed.Of(l.Angles) {
		if !l.checkedAngles[angle] {
			l.checkedAngles[angle] = true
			l.leave(l.elementary(angle.Type).tooLarge(l.value(angle)))
		}
	}
}

func (l *lowering) leave(mask *Inst) {
	l.add(&Inst{Kind: Leave, Size: mask.Size, Args: []*Inst{mask}})
}

// below lowers the comparison of an index with a length.
func (l *lowering) below(v *loop.Value) *Inst {
	return l.compute(loop.Lt, l.convert(loop.Uint64, l.value(v.Args[0])), l.convert(loop.Uint64, l.value(v.Args[1])))
}

// LastExit returns the last instruction at which the kernel may stop early, or nil.
func (k *Kernel) LastExit() *Inst {
	for _, in := range slices.Backward(k.Body) {
		if in.Kind == Leave || in.Kind == Exceed {
			return in
		}
	}
	return nil
}

// Leaves reports whether the kernel may stop early.
func (k *Kernel) Leaves() bool { return k.LastExit() != nil }

// OnlySearches reports whether the kernel has no effect but to leave. The lanes before the first that takes
// the last exit then count as done.
func (k *Kernel) OnlySearches() bool {
	return len(k.Totals) == 0 && !slices.ContainsFunc(k.Body, func(in *Inst) bool { return in.hasEffect() && in.Kind != Leave })
}

// readMask returns the operands of a load whose lanes have some size: its mask, if it needs one.
func (l *lowering) readMask(read *schedule.Read, size int) []*Inst {
	if read == nil || len(read.When) == 0 {
		return nil
	}
	return []*Inst{l.resize(l.tests(read.When), size)}
}

// streamMask is that in the order of addresses. The vectors of a group share it.
func (l *lowering) streamMask(access schedule.Access, size int) []*Inst {
	if _, known := l.readMasks[access]; !known {
		for _, mask := range l.readMask(access.Read, size) {
			l.readMasks[access] = []*Inst{l.inLaneOrder(access, mask)}
		}
	}
	return l.readMasks[access]
}
