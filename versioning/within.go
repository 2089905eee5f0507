package versioning

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
)

const (
	// reach bounds every number that these rules compute with, so that no sum of two overflows.
	reach = 1 << 60
	// maxTable is the longest that a slice is expected to be only because its subscript could be that large.
	maxTable = 1 << 12
	// maxDepth limits the search, which branches at each sum.
	maxDepth = 8
)

// within returns ranges in which lo <= v < hi, for a subscript that is not affine.
// It undoes monotone operations until an affine value is left: i/4 < n becomes i < 4*n.
// A remainder or a masked value is bounded whatever its operand is.
func (s solver) within(v, lo, hi *loop.Value) ([]loop.Range, bool) {
	return s.withinDepth(v, lo, hi, maxDepth)
}

func (s solver) withinDepth(v, lo, hi *loop.Value, depth int) ([]loop.Range, bool) {
	b := s.b
	if depth == 0 || !v.Type.IsInt() {
		return nil, false
	}
	// A result inside its type has not wrapped, so from here on arithmetic is that of the integers.
	least, greatest := v.Type.Limits()
	lo, hi = s.clamp(lo, max(least, -reach), reach), s.clamp(hi, -reach, min(greatest, reach-1)+1)
	if a := s.wide(v); a != nil {
		return loop.Union(a.Assumes, []loop.Range{s.e.Range(a, lo, hi)}), true
	}
	if in, ok := s.interval(v, depth); ok {
		fits := b.Do(loop.Lt, in.greatest, hi)
		if n, constant := in.greatest.Int(); !constant || n < maxTable || fits.Op == loop.Const {
			if ranges, ok := s.require(in.needs, b.Do(loop.Le, lo, in.least), fits); ok {
				return ranges, true
			}
		}
	}
	inner := func(x, lo, hi *loop.Value, needs []loop.Range, conds ...*loop.Value) ([]loop.Range, bool) {
		ranges, ok := s.withinDepth(x, lo, hi, depth-1)
		if !ok {
			return nil, false
		}
		return s.require(loop.Union(ranges, needs), conds...)
	}
	switch v.Op {
	case loop.Convert:
		return inner(v.Args[0], lo, hi, nil)
	case loop.Add, loop.Sub:
		for i, x := range v.Args {
			other, ok := s.interval(v.Args[1-i], depth-1)
			if !ok {
				continue
			}
			from, to := b.Do(loop.Sub, lo, other.least), b.Do(loop.Sub, hi, other.greatest)
			if v.Op == loop.Sub && i == 0 {
				from, to = b.Do(loop.Add, lo, other.greatest), b.Do(loop.Add, hi, other.least)
			} else if v.Op == loop.Sub {
				from, to = b.Plus(b.Do(loop.Sub, other.greatest, hi), 1), b.Plus(b.Do(loop.Sub, other.least, lo), 1)
			}
			if ranges, ok := inner(x, from, to, other.needs, s.small(other.least, reach), s.small(other.greatest, reach)); ok {
				return ranges, true
			}
		}
	case loop.Mul, loop.Shl, loop.Div, loop.Shr:
		x, factor := v.Args[0], s.factor(v)
		if v.Op == loop.Mul && !x.Varies {
			x, factor = v.Args[1], b.Convert(loop.Int64, x)
		}
		if factor == nil {
			break
		}
		positive := s.clamp(factor, 1, reach)
		undo := func(n *loop.Value) *loop.Value {
			if n = s.clamp(n, 0, reach); v.Op == loop.Mul || v.Op == loop.Shl {
				return b.Do(loop.Div, b.Do(loop.Add, n, b.Plus(positive, -1)), positive)
			}
			return b.Do(loop.Mul, b.Do(loop.Min, n, b.Do(loop.Div, b.Int64(reach), positive)), positive)
		}
		return inner(x, undo(lo), undo(hi), nil, b.Do(loop.Eq, factor, positive))
	}
	return nil, false
}

// factor returns what v multiplies or divides its first argument by, if that does not vary.
func (s solver) factor(v *loop.Value) *loop.Value {
	y := v.Args[1]
	count, constant := y.Int()
	switch shift := v.Op == loop.Shl || v.Op == loop.Shr; {
	case shift && constant && 0 <= count && count < 60:
		return s.b.Int64(1 << count)
	case shift || y.Varies:
		return nil
	}
	return s.b.Convert(loop.Int64, y)
}

