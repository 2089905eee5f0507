package vector

import (
	"math/bits"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/ranges"
)

// computed returns at least n bits of an operation, for a user that wants lanes of some size.
func (l *lowering) computed(v *loop.Value, n, wanted int) (p part) {
	wanted = max(wanted, laneSize(n))
	if c, ok := l.bounds.Clamp(v); ok {
		return full(l.clamp(c, wanted))
	}
	if d, ok := l.bounds.Distance(v); ok {
		return full(l.distance(d, wanted))
	}
	switch v.Op {
	case loop.Convert:
		return l.converted(v, n, wanted)
	case loop.Min, loop.Max:
		x, y := l.pair(v.Args[0], v.Args[1], l.bounds.Of(v.Args[0]).Union(l.bounds.Of(v.Args[1])), wanted)
		return full(l.compute(v.Op, x, y))
	case loop.Shr:
		return l.shiftedRight(v, n, wanted)
	case loop.Select:
		return l.selected(v, n, wanted)
	case loop.Div, loop.Rem:
		p = l.divided(v, wanted)
	case loop.Shl:
		p = l.shiftedLeft(v, n, wanted)
	default:
		p = l.modular(v, n, wanted)
	}
	if l.bounds.MayWrap(v) {
		p.valid = min(p.valid, v.Type.Bits())
	}
	return p
}

func (l *lowering) converted(v *loop.Value, n, wanted int) (p part) {
	from := v.Args[0]
	switch {
	case from.Type.IsInt() && l.bounds.Of(from).Fits(v.Type):
		return l.made(l.low(from, n, wanted), n, wanted)
	case from.Type.IsInt():
		p = l.low(from, n, wanted)
		p = l.fit(p, n, common(n, wanted, p))
	case !l.bounds.MayWrap(v):
		return full(l.convert(loop.Int32, l.value(from)))
	case v.Type.Size() < 4:
		p = full(l.convert(loop.Int32, l.value(from)))
	default:
		p = full(l.conversion(v))
	}
	p.valid = min(p.valid, v.Type.Bits())
	return p
}

// made returns a part that has its lanes.
func (l *lowering) made(p part, n, wanted int) part {
	if p.in == nil {
		return l.fit(p, n, common(n, wanted))
	}
	return p
}

// modular lowers an operation whose low bits follow from those of its operands.
func (l *lowering) modular(v *loop.Value, n, wanted int) part {
	x := v.Args[0]
	if len(v.Args) == 1 {
		p := l.low(x, n, wanted)
		p = l.fit(p, n, common(n, wanted, p))
		if t := p.in.Type; v.Op == loop.Neg {
			p.in = l.compute(loop.Sub, l.constant(t, 0), p.in)
		} else {
			p.in = l.compute(loop.Xor, p.in, l.constant(t, -1))
		}
		return p
	}
	y := v.Args[1]
	if c, ok := y.Int(); ok && v.Op == loop.Mul && bits.OnesCount64(uint64(c)) == 1 {
		return l.scaled(x, bits.TrailingZeros64(uint64(c)), n, wanted)
	}
	q, p := l.low(y, n, wanted), l.low(x, n, wanted)
	size := common(n, wanted, p, q)
	if v.Op == loop.Mul && size >= 4 {
		if product := l.halfProduct(p, q, size); product != nil {
			return full(product)
		}
	}
	p, q = l.fit(p, n, size), l.fit(q, n, size)
	valid := min(p.valid, q.valid)
	if mask := l.bounds.Of(y); v.Op == loop.And && !mask.Signed() && mask.Bits() <= valid {
		valid = q.valid
	}
	t := holding(l.bounds.Of(v), size)
	return part{in: l.typed(v.Op, t, p.in, q.in), valid: valid}
}

// halfProduct multiplies parts that fit half a lane, which is often faster. It returns nil for others.
func (l *lowering) halfProduct(p, q part, size int) *Inst {
	half, t := loop.Integer(size/2, true), loop.Integer(size, true)
	for _, operand := range []part{p, q} {
		if r := l.bounds.Of(operand.of); !r.Fits(half) || operand.in != nil && operand.valid < r.Bits() {
			return nil
		}
	}
	if l.bounds.Of(q.of).Signed() {
		p, q = q, p
	}
	if size == 4 && l.bounds.Of(q.of).Signed() {
		return nil
	}
	return l.idiom(MulHalves, t, l.fit(p, t.Bits(), size).in, l.fit(q, t.Bits(), size).in)
}

