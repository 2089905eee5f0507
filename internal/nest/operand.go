package nest

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/remark"
)

// maxOperands limits the tests for overlap, which grow with the square of their number.
const maxOperands = 24

// Access is a load or a store.
type Access struct {
	Value *loop.Value
	Level *Level
	*Operand
	// Row is, in a table, the index among the round's rows. Offset counts bytes from that row or from Base.
	Row, Offset Poly

	// Hedged reports that the address is valid only under the mask of Value, and facts are what that says of the counters.
	Hedged bool
	facts  []Poly
	// rows are the limits of Row.
	rows [2]Poly
	// subscripts has one for each axis of the operand, and rest counts the bytes that none of them covers.
	subscripts []Poly
	rest       Poly
}

// Size returns the bytes of the element.
func (a *Access) Size() int64 { return int64(a.Value.Element().Size()) }

// Stores reports whether a is a store.
func (a *Access) Stores() bool { return a.Value.Op == loop.Store }

// Uses reports whether the address depends on the counter of l.
func (a *Access) Uses(l *Level) bool { return a.Row.Uses(l) || a.Offset.Uses(l) }

// Adjacent reports whether l moves the access from each element to the next.
func (a *Access) Adjacent(l *Level) bool { return !a.Row.Uses(l) && a.Offset.Step(l).Is(a.Size()) }

// Same reports whether two accesses have one address and one type.
func (a *Access) Same(b *Access) bool {
	return a.Operand == b.Operand && a.Row.Equal(b.Row) && a.Offset.Equal(b.Offset) && a.Value.Element() == b.Value.Element()
}

// Operand is memory that the guard tests to be apart from every other, if either is stored to.
type Operand struct {
	// It has a Base or a Table.
	Base  *loop.Value
	Table *Table

	// origin is the part of the offset that has nothing to do with the limits of the loops.
	origin   Poly
	accesses []*Access
	private  bool
	// axes are the strides that are known only at run time, the least first.
	axes []Term
}

func (o *Operand) stored() bool { return slices.ContainsFunc(o.accesses, (*Access).Stores) }

func (n *builder) access(v *loop.Value) *loop.Value {
	f := n.formula(v.Offset())
	if f == nil {
		remark.Throw(remark.Indirect, v.Pos, "the address of %s is not linear in the counters", v.Text)
	}
	a, key, base := &Access{Level: n.owner[v], Offset: n.bounded(n.adopt(f))}, Operand{Base: v.Base()}, v.Base()
	n.requireMentions(v, a.Offset)
	b := n.b
	if base.Varies {
		t := n.table(base)
		index, shift := t.indexes[base], Atom(b.Do(loop.Sub, t.At, t.first))
		a.Row, a.rows, key = index.value.Plus(shift), [2]Poly{index.least.Plus(shift), index.greatest.Plus(shift).Shift(1)}, Operand{Table: t}
	}
	if a.facts, a.Hedged = n.hedged(v, a.Row, a.Offset); base.Varies {
		if n.copies[base] == nil {
			row := n.Value(a.Row)
			if t := key.Table; len(n.hedges) > 0 {
				row = b.Do(loop.Min, b.Do(loop.Max, row, t.At), t.Last)
			}
			n.copies[base] = b.Load(loop.Pointer, n.Rows, b.Do(loop.Mul, row, b.Int64(wordSize)))
			n.copies[base].Header = true
		}
		base = n.copies[base]
	}
	key.origin = a.Offset.Where(n.isForeign)
	i := slices.IndexFunc(n.operands, func(o *Operand) bool { return o.Base == key.Base && o.Table == key.Table && o.origin.Equal(key.origin) })
	if i < 0 {
		i, n.operands = len(n.operands), append(n.operands, &key)
	}
	if a.Operand = n.operands[i]; i == maxOperands {
		remark.Throw(remark.Limit, 0, "the nest has more than %d operands", maxOperands)
	}
	offset := n.Value(a.Offset)
	var mask *loop.Mask
	if v.Op == loop.Store || a.Hedged || n.needsMask(v, a) {
		mask = n.condition(v.Mask)
	}
	if v.Op == loop.Load {
		b.Origin = v.Origin
		a.Value = b.Load(v.Type, base, offset)
	} else {
		stored := n.copy(v.Args[2])
		b.Origin = v.Origin
		a.Value = b.Store(v.Destination, base, offset, stored)
	}
	a.Value.Mask = mask
	n.addAccess(a, 2*slices.Index(n.body, v)+1)
	return a.Value
}

