package loop

import (
	"math"
	"math/big"
	"testing"

	"pgregory.net/rapid"
)

var integerTypes = []Type{Int8, Int16, Int32, Int64, Uint8, Uint16, Uint32, Uint64}

// model computes in unbounded integers, with booleans as 0 and 1. It shares no code with folding.
type model map[*Value]*big.Int

func fit(t Type, n *big.Int) *big.Int {
	size := new(big.Int).Lsh(big.NewInt(1), uint(max(t.Bits(), 1)))
	if n = new(big.Int).Mod(n, size); t.IsSigned() && n.Bit(t.Bits()-1) == 1 {
		n.Sub(n, size)
	}
	return n
}

func apply(op Op, t Type, args ...*big.Int) *big.Int {
	x, y, n := args[0], args[len(args)-1], new(big.Int)
	choose := func(cond bool, yes, no *big.Int) *big.Int { return map[bool]*big.Int{true: yes, false: no}[cond] }
	if truth, ok := map[Op]bool{Eq: x.Cmp(y) == 0, Ne: x.Cmp(y) != 0, Lt: x.Cmp(y) < 0, Le: x.Cmp(y) <= 0}[op]; ok {
		return choose(truth, big.NewInt(1), n)
	}
	switch op {
	case Convert:
		n = x
	case Neg:
		n.Neg(x)
	case Not:
		n.Not(x)
	case Min, Max:
		n = choose(x.Cmp(y) < 0 == (op == Min), x, y)
	case Select:
		n = choose(x.Sign() != 0, args[1], y)
	case Shl:
		n.Lsh(x, uint(min(y.Uint64(), 99)))
	case Shr:
		n.Rsh(x, uint(min(y.Uint64(), 99)))
	default:
		map[Op]func(x, y *big.Int) *big.Int{Add: n.Add, Sub: n.Sub, Mul: n.Mul, Div: n.Quo, Rem: n.Rem, And: n.And, Or: n.Or, Xor: n.Xor}[op](x, y)
	}
	return fit(t, n)
}

func (m model) value(v *Value) *big.Int {
	if v.Op == Const {
		return fit(v.Type, big.NewInt(v.Bits))
	}
	if m[v] == nil {
		var args []*big.Int
		for _, arg := range v.Args {
			args = append(args, m.value(arg))
		}
		m[v] = apply(v.Op, v.Type, args...)
	}
	return m[v]
}

// Each step builds an operation on earlier values, and the builder's answer must have its value.
func TestFoldingKeepsValues(t *testing.T) {
	numbers := rapid.OneOf(rapid.Int64Range(-2, 2), rapid.SampledFrom([]int64{64, 65, -128, 255, math.MinInt32, math.MinInt64}), rapid.Int64())
	rapid.Check(t, func(t *rapid.T) {
		b, m := New().Builder(), model{}
		typ := rapid.SampledFrom(integerTypes).Draw(t, "type")
		pools := map[Type][]*Value{Bool: {b.Bool(true), b.Bool(false)}}
		draw := func(typ Type) *Value {
			if pool := pools[typ]; typ == Bool || len(pool) > 0 && rapid.IntRange(0, 2).Draw(t, "old") > 0 {
				return rapid.SampledFrom(pool[max(len(pool)-6, 0):]).Draw(t, "value")
			}
			n := numbers.Draw(t, "n")
			if rapid.Bool().Draw(t, "constant") {
				return b.Int(typ, n)
			}
			v := b.Input(typ, "x")
			m[v], pools[typ] = fit(typ, big.NewInt(n)), append(pools[typ], v)
			return v
		}
		for range 400 {
			op := rapid.SampledFrom([]Op{Add, Sub, Mul, Div, Rem, Neg, Min, Max, And, Or, Xor, Not, Shl, Shr, Eq, Ne, Lt, Le, Select, Convert}).Draw(t, "op")
			result := typ
			if logical := And <= op && op <= Not || op == Eq || op == Ne || op == Select; logical && rapid.Bool().Draw(t, "bool") {
				result = Bool
			}
			args := []*Value{draw(result), draw(result)}
			switch op {
			case Neg, Not:
				args = args[:1]
			case Shl, Shr:
				args[1] = draw(rapid.SampledFrom(integerTypes[4:]).Draw(t, "count"))
			case Select:
				args = append([]*Value{draw(Bool)}, args...)
			case Convert:
				args, result = []*Value{draw(rapid.SampledFrom(integerTypes).Draw(t, "from"))}, rapid.SampledFrom(integerTypes).Draw(t, "to")
			}
			var operands []*big.Int
			for _, arg := range args {
				operands = append(operands, m.value(arg))
			}
			var v *Value
			switch {
			case (op == Div || op == Rem) && operands[1].Sign() == 0:
				continue
			case op == Convert:
				v = b.Convert(result, args[0])
			default:
				v = b.Do(op, args...)
			}
			if got, want := m.value(v), apply(op, result, operands...); got.Cmp(want) != 0 {
				t.Fatalf("%v %v of %v became %s, which is %v and not %v", result, op, operands, v.Definition(), got, want)
			}
			pools[v.Type] = append(pools[v.Type], v)
		}
		if err := b.Loop.Verify(); err != nil {
			t.Fatal(err)
		}
	})
}

func TestFolding(t *testing.T) {
	b := New().Builder()
	x, y, f := b.Input(Int64, "x"), b.Input(Int64, "y"), b.Input(Float32, "f")
	for name, pair := range map[string][2]*Value{
		"constants gather":      {b.Do(Sub, b.Plus(x, 3), b.Int64(3)), x},
		"operands commute":      {b.Do(Mul, b.Int64(8), x), b.Do(Mul, x, b.Int64(8))},
		"a choice is a minimum": {b.Do(Select, b.Do(Lt, x, y), x, y), b.Do(Min, x, y)},
		"conversions cancel":    {b.Convert(Int64, b.Convert(Uint64, x)), x},
		"a root stays narrow":   {b.Convert(Float32, b.Do(Sqrt, b.Convert(Float64, f))), b.Do(Sqrt, f)},
	} {
		if pair[0] != pair[1] {
			t.Errorf("%s: got %s, want %s", name, pair[0].Definition(), pair[1].Definition())
		}
	}
	// Each of these identities fails for a NaN or a minus zero.
	zero := b.Zero(Float32)
	for op, args := range map[Op][]*Value{Add: {f, zero}, Mul: {f, zero}, Sub: {f, f}, Eq: {f, f}, Not: {b.Do(Lt, f, zero)}, Select: {b.Do(Lt, f, zero), f, zero}} {
		if v := b.Do(op, args...); v.Op != op {
			t.Errorf("%v of floats became %s", op, v.Definition())
		}
	}
}
