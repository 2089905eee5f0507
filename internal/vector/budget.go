package vector

import (
	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/schedule"
)

// spend lowers the sum of a budget. It comes after the other checks, and before any store or other total.
func (l *lowering) spend(t *Total, budget *schedule.Budget) {
	sum := budget.Sum
	l.origin = budget.Check.Origin
	gain := l.gain(sum.Next, sum.Phi, map[*loop.Value]*loop.Value{})
	if gain == nil || !gain.Varies || l.bounds.Of(gain).Hi <= 0 {
		remark.Throw(remark.EarlyExit, budget.Check.Pos, "the loop may end early, and %s depends on the iterations before", budget.Check.Text)
	}
	l.checkAngles(gain)
	if r := l.bounds.Of(gain); r.Lo < 0 || r.Hi > budget.MaxTerm {
		unsigned := gain.Type.Unsigned()
		l.leave(l.compute(loop.Lt, l.constant(unsigned, budget.MaxTerm), l.convert(unsigned, l.value(gain))))
	}
	term := l.term(l.bounds.Plain(gain), sum.Phi.Type)
	if term == nil {
		term = l.value(gain)
	}
	t.Start.Type, t.Start.Size, t.Start.Scalar = term.Type, term.Size, l.identity(loop.Add, term.Type)
	l.add(&Inst{Kind: Exceed, Type: term.Type, Size: term.Size, Args: []*Inst{t.Start, term}, Scalar: budget.Left})
	l.endChecks()
	t.Next = l.add(&Inst{Op: loop.Add, Type: term.Type, Size: term.Size, Args: []*Inst{t.Start, term}})
}
