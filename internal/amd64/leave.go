package amd64

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
	"github.com/mmcloughlin/avo/x86"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/vector"
)

// These are indexed by the bytes of a mask that stand for lanes. The other bits are arbitrary.
var (
	maskTests = bySize{1: two(x86.KORTESTB), 2: two(x86.KORTESTW), 4: two(x86.KORTESTD), 8: two(x86.KORTESTQ)}
	maskMoves = bySize{1: two(x86.KMOVB), 2: two(x86.KMOVW), 4: two(x86.KMOVD)}
)

// An exit is a way out of the middle of the body.
type exit struct {
	copy int
	// mask holds the lanes that leave, in AVX-512. AVX2 has put size bits for each lane in spare.
	mask reg.Physical
	size int
	// last reports that the lanes before those have passed all checks.
	last bool
}

func exitLabel(i int) string { return fmt.Sprint("leave", i) }

// sharesTest reports whether the unrolled copies of a search can wait with their exits. If one is taken,
// single vectors do those iterations again. No load may be safe only because an exit before it has been passed.
func (e *emitter) sharesTest() bool {
	return e.OnlySearches() && len(e.Counters) == 0 && !slices.ContainsFunc(e.Body, func(in *vector.Inst) bool {
		switch in.Kind {
		case vector.Leave:
			return in.Size != e.LastExit().Size && !e.wide()
		case vector.Load:
			return len(in.Args) > 0 && in.Access.NeedsMask(e.lanes) || e.ChecksProtectLoads()
		}
		return in.Kind == vector.Gather || in.Kind == vector.Repeated || in.Pinned
	})
}

func (b *block) leave(in *vector.Inst, mask reg.Physical) {
	if b.found != nil {
		if b.copy == 0 && in == b.Body[slices.IndexFunc(b.Body, func(in *vector.Inst) bool { return in.Kind == vector.Leave })] {
			b.logic(loop.Or, []reg.Physical{mask, mask}, b.found)
		} else {
			b.logic(loop.Or, []reg.Physical{mask, b.found}, b.found)
		}
		return
	}
	if b.partial {
		active := b.brief(b.register(in.Args[0]))
		b.logic(loop.And, []reg.Physical{mask, b.tailMask(in.Size, b.Down)}, active)
		mask = active
	}
	b.jumpIfAny(mask, in.Size, exitLabel(len(b.exits)))
	b.exits = append(b.exits, exit{b.copy, mask, in.Size, in == b.LastExit()})
}

func (e *emitter) jumpIfAny(mask reg.Physical, size int, label string) {
	if e.wide() {
		e.emit(maskTests[e.lanes/8](mask, mask))
	} else {
		e.emit(x86.VPMOVMSKB(mask, spare.As32()))
		e.emit(x86.ANDL(operand.U32(1<<(e.lanes*size)-1), spare.As32()))
	}
	e.emit(x86.JNE(e.ref(label)))
}

// exceed adds a term and all copies of its total across their lanes, and leaves if that is too much.
func (b *block) exceed(in *vector.Inst, term reg.Physical) {
	sum, upper := b.temporary(term), b.temporary(term)
	if !in.Folded() {
		term = b.existing(in.Size, term)
	}
	for _, accumulators := range b.totals {
		b.arithmetic(loop.Add, in.Type, term, accumulators[in.Args[0]], sum)
		term = sum
	}
	for bytes := b.lanes * in.Size / 2; bytes >= in.Type.Size(); bytes /= 2 {
		b.upperHalf(sum, bytes, sized(upper, bytes))
		sum = sized(sum, bytes)
		b.arithmetic(loop.Add, in.Type, sum, sized(upper, bytes), sum)
	}
	if in.Type.Size() == 4 {
		b.emit(x86.VMOVD(sum, spare.As32()))
	} else {
		b.emit(x86.VMOVQ(sum, spare))
	}
	b.emit(x86.CMPQ(spare, b.frame.scalars[in.Scalar]))
	b.emit(x86.JA(b.ref(exitLabel(len(b.exits)))))
	b.exits = append(b.exits, exit{copy: b.copy})
}

// writeExits counts, for each exit, the iterations that have been done.
func (e *emitter) writeExits() {
	for i, x := range e.exits {
		if e.label(exitLabel(i)); x.copy > 0 {
			e.emit(x86.ADDQ(operand.U32(x.copy*e.lanes), rising))
		}
		if x.last && e.OnlySearches() {
			e.countToFirstLane(x)
		} else if e.aligns() { // the first vector starts early
			e.emit(x86.XORL(spare.As32(), spare.As32()))
			e.emit(x86.TESTQ(rising, rising))
			e.emit(x86.CMOVQMI(spare, rising))
		}
		e.emit(x86.JMP(e.ref("done")))
	}
}

func (e *emitter) countToFirstLane(x exit) {
	switch {
	case e.wide() && e.lanes == 64:
		e.emit(x86.KMOVQ(x.mask, spare))
	case e.wide():
		e.emit(maskMoves[e.lanes/8](x.mask, spare.As32()))
	}
	if e.Down {
		e.emit(x86.BSRQ(spare, spare))
	} else {
		e.emit(x86.TZCNTQ(spare, spare))
	}
	if !e.wide() && x.size > 1 {
		e.emit(x86.SHRQ(operand.U8(bits.TrailingZeros(uint(x.size))), spare))
	}
	if e.Down {
		e.emit(x86.XORQ(operand.U32(e.lanes-1), spare))
	}
	e.emit(x86.ADDQ(spare, rising))
}