// requireMentions refuses an address from which a counter has cancelled out, as it does in a[j:][k-j].
// Its checks hold only while that loop runs, but it would seem to be valid outside.
func (n *builder) requireMentions(v *loop.Value, offset Poly) {
	parts := loop.Set{}
	var visit func(part *loop.Value)
	visit = func(part *loop.Value) {
		f := n.formula(part)
		if parts[part] || f == nil || !part.Varies {
			return
		}
		parts[part] = true
		for _, t := range f.Poly {
			if t.Counter != nil && (!t.Counter.Rectangular() || n.hedges != nil) && !offset.Uses(t.Counter) {
				remark.Throw(remark.Indirect, v.Pos, "the address of %s is not linear in the counters", v.Text)
			}
		}
		if part.Op != loop.Phi && part.Op != loop.Result && part.Op != loop.Load {
			for _, arg := range part.Args {
				visit(arg)
			}
		}
	}
	visit(v.Offset())
}

// findNatives collects the atoms that are strides, or that a limit of a loop mentions.
func (n *builder) findNatives() {
	var terms Poly
	for _, l := range n.levels {
		terms = slices.Concat(terms, l.Lo, l.least, l.limit)
	}
	for _, v := range n.live.Of(n.body) {
		if v.IsAccess() && n.formula(v.Offset()) != nil {
			terms = append(terms, n.formula(v.Offset()).Where(func(t Term) bool { return t.Counter != nil })...)
		}
	}
	n.natives = loop.Set{}
	for _, t := range terms {
		for _, atom := range t.Atoms {
			n.natives[atom] = true
		}
	}
}

// isForeign reports whether nothing is known at compile time about a term of an offset, so that only a test can tell.
func (n *builder) isForeign(t Term) bool {
	return t.Counter == nil && slices.ContainsFunc(t.Atoms, func(atom *loop.Value) bool { return !n.natives[atom] })
}

func (n *builder) addAccess(a *Access, position int) {
	n.Accesses[a.Value], n.places[a.Value], n.accesses = a, place{a.Level, position}, append(n.accesses, a)
}

// delinearize splits the offsets of an operand along its axes. Any split is right if the axes do not overlap.
func (o *Operand) delinearize() {
	for _, a := range o.accesses {
		for _, t := range slices.Backward(a.Offset) {
			if t.Counter == nil || len(t.Atoms) == 0 {
				continue
			}
			i := slices.IndexFunc(o.axes, func(axis Term) bool { return compareAtoms(axis.Atoms, t.Atoms) == 0 })
			if i < 0 {
				i, o.axes = len(o.axes), append(o.axes, Term{Atoms: t.Atoms})
			}
			o.axes[i].Coefficient = gcd(o.axes[i].Coefficient, t.Coefficient)
		}
	}
	// Among strides that are not products of each other, that of the outer loop is likely the greater.
	slices.SortStableFunc(o.axes, func(a, b Term) int { return len(a.Atoms) - len(b.Atoms) })
	for _, a := range o.accesses {
		a.subscripts = make([]Poly, len(o.axes))
	terms:
		for _, t := range a.Offset {
			for i, axis := range slices.Backward(o.axes) {
				if quotient, ok := divide(t, axis); ok {
					a.subscripts[i] = a.subscripts[i].Plus(Poly{quotient})
					continue terms
				}
			}
			a.rest = a.rest.Plus(Poly{t})
		}
	}
}

func divide(t, axis Term) (quotient Term, ok bool) {
	quotient = Term{t.Coefficient / axis.Coefficient, slices.Clone(t.Atoms), t.Counter}
	for _, atom := range axis.Atoms {
		i := slices.Index(quotient.Atoms, atom)
		if i < 0 {
			return quotient, false
		}
		quotient.Atoms = slices.Delete(quotient.Atoms, i, i+1)
	}
	return quotient, t.Coefficient%axis.Coefficient == 0
}
