package analysis

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/semexp"
)

var binaryOps = map[token.Token]loop.Op{
	token.ADD: loop.Add, token.SUB: loop.Sub, token.MUL: loop.Mul, token.QUO: loop.Div, token.REM: loop.Rem,
	token.AND: loop.And, token.OR: loop.Or, token.XOR: loop.Xor, token.SHL: loop.Shl, token.SHR: loop.Shr,
	token.EQL: loop.Eq, token.NEQ: loop.Ne, token.LSS: loop.Lt, token.LEQ: loop.Le,
}

func (l *lifter) value(e ast.Expr) datum {
	if tv := l.info.Types[e]; tv.Value != nil {
		return l.typedConstant(tv.Value, l.substitute(tv.Type))
	}
	return l.read(l.locate(e), e)
}

// scalar evaluates a number or a boolean.
func (l *lifter) scalar(e ast.Expr) *loop.Value { return l.asScalar(l.value(e), e) }

func (l *lifter) scalars(list []ast.Expr) (values []*loop.Value) {
	for _, e := range list {
		values = append(values, l.scalar(e))
	}
	return values
}

func (l *lifter) asScalar(d datum, at ast.Node) *loop.Value {
	s, ok := d.(scalar)
	if !ok {
		l.refuseType(remark.UnsupportedType, at, "and the operation is optimized only for numbers and booleans of one known size")
	}
	return s.Value
}

func (l *lifter) constant(c constant.Value, t loop.Type) datum {
	switch {
	case c.Kind() == constant.String:
		return text(constant.StringVal(c))
	case t == loop.Bool:
		return scalar{l.b.Bool(constant.BoolVal(c))}
	case t.IsInt():
		n, fits := constant.Int64Val(constant.ToInt(c))
		if !fits {
			u, _ := constant.Uint64Val(constant.ToInt(c))
			n = int64(u)
		}
		return scalar{l.b.Int(t, n)}
	case t.IsFloat():
		f, _ := constant.Float64Val(constant.ToFloat(c))
		if t == loop.Float32 {
			narrow, _ := constant.Float32Val(constant.ToFloat(c))
			f = float64(narrow)
		}
		if f == 0 {
			f = 0 // a constant that underflows is not minus zero
		}
		return scalar{l.b.Float(t, f)}
	}
	return opaque{}
}

// compute evaluates an expression that has no location.
func (l *lifter) compute(e ast.Expr) datum {
	if tv := l.info.Types[e]; tv.IsNil() {
		return null{isInterface: true}
	} else if tv.Value != nil {
		return l.value(e) // as the receiver of a method
	}
	switch e := e.(type) {
	case *ast.BinaryExpr:
		if partType(l.typeOf(e.X)) != nil {
			return l.complexBinary(e)
		}
		return scalar{l.binary(e)}
	case *ast.UnaryExpr:
		return l.unary(e)
	case *ast.CallExpr:
		return l.call(e)
	case *ast.SliceExpr:
		return l.slice(e)
	case *ast.CompositeLit:
		return l.literal(e)
	}
	if d := l.functionValue(e); d != nil {
		return d
	}
	l.refuse(remark.Expression, e, "ninjago cannot optimize %s")
	return nil
}

func (l *lifter) unary(e *ast.UnaryExpr) datum {
	switch e.Op {
	case token.AND:
		if literal, ok := ast.Unparen(e.X).(*ast.CompositeLit); ok {
			return l.allocate(l.literal(literal), l.typeOf(literal), e)
		}
		return l.address(l.locate(e.X), e.X)
	case token.ADD:
		return l.value(e.X)
	case token.SUB:
		if partType(l.typeOf(e)) != nil {
			z := l.asComplex(l.value(e.X), e)
			l.at(e)
			return record{scalar{l.negate(z.Re)}, scalar{l.negate(z.Im)}}
		}
		x := l.scalar(e.X)
		l.at(e)
		return scalar{l.negate(x)}
	case token.NOT, token.XOR:
		x := l.scalar(e.X)
		return scalar{l.at(e).Do(loop.Not, x)}
	}
	l.refuse(remark.Expression, e, "ninjago cannot optimize %s")
	return nil
}

func (l *lifter) binary(e *ast.BinaryExpr) *loop.Value {
	if fusion, ok := l.fusionAt(e); ok && fusion.Z != nil {
		return l.fused(fusion, l.scalar(fusion.Z), e)
	}
	if known := l.compareKnown(e); known != nil {
		return known
	}
	x := l.scalar(e.X)
	if e.Op != token.LAND && e.Op != token.LOR {
		return l.operate(e.Op, x, e.X, e.Y, e)
	}
	op, needed := loop.And, x
	if e.Op == token.LOR {
		op, needed = loop.Or, l.at(e).Do(loop.Not, x)
	}
	if needed.IsBool(false) {
		return x
	}
	var y *loop.Value
	l.under(needed, func() { y = l.scalar(e.Y) })
	return l.at(e).Do(op, x, y)
}

