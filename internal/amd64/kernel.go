package amd64

import (
	"math/bits"
	"slices"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
	"github.com/mmcloughlin/avo/x86"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/vector"
)

// The general registers. BP holds the frame pointer, and dynamic linking may clobber R15.
var (
	rising    = reg.RAX // the iterations done
	falling   = reg.RBX // its negation
	remaining = reg.RCX
	// A partial vector does the iterations from skipped up to active, counted from its first.
	active   = reg.RDX
	skipped  = reg.R10
	spare    = reg.R8
	spare2   = reg.R9
	pointers = []reg.Physical{reg.RSI, reg.RDI, reg.R11, reg.R12, reg.R13, reg.R14}
)

// shape holds the choices that trade speed for registers.
type shape struct {
	unroll int
	// resident is how many constants keep a register. The others are broadcast at each use.
	resident int
	// tables are the constants of instruction sequences that keep a register. The others stay in memory.
	tables []string
}

// generate returns the best shape of k that fits the registers.
func generate(k *vector.Kernel, f *frame, isa option.ISA) (*emitter, *remark.Refusal) {
	s := shape{unroll: 1, resident: len(k.Constants)}
	for s.unroll < 4 && s.unroll*len(k.Body) <= 24 {
		s.unroll *= 2
	}
	attempt := func(s shape) (*emitter, *remark.Refusal) {
		e := newEmitter(k, f, isa, s)
		return e, e.kernel()
	}
	for {
		e, refusal := attempt(s)
		switch {
		case refusal == nil && e.usefulCopies() < s.unroll:
			s.unroll = e.usefulCopies()
		case refusal == nil:
			for s.tables = e.tablesInMemory; len(s.tables) > 0; s.tables = s.tables[:len(s.tables)/2] {
				if better, refusal := attempt(s); refusal == nil {
					return better, nil
				}
			}
			return e, nil
		case refusal.Reason != remark.Registers:
			return nil, refusal
		case s.unroll > 1 && len(k.Totals) > 0:
			s.unroll /= 2
		case s.resident > 0:
			s.resident = s.resident * 3 / 4
		default:
			return nil, refusal
		}
	}
}

// usefulCopies returns how many copies of the body are worth their size, now that its instructions are known.
// Sums need more than other loops, since each copy has accumulators of its own.
func (e *emitter) usefulCopies() int {
	copies, most := e.unroll, 40
	if len(e.Totals) > 0 {
		most = 64
	}
	for copies > 1 && copies*e.bodyLines > most {
		copies /= 2
	}
	return copies
}

// kernel writes the whole function. One partial vector serves first to align, and last as the tail.
func (e *emitter) kernel() (refusal *remark.Refusal) {
	defer remark.Catch(&refusal)
	e.prologue()
	if e.Paged() != nil {
		e.pagedLoop()
	} else {
		e.plainLoop()
	}
	e.label("done")
	e.epilogue()
	e.writeExits()
	e.lines = append(e.lines, e.cold...)
	return nil
}

func (e *emitter) plainLoop() {
	if e.aligns() {
		e.emit(x86.TESTQ(skipped, skipped))
		e.emit(x86.JNE(e.ref("partial")))
	}
	e.label("whole")
	if e.wholeLoops(); e.canMask() {
		e.emit(x86.TESTQ(remaining, remaining))
		e.emit(x86.JE(e.ref("done")))
		e.label("partial")
		e.partialVector()
		e.emit(x86.JNE(e.ref("whole")))
	}
}

func (e *emitter) wholeLoops() {
	if e.unroll > 1 && e.sharesTest() && len(e.Exits) > 1 && e.Paged() != nil { // one vector shows that the loop reaches each page
		e.emit(x86.CMPQ(remaining, operand.U32(e.lanes)))
		e.emit(x86.JB(e.ref("single_end")))
		(&block{emitter: e}).body()
		e.moveGroups(e.lanes)
		e.advance(operand.U32(e.lanes))
	}
	if e.unroll > 1 {
		e.wholeVectors("unrolled", e.unroll)
	}
	e.wholeVectors("single", 1)
}

func (e *emitter) aligns() bool { return e.Anchor() != nil && e.canMask() }

// canMask reports whether every access has a masked form. AVX2 has none for bytes and halfwords,
// and lacks the registers for those of interleaved streams.
func (e *emitter) canMask() bool {
	if len(e.Doubled) > 0 {
		return false
	}
	return e.wide() || !e.Interleaves() && !slices.ContainsFunc(e.Body, func(in *vector.Inst) bool {
		return (in.Kind == vector.Load || in.Kind == vector.Store) && in.Size < 4
	})
}

func (e *emitter) hasFalling() bool {
	for _, s := range e.Streams {
		if s.Step < 0 {
			return true
		}
	}
	return false
}

