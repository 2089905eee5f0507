package vector

import (
	"math/bits"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/ranges"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/schedule"
)

// Integers are lowered on demand, for as many low bits as their user needs or their interval has.
// An operation stays in the lanes of its operands if those bits fit them, whatever its type in Go. So
//
//	uint8(min(int(x[i])*3/4+16, 255))
//
// runs in lanes of 16 bits, and a channel of a pixel stays in the lane that the pixel was loaded in.

// A part is the low bits of an integer, as it would be in two's complement of unbounded length.
type part struct {
	of *loop.Value
	// in is nil for a constant or a counter, which can be made in lanes of any size.
	in *Inst
	// valid is how many bits of each lane are right.
	valid int
}

type demand struct {
	value *loop.Value
	bits  int
}

// narrowing is the state of the lowering of integers.
type narrowing struct {
	bounds *ranges.Analysis
	parts  map[demand]part
	fitted map[fitting]*Inst
	// clamps holds the operand of each clamp that a narrowing could do as well.
	clamps map[*Inst]saturation

	words        map[schedule.Access]*Inst
	translations map[translation]*Inst
	conditions   map[connective]*loop.Value
}

type fitting struct {
	in          *Inst
	valid, size int
	signed      bool
}

func newNarrowing(guess int) narrowing {
	return narrowing{
		bounds: ranges.New(guess), parts: map[demand]part{}, fitted: map[fitting]*Inst{}, clamps: map[*Inst]saturation{},
		words: map[schedule.Access]*Inst{}, translations: map[translation]*Inst{}, conditions: map[connective]*loop.Value{},
	}
}

// Lower returns the kernel of a scheduled loop. If a guess at the size of values that do not vary gives it
// more lanes, it makes the safest such guess, and adds guards for it.
func Lower(v *schedule.Vector, unit Unit) (*Kernel, *remark.Refusal) {
	best, refusal := lowerWith(v, unit, newNarrowing(0))
	var guesses *ranges.Analysis
	for _, guess := range []int{30, 23, 19, 16, 14} {
		if best != nil && best.Width <= v.WidestElement() && (!unit.SortsMembers || !v.Packs()) {
			break
		}
		n := newNarrowing(guess)
		k, _ := lowerWith(v, unit, n)
		if len(n.bounds.Guessed) == 0 {
			break
		}
		if k != nil && (best == nil || k.Width < best.Width) {
			best, refusal, guesses = k, nil, n.bounds
		}
	}
	if guesses != nil {
		b := v.Loop.Builder()
		for _, x := range guesses.Guessed {
			r := guesses.Of(x)
			v.Guards = append(v.Guards, b.Do(loop.And, b.Do(loop.Le, b.Int(x.Type, r.Lo), x), b.Do(loop.Le, x, b.Int(x.Type, r.Hi))))
		}
	}
	return best, refusal
}

// laneSize returns the size of the narrowest lane with n bits.
func laneSize(n int) int { return 1 << bits.Len(uint(max(n-1, 0)/8)) }

// narrowed lowers an operation that touches no memory, and computes its integers in narrow lanes.
func (l *lowering) narrowed(v *loop.Value) *Inst {
	switch {
	case narrows(v):
		return l.convert(v.Type, l.lanes(v, v.Type.Bits(), v.Type.Size()).in)
	case v.Op.IsComparison() && v.Op != loop.Below && v.Args[0].Type.IsInt():
		return l.comparison(v)
	case v.Op == loop.Convert && v.Args[0].Type.IsInt() && l.bounds.Of(v.Args[0]).Fits(loop.Int32):
		return l.convert(v.Type, l.exactly(v.Args[0], loop.Int32))
	}
	return l.operation(v)
}

// narrows reports whether v is an integer that can be had in parts.
func narrows(v *loop.Value) bool {
	return v.Type.IsInt() && (loop.Add <= v.Op && v.Op <= loop.Shr || v.Op == loop.Select || v.Op == loop.Convert)
}

// low returns at least n bits of v, or all that its interval has. Its user runs in lanes of the given size, or wider ones.
func (l *lowering) low(v *loop.Value, n, size int) part {
	key := demand{v, min(n, l.bounds.Of(v).Bits())}
	p, known := l.parts[key]
	if known {
		return p
	}
	outer := l.origin
	l.origin = v.Origin
	switch {
	case !v.Varies || l.Affine(v) != nil && (v.Op != loop.Add || v.Args[1].Op != loop.Const):
	case narrows(v):
		p = l.computed(v, key.bits, size)
	case l.isField(v):
		p = l.field(v)
	case l.isLookup(v):
		p = l.lookUp(v, l.Lookups[v], size)
	default:
		p = full(l.value(v))
	}
	p.of, l.origin = v, outer
	l.parts[key] = p
	// Whatever else these bits answer must not be computed again.
	for more := range 65 {
		if _, known := l.parts[demand{v, more}]; !known && more <= p.valid {
			l.parts[demand{v, more}] = p
		}
	}
	return p
}

