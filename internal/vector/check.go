package vector

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
)

// checks leaves the kernel where a check fails: once for all of them, unless one must pass before the next is computed.
func (l *lowering) checks() {
	var failed *Inst
	checks := slices.DeleteFunc(slices.Clone(l.Checks), func(check *loop.Value) bool { return l.Budget != nil && check == l.Budget.Check })
	for i, check := range checks {
		l.origin = check.Origin
		fails := l.value(l.b.Do(loop.Not, check.Args[0]))
		if check.Mask != nil {
			fails = l.both(l.mask(check.Mask), fails)
		}
		if failed != nil {
			fails = l.compute(loop.Or, failed, fails)
		}
		if failed = fails; l.ChecksProtectLoads() || i == len(checks)-1 {
			l.leave(failed)
			failed = nil
		}
	}
	for _, angle := range l.Angles {
		l.leave(l.elementary(angle.Type).tooLarge(l.value(angle)))
	}
	for i, r := range l.Reductions {
		if l.Budget != nil && r.Carried == l.Budget.Sum {
			l.spend(&l.Totals[i], l.Budget)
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

// Leaves reports whether the kernel may stop early.
func (k *Kernel) Leaves() bool {
	return slices.ContainsFunc(k.Body, func(in *Inst) bool { return in.Kind == Leave || in.Kind == Exceed })
}

// OnlySearches reports whether the kernel's one effect is its one Leave. The lanes before the first that leaves
// then count as done.
func (k *Kernel) OnlySearches() bool {
	effects := slices.DeleteFunc(slices.Clone(k.Body), func(in *Inst) bool { return !in.hasEffect() })
	return len(k.Totals) == 0 && len(effects) == 1
}
