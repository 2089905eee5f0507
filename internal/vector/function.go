package vector

import (
	"math"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/remark"
)

// function lowers an operation from math or math/bits that vector units commonly lack, at least for some sizes.
func (l *arithmetic) function(v *loop.Value) *Inst {
	if v.Op.IsElementary() {
		remark.Throw(remark.NoInstruction, v.Pos, "only a single loop in fp mode fast has vectors for %s", v.Text)
	}
	t, x := v.Type, l.value(v.Args[0])
	switch v.Op {
	case loop.Round:
		if l.unit.RoundsAway {
			break
		}
		almostHalf := math.Nextafter(0.5, 0) // a half would carry the number just below it to 1
		if t == loop.Float32 {
			almostHalf = float64(math.Nextafter32(0.5, 0))
		}
		return l.compute(loop.Trunc, l.compute(loop.Add, x, l.compute(loop.Or, l.signOf(x), l.float(t, almostHalf))))
	case loop.MathMin, loop.MathMax:
		return l.mathExtreme(v.Op, x, l.value(v.Args[1]))
	case loop.LeadingZeros:
		return l.leadingZeros(x)
	case loop.Len:
		return l.compute(loop.Sub, l.constant(t, int64(t.Bits())), l.leadingZeros(x))
	case loop.TrailingZeros:
		below := l.compute(loop.Add, x, l.constant(t, -1))
		return l.compute(loop.OnesCount, l.compute(loop.And, below, l.compute(loop.Xor, x, l.constant(t, -1))))
	case loop.RotateLeft:
		return l.rotate(x, v.Args[1])
	}
	return l.compute(v.Op, x)
}

// float returns the constant of type t that is nearest to f.
func (l *arithmetic) float(t loop.Type, f float64) *Inst { return l.value(l.b.Float(t, nearest(t, f))) }

func nearest(t loop.Type, f float64) float64 {
	if t == loop.Float32 {
		return float64(float32(f))
	}
	return f
}

func (l *arithmetic) signOf(x *Inst) *Inst { return l.compute(loop.And, x, l.signBit(x.Type)) }

// mathExtreme is the builtin, except that the infinity on its side beats a NaN.
func (l *arithmetic) mathExtreme(op loop.Op, x, y *Inst) *Inst {
	builtin, infinity := loop.Min, l.float(x.Type, math.Inf(-1))
	if op == loop.MathMax {
		builtin, infinity = loop.Max, l.float(x.Type, math.Inf(1))
	}
	result := l.compute(builtin, x, y)
	if isFinite(x) || isFinite(y) {
		return result
	}
	return l.compute(loop.Select, l.compute(loop.Or, l.compute(loop.Eq, x, infinity), l.compute(loop.Eq, y, infinity)), infinity, result)
}

func isFinite(x *Inst) bool {
	if x.Kind != Broadcast {
		return false
	}
	f, constant := x.Scalar.Float()
	return constant && math.Abs(f) <= math.MaxFloat64
}

func (l *arithmetic) leadingZeros(x *Inst) *Inst {
	if x.Size >= 4 {
		return l.compute(loop.LeadingZeros, x)
	}
	zeros := l.convert(x.Type, l.compute(loop.LeadingZeros, l.convert(loop.Uint32, x)))
	return l.compute(loop.Sub, zeros, l.constant(x.Type, int64(32-x.Type.Bits())))
}

func (l *arithmetic) rotate(x *Inst, count *loop.Value) *Inst {
	width := x.Type.Bits()
	switch n, constant := count.Int(); {
	case x.Size >= 4:
		return l.compute(loop.RotateLeft, x, l.value(count))
	case constant:
		return l.compute(loop.Or, l.shiftBy(loop.Shl, x, int(n)), l.shiftBy(loop.Shr, x, width-int(n)))
	}
	wide := l.compute(loop.RotateLeft, l.convert(loop.Uint32, x), l.convert(loop.Uint32, l.value(count)))
	return l.convert(x.Type, l.compute(loop.Or, wide, l.shiftBy(loop.Shr, wide, width)))
}
