package amd64

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
	"github.com/mmcloughlin/avo/x86"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/vector"
)

// A kernel of one lane keeps its integers in general registers. These are the steps that only it needs for that.

func (e *tileEmitter) extend(x *vector.Extend) {
	from := lowPart(e.inRegister(x.From, spare), x.Type.Size())
	e.assignWord(x.To, func(r reg.Physical) {
		if x.Type == loop.Uint32 {
			e.emit(x86.MOVL(from, lowPart(r, 4)))
		} else {
			e.emit(narrowFetches[x.Type](from, r))
		}
	})
}

func lowPart(r reg.Physical, size int) reg.Physical {
	return reg.GeneralPurpose.Lookup(r.PhysicalIndex(), map[int]reg.Spec{1: reg.S8, 2: reg.S16, 4: reg.S32, 8: reg.S64}[size])
}

// divide returns the register in which it leaves the result. The instruction needs two that words may be in.
func (e *tileEmitter) divide(c *vector.Calc) reg.Physical {
	saved := [2]operand.Op{e.operand(&vector.Word{}, nil), e.operand(&vector.Word{}, nil)}
	e.emit(x86.MOVQ(reg.RAX, saved[0]))
	e.emit(x86.MOVQ(reg.RDX, saved[1]))
	e.emit(x86.MOVQ(e.operand(c.Y, spare2), spare2))
	e.emit(x86.MOVQ(e.operand(c.X, spare), reg.RAX))
	e.emit(x86.CQO())
	e.emit(x86.IDIVQ(spare2))
	e.emit(x86.MOVQ(map[loop.Op]reg.Physical{loop.Div: reg.RAX, loop.Rem: reg.RDX}[c.Op], spare))
	e.emit(x86.MOVQ(saved[0], reg.RAX))
	e.emit(x86.MOVQ(saved[1], reg.RDX))
	return spare
}

// floatTruncations are indexed by the size of the float, and then by that of the integer.
var floatTruncations = map[int]bySize{
	4: {4: two(x86.VCVTTSS2SI), 8: two(x86.VCVTTSS2SIQ)},
	8: {4: two(x86.VCVTTSD2SI), 8: two(x86.VCVTTSD2SIQ)},
}

func (e *tileEmitter) extract(in *vector.Inst, x reg.Physical) {
	e.assignWord(in.Words[0], func(r reg.Physical) {
		if in.Op == loop.Convert {
			e.emit(floatTruncations[in.Args[0].Size][in.Size](x, lowPart(r, in.Size)))
		} else {
			e.emit(x86.VMOVQ(x, r))
		}
	})
}