func (e *emitter) prologue() {
	e.emit(x86.MOVQ(e.frame.trips, remaining))
	for i, s := range e.Streams[:min(len(e.Streams), len(pointers))] {
		e.emit(x86.MOVQ(e.frame.streams[s], pointers[i]))
	}
	e.emit(x86.XORL(rising.As32(), rising.As32()))
	if e.hasFalling() {
		e.emit(x86.XORL(falling.As32(), falling.As32()))
	}
	if e.aligns() {
		e.align(*e.Anchor())
	}
	for _, contents := range e.tables {
		e.tableHomes[contents] = e.vectorRegister(len(contents))
		e.emit(e.moveForm()(e.tableOf(contents), e.tableHomes[contents]))
	}
	for _, in := range e.Constants[:e.resident] {
		e.homes[in] = e.fill(in, e.register(in))
	}
	for _, in := range e.Counters {
		e.startCounter(in)
	}
	for range e.unroll {
		accumulators := map[*vector.Inst]reg.Physical{}
		for _, t := range e.Totals {
			accumulators[t.Start] = e.broadcast(t.Start.Scalar, e.register(t.Start))
		}
		e.totals = append(e.totals, accumulators)
	}
}

func (e *emitter) startCounter(in *vector.Inst) {
	counter, stride := e.register(in), e.register(in)
	e.homes[in], e.strides[in] = counter, stride
	e.emit(e.moveForm()(e.table(int(counter.Size())/in.Size, in.Size, func(lane int) int64 {
		if e.Down {
			return int64(e.lanes - 1 - lane)
		}
		return int64(lane)
	}), counter))
	if e.aligns() {
		e.emit(x86.VMOVQ(skipped, sized(stride, 16)))
		e.emit(broadcasts[in.Size](sized(stride, 16), stride))
		e.arithmetic(loop.Sub, in.Type, counter, stride, counter)
	}
	if e.broadcast(in.Step, stride); !in.Step.Is(1) {
		e.arithmetic(loop.Mul, in.Type, counter, stride, counter)
	}
	e.arithmetic(loop.Add, in.Type, counter, e.broadcast(in.Scalar, e.temporary(counter)), counter)
	e.shiftByConstant(loop.Shl, in.Type, stride, bits.TrailingZeros(uint(e.lanes)), stride)
	e.freeScratch()
}

func (e *emitter) wholeVectors(name string, copies int) {
	step := operand.U32(copies * e.lanes)
	e.emit(x86.CMPQ(remaining, step))
	e.emit(x86.JB(e.ref(name + "_end")))
	if copies == e.unroll {
		e.lines = append(e.lines, line{opcode: "PCALIGN", operands: []operand.Op{operand.U32(32)}})
	}
	e.label(name)
	var found reg.Physical
	if copies > 1 && e.sharesTest() {
		found = e.register(e.LastExit().Args[0])
	}
	for i := range copies {
		start := len(e.lines)
		(&block{emitter: e, copy: i, copies: copies, found: found}).body()
		if copies == e.unroll {
			e.bodyLines = len(e.lines) - start
		}
	}
	if found != nil {
		e.jumpIfAny(found, e.LastExit().Size, name+"_end")
		e.free(found)
	}
	e.moveGroups(copies * e.lanes)
	e.advance(step)
	e.emit(x86.CMPQ(remaining, step))
	e.emit(x86.JAE(e.ref(name)))
	e.label(name + "_end")
}

// advance counts n iterations as done, and sets the zero flag if none remain.
func (e *emitter) advance(n operand.Op) {
	e.emit(x86.ADDQ(n, rising))
	if e.hasFalling() {
		e.emit(x86.SUBQ(n, falling))
	}
	e.emit(x86.SUBQ(n, remaining))
}

func (e *emitter) partialVector() {
	e.emit(x86.MOVQ(operand.U32(e.lanes), active))
	e.emit(x86.CMPQ(remaining, active))
	e.emit(x86.CMOVQCS(remaining, active))
	(&block{emitter: e, partial: true}).body()
	e.endPartial()
}

// endPartial counts the iterations of a partial vector as done, and sets the zero flag if none remain.
func (e *emitter) endPartial() {
	if !e.canMask() { // it has become whole, and its stores may have used the register
		e.emit(x86.MOVQ(operand.U32(e.lanes), active))
	}
	if e.aligns() {
		e.emit(x86.XORL(skipped.As32(), skipped.As32()))
	}
	e.moveGroups(e.lanes) // if there are more iterations, this vector ended with one
	e.advance(active)
}

// fold combines all copies and lanes of a total with its operation, and returns a register with that in its first lane.
func (e *emitter) fold(t vector.Total) reg.Physical {
	total, typ := e.totals[0][t.Start], t.Start.Type
	for _, accumulators := range e.totals[1:] {
		e.arithmetic(t.Op, typ, total, accumulators[t.Start], total)
		e.freeScratch()
	}
	for bytes := e.lanes * t.Start.Size / 2; bytes >= typ.Size(); bytes /= 2 {
		upper := e.brief(e.vectorRegister(bytes))
		e.upperHalf(total, bytes, upper)
		total = sized(total, bytes)
		e.arithmetic(t.Op, typ, total, upper, total)
		e.freeScratch()
	}
	return total
}

func (e *emitter) epilogue() {
	e.mergeTotals()
	for i, t := range e.Totals {
		total, typ := sized(e.totals[0][t.Start], 16), t.Start.Type
		if t.Merged == nil {
			total = e.fold(t)
		}
		e.emit(x86.VMOVQ(total, spare))
		part := map[int]reg.Register{1: spare.As8(), 2: spare.As16(), 4: spare.As32(), 8: spare}[typ.Size()]
		e.emit(scalarMoves[typ.Size()](part, e.frame.totals[i]))
	}
	e.emit(x86.MOVQ(rising, e.frame.done))
	e.emit(x86.VZEROUPPER())
	e.emit(x86.RET())
}
