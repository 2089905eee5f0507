package ranges

import (
	"math"

	"github.com/ninjago-dev/ninjago/internal/loop"
)

// Analysis works out intervals when they are first asked for.
type Analysis struct {
	// Guessed are the values from Setup whose intervals are guesses. Every answer holds only if these do.
	Guessed []*loop.Value

	guess     int
	intervals map[*loop.Value]Interval
	clamps    map[*loop.Value]Clamp
	floats    map[*loop.Value]floatInterval
}

// New returns an analysis. Unless guess is zero, it takes a wide value that does not vary, and meets
// narrow data, to be less than 1<<guess in magnitude: an int gain or offset seldom is large.
func New(guess int) *Analysis {
	return &Analysis{
		guess: guess, intervals: map[*loop.Value]Interval{}, clamps: map[*loop.Value]Clamp{}, floats: map[*loop.Value]floatInterval{},
	}
}

// Of returns the interval of an integer. It is the whole type if the operation may wrap.
func (a *Analysis) Of(v *loop.Value) Interval {
	r, known := a.intervals[v]
	if !known {
		r = a.derive(v)
		if whole := Whole(v.Type); r == unbounded || r.Lo < whole.Lo || r.Hi > whole.Hi {
			r = whole
		}
		a.intervals[v] = r
	}
	return r
}

// MayWrap reports whether v may differ from what its operation gives in unbounded arithmetic.
func (a *Analysis) MayWrap(v *loop.Value) bool { return a.Of(v) == Whole(v.Type) }

// Plain returns v without the conversions that keep its value.
func (a *Analysis) Plain(v *loop.Value) *loop.Value {
	for v.Op == loop.Convert && v.Args[0].Type.IsInt() && a.Of(v.Args[0]).Fits(v.Type) {
		v = v.Args[0]
	}
	return v
}

func (a *Analysis) derive(v *loop.Value) Interval {
	if c, ok := a.Clamp(v); ok {
		return c.Interval
	}
	if d, ok := a.Distance(v); ok {
		return d.Interval
	}
	switch v.Op {
	case loop.Const:
		return Interval{v.Bits, v.Bits}
	case loop.Convert:
		return a.converted(v)
	case loop.OnesCount, loop.LeadingZeros, loop.TrailingZeros, loop.Len:
		return Interval{0, int64(v.Type.Bits())}
	case loop.Neg:
		return a.Of(v.Args[0]).negated()
	case loop.Not:
		return a.Of(v.Args[0]).negated().plus(Interval{-1, -1})
	case loop.Shl:
		return a.Of(v.Args[0]).shiftedLeft(a.Of(v.Args[1]))
	case loop.Shr:
		return a.Of(v.Args[0]).shiftedRight(a.Of(v.Args[1]))
	case loop.And, loop.Or, loop.Xor:
		return a.Of(v.Args[0]).bitwise(v.Op, a.Of(v.Args[1]))
	case loop.Select:
		return a.operand(v.Args[1], v.Args[2]).Union(a.operand(v.Args[2], v.Args[1]))
	case loop.Add, loop.Sub, loop.Mul, loop.Div, loop.Rem, loop.Min, loop.Max:
		return arithmetic(v.Op, a.operand(v.Args[0], v.Args[1]), a.operand(v.Args[1], v.Args[0]))
	}
	return unbounded
}

func arithmetic(op loop.Op, x, y Interval) Interval {
	switch op {
	case loop.Add:
		return x.plus(y)
	case loop.Sub:
		return x.plus(y.negated())
	case loop.Mul:
		return x.times(y)
	case loop.Div:
		return x.quotient(y)
	case loop.Rem:
		return x.remainder(y)
	case loop.Min:
		return Interval{min(x.Lo, y.Lo), min(x.Hi, y.Hi)}
	}
	return Interval{max(x.Lo, y.Lo), max(x.Hi, y.Hi)}
}

func (a *Analysis) converted(v *loop.Value) Interval {
	r := unbounded
	if from := v.Args[0]; from.Type.IsInt() {
		r = a.Of(from)
	} else if f := a.float(from); f.within(math.MaxInt32) {
		r = Interval{int64(f.lo), int64(f.hi)}
	}
	if !r.Fits(v.Type) {
		return unbounded
	}
	return r
}

// operand returns the interval of v where it meets other, which is where a guess is made.
func (a *Analysis) operand(v, other *loop.Value) Interval {
	r := a.Of(v)
	if a.guess == 0 || v.Varies || v.Op == loop.Const || v.Type.Size() < 4 || !other.Varies || a.Of(other).Bits() >= 32 {
		return r
	}
	most := int64(1)<<a.guess - 1
	if guess := (Interval{max(r.Lo, -most), min(r.Hi, most)}); guess.Lo <= guess.Hi && r.Bits() > 17 && guess != r {
		a.intervals[v], a.Guessed = guess, append(a.Guessed, v)
	}
	return a.intervals[v]
}
