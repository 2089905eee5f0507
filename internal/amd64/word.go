package amd64

import (
	"math/bits"
	"strconv"

	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
	"github.com/mmcloughlin/avo/x86"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/vector"
)

// wordRegisters are the general registers of a tile's kernel, beside spare and spare2.
var wordRegisters = []reg.Physical{reg.RAX, reg.RBX, reg.RCX, reg.RDX, reg.RSI, reg.RDI, reg.R10, reg.R11, reg.R12, reg.R13, reg.R14}

// words is where the words of a program are: in registers, among the arguments, or in the frame.
type words struct {
	homes  map[*vector.Word]int
	slots  map[*vector.Word]operand.Mem
	labels map[*vector.Label]string
	// kept holds what accesses have left in the spare registers.
	kept map[reg.Physical]*vector.Word
	// used is the bytes of the frame that are taken.
	used int
}

// enter loads the parameters that have registers.
func (e *tileEmitter) enter(p *vector.Program) {
	e.words = words{homes: p.Homes(len(wordRegisters)), slots: map[*vector.Word]operand.Mem{}, labels: map[*vector.Label]string{}}
	e.kept = map[reg.Physical]*vector.Word{}
	loaded := map[*vector.Word]bool{}
	for _, step := range p.Steps {
		if jump, ok := step.(*vector.Jump); ok && e.labels[jump.To] == "" {
			e.labels[jump.To] = strconv.Itoa(len(e.labels))
		}
		for _, w := range vector.Uses(step) {
			if home, ok := e.words.homes[w]; ok && w.Param != nil && !loaded[w] {
				loaded[w] = true
				e.emit(x86.MOVQ(e.frame.scalars[w.Param], wordRegisters[home]))
			}
		}
	}
	if p.Buffer != nil {
		e.used = Machine(e.isa).VectorBytes
		e.emit(x86.LEAQ(operand.NewStackAddr(0), spare))
		e.emit(x86.MOVQ(spare, e.operand(p.Buffer, nil)))
	}
}

// operand returns w as an immediate, a register or memory. A large constant goes to the given register.
func (e *tileEmitter) operand(w *vector.Word, otherwise reg.Physical) operand.Op {
	home, hasHome := e.words.homes[w]
	switch {
	case w.Constant && w.Bits == int64(int32(w.Bits)):
		return operand.I32(w.Bits)
	case w.Constant:
		e.emit(x86.MOVQ(operand.I64(w.Bits), otherwise))
		return otherwise
	case hasHome:
		return wordRegisters[home]
	case w.Param != nil:
		return e.frame.scalars[w.Param]
	}
	if _, ok := e.slots[w]; !ok {
		e.slots[w] = operand.NewStackAddr(e.used)
		e.used += 8
	}
	return e.slots[w]
}

// inRegister returns the register of w, or else loads it into the given one.
func (e *tileEmitter) inRegister(w *vector.Word, otherwise reg.Physical) reg.Physical {
	op := e.operand(w, otherwise)
	if r, ok := op.(reg.Physical); ok {
		return r
	}
	e.emit(x86.MOVQ(op, otherwise))
	return otherwise
}

func (e *tileEmitter) address(a vector.Address) operand.Mem {
	m := operand.Mem{Base: e.keep(a.Base, spare), Disp: a.Displacement}
	if a.Index != nil {
		m.Index, m.Scale = e.keep(a.Index, spare2), uint8(a.Scale)
	}
	return m
}

// keep is inRegister, but does not load what the access before has left in the register.
func (e *tileEmitter) keep(w *vector.Word, otherwise reg.Physical) reg.Physical {
	if e.kept[otherwise] == w {
		return otherwise
	}
	r := e.inRegister(w, otherwise)
	if r == otherwise {
		e.kept[r] = w
	}
	return r
}

var wordForms = map[loop.Op]form{
	loop.Add: two(x86.ADDQ), loop.Sub: two(x86.SUBQ), loop.Mul: x86.IMULQ, loop.And: two(x86.ANDQ),
	loop.Or: two(x86.ORQ), loop.Xor: two(x86.XORQ), loop.Min: two(x86.CMOVQGT), loop.Max: two(x86.CMOVQLT),
}

