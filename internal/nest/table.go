package nest

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/remark"
)

// wordSize is that of a pointer. Nests are compiled only for 64-bit targets.
const wordSize = 8

// Table is a run of slice headers, such as the rows of a [][]T. A round makes a private copy of their
// pointers, and tests that all have the same length, so that nothing it has tested can change.
type Table struct {
	// The headers are Count, from Base plus Offset on, Stride bytes apart.
	Base, Offset, Count *loop.Value
	Stride              int64
	Length              *loop.Value
	// At and Last are where the copy begins and ends among the round's rows.
	At, Last *loop.Value

	// Header i is at Base + origin + i*Stride.
	origin  Poly
	indexes map[*loop.Value]rowIndex
	first   *loop.Value
	// span holds all the headers there are. sample is the length of the first.
	span   *loop.Span
	sample *loop.Value
}

// A rowIndex is the index of a header, with its least and greatest value.
type rowIndex struct{ value, least, greatest Poly }

// table returns the table that holds the header whose pointer is v.
func (n *builder) table(v *loop.Value) *Table {
	if n.tables[v] != nil {
		return n.tables[v]
	}
	origin, index, stride := n.tableAddress(v)
	// lengthAt returns the offset of a length. The loops may be empty, and then their checks do not keep it in the table.
	lengthAt := func(index Poly) *loop.Value {
		offset := n.Exact(origin.Plus(index.Scale(stride)).Shift(wordSize))
		n.Guard(n.b.Do(loop.Lt, offset, v.Span.To))
		return offset
	}
	n.proveChecks(n.body[:slices.Index(n.body, v)]) // one of them is on the index
	facts, _ := n.hedged(v, index)
	least, greatest := n.bounds(index, facts)
	offset := lengthAt(least)
	lengthAt(greatest)
	if facts != nil { // these need not be the limits that the check was proven for
		n.Guard(n.b.Do(loop.Le, v.Span.From, offset))
	}
	i := slices.IndexFunc(n.Tables, func(t *Table) bool { return t.Base == v.Base() && t.Stride == stride && t.origin.Equal(origin) })
	if i < 0 {
		t := &Table{Base: v.Base(), Stride: stride, origin: origin, span: v.Span, indexes: map[*loop.Value]rowIndex{}}
		n.Seal()
		t.Length = n.b.Fetch(loop.Int64, t.Base, offset)
		i, n.Tables = len(n.Tables), append(n.Tables, t)
	}
	t := n.Tables[i]
	n.tables[v], t.indexes[v] = t, rowIndex{index, least, greatest}
	return t
}

// tableAddress takes the address of a header apart. Just one subscript may vary: between two values
// of that, memory holds more headers.
func (n *builder) tableAddress(v *loop.Value) (origin, index Poly, stride int64) {
	offset, fixed := v.Offset(), &formula{}
	for offset.Op == loop.Add && offset.Args[0].Varies != offset.Args[1].Varies {
		x, y := offset.Args[0], offset.Args[1]
		if y.Varies {
			x, y = y, x
		}
		offset, fixed = x, fixed.plus(n.formula(y))
	}
	var subscript *formula
	switch {
	case !offset.Varies:
		fixed, subscript, stride = fixed.plus(n.formula(offset)), &formula{}, 3*wordSize
	case offset.Op == loop.Mul && offset.Args[1].Op == loop.Const && offset.Args[1].Bits >= 2*wordSize:
		subscript, stride = n.formula(offset.Args[0]), offset.Args[1].Bits
	}
	if v.Op != loop.Load || v.Base().Varies || v.Span == nil || subscript == nil || !n.lifted.Nest.Slices[v] {
		remark.Throw(remark.Indirect, v.Pos, "%s is not a row of a slice of slices that stays the same", v.Text)
	}
	return n.adopt(fixed), n.bounded(n.adopt(subscript)), stride
}

// pointerOf returns the load of the pointer in the header of which v is the given word, or nil.
func (n *builder) pointerOf(v *loop.Value, word int64) *loop.Value {
	if !v.Header || !v.Varies {
		return nil
	}
	for _, p := range slices.Backward(n.body[:slices.Index(n.body, v)]) {
		if n.lifted.Nest.Slices[p] && p.Base() == v.Base() {
			if d, known := loop.Difference(v.Offset(), p.Offset()); known && d == word*wordSize {
				return p
			}
		}
	}
	return nil
}

func (n *builder) rowLength(v *loop.Value) *formula {
	if p := n.pointerOf(v, 1); p != nil {
		return &formula{Poly: Atom(n.table(p).Length)}
	}
	return nil
}

// belowCapacity returns a formula that is at most limit, if that is the capacity of a row plus a constant.
func (n *builder) belowCapacity(limit *loop.Value) *formula {
	var more int64
	if limit.Op == loop.Add && limit.Args[1].Is(1) {
		limit, more = limit.Args[0], 1
	}
	if p := n.pointerOf(limit, 2); p != nil {
		return &formula{Poly: Atom(n.table(p).Length).Shift(more)}
	}
	return nil
}

// layTables gives each table its place among the rows.
func (n *builder) layTables() {
	for _, v := range n.body {
		switch {
		case !n.live[v] || !v.IsAccess():
		case v.Header:
			n.rowLength(v) // the row must be in its table even if only its length is read
		case v.Base().Varies:
			n.table(v.Base())
		}
	}
	b := n.b
	n.RowCount = b.Int64(0)
	for _, t := range n.Tables {
		var starts, ends []Poly
		for _, v := range n.body {
			if index, ok := t.indexes[v]; ok {
				starts, ends = append(starts, index.least), append(ends, index.greatest.Shift(1))
			}
		}
		first, end := n.hull(starts, ends)
		t.first, t.At, t.Count = first, n.RowCount, b.Do(loop.Sub, end, first)
		n.Guard(b.Do(loop.Lt, first, end))
		t.Offset = b.Do(loop.Add, n.Value(t.origin), b.Do(loop.Mul, first, b.Int64(t.Stride)))
		n.RowCount = b.Do(loop.Add, n.RowCount, t.Count)
		t.Last = b.Plus(n.RowCount, -1)
	}
}

// hull returns the least of starts and the greatest of ends, which are free of counters.
func (n *builder) hull(starts, ends []Poly) (lo, hi *loop.Value) {
	extreme := func(op loop.Op, list []Poly) (v *loop.Value) {
		var candidates []Poly
		for _, p := range list {
			i := slices.IndexFunc(candidates, func(q Poly) bool { _, constant := q.Minus(p).Int(); return constant })
			if i < 0 {
				candidates = append(candidates, p)
			} else if d, _ := p.Minus(candidates[i]).Int(); d < 0 == (op == loop.Min) {
				candidates[i] = p
			}
		}
		for _, p := range candidates {
			if v == nil {
				v = n.Exact(p)
			} else {
				v = n.b.Do(op, v, n.Exact(p))
			}
		}
		return v
	}
	return extreme(loop.Min, starts), extreme(loop.Max, ends)
}
