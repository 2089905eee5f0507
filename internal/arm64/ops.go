package arm64

import (
	"fmt"
	"math/bits"
	"strings"
)

// An op is a vector instruction on registers. Its size is that of its narrowest lanes.
type op struct {
	name string
	// bits is its encoding with all fields zero, or zero if Go's assembler has the instruction.
	bits uint32
	form
	// sizes is the sum of those that it takes.
	sizes int
}

// A form is the shape of the result and then of each operand, and how the size is encoded.
type form struct {
	shapes []shape
	field  func(size, count int) uint32
	// counts reports that there is an immediate operand, and accumulates that the result is an operand too.
	counts, accumulates bool
}

type shape uint8

const (
	whole   shape = iota
	half          // the lower half of a register, or the upper
	doubled       // a register with lanes of twice the size
)

func integerSize(size, _ int) uint32 { return uint32(bits.TrailingZeros(uint(size))) << 22 }
func floatSize(size, _ int) uint32   { return uint32(size/8) << 22 }
func noSize(_, _ int) uint32         { return 0 }
func leftCount(size, n int) uint32   { return uint32(8*size+n) << 16 }
func rightCount(size, n int) uint32  { return uint32(16*size-n) << 16 }

func shaped(field func(size, count int) uint32, shapes ...shape) form {
	return form{shapes: shapes, field: field}
}

func (f form) counting() form     { f.counts = true; return f }
func (f form) accumulating() form { f.accumulates = true; return f }

var (
	unary, regular       = shaped(integerSize, whole, whole), shaped(integerSize, whole, whole, whole)
	floatUnary, floating = shaped(floatSize, whole, whole), shaped(floatSize, whole, whole, whole)
	long, wide           = shaped(integerSize, doubled, half, half), shaped(integerSize, doubled, doubled, half)
	narrowing, pairwise  = shaped(integerSize, half, doubled), shaped(integerSize, doubled, whole)
	shiftingRight        = shaped(rightCount, whole, whole).counting()
	narrowingShift       = shaped(rightCount, half, doubled).counting()
)

const (
	anySize    = 1 + 2 + 4 + 8
	upTo4      = 1 + 2 + 4
	floatSizes = 4 + 8

	// The groups of encodings, and two bits that many of them share.
	threeSame      = 0x0e200400
	threeDifferent = 0x0e200000
	twoRegisters   = 0x0e200800
	byImmediate    = 0x0f000400
	bitU, bitA     = 1 << 29, 1 << 23
)

// encoded lists the ops that Go's assembler lacks.
var encoded []*op

func define(name string, bits uint32, f form, sizes int) *op {
	o := &op{name, bits, f, sizes}
	if bits != 0 {
		encoded = append(encoded, o)
	}
	return o
}

// bySign is an op for signed numbers, and its twin for unsigned ones.
type bySign struct{ signed, unsigned *op }

func twins(name string, bits uint32, f form, sizes int) bySign {
	return bySign{define("S"+name, bits, f, sizes), define("U"+name, bits|bitU, f, sizes)}
}

func (t bySign) of(signed bool) *op {
	if signed {
		return t.signed
	}
	return t.unsigned
}

