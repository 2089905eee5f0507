package schedule

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
)

// Budget is a check that ends the loop when a sum of integers reaches a limit:
//
//	if sum += abs(x[i]); sum >= best { break }
//
// If no term is negative, all iterations of a vector pass it if the sum after the last one does.
type Budget struct {
	Check *loop.Value
	Sum   *loop.Carried
	// Left is the most that a call of the kernel may add, as an int64.
	Left *loop.Value
	// MaxTerm is the greatest term that the kernel may take. The sum of a vector of those and Left fits the unsigned type of Sum.
	MaxTerm int64
}

// admitBudget takes a check as the one Budget, if it is one.
func (v *Vector) admitBudget(check *loop.Value) bool {
	test := check.Args[0]
	if v.Budget != nil || test.Op != loop.Lt && test.Op != loop.Le && test.Op != loop.Ne || test.Args[1].Varies || !test.Args[0].Type.IsInt() {
		return false
	}
	tested, limit := test.Args[0], test.Args[1]
	i := slices.IndexFunc(v.Loop.Carried, func(c *loop.Carried) bool { return tested == c.Phi || leaves(c.Next, tested, check.Mask) })
	if i < 0 || tested.Type.Size() < 4 {
		return false
	}
	c, budget := v.Loop.Carried[i], &Budget{Check: check}
	if op, ok := v.Loop.Reduction(c, v.without(budget)); !ok || op != loop.Add || v.followsStore(c.Next) {
		return false
	}
	b, room := v.Loop.Builder(), tested.Type.Bits()-2
	left := b.Convert(tested.Type.Unsigned(), b.Do(loop.Sub, limit, c.Init))
	if test.Op == loop.Le {
		v.guard(b.Do(loop.Le, c.Init, limit))
	} else {
		v.guard(b.Do(loop.Lt, c.Init, limit))
		left = b.Plus(left, -1)
	}
	budget.Sum, budget.MaxTerm = c, 1<<room/vectorBytes
	budget.Left, v.Budget = b.Convert(loop.Int64, b.Do(loop.Min, left, b.Int(left.Type, 1<<room))), budget
	return true
}

// leaves reports whether next is x in the iterations of a branch.
func leaves(next, x *loop.Value, branch *loop.Mask) bool {
	for m := branch; next != x && next.Op == loop.Select && m != nil; {
		switch {
		case m.Cond == next.Args[0]:
			next, m = next.Args[1], branch
		case loop.Opposite(m.Cond, next.Args[0]):
			next, m = next.Args[2], branch
		default:
			m = m.Parent
		}
	}
	return next == x
}

// without returns an iteration that lacks the check of a budget, if there is one.
func (v *Vector) without(budget *Budget) []*loop.Value {
	if budget == nil {
		return v.Safe
	}
	needed := loop.Set{}
	for _, c := range v.Loop.Carried {
		needed.Need(c.Next)
	}
	for _, effect := range v.Safe {
		if effect.Type == loop.Void && effect != budget.Check {
			needed.Need(effect)
		}
	}
	return needed.Of(v.Safe)
}

// followsStore reports whether x needs a load that comes after the iteration's first store.
func (v *Vector) followsStore(x *loop.Value) bool {
	needed := loop.Set{}
	needed.Need(x)
	first := slices.IndexFunc(v.Safe, (*loop.Value).Writes)
	return first >= 0 && slices.ContainsFunc(v.Safe[first:], func(load *loop.Value) bool { return load.Op == loop.Load && needed[load] })
}
