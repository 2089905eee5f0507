package amd64

import (
	"fmt"
	"math/bits"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
	"github.com/mmcloughlin/avo/x86"

	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/vector"
)

// Accesses to some bytes of each lane. The others may belong to another goroutine, so no store writes them back.

// wanted returns a bit for each byte in memory that an access touches, if all its lanes do.
func (e *emitter) wanted(in *vector.Inst) (set uint64) {
	record := int(in.Access.Stream.Bytes())
	length := e.lanes * min(in.Size, record)
	for i := range length {
		set |= ^in.Gaps >> ((in.Index*length + i) % record) & 1 << i
	}
	return set
}

// byteMask returns those bytes as an AVX-512 mask, within some masks of lanes.
func (b *block) byteMask(in *vector.Inst, like reg.Physical, masks []reg.Physical) reg.Physical {
	mask := b.brief(b.maskRegister())
	b.emit(x86.MOVQ(operand.U64(b.wanted(in)), spare2))
	b.emit(x86.KMOVQ(spare2, mask))
	for _, lanes := range masks {
		flags, bytes := b.temporary(like), b.brief(b.maskRegister())
		b.emit(bySize{2: two(x86.VPMOVM2W), 4: two(x86.VPMOVM2D), 8: two(x86.VPMOVM2Q)}[in.Size](lanes, flags))
		b.emit(x86.VPMOVB2M(b.unpadded(in, flags), bytes))
		b.emit(x86.KANDQ(bytes, mask, mask))
	}
	return mask
}

// paddedMask returns the bytes that AVX-512 loads of records which are shorter than their lanes.
func (b *block) paddedMask(in *vector.Inst, like reg.Physical) reg.Physical {
	var masks []reg.Physical
	if b.partial {
		masks = append(masks, b.tailMask(in.Size, false))
	}
	return b.byteMask(in, like, masks)
}

func (b *block) loadPadded(in *vector.Inst, from operand.Mem, mask, dst reg.Physical) {
	switch {
	case b.wide():
		b.emit(x86.VMOVDQU8_Z(from, mask, dst))
	case dst.Size() == row:
		b.emit(x86.VMOVQ(from, dst))
		b.emit(x86.VPINSRD(operand.U8(2), from.Offset(8), dst, dst))
	default:
		last := b.temporary(dst)
		b.emit(x86.VMOVDQU(from, sized(dst, row)))
		b.emit(x86.VPBROADCASTQ(from.Offset(row), last))
		b.emit(x86.VPBLENDD(operand.U8(0xf0), last, dst, dst))
	}
	if dst.Size() > row {
		b.emit(x86.VPERMD(dst, b.indexes(b.temporary(dst), func(unit int) int { return unit - unit/4 }), dst))
	}
	b.shuffleRows(dst, dst, func(i int) int { return i - i/in.Size*in.Size/4 })
}

// unpadded returns the bytes of x as they lie in memory.
func (b *block) unpadded(in *vector.Inst, x reg.Physical) reg.Physical {
	if !in.Access.Stream.Padded() {
		return x
	}
	dense, record := b.temporary(x), int(in.Access.Stream.Bytes())
	b.shuffleRows(x, dense, func(i int) int { return (i/record*in.Size + i%record) % row })
	if x.Size() > row {
		b.emit(x86.VPERMD(dense, b.indexes(b.temporary(x), func(unit int) int { return unit + unit/3 }), dense))
	}
	return dense
}

// storesBytes reports whether a store must be told which bytes to write.
func (b *block) storesBytes(in *vector.Inst) bool {
	return in.Gaps != 0 || in.Access.Stream.Padded() || !b.wide() && in.Size < 4 && len(in.Args) > 1
}

func (b *block) storeBytes(in *vector.Inst, x reg.Physical, masks []reg.Physical) {
	dense := b.unpadded(in, x)
	switch {
	case b.wide():
		if b.partial {
			masks = append(masks, b.accessMask(in))
		}
		mask := b.byteMask(in, x, masks)
		b.emit(x86.VMOVDQU8(dense, mask, b.address(in)))
	case len(masks) == 0:
		b.storeRuns(in, dense)
	default:
		b.storeEachLane(in, dense, b.unpadded(in, masks[0]))
	}
}

