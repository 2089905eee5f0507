package loop

// fold returns a simpler value that equals the operation, or nil. It does no floating-point
// arithmetic: signed zeros, NaNs and rounding leave few identities that hold.
func (b *Builder) fold(op Op, args []*Value) *Value {
	x := args[0]
	switch {
	case op == Select:
		return b.foldSelect(x, args[1], args[2])
	case op == Distance && x == args[1]:
		return b.Int64(0)
	case (op == Neg || op == Not) && x.Op == op:
		return x.Args[0]
	case x.Type == Bool:
		return b.foldLogic(op, args)
	case !x.Type.IsInt(), op.IsOfBits():
		return nil
	case len(args) == 1:
		return b.foldUnary(op, x)
	case x.Op == Const && args[1].Op == Const:
		return b.evaluate(op, x.Type, x.Bits, args[1].Bits)
	}
	return b.foldIdentity(op, x, args[1])
}

func (b *Builder) foldUnary(op Op, x *Value) *Value {
	switch {
	case x.Op == Const && op == Neg:
		return b.Int(x.Type, -x.Bits)
	case x.Op == Const && op == Not:
		return b.Int(x.Type, ^x.Bits)
	}
	return nil
}

// evaluate computes an operation on two integer constants.
func (b *Builder) evaluate(op Op, t Type, x, y int64) *Value {
	if t.IsSigned() {
		return evaluateAs(b, op, t, x, y)
	}
	return evaluateAs(b, op, t, uint64(x), uint64(y))
}

func evaluateAs[N int64 | uint64](b *Builder, op Op, t Type, x, y N) *Value {
	var n N
	switch op {
	case Add:
		n = x + y
	case Sub:
		n = x - y
	case Mul:
		n = x * y
	case Div:
		n = x / y
	case Rem:
		n = x % y
	case Min:
		n = min(x, y)
	case Max:
		n = max(x, y)
	case And:
		n = x & y
	case Or:
		n = x | y
	case Xor:
		n = x ^ y
	case Shl:
		n = x << uint64(y)
	case Shr:
		n = x >> uint64(y)
	case Eq:
		return b.Bool(x == y)
	case Ne:
		return b.Bool(x != y)
	case Lt:
		return b.Bool(x < y)
	case Le:
		return b.Bool(x <= y)
	case Below:
		return b.Bool(0 <= x && x < y)
	}
	return b.Int(t, int64(n))
}

func (b *Builder) foldIdentity(op Op, x, y *Value) *Value {
	switch {
	case y.Is(0) && (op == Add || op == Or || op == Xor || op == Shl || op == Shr),
		y.Is(1) && (op == Mul || op == Div):
		return x
	case y.Is(0) && (op == Mul || op == And), x.Is(0) && (op == Shl || op == Shr), x == y && op == Sub:
		return b.Zero(x.Type)
	case (op == Shl || op == Shr) && y.Op == Const && uint64(y.Bits) > 64: // printed, the count must fit a uint
		return b.Do(op, x, b.Int(y.Type, 64))
	case op == Sub && x.Is(0):
		return b.Do(Neg, y)
	case op == Sub && y.Op == Const:
		return b.Plus(x, -y.Bits)
	case op == Sub && x.Op == Add && x.Args[0] == y: // the length of s[y:y+n]
		return x.Args[1]
	case op == Sub && x.Op == Add && x.Args[1] == y:
		return x.Args[0]
	case op == Sub && x.Op == Add && y.Op == Add && x.Args[0] == y.Args[0]:
		return b.Do(Sub, x.Args[1], y.Args[1])
	case (op == Add || op == Mul) && y.Op == Const && x.Op == op && x.Args[1].Op == Const:
		return b.Do(op, x.Args[0], b.Do(op, x.Args[1], y))
	case x == y && (op == Eq || op == Le), op == Le && x.Is(0) && !x.Type.IsSigned():
		return b.Bool(true)
	case op == Lt && y.Is(0) && !y.Type.IsSigned():
		return b.Bool(false)
	}
	return nil
}

func (b *Builder) foldLogic(op Op, args []*Value) *Value {
	x := args[0]
	if op == Not {
		switch {
		case x.Op == Const:
			return b.Bool(x.IsBool(false))
		case x.Op == Eq:
			return b.Do(Ne, x.Args...)
		case x.Op == Ne:
			return b.Do(Eq, x.Args...)
		case x.Op == Lt && x.Args[0].Type.IsInt():
			return b.Do(Le, x.Args[1], x.Args[0])
		case x.Op == Le && x.Args[0].Type.IsInt():
			return b.Do(Lt, x.Args[1], x.Args[0])
		}
		return nil
	}
	switch y := args[1]; {
	case op == Ne:
		return b.Do(Xor, x, y)
	case op == Eq:
		return b.Do(Not, b.Do(Xor, x, y))
	case y.Op != Const:
		return nil
	case y.IsBool(op == And):
		return x
	case op == Xor:
		return b.Do(Not, x)
	default:
		return y
	}
}

func (b *Builder) foldSelect(cond, x, y *Value) *Value {
	switch {
	case cond.IsBool(true), x == y:
		return x
	case cond.IsBool(false):
		return y
	case cond.Op == Not:
		return b.Do(Select, cond.Args[0], y, x)
	case y.IsBool(false):
		return b.Do(And, cond, x)
	case x.IsBool(true):
		return b.Do(Or, cond, y)
	case x.Type == Bool:
		return b.Do(Or, b.Do(And, cond, x), b.Do(And, b.Do(Not, cond), y))
	case x.Type.IsInt() && (cond.Op == Lt || cond.Op == Le):
		if cond.Args[0] == x && cond.Args[1] == y {
			return b.Do(Min, x, y)
		}
		if cond.Args[0] == y && cond.Args[1] == x {
			return b.Do(Max, x, y)
		}
	}
	return nil
}

func (b *Builder) foldConversion(t Type, x *Value) *Value {
	switch {
	case x.Type == t:
		return x
	case t.IsInt() && x.Type.IsInt() && x.Op == Const:
		return b.Int(t, x.Bits)
	case t.IsInt() && x.Type.IsInt() && x.Op == Convert && x.Args[0].Type.IsInt() && t.Size() <= x.Type.Size():
		// The bits that are kept do not depend on the type in between.
		return b.Convert(t, x.Args[0])
	case t == Float32 && Sqrt <= x.Op && x.Op <= Trunc && x.Args[0].Op == Convert && x.Args[0].Args[0].Type == Float32:
		// float64 has over twice the digits of float32, so rounding a root twice is harmless. The others are exact, or defined so.
		return b.Do(x.Op, x.Args[0].Args[0])
	}
	return nil
}
