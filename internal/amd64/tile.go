package amd64

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
	"github.com/mmcloughlin/avo/x86"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/tile"
	"github.com/ninjago-dev/ninjago/internal/vector"
)

// Machine describes an instruction set to the scheduler.
func Machine(isa option.ISA) tile.Machine {
	if isa == option.AVX512 {
		return tile.Machine{VectorBytes: 64, Registers: 32, Pace: 1}
	}
	return tile.Machine{VectorBytes: 32, Registers: 16, LeastMasked: 4, Pace: 1}
}

// SelectTile generates the kernel of t for the instruction sets up to limit, each in the best shape that fits its registers.
// It returns the programs in the order of Code.ISAs, and refuses only if there is none.
// Unless lesser CPUs share the kernel, it has narrower vectors only for streaming.
func SelectTile(t *tile.Tile, limit option.ISA, shared bool) (_ *Code, programs []*vector.Program, refusal *remark.Refusal) {
	family, refusal := vector.NewFamily(t, vector.Unit{}, Machine(limit))
	if refusal != nil {
		return nil, nil, refusal
	}
	code := &Code{frame: &frame{locals: vector.PreemptibleFrame}}
	least := limit
	if shared || t.Streams != nil {
		least = option.AVX2
	}
	for isa := least; isa <= limit; isa++ {
		var p *vector.Program
		var e *emitter
		if p, refusal = family.Best(Machine(isa), func(p *vector.Program) (refusal *remark.Refusal) {
			e, refusal = generateTile(p, code.frame, isa)
			return refusal
		}); refusal == nil {
			code.ISAs, code.bodies, programs = append(code.ISAs, isa), append(code.bodies, e), append(programs, p)
		}
	}
	if len(programs) == 0 {
		return nil, nil, refusal
	}
	code.frame.bind(family.Signature)
	code.level = code.frame.scalars[t.Level].Asm()
	return code, programs, nil
}

// bind lays out the arguments of a tile's kernel. Those that it has met before stay where they were.
func (f *frame) bind(signature *vector.Signature) {
	f.scalars = map[*loop.Value]operand.Mem{}
	for i, slot := range f.place(signature.Params()) {
		f.scalars[signature.Values[i]] = slot
	}
}

// tileEmitter writes a program.
type tileEmitter struct {
	*emitter
	words
	lifetimes vector.Lifetimes
	registers map[*vector.Inst]reg.Physical
	// staging is room in the frame for a word and a vector, once a load has needed it.
	staging *operand.Mem
}

func generateTile(p *vector.Program, f *frame, isa option.ISA) (_ *emitter, refusal *remark.Refusal) {
	defer remark.Catch(&refusal)
	f.bind(p.Signature)
	e := &tileEmitter{emitter: emitterFor(f, isa, p.Shape.Lanes), lifetimes: p.Lifetimes(), registers: map[*vector.Inst]reg.Physical{}}
	e.enter(p)
	for i, step := range p.Steps {
		switch step := step.(type) {
		case *vector.Inst:
			e.instruction(step, e.lifetimes.Dies[i])
		case *vector.Calc:
			e.calc(step)
		case *vector.Extend:
			e.extend(step)
		case *vector.Require:
			e.require(step)
		case *vector.Fetch:
			e.fetch(step)
		case *vector.Transfer:
			e.transfer(step)
		case *vector.Label:
			e.mark(step)
		case *vector.Jump:
			e.jump(step)
		}
		if in, ok := step.(*vector.Inst); !ok || in.Words != nil {
			clear(e.kept)
		}
		for _, in := range e.lifetimes.Dies[i] {
			if r := e.registers[in]; r != nil {
				e.free(r)
			}
		}
		e.freeScratch()
	}
	e.emit(x86.VZEROUPPER())
	e.emit(x86.RET())
	f.locals = max(f.locals, e.used)
	return e.emitter, nil
}

func (e *tileEmitter) instruction(in *vector.Inst, dying []*vector.Inst) {
	args := make([]reg.Physical, len(in.Args))
	for i, arg := range in.Operands() {
		args[i] = e.registers[e.lifetimes.Owner(arg)]
	}
	var dst reg.Physical
	if in.HasResult() {
		dst = e.result(in, dying)
	}
	switch in.Kind {
	case vector.Broadcast:
		e.broadcast(in.Scalar, dst)
	case vector.Splat:
		e.splatElement(in, args, dst)
	case vector.Spread:
		e.spread(in, dst)
	case vector.Extract:
		e.extract(in, sized(args[0], 16))
	case vector.StoreFirst:
		e.storeFirst(in.Size, sized(args[0], 16), in.At)
	case vector.Iota:
		e.emit(e.moveForm()(e.table(int(dst.Size())/in.Size, in.Size, func(lane int) int64 { return int64(lane) }), dst))
	case vector.LaneMask:
		e.laneMask(in, dst)
	case vector.Load:
		e.load(in, args, dst)
	case vector.Prefetch:
		e.emit(x86.PREFETCHT0(e.address(in.At)))
	case vector.Reload:
		e.load(in, nil, args[0])
	case vector.Store:
		e.store(in, args)
	case vector.Exchange:
		e.exchange(in, args[0], args[1], dst)
	case vector.Blend:
		e.blendLanes(in.Size, in.Index, args[0], args[1], dst)
	case vector.Copy:
		e.assign(in, args[0], dst)
	case vector.Assign:
		e.assign(in, args[1], args[0])
	default:
		e.compute(in, args, dst)
	}
}

