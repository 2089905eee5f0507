package amd64

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
	"github.com/mmcloughlin/avo/x86"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/vector"
)

const (
	// A row is the 16 bytes within which VPSHUFB moves them.
	row = 16
	// zeroByte is the index for which VPSHUFB gives zero.
	zeroByte = 0x80
)

// shuffleRows sets each byte i of a row to the byte from(i) of that row.
func (e *emitter) shuffleRows(x, dst reg.Physical, from func(i int) int) {
	e.emit(x86.VPSHUFB(e.constant(int(x.Size()), 1, func(i int) int64 { return int64(from(i % row)) }), x, dst))
}

// pickBytes prefers a mask or a shift, for which a core has more units.
func (e *emitter) pickBytes(in *vector.Inst, x, dst reg.Physical) {
	moves := func(by int) bool {
		for i, from := range in.Picks[:in.Size] {
			if want := i + by + 1; int(from) != want && (from != 0 || 1 <= want && want <= in.Size && by != 0) {
				return false
			}
		}
		return true
	}
	for by := 1 - in.Size; by < in.Size; by++ {
		switch {
		case !moves(by):
			continue
		case by < 0:
			e.shiftByConstant(loop.Shl, in.Type, x, -8*by, dst)
		case by > 0:
			e.shiftByConstant(loop.Shr, in.Type.Unsigned(), x, 8*by, dst)
		default:
			e.arithmetic(loop.And, in.Type, x, e.constant(int(x.Size()), 1, func(i int) int64 { return -int64(min(in.Picks[i%in.Size], 1)) }), dst)
		}
		return
	}
	e.shuffleRows(x, dst, func(i int) int {
		if from := int(in.Picks[i%in.Size]); from > 0 {
			return i - i%in.Size + from - 1
		}
		return zeroByte
	})
}

// origin returns the address that an access outside the streams counts from.
func (e *emitter) origin(in *vector.Inst) operand.Mem {
	e.emit(x86.MOVQ(e.frame.scalars[in.Scalar], spare))
	offset, constant := in.Step.Int()
	switch {
	case !constant:
		e.emit(x86.ADDQ(e.frame.scalars[in.Step], spare))
	case offset != 0:
		e.emit(x86.MOVQ(operand.I64(offset), spare2))
		e.emit(x86.ADDQ(spare2, spare))
	}
	return operand.Mem{Base: spare}
}

func (b *block) loadDoubled(in *vector.Inst, dst reg.Physical) {
	bytes, from := b.lanes*in.Size/2, b.origin(in)
	b.emit(x86.MOVQ(rising, spare2))
	b.emit(x86.SHRQ(operand.U8(1), spare2))
	from = from.Idx(spare2, uint8(in.Size)).Offset(b.copy * bytes)
	if bytes < 8 {
		b.emit(broadcasts[bytes](from, dst))
		b.emit(zeroExtensions[in.Size][2*in.Size](dst, dst))
	} else {
		b.emit(zeroExtensions[in.Size][2*in.Size](from, dst))
	}
	b.shuffleRows(dst, dst, func(i int) int { return i &^ in.Size })
}

// permutes reports whether a look-up takes its table as halfwords, which AVX-512 can pick from two registers.
func (e *emitter) permutes(in *vector.Inst) bool { return e.wide() && in.Index > 64 }

func (e *emitter) lookUp(in *vector.Inst, table operand.Mem, x, dst reg.Physical) {
	found := e.temporary(x)
	if e.extended && in.Index >= 64 {
		e.permuteBytes(in.Index, table, sized(x, 64), sized(found, 64))
		e.move(found, dst)
		return
	}
	if e.permutes(in) {
		e.permuteTable(in, table, sized(x, 64), sized(found, 64))
		e.move(found, dst)
		return
	}
	// Each row of the table in turn. Adding 0x70 takes an index outside the row to one that gives zero.
	entries, index := e.temporary(x), e.temporary(x)
	load := map[uint]form{16: e.moveForm(), 32: e.pick(two(x86.VBROADCASTI128), x86.VBROADCASTI32X4), 64: x86.VBROADCASTI32X4}[x.Size()]
	if in.Index < row {
		load = broadcasts[in.Index]
	}
	if in.Index <= row {
		e.emit(load(table, entries))
		e.emit(x86.VPSHUFB(x, entries, dst))
		return
	}
	rest := e.temporary(x)
	for at := 0; at < in.Index; at += row {
		e.emit(load(table.Offset(at), entries))
		if at == 0 {
			e.emit(x86.VPADDUSB(e.splat(x, 1, zeroByte-row), x, index))
			e.emit(x86.VPSHUFB(index, entries, found))
			continue
		}
		e.emit(x86.VPSUBB(e.splat(x, 1, row), x, rest))
		x = rest
		e.emit(x86.VPADDUSB(e.splat(x, 1, zeroByte-row), x, index))
		e.emit(x86.VPSHUFB(index, entries, index))
		e.arithmetic(loop.Or, in.Type, found, index, found)
	}
	e.move(found, dst)
}

// permuteTable looks up the even bytes of x, and the odd ones if they are wanted. Each finds a pair of entries first.
func (e *emitter) permuteTable(in *vector.Inst, table operand.Mem, x, found reg.Physical) {
	index, upper, test := e.temporary(x), e.temporary(x), e.brief(e.maskRegister())
	pairs := func(shift int, to reg.Physical) {
		e.emit(x86.VPSRLW(operand.U8(shift+1), x, index))
		e.emit(x86.VMOVDQU64(table, to))
		e.emit(x86.VPERMT2W(table.Offset(64), index, to))
		if in.Index > 128 {
			e.emit(x86.VMOVDQU64(table.Offset(128), upper))
			e.emit(x86.VPERMT2W(table.Offset(192), index, upper))
			e.emit(x86.VPTESTMW(e.splat(x, 2, 0x80<<shift), x, test))
			e.emit(x86.VMOVDQU16(upper, test, to))
		}
	}
	pairs(0, found)
	e.emit(x86.VPTESTMW(e.splat(x, 2, 1), x, test))
	e.emit(x86.VPSRLW(operand.U8(8), found, test, found))
	if p := in.Picks; in.Size > 1 && p[1]|p[3]|p[5]|p[7] == 0 {
		return
	}
	odd := e.temporary(x)
	pairs(8, odd)
	e.emit(x86.VPTESTNMW(e.splat(x, 2, 1<<8), x, test))
	e.emit(x86.VPSLLW(operand.U8(8), odd, test, odd))
	const oddWhereSet = 0xd8
	e.emit(x86.VPTERNLOGD(operand.U8(oddWhereSet), e.splat(x, 2, 0xff00), odd, found))
}
