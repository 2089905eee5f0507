package amd64

import (
	"fmt"
	"math/bits"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
	"github.com/mmcloughlin/avo/x86"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/schedule"
	"github.com/ninjago-dev/ninjago/internal/vector"
)

// pagedLoop is the loop of a kernel whose loads must not enter a page before the source does. Whole vectors run
// as far as every such load stays on its page. The vector that crosses makes its checks for more and more lanes.
func (e *emitter) pagedLoop() {
	if e.aligns() {
		e.emit(x86.MOVQ(skipped, active))
		e.emit(x86.TESTQ(skipped, skipped))
		e.emit(x86.JNE(e.ref("further")))
	}
	e.label("whole")
	e.room(false)
	e.emit(x86.CMPQ(spare, remaining))
	e.emit(x86.CMOVQCS(spare, remaining))
	e.wholeLoops()
	e.emit(x86.MOVQ(remaining, active))
	e.emit(x86.MOVQ(e.frame.trips, remaining))
	e.emit(x86.SUBQ(rising, remaining))
	if e.canMask() {
		e.emit(x86.JE(e.ref("done")))
	} else {
		e.emit(x86.CMPQ(remaining, operand.U32(e.lanes)))
		e.emit(x86.JB(e.ref("done")))
	}
	e.emit(x86.TESTQ(active, active))
	e.emit(x86.JE(e.ref("whole")))

	e.label("partial")
	(&block{emitter: e, partial: true, crossing: true}).body()
	e.endPartial()
	e.emit(x86.JNE(e.ref("whole")))
	e.aside("further", func() {
		e.room(true)
		e.emit(x86.ADDQ(spare, active))
		e.emit(x86.MOVQ(operand.U32(e.lanes), spare))
		for _, limit := range []reg.Register{spare, remaining} {
			e.emit(x86.CMPQ(limit, active))
			e.emit(x86.CMOVQCS(limit, active))
		}
		e.emit(x86.JMP(e.ref("partial")))
	})
}

// passChecks follows the last check of a vector that crosses a page. It goes back if there are lanes still to check.
func (b *block) passChecks() {
	b.emit(x86.CMPQ(active, operand.U32(b.lanes)))
	if b.partial = b.canMask(); b.partial {
		b.emit(x86.JAE(b.ref("checked")))
		b.emit(x86.CMPQ(active, remaining))
	}
	b.emit(x86.JB(b.ref("further")))
	b.label("checked")
}

// room puts in spare for how many iterations, at least one, no paged load leaves its page.
// They count from the first lane of the vector, or from the one after the active lanes.
func (e *emitter) room(afterActive bool) {
	for i, a := range e.Paged() {
		s, n := a.Stream, spare2
		if i == 0 {
			n = spare
		}
		at := operand.Mem{Base: n, Disp: int(a.Displacement)}
		if s.Step < 0 {
			at.Disp += int(s.Bytes()) - 1
		}
		if s.Group() == 1 && !s.Padded() {
			if at.Index, at.Scale = rising, uint8(s.Size()); s.Step < 0 {
				at.Index = falling
			}
		}
		if afterActive {
			e.emit(x86.IMUL3Q(operand.I32(s.Step), active, n))
			e.emit(x86.ADDQ(e.home(s), n))
		} else {
			e.emit(x86.MOVQ(e.home(s), n))
		}
		if e.emit(x86.LEAQ(at, n)); s.Step > 0 {
			e.emit(x86.NOTL(n.As32()))
		}
		e.emit(x86.ANDL(operand.U32(loop.PageBytes-1), n.As32()))
		e.emit(x86.INCL(n.As32()))
		factor, shift := vector.Reciprocal(s.Bytes())
		if factor > 1 {
			e.emit(x86.IMUL3L(operand.U32(factor), n.As32(), n.As32()))
		}
		if shift > 0 {
			e.emit(x86.SHRL(operand.U8(shift), n.As32()))
			e.emit(x86.CMPL(n.As32(), operand.U8(1))) // one record that lies across two pages runs alone
			e.emit(x86.ADCL(operand.U8(0), n.As32()))
		}
		if i > 0 {
			e.emit(x86.CMPQ(n, spare))
			e.emit(x86.CMOVQCS(n, spare))
		}
	}
}