var (
	add, sub      = define("ADD", 0, regular, anySize), define("SUB", 0, regular, anySize)
	and, orr, eor = define("AND", 0, regular, 1), define("ORR", 0, regular, 1), define("EOR", 0, regular, 1)
	cmeq, cnt     = define("CMEQ", 0, regular, anySize), define("CNT", 0, unary, 1)
	rbit, rev16   = define("RBIT", 0, unary, 1), define("REV16", 0, unary, 1)
	rev32, rev64  = define("REV32", 0, unary, 1+2), define("REV64", 0, unary, upTo4)
	zip1, zip2    = define("ZIP1", 0, regular, anySize), define("ZIP2", 0, regular, anySize)
	uzp1, uzp2    = define("UZP1", 0, regular, anySize), define("UZP2", 0, regular, anySize)
	trn1, trn2    = define("TRN1", 0, regular, anySize), define("TRN2", 0, regular, anySize)
	ext, shl      = define("EXT", 0, regular.counting(), 1), define("SHL", 0, unary.counting(), anySize)
	fmla, fmls    = define("FMLA", 0, floating.accumulating(), floatSizes), define("FMLS", 0, floating.accumulating(), floatSizes)

	bic   = define("BIC", threeSame|1<<22|0x03<<11, regular, 1)
	orn   = define("ORN", threeSame|3<<22|0x03<<11, regular, 1)
	hadd  = twins("HADD", threeSame, regular, upTo4)
	qadd  = twins("QADD", threeSame|0x01<<11, regular, anySize)
	rhadd = twins("RHADD", threeSame|0x02<<11, regular, upTo4)
	qsub  = twins("QSUB", threeSame|0x05<<11, regular, anySize)
	cmgt  = bySign{define("CMGT", threeSame|0x06<<11, regular, anySize), define("CMHI", threeSame|bitU|0x06<<11, regular, anySize)}
	cmge  = bySign{define("CMGE", threeSame|0x07<<11, regular, anySize), define("CMHS", threeSame|bitU|0x07<<11, regular, anySize)}
	shlBy = twins("SHL", threeSame|0x08<<11, regular, anySize)
	imax  = twins("MAX", threeSame|0x0c<<11, regular, upTo4)
	imin  = twins("MIN", threeSame|0x0d<<11, regular, upTo4)
	abd   = twins("ABD", threeSame|0x0e<<11, regular, upTo4)
	mla   = define("MLA", threeSame|0x12<<11, regular.accumulating(), upTo4)
	mls   = define("MLS", threeSame|bitU|0x12<<11, regular.accumulating(), upTo4)
	mul   = define("MUL", threeSame|0x13<<11, regular, upTo4)
	umaxp = define("UMAXP", threeSame|bitU|0x14<<11, regular, upTo4)

	fadd  = define("FADD", threeSame|0x1a<<11, floating, floatSizes)
	fsub  = define("FSUB", threeSame|bitA|0x1a<<11, floating, floatSizes)
	fabd  = define("FABD", threeSame|bitU|bitA|0x1a<<11, floating, floatSizes)
	fmul  = define("FMUL", threeSame|bitU|0x1b<<11, floating, floatSizes)
	fcmeq = define("FCMEQ", threeSame|0x1c<<11, floating, floatSizes)
	fcmge = define("FCMGE", threeSame|bitU|0x1c<<11, floating, floatSizes)
	fcmgt = define("FCMGT", threeSame|bitU|bitA|0x1c<<11, floating, floatSizes)
	fmax  = define("FMAX", threeSame|0x1e<<11, floating, floatSizes)
	fmin  = define("FMIN", threeSame|bitA|0x1e<<11, floating, floatSizes)
	fdiv  = define("FDIV", threeSame|bitU|0x1f<<11, floating, floatSizes)

	addl = twins("ADDL", threeDifferent, long, upTo4)
	addw = twins("ADDW", threeDifferent|0x1<<12, wide, upTo4)
	subl = twins("SUBL", threeDifferent|0x2<<12, long, upTo4)
	subw = twins("SUBW", threeDifferent|0x3<<12, wide, upTo4)
	mlal = twins("MLAL", threeDifferent|0x8<<12, long.accumulating(), upTo4)
	mlsl = twins("MLSL", threeDifferent|0xa<<12, long.accumulating(), upTo4)
	mull = twins("MULL", threeDifferent|0xc<<12, long, upTo4)

	addlp  = twins("ADDLP", twoRegisters|0x02<<12, pairwise, upTo4)
	clz    = define("CLZ", twoRegisters|bitU|0x04<<12, unary, upTo4)
	mvn    = define("MVN", twoRegisters|bitU|0x05<<12, unary, 1)
	adalp  = twins("ADALP", twoRegisters|0x06<<12, pairwise.accumulating(), upTo4)
	abs    = define("ABS", twoRegisters|0x0b<<12, unary, anySize)
	neg    = define("NEG", twoRegisters|bitU|0x0b<<12, unary, anySize)
	sqxtun = define("SQXTUN", twoRegisters|bitU|0x12<<12, narrowing, upTo4)
	sqxtn  = define("SQXTN", twoRegisters|0x14<<12, narrowing, upTo4)

	fabs   = define("FABS", twoRegisters|bitA|0x0f<<12, floatUnary, floatSizes)
	fneg   = define("FNEG", twoRegisters|bitU|bitA|0x0f<<12, floatUnary, floatSizes)
	fcvtn  = define("FCVTN", twoRegisters|1<<22|0x16<<12, shaped(noSize, half, doubled), 4)
	fcvtl  = define("FCVTL", twoRegisters|1<<22|0x17<<12, shaped(noSize, doubled, half), 4)
	frintn = define("FRINTN", twoRegisters|0x18<<12, floatUnary, floatSizes)
	frintp = define("FRINTP", twoRegisters|bitA|0x18<<12, floatUnary, floatSizes)
	frinta = define("FRINTA", twoRegisters|bitU|0x18<<12, floatUnary, floatSizes)
	frintm = define("FRINTM", twoRegisters|0x19<<12, floatUnary, floatSizes)
	frintz = define("FRINTZ", twoRegisters|bitA|0x19<<12, floatUnary, floatSizes)
	fcvtz  = bySign{define("FCVTZS", twoRegisters|bitA|0x1b<<12, floatUnary, floatSizes), define("FCVTZU", twoRegisters|bitU|bitA|0x1b<<12, floatUnary, floatSizes)}
	cvtf   = twins("CVTF", twoRegisters|0x1d<<12, floatUnary, floatSizes)
	fsqrt  = define("FSQRT", twoRegisters|bitU|bitA|0x1f<<12, floatUnary, floatSizes)

	shr     = twins("SHR", byImmediate, shiftingRight, anySize)
	sra     = twins("SRA", byImmediate|0x02<<11, shiftingRight.accumulating(), anySize)
	shrn    = define("SHRN", byImmediate|0x10<<11, narrowingShift, upTo4)
	rshrn   = define("RSHRN", byImmediate|0x11<<11, narrowingShift, upTo4)
	sqshrun = define("SQSHRUN", byImmediate|bitU|0x10<<11, narrowingShift, upTo4)
	sqshrn  = define("SQSHRN", byImmediate|0x12<<11, narrowingShift, upTo4)
	shll    = twins("SHLL", byImmediate|0x14<<11, shaped(leftCount, doubled, half).counting(), upTo4)
	xtl     = twins("XTL", byImmediate|0x14<<11, shaped(leftCount, doubled, half), upTo4)
)

