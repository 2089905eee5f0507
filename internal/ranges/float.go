package ranges

import (
	"math"

	"github.com/ninjago-dev/ninjago/internal/loop"
)

// A floatInterval bounds a float that is neither infinite nor NaN. Its ends are NaN if the float may be anything.
type floatInterval struct{ lo, hi float64 }

var anyFloat = floatInterval{math.NaN(), math.NaN()}

func (f floatInterval) within(most float64) bool { return -most <= f.lo && f.hi <= most }

func (f floatInterval) plus(g floatInterval) floatInterval {
	return floatInterval{f.lo + g.lo, f.hi + g.hi}
}

func (f floatInterval) negated() floatInterval { return floatInterval{-f.hi, -f.lo} }

func (f floatInterval) times(g floatInterval) floatInterval {
	a, b, c, d := f.lo*g.lo, f.lo*g.hi, f.hi*g.lo, f.hi*g.hi
	return floatInterval{min(a, b, c, d), max(a, b, c, d)}
}

func (a *Analysis) float(v *loop.Value) floatInterval {
	// The margins are wider than any rounding, and the limit is far from overflow, in both types.
	const relative, absolute, limit = 0x1p-20, 0x1p-100, 0x1p60
	f, known := a.floats[v]
	if !known {
		f = a.unrounded(v)
		margin := max(-f.lo, f.hi)*relative + absolute
		if f = (floatInterval{f.lo - margin, f.hi + margin}); !f.within(limit) {
			f = anyFloat
		}
		a.floats[v] = f
	}
	return f
}

func (a *Analysis) unrounded(v *loop.Value) floatInterval {
	arg := func(i int) floatInterval { return a.float(v.Args[i]) }
	switch v.Op {
	case loop.Const:
		c, _ := v.Float()
		return floatInterval{c, c}
	case loop.Convert, loop.Rounded:
		if v.Args[0].Type.IsFloat() {
			return arg(0)
		}
		r := a.Of(v.Args[0])
		return floatInterval{float64(r.Lo), float64(r.Hi)}
	case loop.Add:
		return arg(0).plus(arg(1))
	case loop.Sub:
		return arg(0).plus(arg(1).negated())
	case loop.Neg:
		return arg(0).negated()
	case loop.Mul:
		return arg(0).times(arg(1))
	case loop.FMA:
		return arg(0).times(arg(1)).plus(arg(2))
	case loop.Div:
		if y := arg(1); y.lo > 0 || y.hi < 0 {
			return arg(0).times(floatInterval{1 / y.hi, 1 / y.lo})
		}
	case loop.Abs:
		return floatInterval{0, max(-arg(0).lo, arg(0).hi)}
	case loop.Floor, loop.Ceil, loop.Trunc:
		return floatInterval{math.Floor(arg(0).lo), math.Ceil(arg(0).hi)}
	case loop.Min, loop.Max, loop.Select:
		x, y := arg(len(v.Args)-2), arg(len(v.Args)-1)
		return floatInterval{min(x.lo, y.lo), max(x.hi, y.hi)}
	}
	return anyFloat
}
