package amd64

import (
	"slices"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
	"github.com/mmcloughlin/avo/x86"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/vector"
)

// extendedAVX512 has VBMI, BITALG and VPOPCNTDQ too. Users know it as AVX-512, and few kernels have a body for it.
const extendedAVX512 = option.AVX512 + 1

// extend adds a body for that, if k counts bits or has a long table.
func (c *Code) extend(k *vector.Kernel) {
	gains := func(in *vector.Inst) bool {
		return in.Op == loop.OnesCount || in.Idiom == vector.Lookup && in.Index >= 64
	}
	if slices.Contains(c.ISAs, option.AVX512) && slices.ContainsFunc(k.Body, gains) {
		if body, refusal := generate(k, c.frame, extendedAVX512); refusal == nil {
			c.bodies = append(c.bodies, body)
		}
	}
}

// name returns the label of a body.
func (e *emitter) name() string {
	if e.extended {
		return e.isa.String() + "x"
	}
	return e.isa.String()
}

// level returns the least level of a CPU that can run a body.
func (e *emitter) level() int {
	if e.extended {
		return extendedAVX512.Level()
	}
	return e.isa.Level()
}

// permuteBytes looks up the bytes of x in a table of 64, 128 or 256.
func (e *emitter) permuteBytes(length int, table operand.Mem, x, found reg.Physical) {
	if length == 64 {
		e.emit(x86.VPERMB(table, x, found))
		return
	}
	half := func(at int, to reg.Physical) {
		e.emit(x86.VMOVDQU64(table.Offset(at), to))
		e.emit(x86.VPERMT2B(table.Offset(at+64), x, to))
	}
	if half(0, found); length > 128 {
		upper, high := e.temporary(x), e.brief(e.maskRegister())
		half(128, upper)
		e.emit(x86.VPMOVB2M(x, high))
		e.emit(x86.VMOVDQU8(upper, high, found))
	}
}
