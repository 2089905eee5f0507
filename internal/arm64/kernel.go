package arm64

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/schedule"
	"github.com/ninjago-dev/ninjago/internal/vector"
)

// A kernel has a loop over long vectors, and one over the shortest for what that leaves. Scalar code does the last few iterations.
type kernel struct {
	*emitter
	*vector.Kernel
	trips, left *reg
	pointers    map[*schedule.Stream]*reg
	// halves holds the pointers of Doubled loads.
	halves map[*vector.Inst]*reg
	groups map[schedule.Access][]value

	// crossing marks the vector that crosses a page. Up to its last check, active is how many of its lanes are being checked.
	crossing bool
	active   *reg
	// opened holds the windows of the present vector, and reserved is the room that all have on the stack.
	opened   map[schedule.Access]*reg
	buffers  map[schedule.Access]int
	reserved int
}

const (
	// mostParts is how many registers the widest elements may fill. The tests for overlap allow no longer vector.
	mostParts = 4
	// A loop of lightLoop instructions is always worth its size, and one of heavyLoop only if nothing shorter runs.
	lightLoop, heavyLoop = 64, 320
	// worthDoubling is the share of its instructions that a vector of twice the length may keep.
	worthDoubling = 0.95
)

// Select generates k. Unless skipCost is set, it refuses one that would not beat scalar code.
func Select(k *vector.Kernel, skipCost bool) (*Code, *remark.Refusal) {
	switch {
	case k.Bundled != nil && k.Bundle.Serial():
		return nil, remark.Refuse(remark.NoInstruction, 0, "scalar code has every operation")
	case k.Bundled != nil:
		return generateProgram(k.Bundled.Program, 0)
	}
	least := leastLanes(k)
	var best *Code
	var cost float64
	var refusal *remark.Refusal
	for lanes := mostParts * registerBytes / k.Width; lanes >= least; lanes /= 2 {
		var code *Code
		if code, refusal = generate(k, lanes, least); refusal != nil && refusal.Reason != remark.Registers {
			return nil, refusal
		} else if refusal != nil {
			continue
		}
		each := code.loopLength / float64(lanes)
		if best != nil && best.loopLength <= heavyLoop && cost <= worthDoubling*each {
			break
		}
		if best, cost = code, each; code.loopLength <= lightLoop && code.hoistsAll {
			break
		}
	}
	switch {
	case best == nil:
		return nil, refusal
	case !skipCost && (k.DividesLong || cost >= float64(k.ScalarInstructions())):
		return nil, remark.Refuse(remark.NoInstruction, 0, "neon would be no faster than scalar code")
	}
	return best, nil
}

// leastLanes fills a register, and keeps whole the groups that stay interleaved.
func leastLanes(k *vector.Kernel) int {
	lanes := registerBytes / k.Width
	for _, in := range slices.Concat(k.Constants, k.Body) {
		if len(in.Pattern) == schedule.MaxGroup || len(in.Order) == schedule.MaxGroup {
			lanes = max(lanes, schedule.MaxGroup)
		}
	}
	return lanes
}

func generate(from *vector.Kernel, lanes, least int) (_ *Code, refusal *remark.Refusal) {
	defer remark.Catch(&refusal)
	params, results := from.Signature()
	k := &kernel{emitter: newEmitter(lanes, from.Scalars, params[1+len(from.Streams):]), Kernel: from}
	k.pointers, k.halves = map[*schedule.Stream]*reg{}, map[*vector.Inst]*reg{}
	k.opened, k.buffers = map[schedule.Access]*reg{}, map[schedule.Access]int{}
	k.trips = k.argument(params[0])
	k.left = k.variable(k.trips)
	for i, s := range k.Streams {
		k.pointers[s] = k.variable(k.argument(params[1+i]))
	}
	for _, in := range k.Body {
		if in.Kind == vector.Doubled {
			k.halves[in] = k.variable(k.origin(in))
		}
	}
	for _, t := range k.Totals {
		if k.values[t.Start] = k.broadcast(t.Start.Type.Size(), t.Start.Scalar); t.Start.Folded() {
			k.values[t.Start] = k.values[t.Start][:1]
		}
	}
	k.loop("vectors", 1)
	if k.mergeTotals(least); least < lanes {
		k.loop("rest", 0)
	}
	k.mergeTotals(1)
	k.result(results[0], k.done())
	for i, t := range k.Totals {
		k.result(results[1+i], k.total(t))
	}
	return k.finish(k.frame(), slices.Concat(params, results)), nil
}

func (k *kernel) done() *reg { return k.word("SUB R#1, R#0, R@0", k.trips, k.left) }

func (k *kernel) result(p vector.Param, r *reg) {
	k.effect(fmt.Sprintf("%s R#0, %s", wordStores[p.Size()], slot(p)), r)
}

// loop does whole vectors while there are any.
func (k *kernel) loop(name string, share float64) {
	for _, t := range k.Totals {
		k.values[t.Start] = k.variables(k.values[t.Start])
	}
	for _, in := range k.Counters {
		k.values[in] = k.variables(k.startCounter(in))
	}
	if k.Paged() != nil {
		k.pagedLoop(name, share)
		return
	}
	k.wholeVectors(name, share, name+"_end")
	k.label(name + "_end")
	k.update(addition(int64(k.lanes)), k.left, ordered)
}

