package nest

import (
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/remark"
)

// world is two atoms, and two loops of which one is in the other.
type world struct {
	prover
	atoms  []*loop.Value
	levels []*Level
}

// A point gives a value to each atom and counter.
type point map[*loop.Value]int64

func newWorld() *world {
	b := loop.New().Builder()
	outer := &Level{Depth: 1, Counter: b.Variable(loop.Int64, "i", true)}
	inner := &Level{Depth: 2, Counter: b.Variable(loop.Int64, "j", true), Parent: outer}
	return &world{newProver(b, loop.Set{}), []*loop.Value{b.Input(loop.Int64, "m"), b.Input(loop.Int64, "n")}, []*Level{outer, inner}}
}

// poly draws a polynomial in the counters of so many levels, whose terms have up to degree atoms.
func (w *world) poly(t *rapid.T, levels, degree int) (p Poly) {
	for range rapid.IntRange(0, 4).Draw(t, "terms") {
		term := Constant(rapid.Int64Range(-4, 4).Draw(t, "coefficient"))
		for _, atom := range rapid.SliceOfN(rapid.SampledFrom(w.atoms), 0, degree).Draw(t, "atoms") {
			term = term.Times(Atom(atom))
		}
		if depth := rapid.IntRange(0, levels).Draw(t, "depth"); depth > 0 {
			term = term.Times(w.levels[depth-1].Poly())
		}
		p = p.Plus(term)
	}
	return p
}

func (w *world) point(numbers ...int64) point {
	return point{w.atoms[0]: numbers[0], w.atoms[1]: numbers[1], w.levels[0].Counter: numbers[2], w.levels[1].Counter: numbers[3]}
}

// exact returns p with no overflow.
func (at point) exact(p Poly) *big.Int {
	sum := new(big.Int)
	for _, t := range p {
		product := big.NewInt(t.Coefficient)
		for _, atom := range t.Atoms {
			product.Mul(product, big.NewInt(at[atom]))
		}
		if t.Counter != nil {
			product.Mul(product, big.NewInt(at[t.Counter.Counter]))
		}
		sum.Add(sum, product)
	}
	return sum
}

func (at point) of(p Poly) int64 { return at.exact(p).Int64() }

// run computes v as generated code does, by folding it to a constant.
func (at point) run(b *loop.Builder, v *loop.Value) *loop.Value {
	switch v.Op {
	case loop.Const:
		return v
	case loop.Input:
		return b.Int64(at[v])
	}
	var args []*loop.Value
	for _, arg := range v.Args {
		args = append(args, at.run(b, arg))
	}
	return b.Do(v.Op, args...)
}

func (w *world) passes(at point) bool {
	for check := range w.guards {
		if !at.run(w.build, check.Args[0]).IsBool(true) {
			return false
		}
	}
	return true
}

func refusalOf(f func()) (refusal *remark.Refusal) {
	defer remark.Catch(&refusal)
	f()
	return nil
}

func TestPolynomialsComputeLikeNumbers(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		w := newWorld()
		p, q, fixed, inner := w.poly(t, 2, 2), w.poly(t, 2, 2), w.poly(t, 0, 2), w.levels[1]
		n := rapid.SliceOfN(rapid.Int64Range(-9, 9), 4, 4).Draw(t, "point")
		at := w.point(n...)
		constant, rest := p.Split()
		for name, pair := range map[string][2]int64{
			"Plus":    {at.of(p.Plus(q)), at.of(p) + at.of(q)},
			"Minus":   {at.of(p.Minus(q)), at.of(p) - at.of(q)},
			"Times":   {at.of(p.Times(fixed)), at.of(p) * at.of(fixed)},
			"Split":   {constant + at.of(rest), at.of(p)},
			"Step":    {at.of(p.Step(inner)), w.point(n[0], n[1], n[2], n[3]+1).of(p) - at.of(p)},
			"Without": {at.of(p.Without(inner)), w.point(n[0], n[1], n[2], 0).of(p)},
			"At":      {at.of(p.At(inner, fixed)), w.point(n[0], n[1], n[2], at.of(fixed)).of(p)},
			"Value":   {at.run(w.build, w.Value(p)).Bits, at.of(p)},
		} {
			if pair[0] != pair[1] {
				t.Errorf("%s of %v gives %d, not %d", name, p, pair[0], pair[1])
			}
		}
		if !p.Plus(q).Minus(p).Equal(q) || !p.Times(fixed).Equal(fixed.Times(p)) {
			t.Errorf("%v, %v and %v have more than one form", p, q, fixed)
		}
	})
}

func TestProductsThatAreRefused(t *testing.T) {
	w := newWorld()
	for _, pair := range [][2]Poly{{w.levels[0].Poly(), w.levels[1].Poly()}, {Constant(1 << 32), Constant(1 << 32)}} {
		if product, ok := pair[0].tryTimes(pair[1]); ok {
			t.Errorf("%v times %v is %v", pair[0], pair[1], product)
		}
	}
}

func TestGuardsCoverEveryIteration(t *testing.T) {
	covered := 0
	rapid.Check(t, func(t *rapid.T) {
		w := newWorld()
		outer, inner := w.levels[0], w.levels[1]
		outer.Lo, outer.Hi = Constant(rapid.Int64Range(-2, 2).Draw(t, "start")), Atom(w.atoms[0])
		inner.Lo, inner.Hi = w.poly(t, 1, 0), w.poly(t, 1, 0).Plus(Atom(w.atoms[1]))
		p := w.poly(t, 2, 1).Shift(rapid.Int64Range(0, 20).Draw(t, "room"))
		if refusalOf(func() { w.Require(p); w.Seal() }) != nil {
			return
		}
		for k := range int64(100) {
			m, n := k/10-3, k%10-3
			if !w.passes(w.point(m, n, 0, 0)) {
				continue
			}
			for i := (point{}).of(outer.Lo); i < m; i++ {
				row := w.point(m, n, i, 0)
				for j := row.of(inner.Lo); j < row.of(inner.Hi); j++ {
					if covered++; w.point(m, n, i, j).of(p) < 0 {
						t.Fatalf("the guard passes, but %v is negative at m, n, i, j = %d, %d, %d, %d", p, m, n, i, j)
					}
				}
			}
		}
	})
	if covered == 0 {
		t.Error("no guard ever passed")
	}
}

func TestGuardsDoNotOverflow(t *testing.T) {
	numbers := []int64{0}
	for _, shift := range []int{0, 16, 17, 25, 26, 31, 32, 51, 52, 61, 62, 63} {
		numbers = append(numbers, 1<<shift-1, 1<<shift, -1<<shift)
	}
	passed := 0
	rapid.Check(t, func(t *rapid.T) {
		w := newWorld()
		required, computed := w.poly(t, 0, 3), w.poly(t, 0, 3)
		var value *loop.Value
		if refusalOf(func() { w.Require(required); value = w.Exact(computed); w.Seal() }) != nil {
			return
		}
		for _, m := range numbers {
			for _, n := range numbers {
				if at := w.point(m, n, 0, 0); w.passes(at) {
					got := big.NewInt(at.run(w.build, value).Bits)
					if passed++; at.exact(required).Sign() < 0 || got.Cmp(at.exact(computed)) != 0 || got.BitLen() > 62 {
						t.Fatalf("the guard passes at m, n = %d, %d, where %v is %v and %v comes out as %v", m, n, required, at.exact(required), computed, got)
					}
				}
			}
		}
	})
	if passed == 0 {
		t.Error("no guard ever passed")
	}
}
