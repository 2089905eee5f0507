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

var (
	broadcasts    = bySize{1: x86.VPBROADCASTB, 2: x86.VPBROADCASTW, 4: x86.VPBROADCASTD, 8: x86.VPBROADCASTQ}
	maskedStores  = bySize{1: x86.VMOVDQU8, 2: x86.VMOVDQU16, 4: x86.VMOVDQU32, 8: x86.VMOVDQU64}
	maskedLoads   = bySize{1: three(x86.VMOVDQU8_Z), 2: three(x86.VMOVDQU16_Z), 4: three(x86.VMOVDQU32_Z), 8: three(x86.VMOVDQU64_Z)}
	maskedMoves   = bySize{4: three(x86.VPMASKMOVD), 8: three(x86.VPMASKMOVQ)}
	partOfAVector = map[int]form{4: two(x86.VMOVD), 8: two(x86.VMOVQ)}
	// gathers is indexed by the size of an index, and then by that of an element.
	gathers = map[int]bySize{4: {4: three(x86.VPGATHERDD), 8: three(x86.VPGATHERDQ)}, 8: {4: three(x86.VPGATHERQD), 8: three(x86.VPGATHERQQ)}}
)

func (e *emitter) moveForm() form { return e.pick(two(x86.VMOVDQU), x86.VMOVDQU64) }

func (e *emitter) move(from, to reg.Physical) {
	if from != to {
		e.emit(e.moveForm()(from, to))
	}
}

// broadcast fills dst with an argument of the kernel or a constant.
func (e *emitter) broadcast(v *loop.Value, dst reg.Physical) reg.Physical {
	from, pattern := e.frame.scalars[v], vector.LaneBits(v)
	size := max(v.Type.Size(), 1) // a boolean is a byte
	if v.Op == loop.Const && pattern == 0 {
		e.arithmetic(loop.Xor, loop.Int64, dst, dst, dst)
		return dst
	}
	if v.Op == loop.Const {
		from = e.table(1, size, func(int) int64 { return pattern })
	}
	if size == 4 { // the same load as VPBROADCASTD, which go vet takes for one of 8 bytes
		e.emit(x86.VBROADCASTSS(from, dst))
		return dst
	}
	e.emit(broadcasts[size](from, dst))
	return dst
}

// home returns where the pointer of a stream is kept.
func (e *emitter) home(s *schedule.Stream) operand.Op {
	if i := slices.Index(e.Streams, s); i < len(pointers) {
		return pointers[i]
	}
	return e.frame.streams[s]
}

func (e *emitter) pointer(s *schedule.Stream) reg.Register {
	if r, ok := e.home(s).(reg.Register); ok {
		return r
	}
	e.emit(x86.MOVQ(e.home(s), spare))
	return spare
}

// address returns the lowest address of the vector that an access touches in this copy of the body.
func (b *block) address(in *vector.Inst) operand.Mem {
	a := in.Access
	if a.Stream.Group() > 1 || a.Stream.Padded() {
		return operand.Mem{Base: b.pointer(a.Stream), Disp: int(a.Displacement) + (b.copy*int(a.Stream.Step)+in.Index*in.Size)*b.lanes}
	}
	size := int(a.Stream.Size())
	m := operand.Mem{Base: b.pointer(a.Stream), Index: rising, Scale: uint8(size), Disp: int(a.Displacement) + b.copy*b.lanes*size}
	if a.Stream.Step < 0 {
		m.Index, m.Disp = falling, int(a.Displacement)-((b.copy+1)*b.lanes-1)*size
	}
	return m
}

// align starts the kernel some iterations early, so that every vector of the anchor is aligned.
// The first vector skips those. A short first vector would overlap the second,
// and a load that overlaps a recent masked store has to wait for it.
func (e *emitter) align(anchor schedule.Access) {
	size := int(anchor.Stream.Size())
	start := operand.Mem{Base: e.pointer(anchor.Stream), Disp: int(anchor.Displacement)}
	if anchor.Stream.Step < 0 {
		e.emit(x86.LEAQ(start.Offset(size), skipped))
		e.emit(x86.NEGQ(skipped))
	} else {
		e.emit(x86.LEAQ(start, skipped))
	}
	if size > 1 {
		e.emit(x86.SHRQ(operand.U8(bits.TrailingZeros(uint(size))), skipped))
	}
	e.emit(x86.ANDQ(operand.U32(e.lanes-1), skipped))
	e.skipGroups(anchor.Stream)
	e.moveGroups(0)
	if !e.wide() { // masked stores are slow on some CPUs, so short loops stay unaligned
		const alignFrom = 16
		e.emit(x86.CMPQ(remaining, operand.U32(alignFrom*e.lanes)))
		e.emit(x86.CMOVQCS(rising, skipped))
	}
	e.emit(x86.SUBQ(skipped, rising))
	if e.hasFalling() {
		e.emit(x86.MOVQ(skipped, falling))
	}
	e.emit(x86.ADDQ(skipped, remaining))
}

// A tail is the mask of a partial vector, whose iterations start in the lowest lane or in the highest.
type tail struct {
	size int
	high bool
}