// wholeVectors goes on until left, which does not count the present vector, is negative. Its exits lead to leave.
func (k *kernel) wholeVectors(name string, share float64, leave string) {
	take := fmt.Sprintf("SUBS $%d, R#0, R@0", k.lanes)
	k.update(take, k.left, effect)
	k.branch("BLT", name+"_end")
	k.label(name)
	k.share, k.groups = share, map[schedule.Access][]value{}
	clear(k.opened)
	for _, in := range k.Body {
		k.instruction(in, leave)
	}
	k.advance()
	k.update(take, k.left, effect)
	k.branch("BGE", name)
	k.share = 0
}

// advance moves on to the next vector.
func (k *kernel) advance() {
	k.passOn()
	for _, s := range k.Streams {
		k.update(addition(int64(k.lanes)*s.Step), k.pointers[s], ordered)
	}
	for _, in := range k.Body {
		if in.Kind == vector.Doubled {
			k.update(addition(int64(k.lanes*in.Size/2)), k.halves[in], ordered)
		}
	}
}

func (k *kernel) startCounter(in *vector.Inst) value {
	step, constant := in.Step.Int()
	if !constant {
		step = 1
	}
	offsets := k.numbers(in.Size, func(lane int) int64 {
		if k.Down {
			lane = k.lanes - 1 - lane
		}
		return int64(lane) * step
	})
	first := k.word("ADD R#1, R#0, R@0", k.scalar(in.Scalar), k.word("MUL R#1, R#0, R@0", k.done(), k.scalar(in.Step)))
	return k.each(in.Size, func(part int) *reg {
		if !constant {
			offsets[part] = k.multiply(in.Size, offsets[part], k.broadcast(in.Size, in.Step)[0])
		}
		return k.do(add, in.Size, offsets[part], k.spread(in.Size, first))
	})
}

// passOn gives the totals and counters their next values at once: one may be the old value of another.
func (k *kernel) passOn() {
	var now, next value
	for _, t := range k.Totals {
		now, next = append(now, k.values[t.Start]...), append(next, k.variables(k.use(t.Next))...)
	}
	for _, in := range k.Counters {
		stride := k.shiftLeft(in.Size, k.broadcast(in.Size, in.Step)[0], bits.TrailingZeros(uint(k.lanes)))
		for _, r := range k.values[in] {
			now, next = append(now, r), append(next, k.do(add, in.Size, r, stride))
		}
	}
	for i := range now {
		k.assign(now[i], next[i])
	}
}

// records returns what an access to a stream touches.
func (k *kernel) records(in *vector.Inst) records {
	s := in.Access.Stream
	r := records{address{k.pointers[s], int(in.Access.Displacement)}, in.Size, int(s.Bytes()), in.Gaps}
	if s.Step < 0 {
		r.offset -= (k.lanes - 1) * r.bytes
	}
	if in.Kind == vector.Load || in.Kind == vector.Store {
		r.offset, r.bytes = r.offset+in.Index*k.lanes*in.Size, min(r.bytes, in.Size)
	}
	return r
}

func (k *kernel) instruction(in *vector.Inst, exit string) {
	switch args := k.operands(in); in.Kind {
	case vector.Load:
		k.values[in] = k.load(k.window(in, args))[0]
	case vector.Member:
		if k.groups[in.Access] == nil {
			k.groups[in.Access] = k.load(k.window(in, args))
		}
		k.values[in] = k.groups[in.Access][in.Index]
	case vector.Doubled:
		x := k.loadBytes(address{k.halves[in], 0}, k.lanes*in.Size/2)
		k.values[in] = k.shuffle(k.lanes*in.Size, func(i int) place { return x.at(i/in.Size/2*in.Size + i%in.Size) })
	case vector.Gather:
		k.values[in] = k.gather(k.origin(in), args[0], in.Args[0].Size, in.Index, in.Size, k.absentLanes(in, args[1:]))
	case vector.Repeated:
		k.values[in] = k.repeat(in.Size, k.loadSplat(address{k.readIfAny(k.origin(in), args, in.Size, in.Size), 0}, in.Size))
	case vector.Store, vector.StoreMembers:
		k.storeRecords(in, args)
	case vector.Leave:
		k.branch("CBNZ R#0,", exit, k.anyLane(k.ofActive(args[0], in.Size, k.Down), in.Size))
	case vector.Exceed:
		if !in.Folded() {
			args[1] = k.ofActive(args[1], in.Size, k.Down)
		}
		k.exceed(in, slices.Concat(args...), exit)
	default:
		switch in.Idiom {
		case vector.Lookup:
			k.values[in] = k.lookUp(in, k.readIfAny(k.origin(in), args[1:], in.Size, in.Index), args[0])
			return
		case vector.SumDistances, vector.SumProducts:
			args[0], args[1] = k.ofActive(args[0], in.Size, k.Down), k.ofActive(args[1], in.Size, k.Down)
		}
		k.values[in] = k.compute(in, args)
	}
}

func (k *kernel) storeRecords(in *vector.Inst, args []value) {
	if in.Text != "" {
		k.comment("store " + in.Text)
	}
	r := k.records(in)
	switch n := r.members(); {
	case len(args) > n:
		k.storeMasked(r, args[:n], k.absenceOf(args[n], in.Args[n].Size))
	case r.gaps != 0:
		k.storeFields(r, args)
	default:
		k.store(r, args)
	}
}

// anyLane returns a general register that is zero if a mask holds in no lane.
func (k *kernel) anyLane(mask value, size int) *reg {
	for len(mask) > 1 {
		mask = append(slices.Clip(mask[2:]), k.or(mask[0], mask[1]))
	}
	some, bytes := mask[0], k.lanes*size
	if bytes > 8 {
		some, bytes = k.do(umaxp, 4, some, some), 8
	}
	return k.extract(bytes, place{reg: some})
}