func full(in *Inst) part { return part{in: in, valid: 8 * in.Size} }

// lanes returns n bits of v in lanes of the given size.
func (l *lowering) lanes(v *loop.Value, n, size int) part { return l.fit(l.low(v, n, size), n, size) }

// exactly returns v in lanes of a type that holds its interval.
func (l *lowering) exactly(v *loop.Value, t loop.Type) *Inst { return l.as(t, l.low(v, 64, t.Size())) }

// as returns all the bits of a type from a part that determines them.
func (l *lowering) as(t loop.Type, p part) *Inst {
	if !p.of.Varies {
		return l.value(l.b.Convert(t, p.of))
	}
	return l.retype(t, l.fit(p, t.Bits(), t.Size()).in)
}

// retype converts x, once.
func (l *lowering) retype(t loop.Type, x *Inst) *Inst {
	key := fitting{in: x, size: t.Size(), signed: t.IsSigned()}
	if l.fitted[key] == nil {
		l.fitted[key] = l.convert(t, x)
	}
	return l.fitted[key]
}

// fit moves a part to lanes of the given size, with n valid bits. If it has fewer, they must determine the rest.
func (l *lowering) fit(p part, n, size int) part {
	v := p.of
	r := l.bounds.Of(v)
	t := loop.Integer(size, r.Fits(loop.Integer(size, true)) || r.Signed())
	switch {
	case !v.Varies:
		return part{v, l.value(l.b.Convert(t, v)), t.Bits()}
	case p.in == nil:
		own, a := loop.Integer(min(size, v.Type.Size()), v.Type.IsSigned()), l.Affine(v)
		p.in, p.valid = l.counter(l.b.Convert(own, a.First), l.b.Convert(own, a.Step)), own.Bits()
	}
	if p.valid < n && p.valid < 8*p.in.Size {
		p.in, p.valid = l.extend(p.in, p.valid, r.Signed()), 8*p.in.Size
	}
	switch from := p.in; {
	case size < from.Size:
		return part{v, l.truncate(t, from), min(p.valid, t.Bits())}
	case size > from.Size && p.valid == 8*from.Size && p.valid >= r.Bits():
		if !r.Fits(from.Type) {
			from = l.retype(loop.Integer(from.Size, r.Signed()), from)
		}
		return part{v, l.retype(t, from), t.Bits()}
	case size > from.Size:
		p.in = l.retype(t, from)
	}
	return p
}

// extend fills each lane from its valid low bits.
func (l *lowering) extend(x *Inst, valid int, signed bool) *Inst {
	key, t := fitting{x, valid, x.Size, signed}, loop.Integer(x.Size, signed)
	switch {
	case l.fitted[key] != nil:
	case signed:
		spare := l.constant(t, int64(t.Bits()-valid))
		l.fitted[key] = l.typed(loop.Shr, t, l.typed(loop.Shl, t, x, spare), spare)
	default:
		l.fitted[key] = l.typed(loop.And, t.Signed(), x, l.constant(t, 1<<valid-1))
	}
	return l.fitted[key]
}

// common returns the size of the lanes in which n bits of an operation on some parts cost the fewest conversions.
// If the parts must be widened, that may as well be to the size that the user wants.
func common(n, wanted int, parts ...part) (size int) {
	for _, p := range parts {
		if p.in != nil {
			size = max(size, p.in.Size)
		}
	}
	if size < laneSize(n) {
		return max(laneSize(n), min(wanted, 4))
	}
	return size
}

// holding returns the type of the given size for the numbers of r: a signed one if possible, which compares faster.
func holding(r ranges.Interval, size int) loop.Type {
	return loop.Integer(size, r.Signed() || r.Fits(loop.Integer(size, true)))
}

// pair returns two values in one type that holds all of r.
func (l *lowering) pair(x, y *loop.Value, r ranges.Interval, wanted int) (*Inst, *Inst) {
	wanted = max(wanted, laneSize(r.Bits()))
	q, p := l.low(y, 64, wanted), l.low(x, 64, wanted)
	t := holding(r, common(r.Bits(), wanted, p, q))
	return l.as(t, p), l.as(t, q)
}

func (l *lowering) comparison(v *loop.Value) *Inst {
	args := [2]*loop.Value(v.Args)
	r := l.bounds.Of(args[0]).Union(l.bounds.Of(args[1]))
	for i, fixed := range args {
		// Beyond the other operand's interval, all values compare alike.
		data, t := l.bounds.Of(args[1-i]), fixed.Type
		near := ranges.Interval{Lo: max(data.Lo-1, ranges.Whole(t).Lo), Hi: data.Hi + 1}
		if !fixed.Varies && data.Bits() < t.Bits()-1 && laneSize(near.Bits()) < laneSize(r.Bits()) {
			args[i], r = l.b.Do(loop.Max, l.b.Do(loop.Min, fixed, l.b.Int(t, near.Hi)), l.b.Int(t, near.Lo)), near
		}
	}
	x, y := l.pair(args[0], args[1], r, 1)
	return l.compute(v.Op, x, y)
}
