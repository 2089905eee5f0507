package amd64

import (
	"fmt"
	"math"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
	"github.com/mmcloughlin/avo/x86"

	"github.com/ninjago-dev/ninjago/internal/loop"
)

// The sequences in this package write their result last, so it may be in an operand's register.

var (
	floatForms = map[loop.Op]bySize{
		loop.Add:  {4: x86.VADDPS, 8: x86.VADDPD},
		loop.Sub:  {4: x86.VSUBPS, 8: x86.VSUBPD},
		loop.Mul:  {4: x86.VMULPS, 8: x86.VMULPD},
		loop.Div:  {4: x86.VDIVPS, 8: x86.VDIVPD},
		loop.Min:  {4: x86.VMINPS, 8: x86.VMINPD},
		loop.Sqrt: {4: x86.VSQRTPS, 8: x86.VSQRTPD},
	}
	integerForms = map[loop.Op]bySize{
		loop.Add: {1: x86.VPADDB, 2: x86.VPADDW, 4: x86.VPADDD, 8: x86.VPADDQ},
		loop.Sub: {1: x86.VPSUBB, 2: x86.VPSUBW, 4: x86.VPSUBD, 8: x86.VPSUBQ},
		loop.Mul: {2: x86.VPMULLW, 4: x86.VPMULLD, 8: x86.VPMULLQ},
		loop.Min: {1: x86.VPMINSB, 2: x86.VPMINSW, 4: x86.VPMINSD, 8: x86.VPMINSQ},
		loop.Max: {1: x86.VPMAXSB, 2: x86.VPMAXSW, 4: x86.VPMAXSD, 8: x86.VPMAXSQ},
	}
	unsignedForms = map[loop.Op]bySize{
		loop.Min: {1: x86.VPMINUB, 2: x86.VPMINUW, 4: x86.VPMINUD, 8: x86.VPMINUQ},
		loop.Max: {1: x86.VPMAXUB, 2: x86.VPMAXUW, 4: x86.VPMAXUD, 8: x86.VPMAXUQ},
	}
	bitForms = map[loop.Op]struct{ avx2, avx512, mask form }{
		loop.And: {three(x86.VPAND), x86.VPANDQ, three(x86.KANDQ)},
		loop.Or:  {three(x86.VPOR), x86.VPORQ, three(x86.KORQ)},
		loop.Xor: {three(x86.VPXOR), x86.VPXORQ, three(x86.KXORQ)},
	}
)

// arithmetic sets dst to x op y. The bit operations also take floats.
func (e *emitter) arithmetic(op loop.Op, t loop.Type, x reg.Physical, y operand.Op, dst reg.Physical) {
	size := t.Size()
	switch forms, isBitwise := bitForms[op]; {
	case isBitwise:
		e.emit(e.pick(forms.avx2, forms.avx512)(y, x, dst))
	case t.IsFloat() && (op == loop.Min || op == loop.Max):
		e.floatExtreme(op, t, x, y.(reg.Physical), dst)
	case t.IsFloat():
		e.emit(floatForms[op][size](y, x, dst))
	case op == loop.Mul && size == 1:
		e.multiplyBytes(x, y.(reg.Physical), dst)
	case op == loop.Mul && size == 8 && !e.wide():
		e.multiplyQuads(x, y.(reg.Physical), dst)
	case (op == loop.Min || op == loop.Max) && size == 8 && !e.wide():
		less, first, second := e.temporary(x), x, y.(reg.Physical)
		e.compare(loop.Lt, t, first, second, less)
		if op == loop.Max {
			first, second = second, first
		}
		e.blend(size, less, first, second, dst)
	case !t.IsSigned() && unsignedForms[op][size] != nil:
		e.emit(unsignedForms[op][size](y, x, dst))
	default:
		e.emit(integerForms[op][size](y, x, dst))
	}
}

func signBit(size int) int64 { return math.MinInt64 >> (64 - 8*size) }

// floatExtreme is Go's min or max. The instruction returns its second operand for a NaN or
// two zeros, so both orders are combined: that keeps a NaN, and prefers minus zero.
func (e *emitter) floatExtreme(op loop.Op, t loop.Type, x, y, dst reg.Physical) {
	a, b := e.temporary(x), e.temporary(x)
	negate := func(from, to reg.Physical) reg.Physical {
		e.arithmetic(loop.Xor, t, from, e.splat(to, t.Size(), signBit(t.Size())), to)
		return to
	}
	if op == loop.Max {
		x, y = negate(x, e.temporary(x)), negate(y, b)
	}
	e.emit(floatForms[loop.Min][t.Size()](y, x, a))
	e.emit(floatForms[loop.Min][t.Size()](x, y, b))
	e.arithmetic(loop.Or, t, a, b, dst)
	if op == loop.Max {
		negate(dst, dst)
	}
}

// multiplyBytes multiplies the even and the odd bytes apart, as halfwords.
func (e *emitter) multiplyBytes(x, y, dst reg.Physical) {
	even, odd := e.temporary(x), e.temporary(x)
	e.emit(x86.VPSRLW(operand.U8(8), x, even))
	e.arithmetic(loop.And, loop.Int16, y, e.splat(y, 2, 0xff00), odd)
	e.emit(x86.VPMULLW(even, odd, odd))
	e.emit(x86.VPMULLW(y, x, even))
	e.arithmetic(loop.And, loop.Int16, even, e.splat(even, 2, 0x00ff), even)
	e.arithmetic(loop.Or, loop.Int16, even, odd, dst)
}

