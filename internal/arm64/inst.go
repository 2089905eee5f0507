package arm64

import (
	"encoding/binary"
	"fmt"
	"strconv"
)

// registerBytes is the size of a vector register.
const registerBytes = 16

// A class is a kind of register.
type class uint8

const (
	vectorClass class = iota
	generalClass
)

// A reg is a virtual register.
type reg struct {
	id    int
	class class
	// def is the pure instruction that writes it. It is nil for a variable and for the result of a load.
	def *inst
	// variable reports that it may be written again.
	variable bool
	// constant holds its bytes, if they are known.
	constant *[registerBytes]byte
	// list, if not nil, is the run of consecutive registers that it is in.
	list []*reg
}

// A role says what may be done with an instruction.
type role uint8

const (
	pure    role = iota // it may run earlier, or not at all if nothing needs its result
	ordered             // it stays in its place, unless nothing needs its result
	effect              // it stays
	branch              // to target, or on
	jump                // to target, or out of the function if there is none
	mark                // the label target
)

// An inst is a line of assembly.
type inst struct {
	// In text, #n stands for the number of register in[n], and @n for that of out[n].
	text    string
	in, out []*reg
	role    role
	target  string
	// tied reports that the instruction updates the last of in. That is copied first, unless it can share its register with out.
	tied bool
	// copies marks a move, and chooses a selection by a mask. Their text depends on which registers they get.
	copies, chooses bool
	// encode is set if Go's assembler lacks the instruction.
	encode func(in, out []int) uint32

	// share is how often it runs in one turn of the loop that sets the pace.
	share float64

	// operation and block let later instructions take this one's place.
	operation
	block int
}

func (in *inst) returns() bool { return in.role == jump && in.target == "" }

// builder collects the instructions of a function.
type builder struct {
	// cold follows code, which ends with a return.
	code, cold []*inst
	regs       int
	labels     int
	share      float64
	// block changes wherever a variable may, or paths join.
	block int
	// known holds the results that can be used again, by class.
	known [2]map[computation]*reg
}

type computation struct {
	text string
	in   [6]*reg
}

func newBuilder() *builder { return &builder{known: [2]map[computation]*reg{{}, {}}} }

func (b *builder) newReg(c class) *reg {
	b.regs++
	return &reg{id: b.regs - 1, class: c}
}

// newList returns n vector registers in a row.
func (b *builder) newList(n int) []*reg {
	list := make([]*reg, n)
	for i := range list {
		if list[i] = b.newReg(vectorClass); n > 1 {
			list[i].list = list
		}
	}
	return list
}

func (b *builder) emit(in *inst) {
	in.block, in.share, b.code = b.block, b.share, append(b.code, in)
}

// result returns that of a pure instruction.
func (b *builder) result(c class, in *inst) *reg {
	key := computation{text: in.text}
	copy(key.in[:], in.in)
	if b.known[c][key] == nil {
		r := b.newReg(c)
		r.def, in.out, b.known[c][key] = in, []*reg{r}, r
		b.emit(in)
	}
	return b.known[c][key]
}

// word returns the result of a pure instruction on general registers.
func (b *builder) word(text string, in ...*reg) *reg {
	return b.result(generalClass, &inst{text: text, in: in})
}

func (b *builder) number(n int64) *reg { return b.word(fmt.Sprintf("MOVD $%d, R@0", n)) }

// fetch returns the result of an instruction that reads memory or flags.
func (b *builder) fetch(c class, text string, in ...*reg) *reg {
	r := b.newReg(c)
	b.emit(&inst{text: text, in: in, out: []*reg{r}, role: ordered})
	return r
}

func (b *builder) effect(text string, in ...*reg) { b.emit(&inst{text: text, in: in, role: effect}) }

func (b *builder) comment(text string) { b.effect("// " + text) }

func (b *builder) move(from, to *reg) {
	b.emit(&inst{in: []*reg{from}, out: []*reg{to}, role: ordered, copies: true})
}

// variable returns a new one that starts as r.
func (b *builder) variable(r *reg) *reg {
	v := b.newReg(r.class)
	v.variable = true
	b.move(r, v)
	return v
}

func (b *builder) assign(variable, r *reg) {
	b.move(r, variable)
	b.forget()
}

// update assigns the result of an instruction on a general variable to that variable.
func (b *builder) update(text string, variable *reg, role role) {
	b.emit(&inst{text: text, in: []*reg{variable}, out: []*reg{variable}, role: role})
	b.forget()
}

// forget starts a new block.
func (b *builder) forget() {
	b.block++
	clear(b.known[vectorClass])
	clear(b.known[generalClass])
}

func (b *builder) newLabel(name string) string {
	b.labels++
	return name + strconv.Itoa(b.labels)
}

func (b *builder) label(name string) {
	b.emit(&inst{role: mark, target: name})
	b.forget()
}

// branch goes to a label if the instruction, whose text lacks only that, says so.
func (b *builder) branch(text, to string, in ...*reg) {
	b.emit(&inst{text: text + " " + to, in: in, role: branch, target: to})
}

func (b *builder) jump(to string) { b.emit(&inst{text: "B " + to, role: jump, target: to}) }

// unlessZero writes usual, and out of line what runs in its place if r is not zero.
func (b *builder) unlessZero(r *reg, usual, otherwise func()) {
	aside, resume := b.newLabel("some"), b.newLabel("resume")
	b.branch("CBNZ R#0,", aside, r)
	usual()
	b.code, b.cold, b.share = b.cold, b.code, b.share/2
	b.label(aside)
	otherwise()
	b.jump(resume)
	b.code, b.cold, b.share = b.cold, b.code, b.share*2
	b.label(resume)
}

// constant returns a register with the given number in each lane.
func (b *builder) constant(size int, lane func(i int) int64) *reg {
	var bytes [registerBytes]byte
	uniform := true
	for i := range bytes {
		bytes[i] = byte(lane(i/size) >> (i % size * 8))
		uniform = uniform && bytes[i] == bytes[0]
	}
	text := fmt.Sprintf("VMOVI $%d, V@0.B16", bytes[0])
	if !uniform {
		text = fmt.Sprintf("VMOVQ $%#x, $%#x, V@0", binary.LittleEndian.Uint64(bytes[:]), binary.LittleEndian.Uint64(bytes[8:]))
	}
	r := b.result(vectorClass, &inst{text: text})
	r.constant = &bytes
	return r
}

func (b *builder) splat(size int, n int64) *reg {
	return b.constant(size, func(int) int64 { return n })
}

// spread returns a register with the low bytes of a general one in each lane.
func (b *builder) spread(size int, r *reg) *reg {
	return b.result(vectorClass, &inst{text: "VDUP R#0, V@0." + arrangement(size, registerBytes), in: []*reg{r}})
}

// uniform returns the signed number that r is known to hold in every lane.
func (r *reg) uniform(size int) (n int64, ok bool) {
	if r.constant == nil {
		return 0, false
	}
	for i, b := range r.constant {
		if b != r.constant[i%size] {
			return 0, false
		}
	}
	unused := 64 - 8*size
	return int64(binary.LittleEndian.Uint64(r.constant[:])) << unused >> unused, true
}

func (r *reg) is(size int, n int64) bool {
	held, ok := r.uniform(size)
	return ok && held == n
}
