package versioning

import (
	"math"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
)

// solver turns conditions into ranges that imply them. A range may be stricter than
// its condition: the safe region then ends early, which costs only time.
type solver struct {
	b *loop.Builder
	e *loop.Evolution
	// solved keeps each answer: a condition can reach one operand by exponentially many paths.
	solved map[question]answer
}

type question struct {
	cond  *loop.Value
	truth bool
}

type answer struct {
	ranges []loop.Range
	ok     bool
}

// solve returns ranges in which cond has the given truth.
func (s solver) solve(cond *loop.Value, truth bool) ([]loop.Range, bool) {
	a, known := s.solved[question{cond, truth}]
	if !known {
		a.ranges, a.ok = s.derive(cond, truth)
		s.solved[question{cond, truth}] = a
	}
	return a.ranges, a.ok
}

func (s solver) derive(cond *loop.Value, truth bool) ([]loop.Range, bool) {
	switch {
	case !cond.Varies:
		return s.invariant(cond, truth), true
	case cond.Op == loop.Not:
		return s.solve(cond.Args[0], !truth)
	case cond.Op == loop.And && truth, cond.Op == loop.Or && !truth:
		x, okX := s.solve(cond.Args[0], truth)
		y, okY := s.solve(cond.Args[1], truth)
		return loop.Union(x, y), okX && okY
	case !cond.Op.IsComparison():
		return nil, false
	}
	x, y := s.wide(cond.Args[0]), s.wide(cond.Args[1])
	if limit := cond.Args[1]; x == nil && cond.Op == loop.Below && truth && !limit.Varies {
		return s.within(cond.Args[0], s.b.Int64(0), limit)
	}
	if x == nil || y == nil {
		return nil, false
	}
	var ranges []loop.Range
	switch unsigned := cond.Args[0].Type == loop.Uint64; {
	case cond.Op == loop.Below && truth:
		ranges = s.less(x, y, true, true)
	case cond.Op == loop.Below && y.First.Op == loop.Const && y.Step.Is(0):
		ranges = []loop.Range{s.outside(x, y.First)}
	case cond.Op == loop.Ne && truth, cond.Op == loop.Eq && !truth:
		ranges = []loop.Range{s.outside(s.difference(x, y), s.b.Int64(1))}
	case (cond.Op == loop.Lt || cond.Op == loop.Le) && truth:
		ranges = s.less(x, y, cond.Op == loop.Lt, unsigned)
	case cond.Op == loop.Lt || cond.Op == loop.Le:
		ranges = s.less(y, x, cond.Op == loop.Le, unsigned)
	default:
		return nil, false
	}
	return loop.Union(loop.Union(x.Assumes, y.Assumes), ranges), true
}

// invariant returns a range that holds always or never.
func (s solver) invariant(cond *loop.Value, truth bool) []loop.Range {
	if cond.IsBool(truth) {
		return nil
	}
	zero, one := s.b.Int64(0), s.b.Int64(1)
	if !truth {
		cond = s.b.Do(loop.Not, cond)
	}
	return []loop.Range{{First: zero, Step: zero, Lo: zero, Hi: s.b.Do(loop.Select, cond, one, zero)}}
}

// wide returns the formula of v as an int64, or nil.
func (s solver) wide(v *loop.Value) *loop.Affine {
	a := s.e.Affine(v)
	switch {
	case a == nil:
		return nil
	case a.Step.Is(0):
		return &loop.Affine{First: s.b.Convert(loop.Int64, a.First), Step: s.b.Int64(0), Assumes: a.Assumes}
	}
	return s.e.Convert(loop.Int64, a)
}

func (s solver) difference(x, y *loop.Affine) *loop.Affine {
	return &loop.Affine{First: s.b.Do(loop.Sub, x.First, y.First), Step: s.b.Do(loop.Sub, x.Step, y.Step)}
}

// less returns ranges in which x < y, or x <= y. If unsigned, neither is negative there.
func (s solver) less(x, y *loop.Affine, strict, unsigned bool) []loop.Range {
	b := s.b
	zero, top := b.Int64(0), b.Int64(math.MaxInt64)
	var gap int64
	if strict {
		gap = 1
	}
	switch {
	case y.Step.Is(0):
		bottom := b.Int64(math.MinInt64)
		if unsigned {
			bottom = zero
		}
		// If y+1 wraps, the range is empty.
		return []loop.Range{s.e.Range(x, bottom, b.Plus(y.First, 1-gap))}
	case x.Step.Is(0):
		lo := b.Plus(x.First, gap)
		sane := b.Do(loop.Le, x.First, lo) // x+1 does not wrap
		if unsigned {
			sane = b.Do(loop.Below, x.First, top)
		}
		return append(s.invariant(sane, true), s.e.Range(y, lo, top))
	}
	// The difference of two numbers that are not negative cannot overflow.
	return []loop.Range{s.e.Range(x, zero, top), s.e.Range(y, zero, top), s.e.Range(s.difference(y, x), b.Int64(gap), top)}
}

// outside returns a range in which x is not in [0, size): the side on which it starts.
func (s solver) outside(x *loop.Affine, size *loop.Value) loop.Range {
	b := s.b
	below := b.Do(loop.Lt, x.First, b.Int64(0))
	lo := b.Do(loop.Select, below, b.Int64(math.MinInt64), size)
	return s.e.Range(x, lo, b.Do(loop.Select, below, b.Int64(0), b.Int64(math.MaxInt64)))
}

// simplify returns fewer ranges that hold exactly when all of the given ones do.
func (s solver) simplify(ranges []loop.Range) (merged []loop.Range) {
	for _, r := range ranges {
		if between(r, ranges) {
			continue
		}
		i := slices.IndexFunc(merged, func(m loop.Range) bool { return m.First == r.First && m.Step == r.Step })
		if i < 0 {
			merged = append(merged, r)
			continue
		}
		merged[i].Lo, merged[i].Hi = s.b.Do(loop.Max, merged[i].Lo, r.Lo), s.b.Do(loop.Min, merged[i].Hi, r.Hi)
	}
	return merged
}

// between reports whether r lies between two other subscripts of one slice, as a[i] does between a[i-1] and a[i+1].
func between(r loop.Range, ranges []loop.Range) bool {
	var lower, higher bool
	for _, other := range ranges {
		if other.Step == r.Step && other.Hi == r.Hi && other.Lo.Is(0) && r.Lo.Is(0) {
			d, known := loop.Difference(other.First, r.First)
			lower, higher = lower || known && d < 0, higher || known && d > 0
		}
	}
	return lower && higher
}
