package arm64

import (
	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/vector"
)

// convert saturates a float that is out of range, and takes a NaN to zero, as gc's scalar code does.
func (e *emitter) convert(in *vector.Inst, x value) value {
	from, to := in.Args[0].Type, in.Type
	all := func(o *op, size int, x value) value {
		return e.each(size, func(part int) *reg { return e.do(o, size, x[part]) })
	}
	switch {
	case from.IsInt() && to.IsInt():
		return e.resize(x, from, to.Size())
	case from.IsInt() && from.Size() <= to.Size():
		return all(cvtf.of(from.IsSigned()), to.Size(), e.resize(x, from, to.Size()))
	case from == loop.Float32 && to.Size() == 8:
		if x = e.widen(fcvtl, 4, x); to.IsFloat() {
			return x
		}
		return all(fcvtz.of(to.IsSigned()), 8, x)
	case from == loop.Float64 && to == loop.Float32:
		return e.each(4, func(part int) *reg { return e.narrowPair(operation{op: fcvtn, size: 4}, x.pairOf(part)) })
	case from == loop.Float64 && to == loop.Int32:
		return e.saturate(all(fcvtz.signed, 8, x), 4, true)
	case from.IsFloat() && to.Size() == from.Size():
		return all(fcvtz.of(to.IsSigned()), to.Size(), x)
	}
	// By way of a float64, a 64-bit integer would round twice.
	remark.Throw(remark.NoInstruction, in.Pos, "neon has no conversion from %v to %v for %s", from, to, in.Text)
	return nil
}

// widen applies an op that doubles the size of lanes.
func (e *emitter) widen(o *op, size int, args ...value) value {
	return e.each(2*size, func(part int) *reg {
		var in []*reg
		for _, arg := range args {
			in = append(in, arg[part/2])
		}
		return e.apply(operation{op: o, size: size, upper: part%2 == 1}, in...)
	})
}

// pairOf returns the two registers of x that one of a narrower vector comes from. They are the same if x has only one.
func (x value) pairOf(part int) value { return value{x[2*part], x[min(2*part+1, len(x)-1)]} }

// narrowPair applies an operation that halves the size of lanes.
func (e *emitter) narrowPair(o operation, pair value) *reg {
	lower := e.apply(o, pair[0])
	if o.upper = true; e.lanes*o.size < registerBytes {
		return lower
	}
	return e.apply(o, pair[1], lower)
}

// resize converts integers to another size.
func (e *emitter) resize(x value, from loop.Type, to int) value {
	for size := from.Size(); size < to; size *= 2 {
		x = e.widen(xtl.of(from.IsSigned()), size, x)
	}
	for size := from.Size() / 2; size >= to; size /= 2 {
		x = e.each(size, func(part int) *reg { return e.truncate(size, x.pairOf(part)) })
	}
	return x
}

// resizeMask keeps a complement outermost, where a user can take it in.
func (e *emitter) resizeMask(x value, from, to int) value {
	plain := make(value, len(x))
	for part, r := range x {
		if plain[part] = e.complemented(r); plain[part] == nil {
			return e.resize(x, loop.Integer(from, true), to)
		}
	}
	plain = e.resize(plain, loop.Integer(from, true), to)
	return e.each(to, func(part int) *reg { return e.not(plain[part]) })
}

// shifted returns what both registers of a pair are shifts of, if an instruction that narrows them to some size can do those too.
func (e *emitter) shifted(size int, pair value, shifts ...*op) (operands value, count int) {
	first, second := e.made(pair[0], 2*size, shifts...), e.made(pair[1], 2*size, shifts...)
	if first == nil || second == nil || first.count != second.count || first.count > 8*size {
		return nil, 0
	}
	return value{first.in[0], second.in[0]}, first.count
}

// saturate halves the size of signed lanes.
func (e *emitter) saturate(x value, size int, signed bool) value {
	return e.each(size, func(part int) *reg {
		if shifted, count := e.shifted(size, x.pairOf(part), shr.signed); shifted != nil {
			return e.narrowPair(operation{op: bySign{sqshrn, sqshrun}.of(signed), size: size, count: count}, shifted)
		}
		return e.narrowPair(operation{op: bySign{sqxtn, sqxtun}.of(signed), size: size}, x.pairOf(part))
	})
}

// truncate returns the low halves of the lanes of two registers. It takes in a shift, and the rounding before that.
func (e *emitter) truncate(size int, pair value) *reg {
	shifted, count := e.shifted(size, pair, shr.signed, shr.unsigned)
	if shifted == nil {
		return e.do(uzp1, size, pair...)
	}
	var unrounded value
	for _, r := range shifted {
		if sum := e.made(r, 2*size, add); sum != nil && sum.in[1].is(2*size, 1<<(count-1)) {
			unrounded = append(unrounded, sum.in[0])
		}
	}
	switch {
	case len(unrounded) == len(shifted):
		return e.narrowPair(operation{op: rshrn, size: size, count: count}, unrounded)
	case count == 8*size:
		return e.do(uzp2, size, shifted...)
	}
	return e.narrowPair(operation{op: shrn, size: size, count: count}, shifted)
}