func (b *block) tailMask(size int, high bool) reg.Physical {
	key := tail{size, high}
	if b.wide() {
		key.size = 0
	}
	if b.tails[key] != nil {
		return b.tails[key]
	}
	if !b.wide() {
		mask := b.vectorRegister(b.lanes * size)
		b.tails[key] = mask
		b.emit(x86.VMOVDQU(b.firstLanes(key, active), mask))
		if b.aligns() {
			b.emit(x86.VPXOR(b.firstLanes(key, skipped), mask, mask))
		}
		return mask
	}
	b.tails[key] = b.maskRegister()
	b.emit(x86.MOVQ(operand.I32(-1), spare))
	if high {
		b.emit(x86.SHRQ(operand.U8(64-b.lanes), spare))
		b.emit(x86.MOVQ(operand.U32(b.lanes), spare2))
		b.emit(x86.SUBQ(active, spare2))
		if b.aligns() {
			b.emit(x86.SHRXQ(skipped, spare, spare))
		}
		b.emit(x86.SHRXQ(spare2, spare, spare))
		b.emit(x86.SHLXQ(spare2, spare, spare))
	} else {
		if b.aligns() {
			b.emit(x86.SHLXQ(skipped, spare, spare))
		}
		b.emit(x86.BZHIQ(active, spare, spare))
	}
	b.emit(x86.KMOVQ(spare, b.tails[key]))
	return b.tails[key]
}

// firstLanes returns an AVX2 mask of a vector's first n iterations: a window that slides over ones, zeros and ones.
func (b *block) firstLanes(key tail, n reg.Register) operand.Mem {
	const run = 32
	b.emit(x86.LEAQ(b.table(3*run, 1, func(i int) int64 { return int64(i/run%2) - 1 }), spare2))
	if key.high {
		return operand.Mem{Base: spare2, Index: n, Scale: uint8(key.size), Disp: 2*run - b.lanes*key.size}
	}
	b.emit(x86.MOVQ(n, spare))
	b.emit(x86.NEGQ(spare))
	return operand.Mem{Base: spare2, Index: spare, Scale: uint8(key.size), Disp: run}
}

func (e *emitter) wholeMove(size int) form {
	if f := partOfAVector[e.lanes*size]; f != nil {
		return f
	}
	return e.moveForm()
}

func (b *block) load(in *vector.Inst, masks []reg.Physical, dst reg.Physical) {
	paged, isTail := b.crossing && in.Access.Read != nil && in.Access.Read.Paged, b.partial && b.canMask()
	s, limited := in.Access.Stream, paged || len(masks) > 0 && in.Access.NeedsMask(b.lanes)
	var mask reg.Physical
	switch {
	case limited && b.wide() && s.Group() == 1 && (s.Padded() || in.Access.HasGaps()):
		if b.partial {
			masks = append(masks, b.tailMask(in.Size, s.Step < 0))
		}
		fields := *in
		fields.Gaps = ^(uint64(1)<<in.Access.Read.To - 1<<in.Access.Read.From)
		if mask, limited = b.byteMask(&fields, dst, masks), false; !s.Padded() {
			b.emit(x86.VMOVDQU8_Z(b.address(in), mask, dst))
			return
		}
	case limited && b.hasMaskedLoad(in):
		if mask, limited = b.activeMask(in, masks, s.Step < 0), false; mask != nil && !b.partial {
			mask = b.withinVector(in, mask, dst)
		}
	case s.Padded() && b.wide():
		mask = b.paddedMask(in, dst)
	case isTail:
		mask = b.accessMask(in)
	}
	var from operand.Mem
	if limited {
		from = b.window(in, masks, dst)
	} else {
		from = b.address(in)
	}
	switch {
	case s.Padded():
		b.loadPadded(in, from, mask, dst)
	case mask == nil:
		b.emit(b.wholeMove(in.Size)(from, dst))
	default:
		b.emit(b.pick(maskedMoves[in.Size], maskedLoads[in.Size])(from, mask, dst))
	}
}

// withinVector returns a mask without the bits, which are arbitrary, for the lanes of a register that the vector lacks.
func (b *block) withinVector(in *vector.Inst, mask, register reg.Physical) reg.Physical {
	if !b.wide() || b.lanes*in.Size >= int(register.Size()) {
		return mask
	}
	lanes := b.brief(b.maskRegister())
	b.emit(x86.MOVQ(operand.U32(1<<b.lanes-1), spare2))
	b.emit(x86.KMOVQ(spare2, lanes))
	b.logic(loop.And, []reg.Physical{mask, lanes}, lanes)
	return lanes
}

// gather needs three distinct registers, and uses up its mask.
func (b *block) gather(in *vector.Inst, offsets reg.Physical, masks []reg.Physical, dst reg.Physical) {
	result, mask := b.temporary(dst), b.brief(b.register(&vector.Inst{Type: loop.Bool, Size: in.Size}))
	switch active := b.activeMask(in, masks, b.Down); {
	case active != nil:
		b.logic(loop.Or, []reg.Physical{active, active}, mask)
	case b.wide():
		b.emit(x86.KXNORW(reg.K0, reg.K0, mask))
	default:
		b.emit(x86.VPCMPEQD(mask, mask, mask))
	}
	b.arithmetic(loop.Xor, in.Type, result, result, result)
	operands := []operand.Op{b.origin(in).Idx(offsets, uint8(in.Index)), mask, result}
	if !b.wide() {
		operands[0], operands[1] = operands[1], operands[0]
	}
	b.emit(gathers[in.Args[0].Size][in.Size](operands...))
	b.move(result, dst)
}

func (b *block) store(in *vector.Inst, args []reg.Physical) {
	masks := args[1:]
	switch {
	case b.storesBytes(in):
		b.storeBytes(in, args[0], masks)
		return
	case b.partial:
		masks = append(masks, b.accessMask(in))
	case len(masks) == 0:
		b.emit(b.wholeMove(in.Size)(args[0], b.address(in)))
		return
	default:
		masks[0] = b.withinVector(in, masks[0], args[0])
	}
	mask := masks[0]
	if len(masks) > 1 {
		mask = b.brief(b.register(in.Args[1]))
		b.logic(loop.And, masks, mask)
	}
	b.emit(b.pick(maskedMoves[in.Size], maskedStores[in.Size])(args[0], mask, b.address(in)))
}
