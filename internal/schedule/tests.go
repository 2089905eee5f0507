package schedule

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
)

// Test is the condition that Cond equals Truth.
type Test struct {
	Cond  *loop.Value
	Truth bool
}

// Tests must all hold.
type Tests []Test

func (t Tests) and(cond *loop.Value, truth bool) Tests {
	switch {
	case cond.Op == loop.Not:
		return t.and(cond.Args[0], !truth)
	case cond.Op == loop.And && truth, cond.Op == loop.Or && !truth:
		return t.and(cond.Args[0], truth).and(cond.Args[1], truth)
	case cond.IsBool(truth), slices.Contains(t, Test{cond, truth}):
		return t
	}
	return append(t, Test{cond, truth})
}

// testsOf returns the tests that lead into a branch, the outermost first.
func testsOf(m *loop.Mask) Tests {
	if m == nil {
		return nil
	}
	return testsOf(m.Parent).and(m.Cond, true)
}

func (t Test) negated() Test { return Test{t.Cond, !t.Truth} }

func (t Test) same(u Test) bool {
	return t == u || t.Truth != u.Truth && loop.Opposite(t.Cond, u.Cond)
}

func (t Tests) has(test Test) bool { return slices.ContainsFunc(t, test.same) }

// without returns what remains to be tested where known holds.
func (t Tests) without(known Tests) Tests { return slices.DeleteFunc(slices.Clone(t), known.has) }

func (t Tests) implies(u Tests) bool { return len(u.without(t)) == 0 }

func (t Tests) equal(u Tests) bool {
	return len(t) == len(u) && !slices.ContainsFunc(t, func(test Test) bool { return !slices.Contains(u, test) })
}

// exhaust reports whether, where given holds, one of the cases is sure to.
func exhaust(cases []Tests, given Tests) bool {
	steps := 4 * len(cases) // which a tree of branches does not need
	var decide func(known Tests) bool
	decide = func(known Tests) bool {
		var open Tests
		for _, c := range cases {
			switch rest := c.without(known); {
			case len(rest) == 0:
				return true
			case open == nil && !slices.ContainsFunc(rest, func(t Test) bool { return known.has(t.negated()) }):
				open = rest
			}
		}
		steps--
		return open != nil && steps > 0 && decide(append(slices.Clip(known), open[0].negated())) && decide(append(slices.Clip(known), open[0]))
	}
	return decide(given)
}
