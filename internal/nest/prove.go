package nest

import (
	"cmp"
	"maps"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/remark"
)

// prover turns requirements on polynomials into guards.
type prover struct {
	build  *loop.Builder
	guards loop.Set
	// pending are the polynomials without counters that must not be negative, and that have no guard yet.
	pending []Poly
	// size holds the bits that each atom may have, and guarded those that a guard already allows it.
	size, guarded map[*loop.Value]int
}

func newProver(b *loop.Builder, guards loop.Set) prover {
	return prover{build: b, guards: guards, size: map[*loop.Value]int{}, guarded: map[*loop.Value]int{}}
}

// Upper returns a polynomial without counters that is at least q in every iteration.
// It guesses the sign of each counter's factor, and requires that.
func (p *prover) Upper(q Poly) Poly { return p.upperInside(q, nil) }

// upperInside is Upper, but keeps the counters of outer and the levels around it.
func (p *prover) upperInside(q Poly, outer *Level) Poly {
	for l := q.Innermost(); l != nil && !outer.Within(l); l = q.Innermost() {
		step, end := q.Step(l), l.Hi.Shift(-1)
		if !step.seemsPositive() {
			step, end = step.Scale(-1), l.Lo
		}
		p.Require(step)
		q = q.At(l, end)
	}
	return q
}

// Lower returns a polynomial without counters that is at most q in every iteration.
func (p *prover) Lower(q Poly) Poly { return p.Upper(q.Scale(-1)).Scale(-1) }

// Require makes the guard fail unless q is at least zero in every iteration.
func (p *prover) Require(q Poly) {
	constant, rest := p.Lower(q).Split()
	if len(rest) == 0 {
		if constant < 0 {
			remark.Throw(remark.OuterLoop, 0, "no single test before it shows that all iterations are safe")
		}
		return
	}
	var divisor int64
	for _, t := range rest {
		divisor = gcd(divisor, t.Coefficient)
	}
	rest, constant = slices.Clone(rest), floorDiv(constant, divisor)
	for i := range rest {
		rest[i].Coefficient /= divisor
	}
	for i, known := range p.pending {
		if c, r := known.Split(); r.Equal(rest) {
			p.pending[i] = rest.Shift(min(c, constant))
			return
		}
	}
	p.pending = append(p.pending, rest.Shift(constant))
}

// Exact returns the value of a polynomial without counters, and requires that it does not overflow.
// The result is below 2^62 in magnitude.
func (p *prover) Exact(q Poly) *loop.Value {
	p.limit(q)
	return p.Value(q)
}

func (p *prover) limit(q Poly) {
	const termBits = 57 // which leaves room for 32 terms
	for _, t := range q {
		for _, atom := range t.Atoms {
			// Rounding makes for fewer distinct guards.
			size := (termBits - max(magnitude(int64(len(q)))-5, 0) - (magnitude(t.Coefficient)+4)/5*5) / len(t.Atoms)
			if known, ok := p.size[atom]; !ok || size < known {
				p.size[atom] = max(size, 0)
			}
		}
	}
}

// Value returns q in wrapping arithmetic.
func (p *prover) Value(q Poly) *loop.Value {
	b := p.build
	constant, rest := q.Split()
	sum := b.Int64(0)
	for _, t := range rest {
		product := b.Int64(1)
		for _, atom := range t.Atoms {
			product = b.Do(loop.Mul, product, atom)
		}
		product = b.Do(loop.Mul, product, b.Int64(max(t.Coefficient, -t.Coefficient)))
		if t.Counter != nil {
			product = b.Do(loop.Mul, t.Counter.Counter, product)
		}
		if t.Coefficient < 0 {
			sum = b.Do(loop.Sub, sum, product)
		} else {
			sum = b.Do(loop.Add, sum, product)
		}
	}
	return b.Plus(sum, constant)
}

// Guard makes the guard fail unless cond, which does not vary, holds.
func (p *prover) Guard(cond *loop.Value) {
	if cond.IsBool(false) {
		remark.Throw(remark.OuterLoop, 0, "no single test before it shows that all iterations are safe")
	}
	p.build.Origin = loop.Origin{}
	if check := p.build.Check(loop.Bounds, cond); check != nil {
		p.guards[check] = true
	}
}

// Seal adds the guards for all that has been required so far.
func (p *prover) Seal() {
	b := p.build
	var conditions []*loop.Value
	for _, q := range p.pending {
		// A length that stands alone on one side may have any size.
		lone := slices.IndexFunc(q, func(t Term) bool {
			return t.Coefficient == 1 && len(t.Atoms) == 1 && p.size[t.Atoms[0]] == 0
		})
		greater := q.Where(func(t Term) bool { return t.Coefficient > 0 && !t.isConstant() })
		if lone >= 0 {
			greater = q[lone : lone+1]
		} else {
			p.limit(greater)
		}
		conditions = append(conditions, b.Do(loop.Le, p.Exact(greater.Minus(q)), p.Value(greater)))
	}
	all := b.Bool(true)
	for _, atom := range slices.SortedFunc(maps.Keys(p.size), func(x, y *loop.Value) int { return cmp.Compare(x.ID, y.ID) }) {
		if size, known := p.guarded[atom]; !known || p.size[atom] < size {
			size = p.size[atom]
			p.guarded[atom] = size
			all = b.Do(loop.And, all, b.Do(loop.Below, b.Plus(atom, 1<<size), b.Int64(2<<size)))
		}
	}
	p.Guard(all)
	for _, cond := range conditions {
		p.Guard(cond)
	}
	p.pending = nil
}