// result returns the register for in, which may be that of an operand that is not needed again.
func (e *tileEmitter) result(in *vector.Inst, dying []*vector.Inst) reg.Physical {
	if owner := e.lifetimes.Shares[in]; owner != nil {
		return e.registers[owner]
	}
	for i := len(in.Operands()) - 1; i >= 0 && e.registers[in] == nil; i-- {
		for _, arg := range dying {
			if arg == in.Args[i] && arg.Size == in.Size && (arg.Type == loop.Bool) == (in.Type == loop.Bool) {
				e.registers[in], e.registers[arg] = e.registers[arg], nil
			}
		}
	}
	if e.registers[in] == nil {
		e.registers[in] = e.register(in)
	}
	return e.registers[in]
}

func (e *tileEmitter) assign(in *vector.Inst, from, to reg.Physical) {
	if in.Type != loop.Bool || !e.wide() {
		e.move(from, to)
	} else if from != to {
		e.emit(x86.KMOVQ(from, to))
	}
}

func (e *tileEmitter) masked(in *vector.Inst, avx512 bySize) form {
	f := e.pick(maskedMoves[in.Size], avx512[in.Size])
	if f == nil {
		remark.Throw(remark.NoInstruction, in.Pos, "%v has no masked access to %v for %s", e.isa, in.Type, in.Text)
	}
	return f
}

func (e *tileEmitter) load(in *vector.Inst, mask []reg.Physical, dst reg.Physical) {
	switch {
	case len(mask) == 0:
		e.emit(e.wholeMove(in.Size)(e.address(in.At), dst))
	case in.Size < Machine(e.isa).LeastMasked:
		e.loadNarrow(in, mask[0], dst)
	default:
		e.emit(e.masked(in, maskedLoads)(e.address(in.At), mask[0], dst))
	}
}

func (e *tileEmitter) store(in *vector.Inst, args []reg.Physical) {
	if len(args) == 1 {
		e.emit(e.wholeMove(in.Size)(args[0], e.address(in.At)))
	} else {
		e.emit(e.masked(in, maskedStores)(args[0], args[1], e.address(in.At)))
	}
}

func (e *tileEmitter) laneMask(in *vector.Inst, dst reg.Physical) {
	from, to := in.Words[0], in.Words[1]
	startsLate := !from.Constant || from.Bits != 0
	if e.wide() {
		e.emit(x86.MOVQ(operand.I32(-1), spare))
		if startsLate {
			e.emit(x86.SHLXQ(e.inRegister(from, spare2), spare, spare))
		}
		e.emit(x86.BZHIQ(e.inRegister(to, spare2), spare, spare))
		e.emit(x86.KMOVQ(spare, dst))
		return
	}
	// The first n lanes are a window that slides over ones and zeros.
	const run = 32
	first := func(n *vector.Word) operand.Mem {
		e.emit(x86.MOVQ(e.operand(n, spare), spare))
		e.emit(x86.NEGQ(spare))
		return operand.Mem{Base: spare2, Index: spare, Scale: uint8(in.Size), Disp: run}
	}
	e.emit(x86.LEAQ(e.table(2*run, 1, func(i int) int64 { return int64(i/run) - 1 }), spare2))
	if e.emit(x86.VMOVDQU(first(to), dst)); startsLate {
		e.emit(x86.VPXOR(first(from), dst, dst))
	}
}

func (e *tileEmitter) exchange(in *vector.Inst, x, y, dst reg.Physical) {
	switch bytes := in.Run * in.Size; {
	case bytes == 8:
		e.emit([]form{x86.VPUNPCKLQDQ, x86.VPUNPCKHQDQ}[in.Index](y, x, dst))
	case bytes == 32:
		e.emit(x86.VSHUFI64X2([]operand.U8{0b01_00_01_00, 0b11_10_11_10}[in.Index], y, x, dst))
	case e.wide():
		units, run, order := int(dst.Size())/4, bytes/4, e.temporary(dst)
		e.emit(e.moveForm()(e.table(units, 4, func(unit int) int64 { return int64(unit&^run + in.Index*run + unit&run/run*units) }), order))
		e.emit(x86.VPERMI2D(y, x, order))
		e.move(order, dst)
	case bytes == 16:
		e.emit(x86.VPERM2I128([]operand.U8{0x20, 0x31}[in.Index], y, x, dst))
	case in.Index == 0:
		even := e.temporary(dst)
		e.emit(x86.VMOVSLDUP(y, even))
		e.emit(x86.VPBLENDD(operand.U8(0xaa), even, x, dst))
	default:
		odd := e.temporary(dst)
		e.emit(x86.VMOVSHDUP(x, odd))
		e.emit(x86.VPBLENDD(operand.U8(0xaa), y, odd, dst))
	}
}
