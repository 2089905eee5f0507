package arm64

import (
	"fmt"
	"math"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/vector"
)

// A value is the registers of a vector, its first lanes first. A short vector leaves the rest of its register arbitrary.
type value []*reg

// emitter writes the instructions that kernels and programs have in common.
type emitter struct {
	*builder
	lanes  int
	params map[*loop.Value]vector.Param
	values map[*vector.Inst]value
}

func newEmitter(lanes int, scalars []*loop.Value, params []vector.Param) *emitter {
	e := &emitter{newBuilder(), lanes, map[*loop.Value]vector.Param{}, map[*vector.Inst]value{}}
	for i, v := range scalars {
		e.params[v] = params[i]
	}
	return e
}

// parts returns the number of registers for lanes of some size.
func (e *emitter) parts(size int) int { return max(e.lanes*size/registerBytes, 1) }

// each returns the vector whose registers f gives.
func (e *emitter) each(size int, f func(part int) *reg) value {
	v := make(value, e.parts(size))
	for part := range v {
		v[part] = f(part)
	}
	return v
}

func (e *emitter) repeat(size int, r *reg) value { return slices.Repeat(value{r}, e.parts(size)) }

// numbers returns a constant vector.
func (e *emitter) numbers(size int, lane func(i int) int64) value {
	return e.each(size, func(part int) *reg {
		return e.constant(size, func(i int) int64 { return lane((part*registerBytes/size + i) % e.lanes) })
	})
}

func (e *emitter) variables(x value) (v value) {
	for _, r := range x {
		v = append(v, e.variable(r))
	}
	return v
}

var (
	wordLoads  = map[int]string{1: "MOVBU", 2: "MOVHU", 4: "MOVWU", 8: "MOVD"}
	wordStores = map[int]string{1: "MOVB", 2: "MOVH", 4: "MOVW", 8: "MOVD"}
)

func slot(p vector.Param) string { return fmt.Sprintf("%s+%d(FP)", p.Name, p.Offset) }

func (b *builder) argument(p vector.Param) *reg {
	return b.word(fmt.Sprintf("%s %s, R@0", wordLoads[p.Size()], slot(p)))
}

// scalar returns a general register with the bits of an argument or a constant.
func (e *emitter) scalar(v *loop.Value) *reg {
	if v.Op == loop.Const {
		return e.number(vector.LaneBits(v))
	}
	return e.argument(e.params[v])
}

func (e *emitter) broadcast(size int, v *loop.Value) value {
	if v.Op == loop.Const {
		return e.repeat(size, e.splat(size, vector.LaneBits(v)))
	}
	return e.repeat(size, e.spread(size, e.scalar(v)))
}

// fill makes a Broadcast, which may have a value for each member of a group.
func (e *emitter) fill(in *vector.Inst) value {
	if in.Pattern == nil {
		return e.broadcast(in.Size, in.Scalar)
	}
	member := func(lane int) *loop.Value { return in.Pattern[(in.Index*e.lanes+lane)%len(in.Pattern)] }
	v := e.numbers(in.Size, func(lane int) int64 { return vector.LaneBits(member(lane)) })
	for i := range e.lanes {
		if at := v.at(i * in.Size); member(i).Op != loop.Const {
			insert := &inst{text: "VMOV R#0, V@0." + lane(in.Size, at.byte), in: []*reg{e.scalar(member(i)), at.reg}, tied: true}
			v[i*in.Size/registerBytes] = e.result(vectorClass, insert)
		}
	}
	return v
}

// use returns the registers of an operand. A Broadcast that has none is made anew for each use:
// it is hoisted later, if there is room.
func (e *emitter) use(in *vector.Inst) value {
	if v, ok := e.values[in]; ok {
		return v
	}
	return e.fill(in)
}

// operands starts an instruction.
func (e *emitter) operands(in *vector.Inst) (args []value) {
	clear(e.known[vectorClass]) // a result that is found again would hold its register until then
	for _, arg := range in.Operands() {
		args = append(args, e.use(arg))
	}
	return args
}

// compute writes an instruction that touches no memory.
func (e *emitter) compute(in *vector.Inst, args []value) value {
	switch {
	case in.Kind == vector.Recast:
		return args[0]
	case in.Kind == vector.Resize:
		return e.resizeMask(args[0], in.Args[0].Size, in.Size)
	case in.Kind == vector.Idiomatic:
		return e.idiom(in, args)
	case in.Kind != vector.Compute:
		return e.rearrange(in, args)
	case in.Op == loop.Convert:
		return e.convert(in, args[0])
	}
	result := make(value, len(args[0]))
	for part := range result {
		var x [3]*reg
		for i, arg := range args {
			x[i] = arg[part]
		}
		result[part] = e.operate(in, x[0], x[1], x[2])
	}
	return result
}

