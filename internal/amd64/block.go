package amd64

import (
	"slices"

	"github.com/mmcloughlin/avo/reg"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/schedule"
	"github.com/ninjago-dev/ninjago/internal/vector"
)

// block writes one copy of a kernel's body.
type block struct {
	*emitter
	copy, copies int
	partial      bool
	// crossing marks the partial vector of a pagedLoop.
	crossing bool
	// found, if not nil, collects the lanes that leave in all copies, which then share one test.
	found reg.Physical

	registers map[*vector.Inst]reg.Physical
	// uses counts the uses of each result that are still to come.
	uses map[*vector.Inst]int
	// tails holds the masks of a partial vector.
	tails map[tail]reg.Physical
	// opened holds the accesses whose window is ready.
	opened map[schedule.Access]bool
}

// count starts the block with the uses of results in a list of instructions.
func (b *block) count(list []*vector.Inst) {
	b.registers, b.uses, b.tails = map[*vector.Inst]reg.Physical{}, map[*vector.Inst]int{}, map[tail]reg.Physical{}
	for _, in := range list {
		for _, arg := range in.Args {
			b.uses[arg]++
		}
	}
}

func (b *block) body() {
	b.count(b.Body)
	b.opened = map[schedule.Access]bool{}
	for _, t := range b.Totals {
		b.uses[t.Next]++
	}
	for _, in := range b.Body {
		if in.Kind == vector.Store && b.copy == 0 && in.Text != "" {
			b.comment("store " + in.Text)
		}
		b.instruction(in)
		if b.freeScratch(); b.crossing && in == b.LastCheck {
			b.passChecks()
		}
	}
	for _, t := range b.Totals {
		b.accumulate(t)
	}
	for _, in := range b.Counters {
		if in.Kind == vector.Clock {
			b.tick(in)
		} else {
			b.arithmetic(loop.Add, in.Type, b.homes[in], b.strides[in], b.homes[in])
		}
	}
	for _, r := range b.tails {
		b.free(r)
	}
}

func (b *block) accumulate(t vector.Total) {
	total, next := b.totals[b.copy][t.Start], b.use(t.Next)
	switch {
	case b.partial && !t.Start.Folded():
		b.blend(t.Start.Size, b.tailMask(t.Start.Size, b.Down), next, total, total)
	case next != total:
		b.move(next, total)
	}
	b.freeScratch()
}

// register takes a register for the result of in.
func (e *emitter) register(in *vector.Inst) reg.Physical {
	if in.Type == loop.Bool && e.wide() {
		return e.maskRegister()
	}
	return e.vectorRegister(e.lanes * in.Size)
}

// use returns the register that holds in. After the last use it is scratch.
func (b *block) use(in *vector.Inst) reg.Physical {
	b.uses[in]--
	switch {
	case in.Kind == vector.Accumulator:
		return b.totals[b.copy][in]
	case b.homes[in] != nil:
		return b.homes[in]
	case in.Kind == vector.Broadcast:
		return b.fill(in, b.brief(b.register(in)))
	case b.uses[in] == 0 && !b.isAccumulator(b.registers[in]):
		b.brief(b.registers[in])
	}
	return b.registers[in]
}

func (b *block) isAccumulator(r reg.Physical) bool {
	return slices.ContainsFunc(b.Totals, func(t vector.Total) bool { return b.totals[b.copy][t.Start] == r })
}

// result returns the register for in. Every instruction sequence reads its operands before it
// writes its result, so that may be the register of an operand that is not needed again.
func (b *block) result(in *vector.Inst, operands []reg.Physical) reg.Physical {
	for _, t := range b.Totals {
		if t.Next == in && !b.partial && b.uses[t.Start] == 0 {
			return b.totals[b.copy][t.Start]
		}
	}
	for i, arg := range slices.Backward(in.Args) {
		sameKind := arg.Size == in.Size && (arg.Type == loop.Bool) == (in.Type == loop.Bool)
		if dying := slices.Index(b.scratch, operands[i]); dying >= 0 && sameKind {
			b.scratch = slices.Delete(b.scratch, dying, dying+1)
			return operands[i]
		}
	}
	return b.register(in)
}

func (b *block) instruction(in *vector.Inst) {
	args := make([]reg.Physical, len(in.Args))
	for i, arg := range in.Args {
		if i == 0 || !in.ShiftsByConstant() {
			args[i] = b.use(arg)
		}
	}
	if in.Kind == vector.Store {
		b.store(in, args)
		return
	}
	if in.Kind == vector.Leave {
		b.leave(in, args[0])
		return
	}
	if in.Kind == vector.Exceed {
		b.exceed(in, args[1])
		return
	}
	dst := b.result(in, args)
	b.registers[in] = dst
	switch {
	case in.Kind == vector.Load:
		b.load(in, args, dst)
	case in.Kind == vector.Doubled:
		b.loadDoubled(in, dst)
	case in.Kind == vector.Gather:
		b.gather(in, args[0], args[1:], dst)
	case in.Kind == vector.Repeated:
		b.emit(broadcasts[in.Size](b.maskedOrigin(in, args, in.Size), dst))
	case in.Idiom == vector.Lookup:
		b.lookUp(in, b.maskedOrigin(in, args[1:], in.Index), args[0], dst)
	case in.Idiom == vector.SumDistances || in.Idiom == vector.SumProducts:
		b.addNeighbours(in, args[0], args[1], dst)
	default:
		b.compute(in, args, dst)
	}
}

// compute writes an instruction that touches no memory.
func (e *emitter) compute(in *vector.Inst, args []reg.Physical, dst reg.Physical) {
	switch {
	case in.Kind == vector.Zip || in.Kind == vector.Unzip:
		e.shuffle(in, args, dst)
	case in.Kind == vector.Permute:
		e.permute(in, args[0], dst)
	case in.Kind == vector.Idiomatic:
		e.idiom(in, args, dst)
	case in.Kind == vector.Reverse:
		e.reverse(in.Size, args[0], dst)
	case in.Kind == vector.Resize:
		e.resizeMask(in.Args[0].Size, in.Size, args[0], dst)
	case in.Kind == vector.Recast:
		e.move(args[0], dst)
	case in.Op.IsFunction():
		e.function(in, args, dst)
	case in.ShiftsByConstant():
		e.shiftByConstant(in.Op, in.Type, args[0], int(in.Args[1].Scalar.Bits), dst)
	case in.Op == loop.Shl || in.Op == loop.Shr:
		e.shift(in.Op, in.Type, args[0], args[1], dst)
	case in.Op == loop.Convert:
		e.convert(in, args[0], dst)
	case in.Op == loop.Select:
		e.blend(in.Size, args[0], args[1], args[2], dst)
	case in.Op.IsComparison():
		e.compare(in.Op, in.Args[0].Type, args[0], args[1], dst)
	case in.Type == loop.Bool:
		e.logic(in.Op, args, dst)
	case in.Op == loop.FMA:
		e.multiplyAdd(in.Type, args[0], args[1], args[2], dst)
	case len(args) == 1:
		e.floatFunction(in.Op, in.Type, args[0], dst)
	default:
		e.arithmetic(in.Op, in.Type, args[0], args[1], dst)
	}
}