// hasMaskedLoad reports whether an instruction reads just what the source does in some lanes.
func (e *emitter) hasMaskedLoad(in *vector.Inst) bool {
	s := in.Access.Stream
	return s.Group() == 1 && !s.Padded() && !in.Access.HasGaps() && (e.wide() || in.Size >= 4)
}

// A window stands in for a masked load. It is the address of the vector if the active lanes touch each of its pages.
// Otherwise it leads to the stack, where there is a copy of the one page that they touch, if any.
type window struct {
	// saved holds a register while the copy is made, and then the address for the other vectors of a group.
	saved operand.Mem
	// The copy ends or starts at middle, and has so many bytes.
	middle operand.Mem
	bytes  int
}

func (e *emitter) windowOf(a schedule.Access) window {
	if _, known := e.windows[a]; !known {
		vectorBytes := Machine(e.isa).VectorBytes
		bytes := (e.lanes*int(a.Stream.Bytes()) + vectorBytes - 1) / vectorBytes * vectorBytes
		at := e.reserve(8 + 2*bytes)
		e.windows[a] = window{at, at.Offset(8 + bytes), bytes}
	}
	return e.windows[a]
}

// window returns the address from which a load gets its vector. It may overwrite dst.
func (b *block) window(in *vector.Inst, masks []reg.Physical, dst reg.Physical) operand.Mem {
	a, w := in.Access, b.windowOf(in.Access)
	at := operand.Mem{Base: spare, Disp: in.Index * in.Size * b.lanes}
	if b.opened[a] {
		b.emit(x86.MOVQ(w.saved, spare))
		return at
	}
	mask := b.activeMask(in, masks, a.Stream.Step < 0)
	name, length := fmt.Sprint("window", len(b.lines)), b.lanes*int(a.Stream.Bytes())
	b.emit(x86.LEAQ(b.address(in).Offset(-at.Disp), spare))
	b.emit(x86.MOVL(spare.As32(), spare2.As32()))
	b.emit(x86.ANDL(operand.U32(loop.PageBytes-1), spare2.As32()))
	b.emit(x86.CMPL(spare2.As32(), operand.U32(loop.PageBytes-length)))
	b.emit(x86.JA(b.ref(name)))
	if len(masks) > 0 {
		b.label(name + "_test")
		b.readIfAny(mask, in.Size, length)
	}
	b.label(name + "_end")
	if b.opened[a] = a.Stream.Group() > 1; b.opened[a] {
		b.emit(x86.MOVQ(spare, w.saved))
	}
	b.aside(name, func() {
		if mask == nil {
			b.emit(x86.MOVQ(operand.U64(1<<b.lanes-1), spare2))
			b.copyPage(a, 1, dst, name)
			return
		}
		stride := b.laneBits(mask, in.Size)
		if len(masks) > 0 {
			b.emit(x86.JE(b.ref(name + "_test")))
		}
		b.copyPage(a, stride, dst, name)
	})
	return at
}

