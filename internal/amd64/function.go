package amd64

import (
	"fmt"
	"math/bits"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
	"github.com/mmcloughlin/avo/x86"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/vector"
)

// function writes one of the operations from math and math/bits that lowering has left whole.
func (e *emitter) function(in *vector.Inst, args []reg.Physical, dst reg.Physical) {
	switch x, size := args[0], in.Size; in.Op {
	case loop.RoundToEven:
		avx2, avx512 := bySize{4: three(x86.VROUNDPS), 8: three(x86.VROUNDPD)}, bySize{4: x86.VRNDSCALEPS, 8: x86.VRNDSCALEPD}
		e.emit(e.pick(avx2[size], avx512[size])(operand.U8(0), x, dst))
	case loop.OnesCount:
		e.onesCount(size, x, dst)
	case loop.LeadingZeros:
		e.leadingZeros(size, x, dst)
	case loop.RotateLeft:
		e.rotate(in.Type, x, args[1], dst)
	case loop.ReverseBytes:
		e.reverseBytes(size, x, dst)
	case loop.ReverseBits:
		e.addNibbles(x, dst, bits.Reverse8)
		if size > 1 {
			e.reverseBytes(size, dst, dst)
		}
	default:
		panic(fmt.Errorf("amd64: no instruction for %v", in.Op))
	}
}

// addNibbles sets each byte to the sum of f for its low four bits and for its high four, the others being zero.
func (e *emitter) addNibbles(x, dst reg.Physical, f func(uint8) uint8) {
	low, high, spare := e.temporary(x), e.temporary(x), e.temporary(x)
	e.emit(x86.VPSRLW(operand.U8(4), x, high))
	for i, half := range [][2]reg.Physical{{x, low}, {high, high}} {
		e.arithmetic(loop.And, loop.Uint8, half[0], e.splat(x, 1, 15), half[1])
		table := e.constant(int(x.Size()), 1, func(nibble int) int64 { return int64(f(uint8(nibble % 16 << (4 * i)))) })
		e.emit(x86.VPSHUFB(half[1], e.loaded(table, spare), half[1]))
	}
	e.emit(x86.VPADDB(low, high, dst))
}

// loaded returns the register of a constant, which is spare if it has none.
func (e *emitter) loaded(constant operand.Op, spare reg.Physical) reg.Physical {
	if home, ok := constant.(reg.Physical); ok {
		return home
	}
	e.emit(e.moveForm()(constant, spare))
	return spare
}

func (e *emitter) onesCount(size int, x, dst reg.Physical) {
	if e.extended {
		e.emit(bySize{1: x86.VPOPCNTB, 2: x86.VPOPCNTW, 4: x86.VPOPCNTD, 8: x86.VPOPCNTQ}[size](x, dst))
		return
	}
	e.addNibbles(x, dst, func(b uint8) uint8 { return uint8(bits.OnesCount8(b)) })
	if size == 8 {
		e.emit(x86.VPSADBW(e.splat(dst, 1, 0), dst, dst))
		return
	}
	if size >= 2 {
		e.emit(x86.VPMADDUBSW(e.splat(dst, 1, 1), dst, dst))
	}
	if size == 4 {
		e.emit(x86.VPMADDWD(e.splat(dst, 2, 1), dst, dst))
	}
}

// leadingZeros takes lanes of 4 or 8 bytes. AVX2 reads the count off the exponent of a float.
func (e *emitter) leadingZeros(size int, x, dst reg.Physical) {
	if e.wide() {
		e.emit(bySize{4: x86.VPLZCNTD, 8: x86.VPLZCNTQ}[size](x, dst))
		return
	}
	const topExponent = 127 + 31
	count, other := e.temporary(x), e.temporary(x)
	e.emit(x86.VPSRLD(operand.U8(8), x, count))
	e.emit(x86.VPANDN(x, count, count)) // a zero among the leading bits keeps the conversion from rounding up
	e.emit(x86.VCVTDQ2PS(count, count))
	e.emit(x86.VPSRLD(operand.U8(23), count, count))
	e.emit(x86.VPSUBUSW(count, e.loaded(e.splat(x, 4, topExponent), other), count)) // zero if there is a sign
	if size == 4 {
		e.emit(x86.VPMINSD(e.splat(x, 4, 32), count, dst))
		return
	}
	// The low half counts only if the high half is zero.
	e.emit(x86.VPMINSD(e.splat(x, 4, 32), count, count))
	e.emit(x86.VPCMPEQD(e.splat(x, 4, 0), x, other))
	e.emit(x86.VPSRLQ(operand.U8(32), other, other))
	e.emit(x86.VPAND(count, other, other))
	e.emit(x86.VPSRLQ(operand.U8(32), count, count))
	e.emit(x86.VPADDQ(other, count, dst))
}

// rotate takes lanes of 4 or 8 bytes.
func (e *emitter) rotate(t loop.Type, x, count, dst reg.Physical) {
	if e.wide() {
		e.emit(bySize{4: x86.VPROLVD, 8: x86.VPROLVQ}[t.Size()](count, x, dst))
		return
	}
	wrapped := e.temporary(x)
	e.arithmetic(loop.Sub, t, e.loaded(e.splat(x, t.Size(), int64(t.Bits())), wrapped), count, wrapped)
	e.shift(loop.Shr, t, x, wrapped, wrapped)
	e.shift(loop.Shl, t, x, count, dst)
	e.arithmetic(loop.Or, t, dst, wrapped, dst)
}

func (e *emitter) reverseBytes(size int, x, dst reg.Physical) {
	e.emit(x86.VPSHUFB(e.constant(int(x.Size()), 1, func(i int) int64 { return int64(i%16 ^ (size - 1)) }), x, dst))
}
