package vector

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/schedule"
)

// never is the stamp of a lane that has not assigned. It stays negative when a back end adds to it.
const never = -1 << 30

// tests returns the mask in which all of some tests hold, or nil if there are none.
func (l *lowering) tests(tests schedule.Tests) (mask *Inst) {
	for _, test := range tests {
		cond := test.Cond
		if !test.Truth {
			cond = l.b.Do(loop.Not, cond)
		}
		mask = l.both(mask, l.value(cond))
	}
	return mask
}

// both joins two masks, of which the first may be nil.
func (l *lowering) both(x, y *Inst) *Inst {
	if x == nil {
		return y
	}
	return l.compute(loop.And, x, y)
}

func accumulator(start *loop.Value) *Inst {
	return &Inst{Kind: Accumulator, Type: start.Type, Size: start.Type.Size(), Scalar: start}
}

// selection adds a total for the iteration that last assigned, and one for each value that is kept in lanes.
func (l *lowering) selection(s schedule.Selection) {
	totals, values := []Total{{Op: loop.Max}}, []*Inst{nil}
	mask, key := l.tests(s.When), 0
	for _, c := range s.Choices {
		if !s.InLanes(c) {
			continue
		}
		value := l.value(c.Value)
		if value.Type == loop.Bool {
			t := loop.Integer(value.Size, true)
			value = l.compute(loop.Select, value, l.constant(t, 1), l.constant(t, 0))
		}
		start := accumulator(l.b.Zero(value.Type))
		if c.Phi == s.Key {
			start, key = accumulator(c.Init), len(totals)
			l.pass(c.Init)
			mask = l.both(mask, l.beats(s.Op, s.Least, value, start))
		}
		totals, values = append(totals, Total{Start: start}), append(values, value)
	}
	if mask == nil {
		mask = l.value(l.b.Bool(true))
	}
	if slices.ContainsFunc(s.Choices, func(c schedule.Choice) bool { return c.Value.Varies || c.Phi == s.Key }) {
		values[0] = l.clock(loop.Integer(max(mask.Size, 4), true))
		totals[0].Start, totals[0].Stamps = accumulator(l.b.Int(values[0].Type, never)), true
	} else { // any iteration is as good as another
		values[0] = l.constant(loop.Integer(mask.Size, true), 0)
		totals[0].Start = accumulator(l.b.Int(values[0].Type, -1))
	}
	for i, value := range values {
		totals[i].Next = l.compute(loop.Select, mask, value, totals[i].Start)
	}
	if len(totals) > 1 {
		l.merging(totals, func() {
			takesOther := l.prefersOther(s, totals[0], totals[key])
			for i, t := range totals {
				totals[i].Merged = l.compute(loop.Select, takesOther, t.Other, t.Start)
			}
		})
	}
	l.Totals = append(l.Totals, totals...)
}

// pass makes v an argument of the kernel.
func (l *lowering) pass(v *loop.Value) {
	if !slices.Contains(l.Scalars, v) {
		l.Scalars = append(l.Scalars, v)
	}
}

func (l *lowering) beats(op loop.Op, least bool, x, y *Inst) *Inst {
	if !least {
		x, y = y, x
	}
	return l.compute(op, x, y)
}

// merging gives some totals their Other, and adds to Merge what combine computes.
func (l *lowering) merging(totals []Total, combine func()) {
	for i, t := range totals {
		totals[i].Other = &Inst{Kind: Partner, Type: t.Start.Type, Size: t.Start.Size}
	}
	l.Body, l.Merge = l.Merge, l.Body
	combine()
	l.Body, l.Merge = l.Merge, l.Body
}

// prefersOther chooses between two partial results. A lane that has never assigned needs no test:
// its key is the first one, which every assignment has beaten or come after.
func (l *lowering) prefersOther(s schedule.Selection, stamp, key Total) *Inst {
	inOrder := l.beats(loop.Lt, s.Key != nil && s.Op == loop.Lt, stamp.Other, stamp.Start)
	if s.Key == nil {
		return inOrder
	}
	tie := l.both(l.compute(loop.Eq, key.Other, key.Start), inOrder)
	return l.compute(loop.Or, l.beats(loop.Lt, s.Least, key.Other, key.Start), tie)
}

func (l *lowering) clock(t loop.Type) *Inst {
	for _, in := range l.Counters {
		if in.Kind == Clock && in.Type == t {
			return in
		}
	}
	in := &Inst{Kind: Clock, Type: t, Size: t.Size(), Scalar: l.b.Zero(t), Step: l.b.Int(t, 1)}
	l.Counters = append(l.Counters, in)
	return in
}
