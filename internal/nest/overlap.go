package nest

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/remark"
)

// Extent is the bytes from Lo up to Hi after Base, or else after each of Count of the round's rows, from At on.
type Extent struct {
	Base, At, Count *loop.Value
	Lo, Hi          *loop.Value
	Table           *Table

	stored bool
	// If stride is not nil, those bytes are the columns from left up to right, of rows that far apart.
	stride, left, right *loop.Value
}

// Separation is the test that the rows of a table share no byte with some other extents, nor with each other if they are Stored.
type Separation struct {
	Rows   Extent
	Stored bool
	Others []Extent
}

// separate adds the tests for overlap.
func (n *builder) separate() {
	for _, a := range n.accesses {
		a.accesses = append(a.accesses, a)
	}
	var extents []Extent
	for _, o := range n.operands {
		if o.delinearize(); len(o.accesses) > 0 && !o.private {
			extents = append(extents, n.extent(o))
		}
	}
	for _, cell := range n.live.Of(n.IR.Setup) {
		if cell.Op != loop.Load || cell.Header {
			continue
		}
		for _, a := range n.accesses {
			if d, known := loop.Difference(a.Value.Offset(), cell.Offset()); known && d == 0 && a.Stores() && a.Base == cell.Base() {
				remark.Throw(remark.Recurrence, a.Value.Pos, "each iteration needs the value that the one before left in %s", a.Value.Text)
			}
		}
		extents = append(extents, Extent{Base: cell.Base(), Lo: cell.Offset(), Hi: n.b.Plus(cell.Offset(), int64(cell.Type.Size()))})
	}
	sorted := n.b.Int64(0)
	for i, x := range extents {
		s := Separation{Rows: x, Stored: x.stored}
		for j, y := range extents {
			switch {
			case i == j || !x.stored && !y.stored:
			case x.Base != nil && y.Base != nil:
				if j < i {
					n.Guard(n.apart(x, y))
				}
			case x.Base == nil && (y.Base != nil || x.stored && (!y.stored || j < i)):
				s.Others = append(s.Others, y)
			}
		}
		if x.Base == nil && (s.Stored || len(s.Others) > 0) {
			n.Separations = append(n.Separations, s)
			if s.Stored {
				sorted = n.b.Do(loop.Max, sorted, x.Count)
			}
		}
	}
	n.Sorted, n.RowCount = n.RowCount, n.b.Do(loop.Add, n.RowCount, sorted)
}

func (n *builder) extent(o *Operand) Extent {
	e := Extent{Base: o.Base, Table: o.Table, stored: o.stored()}
	// below returns the hull of the offsets without the axes from the given one on.
	below := func(axis int) (lo, hi *loop.Value) {
		var starts, ends []Poly
		for _, a := range o.accesses {
			p := a.rest
			for i, subscript := range a.subscripts[:axis] {
				p = p.Plus(subscript.Times(o.axes[i : i+1]))
			}
			lo, hi := n.bounds(p, a.facts)
			starts, ends = append(starts, lo), append(ends, hi.Shift(a.Size()))
		}
		return n.hull(starts, ends)
	}
	e.Lo, e.Hi = below(len(o.axes))
	for i := range o.axes {
		if !e.stored && len(o.axes) > 1 {
			break
		}
		left, right := below(i)
		stride := n.Exact(o.axes[i : i+1])
		if e.stored {
			n.Guard(n.b.Do(loop.Le, n.b.Do(loop.Sub, right, left), stride))
		}
		if len(o.axes) == 1 {
			e.stride, e.left, e.right = stride, left, right
		}
	}
	if o.Table != nil {
		var starts, ends []Poly
		for _, a := range o.accesses {
			starts, ends = append(starts, a.rows[0]), append(ends, a.rows[1])
		}
		first, end := n.hull(starts, ends)
		n.Guard(n.b.Do(loop.Lt, first, end))
		e.At, e.Count = first, n.b.Do(loop.Sub, end, first)
	}
	return e
}

// apart returns the condition that two extents with bases share no byte. Blocks of one matrix may lie side by side.
func (n *builder) apart(x, y Extent) *loop.Value {
	b := n.b
	gap := b.Do(loop.Distance, y.Base, x.Base)
	inTurn := b.Do(loop.Or, b.Do(loop.Le, x.Hi, b.Do(loop.Add, gap, y.Lo)), b.Do(loop.Le, b.Do(loop.Add, gap, y.Hi), x.Lo))
	if slices.Contains([]*loop.Value{x.stride, y.stride}, nil) {
		return inTurn
	}
	stride := b.Do(loop.Max, x.stride, b.Int64(1))
	column := b.Do(loop.Rem, b.Do(loop.Sub, b.Do(loop.Add, gap, y.left), x.left), stride)
	column = b.Do(loop.Add, column, b.Do(loop.And, stride, b.Do(loop.Shr, column, b.Int(loop.Uint8, 63))))
	after := b.Do(loop.Le, b.Do(loop.Sub, x.right, x.left), column)
	before := b.Do(loop.Le, b.Do(loop.Sub, y.right, y.left), b.Do(loop.Sub, x.stride, column))
	return b.Do(loop.Or, inTurn, b.Do(loop.And, b.Do(loop.Eq, x.stride, y.stride), b.Do(loop.And, after, before)))
}
