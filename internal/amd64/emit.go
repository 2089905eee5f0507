package amd64

import (
	"encoding/binary"
	"fmt"
	"slices"
	"strings"

	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/schedule"
	"github.com/ninjago-dev/ninjago/internal/vector"
)

// A line of assembly is a label, a comment or an instruction.
type line struct {
	label, comment, opcode string
	operands               []operand.Op
}

// emitter writes one kernel for one instruction set.
type emitter struct {
	*vector.Kernel
	frame *frame
	isa   option.ISA
	// extended allows the later extensions of AVX-512.
	extended bool
	shape
	lanes int
	lines []line
	// cold are the lines that seldom run, and follow the return.
	cold []line
	// bodyLines is the length of one copy of the body.
	bodyLines int

	busy map[reg.ID]bool
	// scratch are the registers to free after the present vector instruction.
	scratch []reg.Physical
	// homes holds the constants and counters that keep a register throughout.
	homes map[*vector.Inst]reg.Physical
	// strides holds what each counter gains from one vector to the next.
	strides map[*vector.Inst]reg.Physical
	// totals holds the accumulators of each unrolled copy.
	totals []map[*vector.Inst]reg.Physical
	// contents holds the bytes of the tables that this kernel uses.
	contents       map[string]string
	tableHomes     map[string]reg.Physical
	tablesInMemory []string
	exits          []exit
	windows        map[schedule.Access]window
	// reserved is how many bytes of the stack those have.
	reserved int
}

func newEmitter(k *vector.Kernel, f *frame, isa option.ISA, s shape) *emitter {
	isa, extended := min(isa, option.AVX512), isa == extendedAVX512
	e := emitterFor(f, isa, Machine(isa).VectorBytes/k.Width)
	e.Kernel, e.shape, e.extended = k, s, extended
	return e
}

func emitterFor(f *frame, isa option.ISA, lanes int) *emitter {
	return &emitter{
		frame: f, isa: isa, lanes: lanes,
		busy: map[reg.ID]bool{}, homes: map[*vector.Inst]reg.Physical{}, strides: map[*vector.Inst]reg.Physical{},
		contents: map[string]string{}, tableHomes: map[string]reg.Physical{}, windows: map[schedule.Access]window{},
	}
}

// A form is one of avo's instruction constructors.
type form func(...operand.Op) (*ir.Instruction, error)

func two(f func(a, b operand.Op) (*ir.Instruction, error)) form {
	return func(ops ...operand.Op) (*ir.Instruction, error) { return f(ops[0], ops[1]) }
}

func three(f func(a, b, c operand.Op) (*ir.Instruction, error)) form {
	return func(ops ...operand.Op) (*ir.Instruction, error) { return f(ops[0], ops[1], ops[2]) }
}

// bySize holds the forms of an instruction for lanes of 1, 2, 4 and 8 bytes.
type bySize [9]form

// emit appends an instruction. Bad operands are a fault of this package.
func (e *emitter) emit(in *ir.Instruction, err error) {
	if err != nil {
		panic(fmt.Errorf("amd64: %w after %d lines", err, len(e.lines)))
	}
	if !e.wide() && slices.ContainsFunc(in.ISA, func(isa string) bool { return strings.HasPrefix(isa, "AVX512") }) {
		panic(fmt.Errorf("amd64: %s is not in AVX2", in.Opcode))
	}
	operands := in.Operands
	for i, op := range operands {
		if m, ok := op.(operand.Mem); ok && m.Symbol.Static {
			operands = slices.Clone(operands) // which may be the caller's
			operands[i] = table{m, e.contents[m.Symbol.Name]}
		}
	}
	e.lines = append(e.lines, line{opcode: in.OpcodeWithSuffixes(), operands: operands})
}

func (e *emitter) comment(text string) { e.lines = append(e.lines, line{comment: text}) }

func (e *emitter) ref(name string) operand.LabelRef {
	return operand.LabelRef(e.name() + "_" + name)
}

func (e *emitter) label(name string) { e.lines = append(e.lines, line{label: string(e.ref(name))}) }

