package nest

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
)

// TypicalTrips is the length that the cost of a loop is estimated for, unless it is known to be shorter.
const TypicalTrips = 100

// MayGainByExpanding reports whether a loop in the root leaves a sum for more than a store next to it.
func (n *Nest) MayGainByExpanding() bool {
	return (len(n.Root.Inner) > 1 || len(n.Root.Carried) > 0 || len(n.Dependences) > 0) &&
		slices.ContainsFunc(n.Root.Inner, func(l *Level) bool { return len(l.Carried) > 0 })
}

// MayGainBySplitting reports whether the root has only innermost loops, of which one grows or shrinks with it.
func (n *Nest) MayGainBySplitting() bool {
	return !slices.ContainsFunc(n.Root.Inner, func(l *Level) bool { return l.Inner != nil }) &&
		slices.ContainsFunc(n.Root.Inner, func(l *Level) bool {
			return (l.Hi.Step(n.Root).Is(1) || l.Hi.Step(n.Root).Is(-1)) && !l.Lo.Uses(n.Root)
		})
}

// Typical returns the iterations that l is likely to have.
func (n *Nest) Typical(l *Level) int64 {
	trips, constant := l.Trips().Int()
	switch {
	case constant:
		return min(trips, TypicalTrips)
	case n.Split && l == n.Root:
		return SplitRound
	case n.Split && l.Parent == n.Root && l.Trips().Uses(n.Root):
		return SplitRound / 2
	}
	return TypicalTrips
}

// RoughTrips returns about the most iterations that l has in all rounds. It needs only the guards of RoughSetup.
func (n *Nest) RoughTrips(l *Level) *loop.Value {
	trips := l.limit.Minus(l.least)
	if trips.Innermost() != nil {
		return n.RoughTrips(l.Parent)
	}
	needs := loop.Set{}
	for _, t := range trips {
		for _, atom := range t.Atoms {
			needs.Need(atom)
		}
	}
	i := slices.IndexFunc(n.Tables, func(t *Table) bool { return needs[t.Length] })
	if i < 0 {
		return n.Value(trips)
	}
	b, t := n.build, n.Tables[i]
	if t.Stride != 3*wordSize {
		return b.Int64(TypicalTrips)
	}
	if t.sample == nil {
		n.sampled[b.Check(loop.Bounds, b.Do(loop.Lt, t.span.From, t.span.To))] = true
		t.sample = b.Fetch(loop.Int64, t.Base, b.Plus(t.span.From, wordSize))
	}
	return t.sample
}

// RoughRows returns about the number of rows that all rounds take from a table.
func (n *Nest) RoughRows(t *Table) *loop.Value {
	var deepest *Level
	for _, l := range n.Root.all() {
		for _, index := range t.indexes {
			if index.value.Uses(l) {
				deepest = l
			}
		}
	}
	if deepest == nil {
		return n.build.Int64(1)
	}
	return n.RoughTrips(deepest)
}

func (l *Level) all() []*Level {
	levels := []*Level{l}
	for _, inner := range l.Inner {
		levels = append(levels, inner.all()...)
	}
	return levels
}

// RoughIsExact reports whether RoughTrips gives just the iterations of each level.
func (n *Nest) RoughIsExact() bool { return !n.Split && n.Tables == nil && n.Root.isBox() }

func (l *Level) isBox() bool {
	return l.Rectangular() && l.Lo.Innermost() == nil && !slices.ContainsFunc(l.Inner, func(inner *Level) bool { return !inner.isBox() })
}

// RoughSetup returns Setup with only the checks that make it safe to compute v from results of RoughTrips.
func (n *Nest) RoughSetup(v *loop.Value) []*loop.Value {
	needs := loop.Set{}
	needs.Need(v)
	for check := range n.sampled {
		if check != nil {
			needs.Need(check)
		}
	}
	// A sample is there only if the checks that lead to its table hold.
	guarded := slices.ContainsFunc(n.Tables, func(t *Table) bool { return needs[t.sample] })
	for _, v := range slices.Backward(n.IR.Setup[:n.liftedSetup]) {
		if guarded && v.Op == loop.Check {
			needs.Need(v)
		}
		guarded = guarded || needs[v] && (v.Op == loop.Load || v.Op == loop.Div || v.Op == loop.Rem)
	}
	return needs.Of(n.IR.Setup)
}
