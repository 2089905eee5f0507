package nest

import (
	"cmp"
	"maps"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/ranges"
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
	if known := ranges.New(0); cond.Op == loop.Le && cond.Args[0].Type == loop.Int64 && known.Of(cond.Args[0]).Hi <= known.Of(cond.Args[1]).Lo {
		return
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
	// floors holds the atoms that must be at least 0 or 1, which one comparison tests together with their sizes.
	floors := map[*loop.Value]int64{}
	for _, q := range p.pending {
		if c, rest := q.Split(); len(rest) == 1 && rest[0].Coefficient == 1 && len(rest[0].Atoms) == 1 && (c == 0 || c == -1) {
			floors[rest[0].Atoms[0]] = -c
			continue
		}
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
	p.guardSizes(floors)
	for _, cond := range conditions {
		p.Guard(cond)
	}
	p.pending = nil
}

// guardSizes requires that each atom is at most 2^size in magnitude, and not below its floor if it has one.
// Numbers are all below a power of two if their bitwise or is, so few comparisons serve.
func (p *prover) guardSizes(floors map[*loop.Value]int64) {
	b, unions := p.build, map[int]*loop.Value{}
	below := func(v *loop.Value, bits int) { unions[bits] = b.Do(loop.Or, cmp.Or(unions[bits], b.Int64(0)), v) }
	atoms := slices.AppendSeq(slices.Collect(maps.Keys(p.size)), maps.Keys(floors))
	slices.SortFunc(atoms, func(x, y *loop.Value) int { return cmp.Compare(x.ID, y.ID) })
	for _, atom := range slices.Compact(atoms) {
		size, limited := p.size[atom]
		if known, ok := p.guarded[atom]; ok && known <= size {
			limited = false
		} else if limited {
			p.guarded[atom] = size
		}
		switch floor, hasFloor := floors[atom]; {
		case hasFloor && limited:
			below(b.Plus(atom, -floor), size)
		case hasFloor:
			p.Guard(b.Do(loop.Le, b.Int64(floor), atom))
		case limited && size < 31:
			below(b.Plus(atom, 1<<size), size+1)
		case limited: // with no constant that is too wide for an instruction
			below(b.Plus(b.Do(loop.Shr, atom, b.Int(loop.Uint8, int64(size))), 1), 1)
		}
	}
	for _, bits := range slices.Sorted(maps.Keys(unions)) {
		p.Guard(b.Do(loop.Below, unions[bits], b.Int64(1<<bits)))
	}
}