var floatFunctions = map[loop.Op]*op{
	loop.Sqrt: fsqrt, loop.Abs: fabs,
	loop.Floor: frintm, loop.Ceil: frintp, loop.Trunc: frintz, loop.Round: frinta, loop.RoundToEven: frintn,
}

// operate computes one register of a vector.
func (b *builder) operate(in *vector.Inst, x, y, z *reg) *reg {
	size, signed := in.Size, in.Type.IsSigned()
	switch op := in.Op; {
	case in.ShiftsByConstant() && op == loop.Shl:
		return b.shiftLeft(size, x, int(in.Args[1].Scalar.Bits))
	case in.ShiftsByConstant():
		return b.shiftRight(signed, size, x, int(in.Args[1].Scalar.Bits))
	case op == loop.Shl:
		return b.do(shlBy.unsigned, size, x, y)
	case op == loop.Shr:
		return b.do(shlBy.of(signed), size, x, b.do(neg, size, y))
	case op == loop.Select:
		return b.choose(x, y, z)
	case op == loop.Not:
		return b.not(x)
	case op.IsComparison():
		return b.compare(op, in.Args[0].Type, x, y)
	case op == loop.FMA:
		return b.multiplyAdd(size, x, y, z)
	case op == loop.Abs && b.made(x, size, fsub) != nil:
		return b.do(fabd, size, x.def.in...)
	case floatFunctions[op] != nil:
		return b.do(floatFunctions[op], size, x)
	case op == loop.OnesCount:
		return b.onesCount(size, x)
	case op == loop.LeadingZeros:
		return b.leadingZeros(size, x)
	case op == loop.RotateLeft:
		return b.rotate(size, x, y)
	case op == loop.ReverseBits:
		return b.reverseBytes(size, b.do(rbit, 1, x))
	case op == loop.ReverseBytes:
		return b.reverseBytes(size, x)
	}
	return b.arithmetic(in.Op, in.Type, x, y)
}

// floatOps are as in Go, whose min and max also prefer a NaN, and tell the zeros apart.
var floatOps = map[loop.Op]*op{loop.Add: fadd, loop.Sub: fsub, loop.Mul: fmul, loop.Div: fdiv, loop.Min: fmin, loop.Max: fmax}

// arithmetic returns x op y. The bit operations also take floats and masks.
func (b *builder) arithmetic(op loop.Op, t loop.Type, x, y *reg) *reg {
	switch size := t.Size(); {
	case op == loop.And:
		return b.and(x, y)
	case op == loop.Or:
		return b.or(x, y)
	case op == loop.Xor && t.IsFloat() && y.is(size, math.MinInt64>>(64-8*size)):
		return b.do(fneg, size, x)
	case op == loop.Xor:
		return b.xor(x, y)
	case t.IsFloat() && floatOps[op] != nil:
		return b.do(floatOps[op], size, x, y)
	case op == loop.Add:
		return b.add(size, x, y)
	case op == loop.Sub:
		return b.subtract(size, x, y)
	case op == loop.Mul:
		return b.multiply(size, x, y)
	case op == loop.Min:
		return b.extreme(imin, t.IsSigned(), size, x, y)
	case op == loop.Max:
		return b.extreme(imax, t.IsSigned(), size, x, y)
	}
	panic(fmt.Errorf("arm64: no instruction for %v of %v", op, t))
}

func (b *builder) multiplyAdd(size int, x, y, z *reg) *reg {
	if def := b.made(x, size, fneg); def != nil {
		return b.do(fmls, size, def.in[0], y, z)
	}
	if def := b.made(y, size, fneg); def != nil {
		return b.do(fmls, size, x, def.in[0], z)
	}
	return b.do(fmla, size, x, y, z)
}

func (b *builder) compare(relation loop.Op, t loop.Type, x, y *reg) *reg {
	equal, greater, notLess := cmeq, cmgt.of(t.IsSigned()), cmge.of(t.IsSigned())
	if t.IsFloat() {
		equal, greater, notLess = fcmeq, fcmgt, fcmge
	}
	switch relation {
	case loop.Lt:
		return b.do(greater, t.Size(), y, x)
	case loop.Le:
		return b.do(notLess, t.Size(), y, x)
	case loop.Ne:
		return b.not(b.do(equal, t.Size(), x, y))
	}
	return b.do(equal, t.Size(), x, y)
}