// runs calls f for each stretch of the bytes in a set, in aligned pieces of at most the given size.
func runs(set uint64, most int, f func(at, size int)) {
	for set != 0 {
		at := bits.TrailingZeros64(set)
		size := min(most, 1<<bits.TrailingZeros(uint(at|most)), 1<<(bits.Len(uint(bits.TrailingZeros64(^(set>>at))))-1))
		f(at, size)
		set &^= (1<<size - 1) << at
	}
}

// storeRuns stores the wanted bytes of x piece by piece, as AVX2 has no mask for bytes.
func (b *block) storeRuns(in *vector.Inst, x reg.Physical) {
	rows, to := []reg.Physical{sized(x, row)}, b.address(in)
	if x.Size() > row {
		rows = append(rows, b.brief(b.vectorRegister(row)))
		b.upperHalf(x, row, rows[1])
	}
	runs(b.wanted(in), row, func(at, size int) {
		if size == row {
			b.emit(x86.VMOVDQU(rows[at/row], to.Offset(at)))
			return
		}
		extract := bySize{1: three(x86.VPEXTRB), 2: three(x86.VPEXTRW), 4: three(x86.VPEXTRD), 8: three(x86.VPEXTRQ)}[size]
		b.emit(extract(operand.U8(at%row/size), rows[at/row], to.Offset(at)))
	})
}

// storeEachLane copies the lanes of a mask through the stack, in a loop over its bits. That costs one
// mispredicted branch for a vector, and none if the mask is full or empty.
func (b *block) storeEachLane(in *vector.Inst, x, mask reg.Physical) {
	s := in.Access.Stream
	if s.Group() > 1 {
		remark.Throw(remark.NoInstruction, in.Pos, "%v has no conditional store of a part of a record, for %s", b.isa, in.Text)
	}
	var starts uint32
	for lane := range b.lanes {
		starts |= 1 << (lane * int(s.Bytes()))
	}
	// A kernel with such a store has no partial vector, which leaves its registers free.
	lanes, offset, data := spare2.As32(), active, skipped
	name := fmt.Sprint("store", len(b.lines))
	b.frame.locals = max(b.frame.locals, int(x.Size()))
	b.emit(x86.VPMOVMSKB(mask, lanes))
	b.emit(x86.ANDL(operand.U32(starts), lanes))
	b.emit(x86.JE(b.ref(name + "_end")))
	b.emit(x86.CMPL(lanes, operand.U32(starts)))
	b.emit(x86.JNE(b.ref(name + "_some")))
	b.storeRuns(in, x)
	b.emit(x86.JMP(b.ref(name + "_end")))

	b.label(name + "_some")
	b.emit(x86.LEAQ(b.address(in), spare))
	if s.Bytes() < 4 && !s.Packed && b.lanes*in.Size == int(x.Size()) { // lanes that fill four bytes need no turn of the loop
		filled := b.temporary(x)
		b.emit(x86.VPCMPEQD(b.splat(x, 4, -1), mask, filled))
		b.emit(x86.VPMASKMOVD(x, filled, operand.Mem{Base: spare}))
		b.emit(x86.VPMOVMSKB(filled, data.As32()))
		b.emit(x86.NOTL(data.As32()))
		b.emit(x86.ANDL(data.As32(), lanes))
		b.emit(x86.JE(b.ref(name + "_end")))
	}
	b.emit(x86.VMOVDQU(x, operand.NewStackAddr(0)))
	b.label(name)
	b.emit(x86.BSFL(lanes, offset.As32()))
	runs(b.wanted(in)&(1<<s.Bytes()-1), 8, func(at, size int) {
		load := bySize{1: two(x86.MOVBQZX), 2: two(x86.MOVWQZX), 4: two(x86.MOVLQZX), 8: two(x86.MOVQ)}[size]
		b.emit(load(operand.NewStackAddr(at).Idx(offset, 1), data))
		part := map[int]reg.Register{1: data.As8(), 2: data.As16(), 4: data.As32(), 8: data}[size]
		b.emit(scalarMoves[size](part, operand.Mem{Base: spare, Index: offset, Scale: 1, Disp: at}))
	})
	b.emit(x86.LEAL(operand.Mem{Base: spare2, Disp: -1}, data.As32()))
	b.emit(x86.ANDL(data.As32(), lanes))
	b.emit(x86.JNE(b.ref(name)))
	b.label(name + "_end")
}

var scalarMoves = bySize{1: two(x86.MOVB), 2: two(x86.MOVW), 4: two(x86.MOVL), 8: two(x86.MOVQ)}