// copyPage is the part of a window for a vector that lies across two pages. spare2 has stride bits for each active lane.
func (b *block) copyPage(a schedule.Access, stride int, through reg.Physical, name string) {
	w, first, last := b.windowOf(a), remaining, spare2
	b.emit(x86.MOVQ(remaining, w.saved))
	b.emit(x86.BSFQ(spare2, first))
	b.emit(x86.BSRQ(spare2, last))
	for i, lane := range []reg.Register{first, last} {
		if stride > 1 {
			b.emit(x86.SHRQ(operand.U8(bits.TrailingZeros(uint(stride))), lane))
		}
		if a.Stream.Bytes() > 1 {
			b.emit(x86.IMUL3Q(operand.I32(a.Stream.Bytes()), lane, lane))
		}
		b.emit(x86.LEAQ(operand.Mem{Base: spare, Index: lane, Scale: 1, Disp: int([]int64{a.Read.From, a.Read.To - 1}[i])}, lane))
	}
	b.emit(x86.XORL(first.As32(), last.As32()))
	b.emit(x86.TESTL(operand.U32(loop.PageBytes), last.As32()))
	b.emit(x86.JNE(b.ref(name + "_both")))

	// side is where the copy starts, counted from the end of the lower page.
	side, border := first, last
	b.emit(x86.XORL(spare.As32(), side.As32()))
	b.emit(x86.ANDL(operand.U32(loop.PageBytes), side.As32()))
	b.emit(x86.MOVQ(operand.I32(-w.bytes), side))
	b.emit(x86.MOVL(operand.U32(0), border.As32()))
	b.emit(x86.CMOVQNE(border, side))
	b.emit(x86.LEAQ(operand.Mem{Base: spare, Disp: loop.PageBytes}, border))
	b.emit(x86.ANDQ(operand.I32(-loop.PageBytes), border))
	through = sized(through, Machine(b.isa).VectorBytes)
	for at := 0; at < w.bytes; at += int(through.Size()) {
		b.emit(b.moveForm()(operand.Mem{Base: border, Index: side, Scale: 1, Disp: at}, through))
		b.emit(b.moveForm()(through, w.middle.Offset(at).Idx(side, 1)))
	}
	b.emit(x86.SUBQ(border, spare))
	b.emit(x86.LEAQ(w.middle.Idx(spare, 1), spare))
	b.label(name + "_both")
	b.emit(x86.MOVQ(w.saved, remaining))
	b.emit(x86.JMP(b.ref(name + "_end")))
}

// laneBits puts a mask in spare2, and sets the zero flag if it is empty. It returns how many bits a lane has.
func (b *block) laneBits(mask reg.Physical, size int) (stride int) {
	switch {
	case !b.wide():
		b.emit(x86.VPMOVMSKB(mask, spare2.As32()))
		b.emit(x86.ANDL(operand.U32(1<<(b.lanes*size)-1), spare2.As32()))
		return size
	case b.lanes == 64:
		b.emit(x86.KMOVQ(mask, spare2))
	default:
		b.emit(maskMoves[b.lanes/8](mask, spare2.As32()))
	}
	b.emit(x86.TESTQ(spare2, spare2))
	return 1
}

// readIfAny turns the address in spare into one of so many bytes on the stack, if a mask is empty.
func (b *block) readIfAny(mask reg.Physical, size, bytes int) {
	b.frame.locals = max(b.frame.locals, (bytes+7)&^7)
	b.laneBits(mask, size)
	b.emit(x86.CMOVQEQ(reg.RSP, spare))
}

// maskedOrigin is origin for a read of so many bytes, which no lane may want.
func (b *block) maskedOrigin(in *vector.Inst, masks []reg.Physical, bytes int) operand.Mem {
	if len(masks) == 0 {
		return b.origin(in)
	}
	mask := b.activeMask(in, masks, b.Down)
	at := b.origin(in)
	b.readIfAny(mask, in.Size, bytes)
	return at
}

// activeMask returns the lanes that do a load, which has at most one mask of its own. It returns nil for all lanes.
func (b *block) activeMask(in *vector.Inst, masks []reg.Physical, high bool) reg.Physical {
	switch {
	case !b.partial && len(masks) == 0:
		return nil
	case !b.partial:
		return masks[0]
	case len(masks) == 0:
		return b.tailMask(in.Size, high)
	}
	both := b.brief(b.register(in.Args[len(in.Args)-1]))
	b.logic(loop.And, []reg.Physical{masks[0], b.tailMask(in.Size, high)}, both)
	return both
}
