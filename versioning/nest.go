package versioning

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
)

// SplitOuter plans the regions of an outer loop whose body stays the user's code. Its safe region is
// that of the subscripts which follow its own counter, like the i of a[i][j].
func SplitOuter(l *loop.Loop) *Plan {
	return solveChecks(l, func(check *loop.Value) bool { return check.Cause == loop.Bounds && private(l, check) })
}

// Covers reports whether the user's code may do without a check in the safe region of an outer loop.
func (p *Plan) Covers(check *loop.Value) bool {
	return check == nil || p.Removed[check] || !check.Varies && private(p.Loop, check)
}

// private reports whether v depends on local variables alone. The user's code would read
// memory again, and another goroutine could have changed it since the bounds were computed.
func private(l *loop.Loop, v *loop.Value) bool {
	needs := loop.Set{}
	for _, arg := range v.Args {
		needs.Need(arg)
	}
	for _, c := range l.Carried {
		if needs[c.Phi] {
			needs.Need(c.Next)
		}
	}
	for need := range needs {
		if need.Op == loop.Load || need.Op == loop.Result {
			return false
		}
	}
	return true
}

// Whole returns the loop's trip count, and conditions under which all those iterations are in the safe region.
// Both are in terms of Setup. They test only the first and the last iteration, and so are affine in the counter
// of a loop around this one, whose own safe region can then take them in. That merges the regions of a nest.
func (p *Plan) Whole(condition *loop.Value) (trips *loop.Value, requires []*loop.Value, ok bool) {
	const maxCount = 1 << 30 // of trips and of steps: their product is within reach
	s := p.solver()
	b, test := s.b, condition.Args[0]
	if !p.Removed[condition] || test.Op != loop.Lt && test.Op != loop.Le ||
		slices.ContainsFunc(p.Safe, func(v *loop.Value) bool { return v.Op == loop.Check }) {
		return nil, nil, false
	}
	x, y := s.wide(test.Args[0]), s.wide(test.Args[1])
	counter, gap := x, s.difference(y, x)
	if x.Step.Is(0) {
		counter = y
	}
	pace, constant := gap.Step.Int()
	if pace = -pace; !constant || pace <= 0 || pace >= maxCount || !x.Step.Is(0) && !y.Step.Is(0) {
		return nil, nil, false
	}
	if test.Op == loop.Le {
		gap.First = b.Plus(gap.First, 1)
	}
	trips = b.Do(loop.Div, b.Plus(gap.First, pace-1), b.Int64(pace))
	at := func(first, step *loop.Value, k *loop.Value) *loop.Value {
		return b.Do(loop.Add, first, b.Do(loop.Mul, k, step))
	}
	// The counter must still be exact when it ends the loop.
	least, greatest := test.Args[0].Type.Limits()
	end := at(counter.First, counter.Step, trips)
	requires = []*loop.Value{s.small(x.First, reach), s.small(y.First, reach), b.Do(loop.Below, gap.First, b.Int64(maxCount))}
	for _, v := range []*loop.Value{end, x.First, y.First} {
		if least > -reach {
			requires = append(requires, b.Do(loop.Le, b.Int64(least), v))
		}
	}
	if greatest < reach {
		requires = append(requires, b.Do(loop.Le, end, b.Int64(greatest)))
	}
	ending := loop.Union(x.Assumes, y.Assumes) // the condition is evaluated once more than the body
	for _, r := range p.implied {
		last := b.Plus(trips, -1)
		if slices.Contains(ending, r) {
			last = trips
		}
		step, constant := r.Step.Int()
		low, high := []*loop.Value{r.First}, []*loop.Value{at(r.First, r.Step, last)}
		if !constant {
			low = append(low, high...)
			high = low
		} else if step < 0 {
			low, high = high, low
		}
		requires = append(requires, s.small(r.First, reach), s.small(r.Step, maxCount))
		for i := range low {
			requires = append(requires, b.Do(loop.Le, r.Lo, low[i]), b.Do(loop.Lt, high[i], r.Hi))
		}
	}
	return trips, requires, true
}
