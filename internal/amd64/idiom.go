package amd64

import (
	"math"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
	"github.com/mmcloughlin/avo/x86"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/vector"
)

// idiomForms holds the idioms that are one instruction.
var idiomForms = map[vector.Idiom]map[loop.Type]form{
	vector.AddSaturated: {loop.Int8: x86.VPADDSB, loop.Uint8: x86.VPADDUSB, loop.Int16: x86.VPADDSW, loop.Uint16: x86.VPADDUSW},
	vector.SubSaturated: {loop.Int8: x86.VPSUBSB, loop.Uint8: x86.VPSUBUSB, loop.Int16: x86.VPSUBSW, loop.Uint16: x86.VPSUBUSW},
	vector.Average:      {loop.Uint8: x86.VPAVGB, loop.Uint16: x86.VPAVGW},
	vector.MulHigh:      {loop.Int16: x86.VPMULHW, loop.Uint16: x86.VPMULHUW},
	vector.MulHalves:    {loop.Int32: x86.VPMADDWD, loop.Int64: x86.VPMULDQ},
}

func (e *emitter) idiom(in *vector.Inst, args []reg.Physical, dst reg.Physical) {
	switch f := idiomForms[in.Idiom][in.Type]; {
	case f != nil:
		e.emit(f(args[1], args[0], dst))
	case in.Idiom == vector.MulHigh:
		even, odd := e.wideProducts(x86.VPMULUDQ, in, args[0], args[1])
		if e.wide() {
			e.emit(x86.VPERMT2D(odd, e.indexes(e.temporary(dst), func(unit int) int { return unit | 1 + unit%2*int(dst.Size())/4 }), even))
			e.move(even, dst)
			return
		}
		e.emit(x86.VPSRLQ(operand.U8(32), even, even))
		e.emit(x86.VPBLENDD(operand.U8(0xaa), odd, even, dst))
	case in.Idiom == vector.PickBytes:
		e.pickBytes(in, args[0], dst)
	case in.Idiom == vector.Saturate:
		e.saturate(in.Args[0].Type, in.Type, args[0], dst)
	}
}

// wideProducts returns the 64-bit products of the even lanes of 32 bits, and those of the odd ones.
func (e *emitter) wideProducts(multiply form, in *vector.Inst, x, y reg.Physical) (even, odd reg.Physical) {
	even, odd = e.temporary(x), e.temporary(x)
	e.emit(x86.VPSRLQ(operand.U8(32), x, odd))
	factors := y
	if in.Args[1].Kind != vector.Broadcast {
		factors = even
		e.emit(x86.VPSRLQ(operand.U8(32), y, factors))
	}
	e.emit(multiply(factors, odd, odd))
	e.emit(multiply(y, x, even))
	return even, odd
}

func (e *emitter) saturate(from, to loop.Type, x, dst reg.Physical) {
	switch {
	case e.wide() && to.IsSigned():
		e.emit(map[int]bySize{2: {1: x86.VPMOVSWB}, 4: {1: x86.VPMOVSDB, 2: x86.VPMOVSDW}}[from.Size()][to.Size()](x, dst))
	case e.wide():
		positive := e.temporary(x)
		e.arithmetic(loop.Max, from, x, e.splat(x, from.Size(), 0), positive)
		e.emit(map[int]bySize{2: {1: x86.VPMOVUSWB}, 4: {1: x86.VPMOVUSDB, 2: x86.VPMOVUSDW}}[from.Size()][to.Size()](positive, dst))
	case from.Size() > 2*to.Size():
		e.saturate(from, loop.Int16, x, dst)
		e.saturate(loop.Int16, to, dst, dst)
	default:
		upper := x
		if x.Size() > 16 {
			upper = e.temporary(dst)
			e.upperHalf(x, 16, upper)
		}
		packs := map[loop.Type]form{loop.Int8: x86.VPACKSSWB, loop.Uint8: x86.VPACKUSWB, loop.Int16: x86.VPACKSSDW, loop.Uint16: x86.VPACKUSDW}
		e.emit(packs[to](upper, sized(x, 16), dst))
	}
}

// addNeighbours does the idioms that have fewer results than lanes.
func (b *block) addNeighbours(in *vector.Inst, x, y, dst reg.Physical) {
	x = b.existing(in.Size, x)
	switch {
	case in.Idiom == vector.SumDistances:
		b.emit(x86.VPSADBW(b.existing(in.Size, y), x, dst))
	case in.Size == 4:
		even, odd := b.wideProducts(x86.VPMULDQ, in, x, y)
		b.emit(x86.VPADDQ(even, odd, dst))
	case in.Type == loop.Int32:
		b.emit(x86.VPMADDWD(y, x, dst))
	default:
		// The sum of two products may be 1<<31, but not -1<<31. With this bias it is an unsigned number.
		const bias = math.MaxInt32
		pairs, odd := b.temporary(x), b.temporary(x)
		b.emit(x86.VPMADDWD(y, x, pairs))
		b.emit(x86.VPADDD(b.splat(x, 4, bias), pairs, pairs))
		b.emit(x86.VPSRLQ(operand.U8(32), pairs, odd))
		b.arithmetic(loop.And, loop.Int64, pairs, b.splat(x, 8, math.MaxUint32), pairs)
		b.emit(x86.VPSUBQ(b.splat(x, 8, 2*bias), odd, odd))
		b.emit(x86.VPADDQ(odd, pairs, dst))
	}
}

// existing returns x with zeros in the lanes of its first 8 bytes or more that belong to no iteration.
func (b *block) existing(size int, x reg.Physical) reg.Physical {
	if b.partial {
		kept, zero := b.temporary(x), b.temporary(x)
		b.arithmetic(loop.Xor, loop.Int64, zero, zero, zero)
		b.blend(size, b.tailMask(size, b.Down), x, zero, kept)
		x = kept
	}
	if b.lanes*size < 8 {
		kept := b.temporary(x)
		b.emit(x86.VPMOVZXDQ(x, kept))
		x = kept
	}
	return x
}
