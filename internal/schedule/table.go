package schedule

import (
	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/ranges"
)

// Lookup is a load from a table of bytes that is short enough for registers.
type Lookup struct {
	// The table is Length bytes from Offset on. Index is within it, whatever the data.
	Offset, Index *loop.Value
	Length        int64
}

// SplitOffset returns the part of an offset that varies, and the rest.
func (v *Vector) SplitOffset(offset *loop.Value) (varying, fixed *loop.Value) {
	b := v.Loop.Builder()
	for fixed = b.Int64(0); offset.Op == loop.Add && offset.Args[0].Varies != offset.Args[1].Varies; {
		x, y := offset.Args[0], offset.Args[1]
		if y.Varies {
			x, y = y, x
		}
		offset, fixed = x, b.Do(loop.Add, fixed, y)
	}
	return offset, fixed
}

// lookup returns a load as a Lookup, and the condition that all of its table may be read. That is nil if it is no such load.
func (v *Vector) lookup(load *loop.Value) (table Lookup, readable *loop.Value) {
	const row, few, most = 16, 64, 256
	if load.Type.Size() != 1 || load.Span == nil || !load.Offset().Varies {
		return Lookup{}, nil
	}
	table.Index, table.Offset = v.SplitOffset(load.Offset())
	r := ranges.New(0).Of(table.Index)
	if !r.Within(ranges.Interval{Hi: most - 1}) {
		return Lookup{}, nil
	}
	if table.Length = (r.Hi/row + 1) * row; table.Length > few {
		table.Length = 1 << r.Bits()
	}
	b, span := v.Loop.Builder(), load.Span
	inside := b.Do(loop.And, b.Do(loop.Le, span.From, table.Offset), b.Do(loop.Le, table.Offset, b.Plus(span.To, -table.Length)))
	if inside.IsBool(false) {
		return Lookup{}, nil
	}
	return table, inside
}
