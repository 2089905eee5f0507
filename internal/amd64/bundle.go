package amd64

import (
	"strconv"

	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
	"github.com/mmcloughlin/avo/x86"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/vector"
)

// selectBundled generates a program of bundles. They have at most 32 bytes, so AVX2 serves every CPU.
func selectBundled(p *vector.Bundled) (*Code, *remark.Refusal) {
	code := &Code{ISAs: []option.ISA{option.AVX2}, frame: &frame{}}
	e, refusal := generateTile(p.Program, code.frame, option.AVX2)
	if refusal != nil {
		return nil, refusal
	}
	code.bodies = []*emitter{e}
	return code, nil
}

var narrowFetches = map[loop.Type]form{
	loop.Int8: two(x86.MOVBQSX), loop.Int16: two(x86.MOVWQSX), loop.Int32: two(x86.MOVLQSX),
	loop.Uint8: two(x86.MOVBQZX), loop.Uint16: two(x86.MOVWQZX), loop.Uint32: two(x86.MOVLQZX),
}

func (e *tileEmitter) fetch(f *vector.Fetch) {
	load := narrowFetches[f.Type]
	if load == nil {
		load = two(x86.MOVQ)
	}
	e.assignWord(f.To, func(r reg.Physical) { e.emit(load(e.address(f.From), r)) })
}

// assignWord has write compute w in a register: its own, or else spare.
func (e *tileEmitter) assignWord(w *vector.Word, write func(reg.Physical)) {
	to := e.operand(w, nil)
	if r, inRegister := to.(reg.Physical); inRegister {
		write(r)
		return
	}
	write(spare)
	e.emit(x86.MOVQ(spare, to))
}

var jumps = map[loop.Op]struct {
	when, unless func(operand.Op) (*ir.Instruction, error)
}{loop.Lt: {x86.JLT, x86.JGE}, loop.Le: {x86.JLE, x86.JGT}, loop.Ne: {x86.JNE, x86.JEQ}, loop.Below: {x86.JCS, x86.JCC}}

func (e *tileEmitter) require(r *vector.Require) {
	if e.labels[r.Else] == "" {
		e.labels[r.Else] = strconv.Itoa(len(e.labels))
	}
	jump := jumps[r.Op].when
	if r.Truth {
		jump = jumps[r.Op].unless
	}
	e.emit(x86.CMPQ(e.inRegister(r.X, spare), e.operand(r.Y, spare2)))
	e.emit(jump(e.ref(e.labels[r.Else])))
}

// blendLanes takes from x the lanes whose bits are set, and the others from y.
func (e *emitter) blendLanes(size, lanes int, x, y, dst reg.Physical) {
	taken := func(at int) int64 { return int64(lanes >> (at / size) & 1) }
	if size < 4 {
		mask := e.constant(int(dst.Size()), 1, func(at int) int64 { return -taken(at) })
		e.blend(size, e.loaded(mask, e.temporary(dst)), x, y, dst)
		return
	}
	var units operand.U8
	for unit := range int(dst.Size()) / 4 {
		units |= operand.U8(taken(4*unit) << unit)
	}
	e.emit(x86.VPBLENDD(units, x, y, dst))
}