func (e *tileEmitter) calc(c *vector.Calc) {
	to, y := e.operand(c.To, nil), e.operand(c.Y, spare2)
	_, immediate := y.(operand.I32)
	if c.To == c.X && immediate && c.Op == loop.Add {
		e.emit(x86.ADDQ(y, to))
		return
	}
	r, inRegister := to.(reg.Physical)
	if !inRegister || to == y {
		r = spare
	}
	start := func() {
		if x := e.operand(c.X, r); x != r {
			e.emit(x86.MOVQ(x, r))
		}
	}
	switch n := c.Y.Bits; {
	case c.Op == loop.Load && immediate:
		e.emit(x86.MOVQ(e.address(vector.Address{Base: c.X, Displacement: int(n)}), r))
	case c.Op == loop.Load:
		e.emit(x86.MOVQ(e.address(vector.Address{Base: c.X, Index: c.Y, Scale: 1}), r))
	case c.Op == loop.Add && immediate && n == 0:
		start()
	case c.Op == loop.Mul && immediate && bits.OnesCount64(uint64(n)) == 1:
		start()
		e.emit(x86.SHLQ(operand.U8(bits.TrailingZeros64(uint64(n))), r))
	case c.Op == loop.Mul && immediate:
		e.emit(x86.IMUL3Q(y, e.inRegister(c.X, r), r))
	case c.Op == loop.Div || c.Op == loop.Rem:
		r = e.divide(c)
	case c.Op == loop.Shr:
		start()
		e.emit(x86.SARQ(operand.U8(n), r))
	case c.Op == loop.Min || c.Op == loop.Max:
		y = e.inRegister(c.Y, spare2)
		start()
		e.emit(x86.CMPQ(r, y))
		e.emit(wordForms[c.Op](y, r))
	default:
		start()
		e.emit(wordForms[c.Op](y, r))
	}
	if to != r {
		e.emit(x86.MOVQ(r, to))
	}
}

// transfer goes through a vector register, since an address may need both spare ones.
func (e *tileEmitter) transfer(t *vector.Transfer) {
	element := e.brief(e.vectorRegister(16))
	e.emit(broadcasts[t.Size](e.address(t.From), element))
	e.storeFirst(t.Size, element, t.To)
}

// storeFirst stores the first lane of x.
func (e *tileEmitter) storeFirst(size int, x reg.Physical, at vector.Address) {
	if to := e.address(at); size >= 4 {
		e.emit(partOfAVector[size](x, to))
	} else {
		e.emit(bySize{1: three(x86.VPEXTRB), 2: three(x86.VPEXTRW)}[size](operand.U8(0), x, to))
	}
}

func (e *tileEmitter) mark(l *vector.Label) {
	if e.labels[l] == "" {
		return
	}
	if l.Hot {
		e.lines = append(e.lines, line{opcode: "PCALIGN", operands: []operand.Op{operand.U32(32)}})
	}
	if e.label(e.labels[l]); l.Comment != "" {
		e.comment(l.Comment)
	}
}

func (e *tileEmitter) jump(j *vector.Jump) {
	to := e.ref(e.labels[j.To])
	if j.X == nil {
		e.emit(x86.JMP(to))
		return
	}
	e.emit(x86.CMPQ(e.inRegister(j.X, spare), e.operand(j.Y, spare2)))
	e.emit(map[loop.Op]func(operand.Op) (*ir.Instruction, error){loop.Lt: x86.JLT, loop.Le: x86.JLE, loop.Ne: x86.JNE}[j.Op](to))
}

// spread puts a word in every lane, as it is or as a float.
func (e *tileEmitter) spread(in *vector.Inst, dst reg.Physical) {
	w, first := e.inRegister(in.Words[0], spare), sized(dst, 16)
	if in.Op == loop.Convert {
		e.emit(x86.VPXOR(first, first, first)) // or the conversion would wait for the old contents
		e.emit(bySize{4: three(x86.VCVTSI2SSQ), 8: three(x86.VCVTSI2SDQ)}[in.Size](w, first, first))
	} else {
		e.emit(x86.VMOVQ(w, first))
	}
	e.emit(broadcasts[in.Size](first, dst))
}
