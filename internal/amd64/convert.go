package amd64

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
	"github.com/mmcloughlin/avo/x86"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/vector"
)

// These are indexed by the size of the source, and then by that of the result.
var (
	signExtensions = map[int]bySize{
		1: {2: x86.VPMOVSXBW, 4: x86.VPMOVSXBD, 8: x86.VPMOVSXBQ}, 2: {4: x86.VPMOVSXWD, 8: x86.VPMOVSXWQ}, 4: {8: x86.VPMOVSXDQ},
	}
	zeroExtensions = map[int]bySize{
		1: {2: x86.VPMOVZXBW, 4: x86.VPMOVZXBD, 8: x86.VPMOVZXBQ}, 2: {4: x86.VPMOVZXWD, 8: x86.VPMOVZXWQ}, 4: {8: x86.VPMOVZXDQ},
	}
	truncations = map[int]bySize{
		2: {1: x86.VPMOVWB}, 4: {1: x86.VPMOVDB, 2: x86.VPMOVDW}, 8: {1: x86.VPMOVQB, 2: x86.VPMOVQW, 4: x86.VPMOVQD},
	}
)

// floatConversions holds the AVX2 form, where there is one, and the AVX-512 form. A float that is out of
// range gives the least integer, as in gc's scalar code. gc's sequence for uint64 matches no instruction.
var floatConversions = map[[2]loop.Type][2]form{
	{loop.Float32, loop.Float64}: {x86.VCVTPS2PD, x86.VCVTPS2PD},
	{loop.Float64, loop.Float32}: {x86.VCVTPD2PSY, x86.VCVTPD2PS},
	{loop.Int32, loop.Float32}:   {x86.VCVTDQ2PS, x86.VCVTDQ2PS},
	{loop.Int32, loop.Float64}:   {x86.VCVTDQ2PD, x86.VCVTDQ2PD},
	{loop.Uint32, loop.Float32}:  {nil, x86.VCVTUDQ2PS},
	{loop.Uint32, loop.Float64}:  {nil, x86.VCVTUDQ2PD},
	{loop.Int64, loop.Float32}:   {nil, x86.VCVTQQ2PS},
	{loop.Int64, loop.Float64}:   {nil, x86.VCVTQQ2PD},
	{loop.Uint64, loop.Float32}:  {nil, x86.VCVTUQQ2PS},
	{loop.Uint64, loop.Float64}:  {nil, x86.VCVTUQQ2PD},
	{loop.Float32, loop.Int32}:   {x86.VCVTTPS2DQ, x86.VCVTTPS2DQ},
	{loop.Float64, loop.Int32}:   {x86.VCVTTPD2DQY, x86.VCVTTPD2DQ},
	{loop.Float32, loop.Int64}:   {nil, x86.VCVTTPS2QQ},
	{loop.Float64, loop.Int64}:   {nil, x86.VCVTTPD2QQ},
}

func (e *emitter) convert(in *vector.Inst, x, dst reg.Physical) {
	from := in.Args[0].Type
	if from.IsInt() && in.Type.IsInt() {
		e.resize(from, in.Size, x, dst)
		return
	}
	forms := floatConversions[[2]loop.Type{from, in.Type}]
	f := e.pick(forms[0], forms[1])
	if f == nil && !e.wide() && e.convertInHalves(from, in.Type, x, dst) {
		return
	}
	if f == nil {
		remark.Throw(remark.NoInstruction, in.Pos, "%v has no conversion from %v to %v for %s", e.isa, from, in.Type, in.Text)
	}
	e.emit(f(x, dst))
}

// resize converts integers to another size.
func (e *emitter) resize(from loop.Type, to int, x, dst reg.Physical) {
	switch size := from.Size(); {
	case size == to:
		e.move(x, dst)
	case size < to && from.IsSigned():
		e.emit(signExtensions[size][to](x, dst))
	case size < to:
		e.emit(zeroExtensions[size][to](x, dst))
	case e.wide():
		e.emit(truncations[size][to](x, dst))
	default:
		e.pack(size, to, x, dst)
	}
}

// pack truncates integers in AVX2: it gathers the low bytes within each 16-byte half, and joins the halves.
func (e *emitter) pack(from, to int, x, dst reg.Physical) {
	order := e.table(int(x.Size()), 1, func(i int) int64 { return int64(i%16/to*from+i%to) % 16 })
	if x.Size() == 16 {
		e.emit(x86.VPSHUFB(order, x, dst))
		return
	}
	packed, upper := e.temporary(x), e.temporary(dst)
	e.emit(x86.VPSHUFB(order, x, packed))
	e.upperHalf(packed, 16, upper)
	e.emit(bySize{2: x86.VPUNPCKLWD, 4: x86.VPUNPCKLDQ, 8: x86.VPUNPCKLQDQ}[16/from*to](upper, sized(packed, 16), dst))
}

// upperHalf moves the second run of the given number of bytes in x to the start of dst.
func (e *emitter) upperHalf(x reg.Physical, bytes int, dst reg.Physical) {
	switch bytes {
	case 32:
		e.emit(x86.VEXTRACTI64X4(operand.U8(1), x, dst))
	case 16:
		e.emit(e.pick(three(x86.VEXTRACTI128), x86.VEXTRACTI32X4)(operand.U8(1), x, dst))
	default:
		e.emit(x86.VPSRLDQ(operand.U8(bytes), x, dst))
	}
}

// reverse reverses the lanes within each 16 bytes, and then those groups.
func (e *emitter) reverse(size int, x, dst reg.Physical) {
	group := min(16, e.lanes*size)
	e.emit(x86.VPSHUFB(e.table(int(x.Size()), 1, func(i int) int64 { return int64(group - size - i%group/size*size + i%size) }), x, dst))
	switch x.Size() {
	case 32:
		e.emit(x86.VPERMQ(operand.U8(0b01_00_11_10), dst, dst))
	case 64:
		e.emit(x86.VSHUFI64X2(operand.U8(0b00_01_10_11), dst, dst, dst))
	}
}
