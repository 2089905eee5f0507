package amd64

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
	"github.com/mmcloughlin/avo/x86"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/remark"
)

// serialLoop does one iteration at a time. Every lane of a register holds the same value,
// so that no spare lane can drift into the slow subnormal range.
func (e *emitter) serialLoop() {
	if len(e.Streams) > len(pointers) {
		remark.Throw(remark.NoInstruction, 0, "the loop has too many streams")
	}
	e.label("next")
	(&block{emitter: e}).body()
	for i, s := range e.Streams {
		var stride operand.Op = e.frame.scalars[s.Stride]
		if s.Stride.Op == loop.Const {
			e.emit(x86.MOVQ(operand.I64(s.Stride.Bits), spare))
			stride = spare
		}
		e.emit(x86.ADDQ(stride, pointers[i]))
	}
	e.advance(operand.U8(1))
	e.emit(x86.JNE(e.ref("next")))
}

// passOn gives all recurrences their next values at once: one may be the old value of another.
func (b *block) passOn() {
	var next []reg.Physical
	for _, t := range b.Totals {
		r := b.use(t.Next)
		if r != b.totals[0][t.Start] && b.isAccumulator(r) {
			old := r
			r = b.temporary(old)
			b.move(old, r)
		}
		next = append(next, r)
	}
	for i, t := range b.Totals {
		b.move(next[i], b.totals[0][t.Start])
	}
	b.freeScratch()
}
