package vector

import (
	"math"
	"math/bits"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/ranges"
)

// arithmetic lowers the operations that touch no memory, for a loop or a tile.
type arithmetic struct {
	b *loop.Builder
	// value lowers an operand, and add appends an instruction.
	value func(*loop.Value) *Inst
	add   func(*Inst) *Inst
	unit  Unit
	// dividesLong reports whether the kernel can afford v, a division of 64-bit integers. That takes some twenty instructions.
	dividesLong func(v *loop.Value) bool
}

// operation lowers arithmetic. It spells out what vector units commonly lack.
func (l *arithmetic) operation(v *loop.Value) *Inst {
	switch {
	case !v.Varies && v.Type == loop.Bool:
		flag := l.value(l.b.Do(loop.Select, v, l.b.Int(loop.Int8, 1), l.b.Zero(loop.Int8)))
		return l.compute(loop.Ne, flag, l.constant(loop.Int8, 0))
	case hasConstantLimit(v):
		return l.limited(v)
	case v.Op.IsFunction():
		return l.function(v)
	case v.Op == loop.Rounded:
		return l.value(v.Args[0])
	case v.Op == loop.Reinterpret:
		return l.add(&Inst{Op: loop.Or, Type: v.Type, Args: []*Inst{l.value(v.Args[0]), l.value(v.Args[0])}})
	case v.Op == loop.Convert:
		return l.conversion(v)
	case v.Op == loop.Shl || v.Op == loop.Shr:
		return l.shift(v.Op, l.value(v.Args[0]), v.Args[1])
	case (v.Op == loop.Div || v.Op == loop.Rem) && v.Type.IsInt():
		return l.division(v, l.value(v.Args[0]), ranges.Whole(v.Type), func(t loop.Type) *Inst { return l.convert(t, l.value(v.Args[1])) })
	case v.Op == loop.Div && isPowerOfTwo(v.Args[1]):
		divisor, _ := v.Args[1].Float()
		return l.compute(loop.Mul, l.value(v.Args[0]), l.value(l.b.Float(v.Type, 1/divisor)))
	case v.Op == loop.Mul && v.Type.IsInt() && v.Args[1].Op == loop.Const && bits.OnesCount64(uint64(v.Args[1].Bits)) == 1:
		return l.shiftBy(loop.Shl, l.value(v.Args[0]), bits.TrailingZeros64(uint64(v.Args[1].Bits)))
	case v.Op == loop.Neg && v.Type.IsInt():
		return l.compute(loop.Sub, l.constant(v.Type, 0), l.value(v.Args[0]))
	case v.Op == loop.Neg:
		return l.compute(loop.Xor, l.value(v.Args[0]), l.signBit(v.Type))
	case v.Op == loop.CopySign:
		return l.compute(loop.Or, l.compute(loop.Abs, l.value(v.Args[0])), l.compute(loop.And, l.value(v.Args[1]), l.signBit(v.Type)))
	case v.Op == loop.Not && v.Type.IsInt():
		return l.compute(loop.Xor, l.value(v.Args[0]), l.constant(v.Type, -1))
	}
	args := make([]*Inst, len(v.Args))
	for i, arg := range slices.Backward(v.Args) { // a selection's mask last: there are few registers for masks
		args[i] = l.value(arg)
	}
	return l.compute(v.Op, args...)
}

func (l *arithmetic) signBit(t loop.Type) *Inst { return l.value(l.b.Float(t, math.Copysign(0, -1))) }

// isPowerOfTwo reports whether v is a float constant whose reciprocal is exact.
func isPowerOfTwo(v *loop.Value) bool {
	f, ok := v.Float()
	fraction, exponent := math.Frexp(math.Abs(f))
	return ok && fraction == 0.5 && -100 < exponent && exponent < 100
}

func (l *arithmetic) conversion(v *loop.Value) *Inst {
	from := v.Args[0]
	x := l.value(from)
	switch {
	case from.Type.IsInt() && v.Type.IsFloat() && from.Type.Size() < 4,
		from.Type.IsFloat() && v.Type.IsInt() && v.Type.Size() < 4:
		x = l.convert(loop.Int32, x)
	case from.Type.IsFloat() && v.Type == loop.Uint32:
		x = l.convert(loop.Int64, x) // as gc does, which decides the result out of range
	}
	return l.convert(v.Type, x)
}

func (l *arithmetic) shiftBy(op loop.Op, x *Inst, count int) *Inst {
	switch {
	case count == 0:
		return x
	case count >= x.Type.Bits() && (op == loop.Shl || !x.Type.IsSigned()):
		return l.constant(x.Type, 0)
	}
	return l.compute(op, x, l.constant(x.Type, int64(min(count, x.Type.Bits()-1))))
}

// shift shifts by a count of any size. A count that is not constant is at most the width of its lanes,
// which are of 32 bits or more.
func (l *arithmetic) shift(op loop.Op, x *Inst, count *loop.Value) *Inst {
	if n, ok := count.Int(); ok {
		return l.shiftBy(op, x, int(min(uint64(n), 64)))
	}
	t := loop.Integer(max(x.Size, 4), x.Type.IsSigned())
	width := l.b.Int(count.Type, int64(t.Bits()))
	var n *Inst
	if count.Varies {
		n = l.convert(t, l.compute(loop.Min, l.value(count), l.value(width)))
	} else {
		n = l.value(l.b.Convert(t, l.b.Do(loop.Min, count, width)))
	}
	return l.convert(x.Type, l.compute(op, l.convert(t, x), n))
}

func (l *arithmetic) resize(mask *Inst, size int) *Inst {
	if mask.Size == size {
		return mask
	}
	return l.add(&Inst{Kind: Resize, Type: loop.Bool, Size: size, Args: []*Inst{mask}})
}

// compute adds an operation other than a conversion, and fits its masks to it.
func (l *arithmetic) compute(op loop.Op, args ...*Inst) *Inst {
	last := args[len(args)-1]
	in := &Inst{Op: op, Type: last.Type, Size: last.Size, Args: args}
	if op.IsComparison() {
		in.Type = loop.Bool
	}
	if args[0].Type == loop.Bool {
		args[0] = l.resize(args[0], last.Size)
	}
	return l.add(in)
}

func (l *arithmetic) convert(t loop.Type, x *Inst) *Inst {
	if x.Type == t {
		return x
	}
	return l.add(&Inst{Op: loop.Convert, Type: t, Args: []*Inst{x}})
}

func (l *arithmetic) constant(t loop.Type, n int64) *Inst { return l.value(l.b.Int(t, n)) }
