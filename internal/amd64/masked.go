package amd64

import (
	"strconv"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
	"github.com/mmcloughlin/avo/x86"

	"github.com/ninjago-dev/ninjago/internal/vector"
)

// These are the masked loads of a tile that AVX2 has no instruction for. They touch no page without an active lane:
// if there is none, they read the frame instead.

var maskedBroadcasts = bySize{1: three(x86.VPBROADCASTB_Z), 2: three(x86.VPBROADCASTW_Z), 4: three(x86.VPBROADCASTD_Z), 8: three(x86.VPBROADCASTQ_Z)}

func (e *tileEmitter) splatElement(in *vector.Inst, mask []reg.Physical, dst reg.Physical) {
	switch {
	case len(mask) == 0:
		e.emit(broadcasts[in.Size](e.address(in.At), dst))
	case e.wide():
		e.emit(maskedBroadcasts[in.Size](e.address(in.At), mask[0], dst))
	default:
		e.point(in.At)
		e.divertUnless(mask[0])
		e.emit(broadcasts[in.Size](operand.Mem{Base: spare}, dst))
	}
}

// point puts an address in spare, and frees spare2.
func (e *tileEmitter) point(at vector.Address) {
	e.emit(x86.LEAQ(e.address(at), spare))
	clear(e.kept)
}

func (e *tileEmitter) divertUnless(mask reg.Physical) {
	e.emit(x86.VPTEST(mask, mask))
	e.emit(x86.CMOVQEQ(reg.RSP, spare))
}

// loadNarrow loads bytes or pairs of them. A vector within one page is read whole, and any other by its active bytes.
func (e *tileEmitter) loadNarrow(in *vector.Inst, mask, dst reg.Physical) {
	const page = 4096
	if e.staging == nil {
		e.staging = new(operand.NewStackAddr(e.used))
		e.used += 8 + Machine(e.isa).VectorBytes
	}
	saved, bytes, index, element := *e.staging, e.staging.Offset(8), wordRegisters[0], e.brief(e.vectorRegister(16))
	name := "narrow" + strconv.Itoa(len(e.lines))
	e.point(in.At)
	e.emit(x86.LEAQ(operand.Mem{Base: spare, Disp: e.lanes*in.Size - 1}, spare2))
	e.emit(x86.XORQ(spare, spare2))
	e.emit(x86.TESTQ(operand.I32(page), spare2))
	e.emit(x86.JEQ(e.ref(name)))

	e.emit(x86.MOVQ(index, saved))
	e.emit(x86.VPMOVMSKB(mask, reg.R9L))
	e.label(name + "_byte")
	e.emit(x86.BSFQ(spare2, index))
	e.emit(x86.JEQ(e.ref(name + "_staged")))
	e.emit(x86.BTRQ(index, spare2))
	e.emit(x86.VPBROADCASTB(operand.Mem{Base: spare, Index: index, Scale: 1}, element))
	e.emit(x86.VPEXTRB(operand.U8(0), element, bytes.Idx(index, 1)))
	e.emit(x86.JMP(e.ref(name + "_byte")))
	e.label(name + "_staged")
	e.emit(x86.MOVQ(saved, index))
	e.emit(x86.LEAQ(bytes, spare))

	e.label(name)
	e.divertUnless(mask)
	e.emit(e.wholeMove(in.Size)(operand.Mem{Base: spare}, dst))
}
