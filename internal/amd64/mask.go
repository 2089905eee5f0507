package amd64

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
	"github.com/mmcloughlin/avo/x86"

	"github.com/ninjago-dev/ninjago/internal/loop"
)

// A mask is a mask register in AVX-512. In AVX2 it is a vector whose lanes are all ones or all zeros.

var (
	// predicates are the same for floats and integers. For floats only Ne holds for a NaN.
	predicates       = map[loop.Op]operand.U8{loop.Eq: 0, loop.Lt: 1, loop.Le: 2, loop.Ne: 4}
	floatCompares    = bySize{4: x86.VCMPPS, 8: x86.VCMPPD}
	signedCompares   = bySize{1: x86.VPCMPB, 2: x86.VPCMPW, 4: x86.VPCMPD, 8: x86.VPCMPQ}
	unsignedCompares = bySize{1: x86.VPCMPUB, 2: x86.VPCMPUW, 4: x86.VPCMPUD, 8: x86.VPCMPUQ}
	equals           = bySize{1: x86.VPCMPEQB, 2: x86.VPCMPEQW, 4: x86.VPCMPEQD, 8: x86.VPCMPEQQ}
	greaters         = bySize{1: x86.VPCMPGTB, 2: x86.VPCMPGTW, 4: x86.VPCMPGTD, 8: x86.VPCMPGTQ}
	blends           = bySize{1: x86.VPBLENDMB, 2: x86.VPBLENDMW, 4: x86.VPBLENDMD, 8: x86.VPBLENDMQ}
)

func (e *emitter) compare(op loop.Op, t loop.Type, x, y, dst reg.Physical) {
	size := t.Size()
	switch {
	case t.IsFloat():
		e.emit(floatCompares[size](predicates[op], y, x, dst))
	case e.wide() && t.IsSigned():
		e.emit(signedCompares[size](predicates[op], y, x, dst))
	case e.wide():
		e.emit(unsignedCompares[size](predicates[op], y, x, dst))
	case op == loop.Eq:
		e.emit(equals[size](y, x, dst))
	case op == loop.Ne:
		e.compare(loop.Eq, t, x, y, dst)
		e.logic(loop.Not, []reg.Physical{dst}, dst)
	case op == loop.Le:
		e.compare(loop.Lt, t, y, x, dst)
		e.logic(loop.Not, []reg.Physical{dst}, dst)
	case t.IsSigned():
		e.emit(greaters[size](x, y, dst))
	default: // flipping the top bits turns the unsigned order into the signed one
		a, b := e.temporary(x), e.temporary(x)
		e.arithmetic(loop.Xor, t, x, e.splat(x, size, signBit(size)), a)
		e.arithmetic(loop.Xor, t, y, e.splat(y, size, signBit(size)), b)
		e.compare(op, t.Signed(), a, b, dst)
	}
}

func (e *emitter) logic(op loop.Op, masks []reg.Physical, dst reg.Physical) {
	switch {
	case op == loop.Not && e.wide():
		e.emit(x86.KNOTQ(masks[0], dst))
	case op == loop.Not:
		e.arithmetic(loop.Xor, loop.Int64, masks[0], e.splat(dst, 8, -1), dst)
	default:
		e.emit(e.pick(bitForms[op].avx2, bitForms[op].mask)(masks[1], masks[0], dst))
	}
}

// blend sets dst to x where mask holds, and to y elsewhere.
func (e *emitter) blend(size int, mask, x, y, dst reg.Physical) {
	if e.wide() {
		e.emit(blends[size](x, y, mask, dst))
	} else {
		e.emit(x86.VPBLENDVB(mask, x, y, dst))
	}
}

func (e *emitter) resizeMask(from, to int, mask, dst reg.Physical) {
	if e.wide() {
		e.emit(x86.KMOVQ(mask, dst))
	} else {
		e.resize(loop.Integer(from, true), to, mask, dst)
	}
}