func (s solver) clamp(v *loop.Value, least, greatest int64) *loop.Value {
	return s.b.Do(loop.Min, s.b.Do(loop.Max, v, s.b.Int64(least)), s.b.Int64(greatest))
}

// small returns the condition -bound <= v < bound.
func (s solver) small(v *loop.Value, bound int64) *loop.Value {
	return s.b.Do(loop.And, s.b.Do(loop.Le, s.b.Int64(-bound), v), s.b.Do(loop.Lt, v, s.b.Int64(bound)))
}

// require adds conditions that do not vary to ranges. It fails if one can never hold.
func (s solver) require(ranges []loop.Range, conds ...*loop.Value) ([]loop.Range, bool) {
	for _, cond := range conds {
		ranges = loop.Union(ranges, s.invariant(cond, true))
	}
	return ranges, !slices.ContainsFunc(conds, func(cond *loop.Value) bool { return cond.IsBool(false) })
}

// An interval holds a value in all iterations in which needs hold. Its ends are int64s that do not vary.
type interval struct {
	least, greatest *loop.Value
	needs           []loop.Range
}

// interval bounds v without regard to the counter. It fails if only a wide type bounds it.
func (s solver) interval(v *loop.Value, depth int) (in interval, ok bool) {
	b := s.b
	zero := b.Int64(0)
	if depth == 0 || !v.Type.IsInt() {
		return in, false
	}
	if !v.Varies {
		n := b.Convert(loop.Int64, v)
		if in = (interval{least: n, greatest: n}); v.Type == loop.Uint64 {
			in.needs, ok = s.require(nil, b.Do(loop.Le, zero, n))
			return in, ok
		}
		return in, true
	}
	var x, fixed *loop.Value
	if len(v.Args) == 2 && v.Op != loop.Load {
		if x, fixed = v.Args[0], v.Args[1]; fixed.Varies && v.Op != loop.Rem && v.Op != loop.Shr {
			x, fixed = fixed, x
		}
	}
	switch {
	case v.Op == loop.Convert && v.Args[0].Type.IsInt():
		if in, ok = s.interval(v.Args[0], depth-1); ok {
			least, greatest := v.Type.Limits()
			if in.needs, ok = s.require(in.needs, b.Do(loop.Le, b.Int64(least), in.least), b.Do(loop.Le, in.greatest, b.Int64(greatest))); ok {
				return in, true
			}
		}
	case fixed == nil || fixed.Varies:
	case v.Op == loop.And:
		in = interval{least: zero, greatest: b.Convert(loop.Int64, fixed)}
		in.needs, ok = s.require(nil, b.Do(loop.Le, zero, in.greatest))
	case v.Op == loop.Rem:
		in, ok = interval{least: zero, greatest: b.Plus(b.Convert(loop.Int64, fixed), -1)}, true
		if v.Type.IsSigned() { // the remainder has the sign of x
			in.needs, ok = s.withinDepth(x, zero, b.Int64(reach), depth-1)
		}
		if ok {
			in.needs, ok = s.require(in.needs, b.Do(loop.Below, in.greatest, b.Int64(reach)))
		}
	case v.Op == loop.Shr && !v.Type.IsSigned() && fixed.Op == loop.Const && fixed.Bits != 0:
		in, ok = interval{least: zero, greatest: b.Convert(loop.Int64, b.Do(loop.Shr, b.Int(v.Type, -1), fixed))}, true
	case (v.Op == loop.Min || v.Op == loop.Max) && v.Type != loop.Uint64:
		if in, ok = s.interval(x, depth-1); !ok {
			in = s.typeInterval(v.Type)
		}
		n := b.Convert(loop.Int64, fixed)
		in.least, in.greatest, ok = b.Do(v.Op, in.least, n), b.Do(v.Op, in.greatest, n), true
	}
	if !ok && v.Type.Size() <= 2 {
		return s.typeInterval(v.Type), true
	}
	return in, ok
}

func (s solver) typeInterval(t loop.Type) interval {
	least, greatest := t.Limits()
	return interval{least: s.b.Int64(least), greatest: s.b.Int64(greatest)}
}
