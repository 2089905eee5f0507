package nest

import (
	"maps"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
)

// A formula is a polynomial that is congruent to an integer, modulo the size of the integer's type.
type formula struct {
	Poly
	// assumes are polynomials that must not be negative.
	assumes []Poly
}

// formulas works out those of the lifted values.
type formulas struct {
	known map[*loop.Value]*formula
	// visiting holds the phis whose formulas are being worked out.
	visiting loop.Set
	// blocked holds the values that have no formula while so many are being visited, and may have one later.
	blocked map[*loop.Value]int
	// factors are what a counter is multiplied by. Such a sum stays one atom: it is the stride of an axis.
	factors loop.Set
}

func (n *builder) findFactors() {
	n.formulas = formulas{map[*loop.Value]*formula{}, loop.Set{}, map[*loop.Value]int{}, loop.Set{}}
	for _, v := range n.body {
		for _, arg := range v.Args {
			if v.Op == loop.Mul && (arg.Op == loop.Add || arg.Op == loop.Sub) && !arg.Varies {
				n.factors[arg] = true
			}
		}
	}
	for _, v := range slices.Concat(n.IR.Inputs, n.IR.Setup) {
		if n.lifted.Nest.Strides[v] && n.live[v] { // only adjacent elements make a vector
			n.known[v] = &formula{Poly: Constant(1)}
			n.Guard(n.b.Do(loop.Eq, v, n.b.Int64(1)))
		}
	}
}

// formula returns that of v, or nil.
func (n *builder) formula(v *loop.Value) *formula {
	f, known := n.known[v]
	if !known && n.blocked[v] == 0 && v.Type.IsInt() {
		if f = n.derive(v); f == nil && !v.Varies {
			f = n.atom(v)
		}
		if f != nil || len(n.visiting) == 0 {
			n.known[v] = f
		} else {
			n.blocked[v] = len(n.visiting)
		}
	}
	return f
}

// visit marks a phi or a counter as being worked out, until done is called.
func (n *builder) visit(v *loop.Value) (done func()) {
	n.visiting[v] = true
	return func() {
		delete(n.visiting, v)
		maps.DeleteFunc(n.blocked, func(_ *loop.Value, depth int) bool { return depth > len(n.visiting) })
	}
}

func (n *builder) atom(v *loop.Value) *formula {
	return &formula{Poly: Atom(n.b.Convert(loop.Int64, v))}
}

func (n *builder) derive(v *loop.Value) *formula {
	switch v.Op {
	case loop.Phi:
		return n.induction(v)
	case loop.Result:
		return n.result(v.Args[0])
	case loop.Load:
		return n.rowLength(v)
	case loop.Neg:
		return n.formula(v.Args[0]).times(&formula{Poly: Constant(-1)})
	case loop.Add:
		return n.formula(v.Args[0]).plus(n.formula(v.Args[1]))
	case loop.Sub:
		return n.formula(v.Args[0]).plus(n.formula(v.Args[1]).times(&formula{Poly: Constant(-1)}))
	case loop.Mul:
		return n.factor(v.Args[0]).times(n.factor(v.Args[1]))
	case loop.Shl:
		if count, ok := v.Args[1].Int(); ok && 0 <= count && count < maxCoefficientBits {
			return n.formula(v.Args[0]).times(&formula{Poly: Constant(1 << count)})
		}
	case loop.Convert:
		switch from := v.Args[0]; {
		case from.Type.Size() >= v.Type.Size():
			return n.formula(from)
		case v.Varies:
			return n.exact(from)
		}
	}
	return nil
}

func (n *builder) factor(v *loop.Value) *formula {
	if n.factors[v] {
		return n.atom(v)
	}
	return n.formula(v)
}

func (f *formula) plus(g *formula) *formula {
	if f == nil || g == nil {
		return nil
	}
	return &formula{f.Plus(g.Poly), union(f.assumes, g.assumes)}
}

func (f *formula) times(g *formula) *formula {
	if f == nil || g == nil {
		return nil
	}
	product, ok := f.tryTimes(g.Poly)
	if !ok {
		return nil
	}
	return &formula{product, union(f.assumes, g.assumes)}
}

func union(x, y []Poly) []Poly {
	for _, p := range y {
		if !slices.ContainsFunc(x, p.Equal) {
			x = append(slices.Clip(x), p)
		}
	}
	return x
}

// exact returns a formula that equals v, or nil. It is the caller's part to keep an int64 from overflowing.
func (n *builder) exact(v *loop.Value) *formula {
	if !v.Varies && v.Type.IsInt() && v.Type.Size() < 8 {
		return n.atom(v)
	}
	f := n.formula(v)
	if f == nil {
		return nil
	}
	return &formula{f.Poly, union(f.assumes, fits(f.Poly, v.Type))}
}

// fits returns what must not be negative for p to be a value of type t.
func fits(p Poly, t loop.Type) []Poly {
	switch least, greatest := t.Limits(); t {
	case loop.Int64:
		return nil
	case loop.Uint64:
		return []Poly{p}
	default:
		return []Poly{p.Shift(-least), Constant(greatest).Minus(p)}
	}
}

// adopt requires what f assumes.
func (n *builder) adopt(f *formula) Poly {
	for _, p := range f.assumes {
		n.Require(p)
	}
	return f.Poly
}

// bounded requires that p does not overflow in any iteration.
func (n *builder) bounded(p Poly) Poly {
	n.limit(n.Upper(p))
	n.limit(n.Lower(p))
	return p
}

func (n *builder) carried(phi *loop.Value) *loop.Carried {
	all := n.owner[phi].Source.Carried
	return all[slices.IndexFunc(all, func(c *loop.Carried) bool { return c.Phi == phi })]
}

// induction returns the formula of a variable that gains the same in each iteration.
func (n *builder) induction(phi *loop.Value) *formula {
	l := n.owner[phi]
	if n.visiting[phi] || !n.count(l) {
		return nil
	}
	defer n.visit(phi)()
	c := n.carried(phi)
	return n.formula(c.Init).plus(n.gain(c.Next, phi).times(&formula{Poly: l.Poly().Minus(l.Lo)}))
}

// gain returns v - phi, if that is the same in all iterations of the nest.
func (n *builder) gain(v, phi *loop.Value) (f *formula) {
	switch {
	case v == phi:
		return &formula{}
	case v.Op == loop.Add || v.Op == loop.Sub:
		x, y := v.Args[0], v.Args[1]
		if v.Op == loop.Add && (y == phi || !x.Varies) {
			x, y = y, x
		}
		if y.Varies && y.Op != loop.Load && y.Op != loop.Convert {
			return nil
		}
		if f = n.formula(y); v.Op == loop.Sub {
			f = f.times(&formula{Poly: Constant(-1)})
		}
		f = f.plus(n.gain(x, phi))
	case v.Op == loop.Result:
		if c := n.carried(v.Args[0]); n.count(n.owner[c.Phi]) {
			f = n.gain(c.Init, phi).plus(n.gain(c.Next, c.Phi).times(n.trips(n.owner[c.Phi])))
		}
	}
	if f != nil && f.Innermost() != nil {
		return nil
	}
	return f
}

func (n *builder) trips(l *Level) *formula { return &formula{l.Trips(), []Poly{l.Trips()}} }

func (n *builder) result(phi *loop.Value) *formula {
	c := n.carried(phi)
	if n.formula(phi) == nil {
		return nil
	}
	return n.formula(c.Init).plus(n.gain(c.Next, phi).times(n.trips(n.owner[phi])))
}