// aside writes code under a label, out of line.
func (e *emitter) aside(name string, write func()) {
	e.lines, e.cold = e.cold, e.lines
	e.label(name)
	write()
	e.lines, e.cold = e.cold, e.lines
}

// reserve returns room on the stack. That for one vector comes first, and belongs to whichever instruction needs it.
func (e *emitter) reserve(bytes int) operand.Mem {
	at := Machine(e.isa).VectorBytes + e.reserved
	e.reserved, e.frame.locals = e.reserved+bytes, max(e.frame.locals, at+bytes)
	return operand.NewStackAddr(at)
}

// wide reports whether the kernel is for AVX-512.
func (e *emitter) wide() bool { return e.isa == option.AVX512 }

// pick returns the form for the instruction set.
func (e *emitter) pick(avx2, avx512 form) form {
	if e.wide() {
		return avx512
	}
	return avx2
}

// table returns n lanes of the given size in memory.
func (e *emitter) table(n, size int, lane func(i int) int64) operand.Mem {
	var bytes []byte
	for i := range max(n, 8/size) {
		bytes = binary.LittleEndian.AppendUint64(bytes, uint64(lane(i)))[:len(bytes)+size]
	}
	return e.tableOf(string(bytes))
}

func (e *emitter) tableOf(contents string) operand.Mem {
	name := fmt.Sprint("t", len(e.contents))
	e.contents[name] = contents
	return operand.NewDataAddr(operand.NewStaticSymbol(name), 0)
}

// splat returns a constant with one value in each lane, for a register like the given one.
func (e *emitter) splat(like reg.Physical, size int, value int64) operand.Op {
	return e.constant(int(like.Size()), size, func(int) int64 { return value })
}

// constant returns a vector of the given bytes: in a register if it has one, and otherwise in memory.
func (e *emitter) constant(bytes, size int, lane func(i int) int64) operand.Op {
	table := e.table(bytes/size, size, lane)
	contents := e.contents[table.Symbol.Name]
	if r := e.tableHomes[contents]; r != nil {
		return r
	}
	if bytes >= e.lanes*size && !slices.Contains(e.tablesInMemory, contents) {
		e.tablesInMemory = append(e.tablesInMemory, contents)
	}
	return table
}

// sized returns the register r with room for the given number of bytes.
func sized(r reg.Physical, bytes int) reg.Physical {
	spec := reg.S128
	if bytes > 32 {
		spec = reg.S512
	} else if bytes > 16 {
		spec = reg.S256
	}
	return reg.Vector.Lookup(r.PhysicalIndex(), spec)
}

// vectorRegister takes a free register for the given number of bytes.
func (e *emitter) vectorRegister(bytes int) reg.Physical {
	return sized(e.take(reg.Vector, reg.S128, 0, Machine(e.isa).Registers), bytes)
}

// maskRegister takes a free mask register. K0 cannot mask.
func (e *emitter) maskRegister() reg.Physical { return e.take(reg.Opmask, reg.S64, 1, 8) }

func (e *emitter) take(family *reg.Family, spec reg.Spec, first, count int) reg.Physical {
	for i := first; i < count; i++ {
		if r := family.Lookup(reg.Index(i), spec); !e.busy[r.ID()] {
			e.busy[r.ID()] = true
			return r
		}
	}
	remark.Throw(remark.Registers, 0, "the body needs more vector registers than %v has", e.isa)
	return nil
}

func (e *emitter) free(r reg.Physical) { delete(e.busy, r.ID()) }

// temporary takes a register like r until the end of the present vector instruction.
func (e *emitter) temporary(like reg.Physical) reg.Physical {
	return e.brief(e.vectorRegister(int(like.Size())))
}

func (e *emitter) brief(r reg.Physical) reg.Physical {
	e.scratch = append(e.scratch, r)
	return r
}

func (e *emitter) freeScratch() {
	for _, r := range e.scratch {
		e.free(r)
	}
	e.scratch = e.scratch[:0]
}