// multiplyQuads builds 64-bit products from those of their halves.
func (e *emitter) multiplyQuads(x, y, dst reg.Physical) {
	cross, other := e.temporary(x), e.temporary(x)
	e.emit(x86.VPSRLQ(operand.U8(32), x, cross))
	e.emit(x86.VPMULUDQ(y, cross, cross))
	e.emit(x86.VPSRLQ(operand.U8(32), y, other))
	e.emit(x86.VPMULUDQ(x, other, other))
	e.emit(x86.VPADDQ(other, cross, cross))
	e.emit(x86.VPSLLQ(operand.U8(32), cross, cross))
	e.emit(x86.VPMULUDQ(y, x, other))
	e.emit(x86.VPADDQ(other, cross, dst))
}

func (e *emitter) multiplyAdd(t loop.Type, x, y, z, dst reg.Physical) {
	if dst == y {
		x, y = y, x
	}
	if dst == x && dst != z {
		e.emit(bySize{4: x86.VFMADD213PS, 8: x86.VFMADD213PD}[t.Size()](z, y, dst))
		return
	}
	e.move(z, dst)
	e.emit(bySize{4: x86.VFMADD231PS, 8: x86.VFMADD231PD}[t.Size()](y, x, dst))
}

func (e *emitter) floatFunction(op loop.Op, t loop.Type, x, dst reg.Physical) {
	size := t.Size()
	switch op {
	case loop.Sqrt:
		e.emit(floatForms[op][size](x, dst))
	case loop.Abs:
		e.arithmetic(loop.And, t, x, e.splat(x, size, ^signBit(size)), dst)
	case loop.Floor, loop.Ceil, loop.Trunc:
		direction := map[loop.Op]operand.U8{loop.Floor: 1, loop.Ceil: 2, loop.Trunc: 3}[op]
		avx2, avx512 := bySize{4: three(x86.VROUNDPS), 8: three(x86.VROUNDPD)}, bySize{4: x86.VRNDSCALEPS, 8: x86.VRNDSCALEPD}
		e.emit(e.pick(avx2[size], avx512[size])(direction, x, dst))
	default:
		panic(fmt.Errorf("amd64: no instruction for %v", op))
	}
}

type shiftForms struct{ byConstant, byLane bySize }

var (
	leftShifts       = shiftForms{bySize{2: x86.VPSLLW, 4: x86.VPSLLD, 8: x86.VPSLLQ}, bySize{4: x86.VPSLLVD, 8: x86.VPSLLVQ}}
	logicalShifts    = shiftForms{bySize{2: x86.VPSRLW, 4: x86.VPSRLD, 8: x86.VPSRLQ}, bySize{4: x86.VPSRLVD, 8: x86.VPSRLVQ}}
	arithmeticShifts = shiftForms{bySize{2: x86.VPSRAW, 4: x86.VPSRAD, 8: x86.VPSRAQ}, bySize{4: x86.VPSRAVD, 8: x86.VPSRAVQ}}
)

func shiftsFor(op loop.Op, t loop.Type) shiftForms {
	switch {
	case op == loop.Shl:
		return leftShifts
	case t.IsSigned():
		return arithmeticShifts
	}
	return logicalShifts
}

// lacksShift reports whether there is no instruction to shift t to the right.
func (e *emitter) lacksShift(op loop.Op, t loop.Type) bool {
	return op == loop.Shr && (t == loop.Int8 || t == loop.Int64 && !e.wide())
}

// shiftSigned shifts with the sign: it complements negative lanes, shifts in zeros and complements again.
func (e *emitter) shiftSigned(t loop.Type, x, dst reg.Physical, logical func(reg.Physical)) {
	sign, flipped := e.temporary(x), e.temporary(x)
	if e.wide() {
		negative := e.brief(e.maskRegister())
		e.emit(x86.VPMOVB2M(x, negative))
		e.emit(x86.VPMOVM2B(negative, sign))
	} else {
		e.arithmetic(loop.Xor, t, sign, sign, sign)
		e.compare(loop.Lt, t, x, sign, sign)
	}
	e.arithmetic(loop.Xor, t, x, sign, flipped)
	logical(flipped)
	e.arithmetic(loop.Xor, t, flipped, sign, dst)
}

func (e *emitter) shift(op loop.Op, t loop.Type, x, count, dst reg.Physical) {
	if e.lacksShift(op, t) {
		e.shiftSigned(t, x, dst, func(r reg.Physical) { e.shift(op, t.Unsigned(), r, count, r) })
		return
	}
	e.emit(shiftsFor(op, t).byLane[t.Size()](count, x, dst))
}

func (e *emitter) shiftByConstant(op loop.Op, t loop.Type, x reg.Physical, count int, dst reg.Physical) {
	switch {
	case e.lacksShift(op, t):
		e.shiftSigned(t, x, dst, func(r reg.Physical) { e.shiftByConstant(op, t.Unsigned(), r, count, r) })
	case t.Size() == 1: // shift halfwords, and clear the bits that crossed over
		kept := int64(0xff >> count)
		if op == loop.Shl {
			kept = 0xff << count
		}
		e.shiftByConstant(op, loop.Uint16, x, count, dst)
		e.arithmetic(loop.And, t, dst, e.splat(dst, 1, kept), dst)
	default:
		e.emit(shiftsFor(op, t).byConstant[t.Size()](operand.U8(count), x, dst))
	}
}
