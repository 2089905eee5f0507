// Package ranges bounds the integers of a loop, so that vectors can hold them in narrow lanes.
//
// A bound follows from the operations alone, never from a branch or a check. So it holds in every lane
// whose value is used, whichever iteration that is.
package ranges

import (
	"math"
	"math/bits"

	"github.com/ninjago-dev/ninjago/internal/loop"
)

// Interval is the integers from Lo to Hi, both included. A Hi of math.MaxInt64 stands for no bound:
// a uint64 may be greater.
type Interval struct{ Lo, Hi int64 }

var unbounded = Interval{math.MinInt64, math.MaxInt64}

// Whole returns all values of an integer type.
func Whole(t loop.Type) Interval {
	lo, hi := t.Limits()
	return Interval{lo, hi}
}

// Within reports whether r is bounded, and inside outer.
func (r Interval) Within(outer Interval) bool {
	return outer.Lo <= r.Lo && r.Hi <= outer.Hi && r.Hi < math.MaxInt64
}

// Fits reports whether t holds all of r.
func (r Interval) Fits(t loop.Type) bool { return r.Within(Whole(t)) }

// Signed reports whether r has a negative number.
func (r Interval) Signed() bool { return r.Lo < 0 }

// Bits returns how many low bits tell the numbers of r apart. If r is signed, the last is the sign.
func (r Interval) Bits() int {
	switch {
	case r.Hi == math.MaxInt64:
		return 64
	case r.Signed():
		return 1 + bits.Len64(uint64(max(^r.Lo, r.Hi)))
	}
	return max(1, bits.Len64(uint64(r.Hi)))
}

// Magnitude returns the greatest absolute value in r, or math.MaxInt64 if that is less.
func (r Interval) Magnitude() int64 { return max(r.Hi, -max(r.Lo, -math.MaxInt64)) }

// Union returns the least interval that holds r and s.
func (r Interval) Union(s Interval) Interval { return Interval{min(r.Lo, s.Lo), max(r.Hi, s.Hi)} }

// modestBits is the size up to which a sum cannot overflow.
const modestBits = 61

func (r Interval) plus(s Interval) Interval {
	if max(r.Bits(), s.Bits()) > modestBits {
		return unbounded
	}
	return Interval{r.Lo + s.Lo, r.Hi + s.Hi}
}

func (r Interval) negated() Interval {
	if r.Bits() > modestBits {
		return unbounded
	}
	return Interval{-r.Hi, -r.Lo}
}

func (r Interval) times(s Interval) Interval {
	if r.Bits()+s.Bits() > modestBits {
		return unbounded
	}
	a, b, c, d := r.Lo*s.Lo, r.Lo*s.Hi, r.Hi*s.Lo, r.Hi*s.Hi
	return Interval{min(a, b, c, d), max(a, b, c, d)}
}

// quotient leaves out the divisor zero, which a check has ruled out.
func (r Interval) quotient(s Interval) Interval {
	switch {
	case r.Bits() > modestBits:
		return unbounded
	case s.Signed():
		return r.Union(r.negated())
	case s.Lo == s.Hi && s.Lo > 0:
		return Interval{r.Lo / s.Lo, r.Hi / s.Lo}
	}
	least := max(s.Lo, 1)
	return Interval{min(r.Lo/least, 0), max(r.Hi/least, 0)}
}

func (r Interval) remainder(s Interval) Interval {
	if s.Bits() > modestBits {
		return r.Union(Interval{})
	}
	most := max(s.Magnitude()-1, 0)
	return Interval{max(min(r.Lo, 0), -most), min(max(r.Hi, 0), most)}
}

func (r Interval) shiftedLeft(count Interval) Interval {
	if count.Hi >= modestBits {
		return unbounded
	}
	return r.times(Interval{1 << count.Lo, 1 << count.Hi})
}

func (r Interval) shiftedRight(count Interval) Interval {
	hi := max(r.Hi>>count.Lo, r.Hi>>count.Hi)
	if r.Hi == math.MaxInt64 && !r.Signed() {
		hi = int64(min(uint64(math.MaxUint64)>>count.Lo, math.MaxInt64))
	}
	return Interval{min(r.Lo>>count.Lo, r.Lo>>count.Hi), hi}
}

func (r Interval) bitwise(op loop.Op, s Interval) Interval {
	n := r.Union(s).Bits()
	switch {
	case op == loop.And && !r.Signed() && !s.Signed():
		return Interval{0, min(r.Hi, s.Hi)}
	case op == loop.And && !r.Signed():
		return Interval{0, r.Hi}
	case op == loop.And && !s.Signed():
		return Interval{0, s.Hi}
	case n > modestBits:
		return unbounded
	case r.Signed() || s.Signed():
		return Interval{-1 << (n - 1), 1<<(n-1) - 1}
	}
	return Interval{0, 1<<n - 1}
}
