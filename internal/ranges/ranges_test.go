package ranges_test

import (
	"math/rand/v2"
	"testing"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/ranges"
)

// A sample is an expression, and the constant that it folds to for one input.
type sample struct{ value, constant *loop.Value }

func TestIntervalsHoldTheValues(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	ops := []loop.Op{loop.Add, loop.Sub, loop.Mul, loop.Div, loop.Rem, loop.Min, loop.Max, loop.And, loop.Or, loop.Xor, loop.Shl, loop.Shr}
	anyType := func() loop.Type { return loop.Int8 + loop.Type(random.IntN(8)) }
	edge := func() int64 { return int64(1-2*random.IntN(2))<<random.IntN(64) - random.Int64N(2) }
	for range 5000 {
		b, a := loop.New().Builder(), ranges.New(0)
		var samples []sample
		for range 3 {
			typ := anyType()
			samples = append(samples, sample{b.Input(typ, "x"), b.Int(typ, edge())})
		}
		operand := func(typ loop.Type) sample {
			if c := b.Int(typ, edge()); random.IntN(4) == 0 {
				return sample{c, c}
			}
			s := samples[random.IntN(len(samples))]
			return sample{b.Convert(typ, s.value), b.Convert(typ, s.constant)}
		}
		for range 20 {
			op, typ := ops[random.IntN(len(ops))], anyType()
			x, y := operand(typ), operand(typ)
			if op == loop.Shl || op == loop.Shr {
				y = operand(loop.Uint8)
			}
			if y.constant.Is(0) || y.value.Is(0) {
				continue
			}
			s := sample{b.Do(op, x.value, y.value), b.Do(op, x.constant, y.constant)}
			samples = append(samples, s)
			n, r := s.constant.Bits, a.Of(s.value)
			if typ == loop.Uint64 && n < 0 {
				n = ranges.Whole(typ).Hi
			}
			if n < r.Lo || n > r.Hi {
				t.Fatalf("%v %v of %v and %v is %d, outside %v", typ, op, a.Of(x.value), a.Of(y.value), n, r)
			}
		}
	}
}

func TestShapes(t *testing.T) {
	b, a := loop.New().Builder(), ranges.New(0)
	x, y := b.Convert(loop.Int64, b.Input(loop.Uint8, "x")), b.Convert(loop.Int64, b.Input(loop.Uint8, "y"))
	d := b.Do(loop.Sub, x, y)
	isNegative := b.Do(loop.Lt, d, b.Int64(0))
	if got, ok := a.Distance(b.Do(loop.Select, isNegative, b.Do(loop.Neg, d), d)); !ok || got.Interval != ranges.Whole(loop.Uint8) {
		t.Errorf("the absolute difference of bytes is %v, %v", got, ok)
	}
	if got, ok := a.Clamp(b.Do(loop.Select, isNegative, b.Zero(loop.Uint8), b.Convert(loop.Uint8, d))); !ok || got.Of != d {
		t.Errorf("the difference of bytes, or else zero, is %v, %v", got, ok)
	}
	if got, ok := a.Clamp(b.Do(loop.Select, isNegative, b.Int(loop.Uint8, 1), b.Convert(loop.Uint8, d))); ok {
		t.Errorf("the difference of bytes, or else one, is the clamp %v", got)
	}
}
