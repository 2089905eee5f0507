package nest

import (
	"cmp"
	"fmt"
	"math/bits"
	"slices"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/remark"
)

// maxCoefficientBits keeps the compiler's own arithmetic on coefficients exact.
const maxCoefficientBits = 44

// Poly is a sum of terms in a fixed order. No two differ only in their coefficients. Nil is zero.
type Poly []Term

// Term is a product of a constant, of values that do not vary, and of at most one counter.
type Term struct {
	Coefficient int64
	// Atoms are int64s, in the order of their IDs.
	Atoms   []*loop.Value
	Counter *Level
}

// Constant returns the polynomial n.
func Constant(n int64) Poly { return normalize(Poly{{Coefficient: n}}) }

// Atom returns the polynomial v.
func Atom(v *loop.Value) Poly {
	if n, ok := v.Int(); ok && magnitude(n) < maxCoefficientBits {
		return Constant(n)
	}
	return Poly{{Coefficient: 1, Atoms: []*loop.Value{v}}}
}

func magnitude(n int64) int { return bits.Len64(uint64(max(n, -n))) }

// Depth returns that of the term's counter, or 0.
func (t Term) Depth() int {
	if t.Counter == nil {
		return 0
	}
	return t.Counter.Depth
}

func (t Term) isConstant() bool { return t.Counter == nil && len(t.Atoms) == 0 }

func compareAtoms(a, b []*loop.Value) int {
	return slices.CompareFunc(a, b, func(x, y *loop.Value) int { return x.ID - y.ID })
}

func compareTerms(a, b Term) int {
	if a.Counter != b.Counter {
		if c := cmp.Compare(a.Depth(), b.Depth()); c != 0 {
			return c
		}
		return a.Counter.Counter.ID - b.Counter.Counter.ID
	}
	return compareAtoms(a.Atoms, b.Atoms)
}

// normalize works in place.
func normalize(terms Poly) Poly {
	slices.SortFunc(terms, compareTerms)
	p := terms[:0]
	for _, t := range terms {
		if last := len(p) - 1; last >= 0 && compareTerms(p[last], t) == 0 {
			p[last].Coefficient += t.Coefficient
		} else {
			p = append(p, t)
		}
	}
	if p = slices.DeleteFunc(p, func(t Term) bool { return t.Coefficient == 0 }); len(p) == 0 {
		return nil
	}
	return slices.Clip(p)
}

// Plus returns p + q.
func (p Poly) Plus(q Poly) Poly { return normalize(slices.Concat(p, q)) }

// Minus returns p - q.
func (p Poly) Minus(q Poly) Poly { return p.Plus(q.Scale(-1)) }

// Shift returns p + n.
func (p Poly) Shift(n int64) Poly { return p.Plus(Poly{{Coefficient: n}}) }

// Scale returns p * n.
func (p Poly) Scale(n int64) Poly { return p.Times(Constant(n)) }

// Times returns p * q, of which one must be free of counters.
func (p Poly) Times(q Poly) Poly {
	product, ok := p.tryTimes(q)
	if !ok {
		remark.Throw(remark.Limit, 0, "a subscript or a limit has too many terms, or too large a factor")
	}
	return product
}

func (p Poly) tryTimes(q Poly) (product Poly, ok bool) {
	const maxTerms, maxDegree = 64, 6
	if len(p)*len(q) > maxTerms {
		return nil, false
	}
	product = make(Poly, 0, len(p)*len(q))
	for _, s := range p {
		for _, t := range q {
			atoms := s.Atoms
			if len(t.Atoms) > 0 {
				atoms = slices.Concat(s.Atoms, t.Atoms)
				slices.SortFunc(atoms, func(x, y *loop.Value) int { return x.ID - y.ID })
			}
			if s.Counter != nil && t.Counter != nil || len(atoms) > maxDegree ||
				magnitude(s.Coefficient)+magnitude(t.Coefficient) > maxCoefficientBits+2 {
				return nil, false
			}
			product = append(product, Term{s.Coefficient * t.Coefficient, atoms, cmp.Or(s.Counter, t.Counter)})
		}
	}
	return normalize(product), true
}

// Where returns the terms of p that keep accepts.
func (p Poly) Where(keep func(Term) bool) Poly {
	return slices.DeleteFunc(slices.Clone(p), func(t Term) bool { return !keep(t) })
}

// Split returns p as a constant and the rest.
func (p Poly) Split() (constant int64, rest Poly) {
	if len(p) > 0 && p[0].isConstant() {
		return p[0].Coefficient, p[1:]
	}
	return 0, p
}

// Int returns the value of a constant polynomial.
func (p Poly) Int() (int64, bool) {
	n, rest := p.Split()
	return n, len(rest) == 0
}

// Is reports whether p is the constant n.
func (p Poly) Is(n int64) bool {
	c, ok := p.Int()
	return ok && c == n
}

// Step returns what p gains in an iteration of l.
func (p Poly) Step(l *Level) (step Poly) {
	for _, t := range p {
		if t.Counter == l && l != nil {
			step = append(step, Term{Coefficient: t.Coefficient, Atoms: t.Atoms})
		}
	}
	return step
}

// Uses reports whether p depends on the counter of l.
func (p Poly) Uses(l *Level) bool {
	return l != nil && slices.ContainsFunc(p, func(t Term) bool { return t.Counter == l })
}

// Without returns p with the counter of l at zero.
func (p Poly) Without(l *Level) Poly {
	return p.Where(func(t Term) bool { return l == nil || t.Counter != l })
}

// At returns p with the counter of l at value.
func (p Poly) At(l *Level, value Poly) Poly { return p.Without(l).Plus(p.Step(l).Times(value)) }

// Innermost returns the deepest level that p depends on, or nil.
func (p Poly) Innermost() *Level {
	if len(p) == 0 {
		return nil
	}
	return p[len(p)-1].Counter
}

// seemsPositive goes by the term of the highest degree. p must not be zero.
func (p Poly) seemsPositive() bool {
	return slices.MaxFunc(p, func(s, t Term) int { return len(s.Atoms) - len(t.Atoms) }).Coefficient > 0
}

// Equal reports whether p and q have the same terms.
func (p Poly) Equal(q Poly) bool {
	return slices.EqualFunc(p, q, func(s, t Term) bool { return s.Coefficient == t.Coefficient && compareTerms(s, t) == 0 })
}

// String lists the terms. Only equal polynomials give the same text.
func (p Poly) String() string {
	var s strings.Builder
	for _, t := range p {
		fmt.Fprintf(&s, "%+d", t.Coefficient)
		for _, atom := range t.Atoms {
			fmt.Fprintf(&s, "*%v", atom)
		}
		if t.Counter != nil {
			fmt.Fprintf(&s, "*%v", t.Counter.Counter)
		}
	}
	return cmp.Or(s.String(), "0")
}

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return max(a, -a)
}

func floorDiv(a, b int64) int64 {
	if a%b < 0 {
		return a/b - 1
	}
	return a / b
}