// operate applies a binary operator to x, which is the value of left, and to right.
func (l *lifter) operate(op token.Token, x *loop.Value, left, right ast.Expr, at ast.Node) *loop.Value {
	var y *loop.Value
	if c := l.info.Types[right].Value; c != nil && (op == token.SHL || op == token.SHR) {
		y = l.asScalar(l.constant(c, loop.Uint64), right)
	} else {
		y = l.scalar(right)
	}
	b := l.at(at)
	if x.Type.IsFloat() && l.follows() {
		switch op {
		case token.ADD, token.SUB:
			return l.sum(binaryOps[op], x, y, left, right, at)
		case token.MUL, token.QUO:
			return l.product(op, x, y, left, right, at)
		}
	}
	switch op {
	case token.GTR:
		return b.Do(loop.Lt, y, x)
	case token.GEQ:
		return b.Do(loop.Le, y, x)
	case token.MUL: // as for the derivative of a dual number
		if factor, constant := x.Float(); constant && factor == 1 {
			return y
		} else if factor, constant := y.Float(); constant && factor == 1 {
			return x
		}
	case token.AND_NOT:
		return b.Do(loop.And, x, b.Do(loop.Not, y))
	case token.QUO, token.REM:
		if y.Type.IsInt() {
			l.check(loop.Operand, b.Do(loop.Ne, y, b.Zero(y.Type)), at)
		}
	case token.SHL, token.SHR:
		l.check(loop.Operand, b.Do(loop.Le, b.Zero(y.Type), y), at)
		y = b.Convert(y.Type.Unsigned(), y)
	}
	result := b.Do(binaryOps[op], x, y)
	if isProduct(left) != isProduct(right) {
		l.directProducts[result] = true
	}
	return result
}

func isProduct(e ast.Expr) bool {
	product, ok := ast.Unparen(e).(*ast.BinaryExpr)
	return ok && product.Op == token.MUL
}

func (l *lifter) fused(f semexp.Fusion, z *loop.Value, at ast.Node) *loop.Value {
	x, y := l.scalar(f.X), l.scalar(f.Y)
	b := l.at(at)
	if f.Subtract && f.ProductFirst {
		z = b.Do(loop.Neg, z)
	} else if f.Subtract {
		x = b.Do(loop.Neg, x)
	}
	return b.Do(loop.FMA, x, y, z)
}

func (l *lifter) call(e *ast.CallExpr) datum {
	if l.info.Types[e.Fun].IsType() {
		return l.conversion(e)
	}
	callee := typeutil.Callee(l.info, e)
	if builtin, ok := callee.(*types.Builtin); ok && (builtin.Name() == "len" || builtin.Name() == "cap") {
		v, ok := l.value(e.Args[0]).(view)
		if !ok {
			l.refuseView(e.Args[0], "and len and cap are optimized only for slices, arrays and strings")
		}
		if builtin.Name() == "cap" {
			v.len = v.cap
		}
		return scalar{l.at(e).Convert(l.intType(), v.len)}
	}
	if builtin, ok := callee.(*types.Builtin); ok && builtin.Pkg() == types.Unsafe {
		return l.unsafeCall(e, builtin.Name())
	}
	if d := l.complexCall(e, callee); d != nil {
		return d
	}
	if d := l.byteOrderCall(e, callee); d != nil {
		return d
	}
	if callee == types.Universe.Lookup("append") {
		return l.appendCall(e)
	}
	if callee == types.Universe.Lookup("copy") {
		return l.copyCall(e)
	}
	if callee == types.Universe.Lookup("make") {
		return l.makeCall(e)
	}
	if callee == types.Universe.Lookup("new") && l.info.Types[e.Args[0]].IsType() {
		return l.allocate(l.zero(l.typeOf(e.Args[0]), e), l.typeOf(e.Args[0]), e)
	}
	op, known := semexp.Operation(callee)
	if !known || callee.Pkg() == l.survey.Package.Types {
		return l.expand(e)
	}
	args := l.scalars(e.Args)
	if op.IsOfBits() {
		return l.bitOperation(op, args, e)
	}
	b := l.at(e)
	if op != loop.Min && op != loop.Max {
		return scalar{b.Do(op, args...)}
	}
	result := args[0]
	for _, arg := range args[1:] {
		result = b.Do(op, result, arg)
	}
	return scalar{result}
}
