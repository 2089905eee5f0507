package ranges

import (
	"math"

	"github.com/ninjago-dev/ninjago/internal/loop"
)

// Clamp is the number in an interval that is nearest to Of. The interval is a part of Of's own.
type Clamp struct {
	Of *loop.Value
	Interval
}

// Clamp reports whether v is a clamp to constants, written with min and max or with branches.
func (a *Analysis) Clamp(v *loop.Value) (Clamp, bool) {
	if v.Op != loop.Select && v.Op != loop.Min && v.Op != loop.Max {
		return Clamp{}, false
	}
	c := a.wrappedClamp(v)
	return c, c.Of != nil && c.heldBy(v.Type)
}

func (c Clamp) heldBy(t loop.Type) bool { return c.Of.Type == t || c.Fits(t) }

// wrappedClamp returns a clamp of another value that gives v when converted to v's type, or the zero Clamp.
// The conversion may lose bits, because a branch around v can still add a bound.
func (a *Analysis) wrappedClamp(v *loop.Value) Clamp {
	c, known := a.clamps[v]
	if !known {
		c = a.findClamp(v)
		a.clamps[v] = c
	}
	return c
}

// asClamp is like wrappedClamp, but falls back on v itself. If exact is set, no bit may be lost.
func (a *Analysis) asClamp(v *loop.Value, exact bool) Clamp {
	if c := a.wrappedClamp(v); c.Of != nil && (!exact || c.heldBy(v.Type)) {
		return c
	}
	return Clamp{v, a.Of(v)}
}

// limit returns a constant that leaves room for the next one.
func limit(v *loop.Value) (int64, bool) {
	n, ok := v.Int()
	return n, ok && math.MinInt64 < n && n < math.MaxInt64-1 && (n >= 0 || v.Type.IsSigned())
}

func (a *Analysis) findClamp(v *loop.Value) Clamp {
	switch v.Op {
	case loop.Convert:
		if from := v.Args[0]; from.Type.IsInt() {
			return a.asClamp(from, v.Type.Size() > from.Type.Size())
		}
	case loop.Min, loop.Max:
		n, ok := limit(v.Args[1])
		if c := a.asClamp(v.Args[0], true); ok && v.Op == loop.Min && n >= c.Lo {
			return Clamp{c.Of, Interval{c.Lo, min(c.Hi, n)}}
		} else if ok && v.Op == loop.Max && n <= c.Hi {
			return Clamp{c.Of, Interval{max(c.Lo, n), c.Hi}}
		}
	case loop.Select:
		return a.selectedClamp(v)
	}
	return Clamp{}
}

// selectedClamp finds a branch that takes a constant just where a clamp of the tested value would.
func (a *Analysis) selectedClamp(v *loop.Value) Clamp {
	cond, high, low := v.Args[0], v.Args[1], v.Args[2]
	if cond.Op != loop.Lt && cond.Op != loop.Le || !cond.Args[0].Type.IsInt() {
		return Clamp{}
	}
	// The value is high if x >= from, and otherwise low.
	bound, x, above := cond.Args[0], cond.Args[1], cond.Op == loop.Lt
	if x.Op == loop.Const {
		bound, x, high, low, above = x, bound, low, high, !above
	}
	from, ok := limit(bound)
	if above {
		from++
	}
	tested := a.asClamp(x, true)
	if !ok || from <= tested.Lo || from > tested.Hi {
		return Clamp{}
	}
	for _, end := range []int64{from - 1, from} {
		meets := func(constant, other *loop.Value) (Clamp, bool) {
			c := a.asClamp(other, false)
			return c, constant.Op == loop.Const && (end-constant.Bits)<<(64-v.Type.Bits()) == 0 && c.Of == tested.Of && c.Lo <= end && end <= c.Hi
		}
		if c, ok := meets(high, low); ok {
			return Clamp{c.Of, Interval{c.Lo, end}}
		}
		if c, ok := meets(low, high); ok {
			return Clamp{c.Of, Interval{end, c.Hi}}
		}
	}
	return Clamp{}
}

// Distance is the absolute value of X - Y, or of X if Y is nil.
type Distance struct {
	X, Y *loop.Value
	Interval
}

// A difference is its first value less its second. Nil stands for zero.
type difference [2]*loop.Value

func (d difference) negated() difference { return difference{d[1], d[0]} }

// Distance reports whether v is an absolute value or an absolute difference.
func (a *Analysis) Distance(v *loop.Value) (Distance, bool) {
	var d difference
	var ifPositive, ifNegative *loop.Value
	switch {
	case v.Op == loop.Select && (v.Args[0].Op == loop.Lt || v.Args[0].Op == loop.Le) && v.Args[0].Args[0].Type.IsInt():
		less, greater := v.Args[0].Args[0], v.Args[0].Args[1]
		d, ifPositive, ifNegative = difference{a.Plain(greater), a.Plain(less)}, v.Args[1], v.Args[2]
		if less.Is(0) {
			d = a.exactDifference(greater)
		} else if greater.Is(0) {
			d = a.exactDifference(less).negated()
		}
	case v.Op == loop.Max && a.exactDifference(v.Args[0]) == a.exactDifference(v.Args[1]).negated():
		d, ifPositive, ifNegative = a.exactDifference(v.Args[0]), v.Args[0], v.Args[1]
	default:
		return Distance{}, false
	}
	r := a.orZero(d[0]).plus(a.orZero(d[1]).negated())
	r = Interval{0, r.Magnitude()}
	if !a.computes(ifPositive, d, r) || !a.computes(ifNegative, d.negated(), r) {
		return Distance{}, false
	}
	if d[0] == nil {
		d = d.negated()
	}
	return Distance{d[0], d[1], r}, true
}

func (a *Analysis) orZero(v *loop.Value) Interval {
	if v == nil {
		return Interval{}
	}
	return a.Of(v)
}

// exactDifference returns a difference that equals v.
func (a *Analysis) exactDifference(v *loop.Value) difference {
	switch v = a.Plain(v); {
	case v.Op == loop.Sub && !a.MayWrap(v):
		return difference{a.Plain(v.Args[0]), a.Plain(v.Args[1])}
	case v.Op == loop.Neg && !a.MayWrap(v):
		return a.exactDifference(v.Args[0]).negated()
	}
	return difference{v, nil}
}

// computes reports whether v equals d wherever d is in r. Elsewhere v may wrap.
func (a *Analysis) computes(v *loop.Value, d difference, r Interval) bool {
	switch {
	case !r.Fits(v.Type):
		return false
	case a.exactDifference(v) == d:
		return true
	case v.Op == loop.Convert && v.Args[0].Type.IsInt():
		return a.computes(v.Args[0], d, r)
	case v.Op == loop.Neg:
		return a.exactDifference(v.Args[0]) == d.negated()
	}
	return v.Op == loop.Sub && d == difference{a.Plain(v.Args[0]), a.Plain(v.Args[1])}
}