func (l *lowering) selected(v *loop.Value, n, wanted int) part {
	q, p := l.low(v.Args[2], n, wanted), l.low(v.Args[1], n, wanted)
	mask := l.value(v.Args[0]) // last: there are few registers for masks
	if p.in == nil && q.in == nil {
		wanted = max(wanted, mask.Size)
	}
	size := common(n, wanted, p, q)
	p, q = l.fit(p, n, size), l.fit(q, n, size)
	chosen := l.compute(loop.Select, mask, p.in, q.in)
	chosen.Type = holding(l.bounds.Of(v), size)
	return part{in: chosen, valid: min(p.valid, q.valid)}
}

// scaled returns n bits of x << count.
func (l *lowering) scaled(x *loop.Value, count, n, wanted int) part {
	needed := max(n-count, 1)
	p := l.low(x, needed, wanted)
	p = l.fit(p, needed, common(n, wanted, p))
	return part{in: l.shiftBy(loop.Shl, p.in, count), valid: min(p.valid+count, 8*p.in.Size)}
}

func (l *lowering) shiftedLeft(v *loop.Value, n, wanted int) part {
	if count, ok := v.Args[1].Int(); ok {
		return l.scaled(v.Args[0], int(min(uint64(count), 64)), n, wanted)
	}
	p := l.low(v.Args[0], n, max(wanted, 4))
	p = l.fit(p, n, max(common(n, wanted, p), 4))
	return part{in: l.shiftByLanes(loop.Shl, p.in, v.Args[1]), valid: p.valid}
}

// shiftByLanes shifts lanes of 32 bits or more by a count that is not constant.
func (l *lowering) shiftByLanes(op loop.Op, x *Inst, count *loop.Value) *Inst {
	if width := int64(x.Type.Bits()); count.Varies {
		if l.bounds.Of(count).Hi > width {
			count = detached(loop.Min, count, l.b.Int(count.Type, width))
		}
		return l.compute(op, x, l.exactly(count, x.Type))
	}
	return l.shift(op, x, count)
}

// detached returns an operation that varies, and that only vectors compute.
func detached(op loop.Op, args ...*loop.Value) *loop.Value {
	last := args[len(args)-1]
	return &loop.Value{Op: op, Type: last.Type, Args: args, Varies: true, Origin: last.Origin}
}

func (l *lowering) shiftedRight(v *loop.Value, n, wanted int) part {
	x, r := v.Args[0], l.bounds.Of(v.Args[0])
	c, constant := v.Args[1].Int()
	count := int(min(uint64(c), 64))
	if !constant {
		p := l.low(x, 64, max(wanted, 4))
		return full(l.shiftByLanes(loop.Shr, l.as(holding(r, max(common(r.Bits(), wanted, p), 4)), p), v.Args[1]))
	}
	if in := l.upperBits(l.bounds.Plain(x), count); in != nil {
		return full(in)
	}
	needed := min(n+count, r.Bits())
	wanted = max(wanted, laneSize(needed))
	p := l.low(x, needed, wanted)
	size := common(needed, wanted, p)
	if needed == r.Bits() {
		needed = 8 * size
	}
	p = l.fit(p, needed, size)
	t := loop.Integer(size, r.Signed())
	if count >= t.Bits() && !r.Signed() {
		return full(l.constant(t, 0))
	}
	shifted := l.typed(loop.Shr, t, p.in, l.constant(t, int64(min(count, t.Bits()-1))))
	if p.valid == t.Bits() && p.valid >= r.Bits() {
		return full(shifted)
	}
	return part{in: shifted, valid: p.valid - count}
}

func (l *lowering) divided(v *loop.Value, wanted int) part {
	x, y := v.Args[0], v.Args[1]
	r := l.bounds.Of(x)
	operands := r.Union(l.bounds.Of(y))
	if d, ok := y.Int(); !ok || d <= 0 {
		r = operands
	}
	all := operands.Union(l.bounds.Of(v))
	wanted = max(wanted, laneSize(all.Bits()))
	p := l.low(x, 64, wanted)
	size := max(common(all.Bits(), wanted, p), 2)
	if all.Bits() <= 32 {
		size = min(size, 4)
	}
	return full(l.division(v, l.as(holding(all, size), p), r, func(t loop.Type) *Inst { return l.exactly(y, t) }))
}

func (l *lowering) distance(d ranges.Distance, wanted int) *Inst {
	r := l.bounds.Of(d.X)
	if d.Y == nil {
		x, zero := l.pair(d.X, l.b.Zero(d.X.Type), r, wanted)
		if !r.Signed() {
			return x
		}
		return l.compute(loop.Max, x, l.compute(loop.Sub, zero, x)) // the least number is right as an unsigned one
	}
	x, y := l.pair(d.X, d.Y, r.Union(l.bounds.Of(d.Y)), wanted)
	return l.typed(loop.Sub, holding(d.Interval, x.Size), l.compute(loop.Max, x, y), l.compute(loop.Min, x, y))
}