// An operation is an op with all but its registers.
type operation struct {
	*op
	size, count int
	// upper chooses the half of a register.
	upper bool
}

var laneLetters = map[int]string{1: "B", 2: "H", 4: "S", 8: "D"}

// arrangement names the lanes that fill so many bytes of a register.
func arrangement(size, bytes int) string { return fmt.Sprint(laneLetters[size], bytes/size) }

// lane names the one of some size that starts at a byte of a register.
func lane(size, at int) string { return fmt.Sprintf("%s[%d]", laneLetters[size], at/size) }

// instruction returns o on some operands, of which the last is the one that it updates, if any.
func (o operation) instruction(in ...*reg) *inst {
	tied := o.accumulates || o.upper && o.shapes[0] == half
	operands := len(o.shapes) - 1
	if o.sizes&o.size == 0 || len(in) != operands && !tied {
		panic(fmt.Errorf("arm64: there is no %s with %d operands of size %d", o.name, len(in), o.size))
	}
	var text strings.Builder
	if text.WriteString("V" + o.name); o.upper {
		text.WriteByte('2')
	}
	if o.counts {
		fmt.Fprintf(&text, " $%d,", o.count)
	}
	fixed := o.bits | o.field(o.size, o.count) | 1<<30
	for i := operands; i >= 0; i-- {
		size, bytes := o.size, registerBytes
		if o.shapes[i] == doubled {
			size *= 2
		} else if o.shapes[i] == half && !o.upper {
			bytes, fixed = bytes/2, fixed&^(1<<30)
		}
		if i > 0 {
			fmt.Fprintf(&text, " V#%d.%s,", i-1, arrangement(size, bytes))
		} else {
			text.WriteString(" V@0." + arrangement(size, bytes))
		}
	}
	result := &inst{text: text.String(), in: in, tied: tied, operation: o}
	if o.bits != 0 {
		result.encode = func(in, out []int) uint32 { return fixed | uint32((operands-1)*in[operands-1]<<16|in[0]<<5|out[0]) }
	}
	return result
}

func (b *builder) apply(o operation, in ...*reg) *reg {
	return b.result(vectorClass, o.instruction(in...))
}

func (b *builder) do(o *op, size int, in ...*reg) *reg {
	return b.apply(operation{op: o, size: size}, in...)
}

// made returns the instruction that has made r, if that is one of some ops, and its operands still hold what they did.
func (b *builder) made(r *reg, size int, ops ...*op) *inst {
	for _, o := range ops {
		if r.def != nil && r.def.op == o && r.def.size == size && r.def.block == b.block {
			return r.def
		}
	}
	return nil
}

// madeBy is made for twins. It also reports whether that is the signed one.
func (b *builder) madeBy(r *reg, size int, t bySign) (def *inst, signed bool) {
	def = b.made(r, size, t.signed, t.unsigned)
	return def, def != nil && def.op == t.signed
}
