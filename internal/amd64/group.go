package amd64

import (
	"math/bits"
	"slices"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
	"github.com/mmcloughlin/avo/x86"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/schedule"
	"github.com/ninjago-dev/ninjago/internal/vector"
)

// fill puts a Broadcast in dst. It may have a value for each member of a group.
func (e *emitter) fill(in *vector.Inst, dst reg.Physical) reg.Physical {
	if in.Pattern == nil {
		return e.broadcast(in.Scalar, dst)
	}
	table := func(bits func(v *loop.Value) int64) operand.Mem {
		return e.table(int(dst.Size())/in.Size, in.Size, func(lane int) int64 { return bits(in.Pattern[(in.Index*e.lanes+lane)%len(in.Pattern)]) })
	}
	e.emit(e.moveForm()(table(vector.LaneBits), dst))
	for i, v := range in.Pattern {
		if v.Op == loop.Const || slices.Index(in.Pattern, v) < i {
			continue
		}
		part := e.broadcast(v, e.vectorRegister(int(dst.Size())))
		e.arithmetic(loop.And, in.Type, part, table(func(member *loop.Value) int64 {
			if member == v {
				return -1
			}
			return 0
		}), part)
		e.arithmetic(loop.Or, in.Type, dst, part, dst)
		e.free(part)
	}
	return dst
}

// permute reorders each group, as four units of four or eight bytes.
func (e *emitter) permute(in *vector.Inst, x, dst reg.Physical) {
	group, form, perLane := len(in.Order), form(x86.VPSHUFD), in.Size/4
	if group*in.Size > 16 {
		form, perLane = x86.VPERMQ, 1
	}
	var order operand.U8
	for unit := range 4 {
		lane := unit / perLane
		order |= operand.U8((lane/group*group+in.Order[lane%group])*perLane+unit%perLane) << (2 * unit)
	}
	e.emit(form(order, x, dst))
}

// accessMask returns the mask of a load or store in a partial vector.
func (b *block) accessMask(in *vector.Inst) reg.Physical {
	group := in.Access.Stream.Group()
	if group == 1 {
		return b.tailMask(in.Size, in.Access.Stream.Step < 0)
	}
	// One bit for each element of all the group's vectors, of which this is one.
	mask := b.brief(b.maskRegister())
	b.emit(x86.MOVQ(operand.I32(-1), spare))
	if b.aligns() {
		b.emit(x86.IMUL3Q(operand.U8(group), skipped, spare2))
		b.emit(x86.SHLXQ(spare2, spare, spare))
	}
	b.emit(x86.IMUL3Q(operand.U8(group), active, spare2))
	b.emit(x86.BZHIQ(spare2, spare, spare))
	b.emit(x86.SHRQ(operand.U8(in.Index*b.lanes), spare))
	b.emit(x86.ANDQ(operand.U32(1<<b.lanes-1), spare))
	b.emit(x86.KMOVQ(spare, mask))
	return mask
}

// skipGroups turns the elements by which an anchor is past alignment into iterations, as far as that can be done.
func (e *emitter) skipGroups(anchor *schedule.Stream) {
	const thirdModulo16 = 11
	switch group := anchor.Group(); group {
	case 1:
		if anchor.Padded() { // its vectors do not stay aligned
			e.emit(x86.XORL(skipped.As32(), skipped.As32()))
		}
	case 2, 4:
		e.emit(x86.SHRQ(operand.U8(bits.TrailingZeros(uint(group))), skipped))
	case 3:
		e.emit(x86.IMUL3Q(operand.U8(thirdModulo16), skipped, skipped))
		e.emit(x86.ANDQ(operand.U32(e.lanes-1), skipped))
	}
}

// moveGroups advances the pointers of interleaved streams, for which no addressing mode has a scale.
// They move by some iterations, or if that is zero, back by those that are skipped.
func (e *emitter) moveGroups(iterations int) {
	for _, s := range e.Streams {
		if s.Group() == 1 && !s.Padded() {
			continue
		}
		var bytes operand.Op = operand.U32(int64(iterations) * s.Step)
		if iterations == 0 {
			bytes = spare
			e.emit(x86.IMUL3Q(operand.I32(-s.Step), skipped, spare))
		}
		e.emit(x86.ADDQ(bytes, e.home(s)))
	}
}
