package amd64

import (
	"math"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
	"github.com/mmcloughlin/avo/x86"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/remark"
)

// AVX2 converts only between floats and int32s. These sequences do the others in two halves.
// They rest on this: the low bits of 2^52 + n are the integer n.

// convertInHalves reports whether it has a sequence for the conversion.
func (e *emitter) convertInHalves(from, to loop.Type, x, dst reg.Physical) bool {
	switch {
	case from == loop.Uint32 && to == loop.Float32:
		high, low := e.temporary(x), e.temporary(x)
		e.emit(x86.VPSRLD(operand.U8(16), x, high))
		e.emit(x86.VPAND(e.splat(x, 4, 0xffff), x, low))
		e.emit(x86.VCVTDQ2PS(high, high))
		e.emit(x86.VCVTDQ2PS(low, low))
		e.emit(x86.VFMADD231PS(e.splat(x, 4, int64(math.Float32bits(1<<16))), high, low))
		e.move(low, dst)
	case from == loop.Uint32:
		e.emit(x86.VPMOVZXDQ(x, dst))
		e.emit(x86.VPOR(e.double(dst, 1<<52), dst, dst))
		e.emit(x86.VSUBPD(e.double(dst, 1<<52), dst, dst))
	case to == loop.Float64:
		e.longToDouble(from, x, dst)
	case to == loop.Int64 && from == loop.Float32:
		wide := e.temporary(dst)
		e.emit(x86.VCVTPS2PD(x, wide))
		e.doubleToLong(wide, dst)
	case to == loop.Int64:
		e.doubleToLong(x, dst)
	default:
		return false
	}
	return true
}

func (e *emitter) double(like reg.Physical, f float64) operand.Op {
	return e.splat(like, 8, int64(math.Float64bits(f)))
}

// longToDouble rounds once, when it adds the halves.
func (e *emitter) longToDouble(from loop.Type, x, dst reg.Physical) {
	bias := 0x1p84
	if from.IsSigned() {
		bias += 1 << 63
	}
	high, low := e.temporary(x), e.temporary(x)
	e.emit(x86.VPSRLQ(operand.U8(32), x, high))
	e.emit(x86.VPXOR(e.double(x, bias), high, high))
	e.emit(x86.VSUBPD(e.double(x, bias+1<<52), high, high))
	e.emit(x86.VPBLENDD(operand.U8(0xaa), e.double(x, 1<<52), x, low))
	e.emit(x86.VADDPD(low, high, dst))
}

// doubleToLong gives the least integer for a float that is out of range: its upper half is out of range too.
func (e *emitter) doubleToLong(x, dst reg.Physical) {
	const floor, trunc, less = 1, 3, 1
	low, high, inRange := e.temporary(x), e.temporary(x), e.temporary(x)
	e.floatFunction(loop.Abs, loop.Float64, x, inRange)
	e.emit(x86.VCMPPD(operand.U8(less), e.double(x, 1<<63), inRange, inRange))
	e.emit(x86.VROUNDPD(operand.U8(trunc), x, low))
	e.emit(x86.VMULPD(e.double(x, 0x1p-32), low, high))
	e.emit(x86.VROUNDPD(operand.U8(floor), high, high))
	e.emit(x86.VFMADD231PD(e.double(x, -1<<32), high, low))
	e.emit(x86.VADDPD(e.double(x, 1<<52), low, low))
	e.emit(x86.VPAND(inRange, low, low))
	e.emit(x86.VCVTTPD2DQY(high, sized(high, 16)))
	e.emit(x86.VPMOVZXDQ(sized(high, 16), high))
	e.emit(x86.VPSLLQ(operand.U8(32), high, high))
	e.emit(x86.VPBLENDD(operand.U8(0xaa), high, low, dst))
}

func (e *emitter) weighDivision() *remark.Refusal {
	if e.DividesLong && !e.wide() {
		return remark.Refuse(remark.NoInstruction, 0, "%v would be slower than scalar code at dividing 64-bit integers", e.isa)
	}
	return nil
}
