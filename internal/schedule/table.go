package schedule

import (
	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/ranges"
)

// Lookup is a load from a table of bytes that is short enough for registers.
type Lookup struct {
	// The table is Length bytes from Offset on: 4, 8 or a multiple of 16. Index is within it, whatever the data.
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

// addLookup takes a load as a Lookup if it is one, under the guard that all of its table may be read.
func (v *Vector) addLookup(load *loop.Value) bool {
	const least, row, few, most = 4, 16, 64, 256
	if load.Type.Size() != 1 || load.Span == nil || !load.Offset().Varies {
		return false
	}
	index, offset := v.SplitOffset(load.Offset())
	if index.Op == loop.Rem && offset == load.Span.From { // so it is not negative
		if d, ok := index.Args[1].Int(); ok && d > 0 && d&(d-1) == 0 {
			mask := v.Loop.Builder().Int(index.Type, d-1)
			index = &loop.Value{Op: loop.And, Type: index.Type, Args: []*loop.Value{index.Args[0], mask}, Varies: true, Origin: index.Origin}
		}
	}
	r := ranges.New(0).Of(index)
	if !r.Within(ranges.Interval{Hi: most - 1}) {
		return false
	}
	length := (r.Hi/row + 1) * row
	if length > few || r.Hi < row/2 {
		length = max(int64(1)<<r.Bits(), least)
	}
	b, span := v.Loop.Builder(), load.Span
	readable := b.Do(loop.And, b.Do(loop.Le, span.From, offset), b.Do(loop.Le, offset, b.Plus(span.To, -length)))
	if readable.IsBool(false) {
		return false
	}
	v.Lookups[load] = Lookup{offset, index, length}
	v.guard(readable)
	return true
}

// addDoubled takes a load such as chroma[x/2], under the guard that x starts even.
func (v *Vector) addDoubled(load *loop.Value) bool {
	size := int64(load.Type.Size())
	half, fixed := v.SplitOffset(load.Offset())
	b := v.Loop.Builder()
	if size > 1 {
		if half.Op != loop.Mul || !half.Args[1].Is(size) {
			return false
		}
		var elements *loop.Value
		half, elements = v.SplitOffset(half.Args[0])
		fixed = b.Do(loop.Add, fixed, b.Do(loop.Mul, elements, b.Int64(size)))
	}
	halves := half.Op == loop.Div && half.Args[1].Is(2) || half.Op == loop.Shr && half.Args[1].Is(1)
	if !halves || size == 0 || size > 4 {
		return false
	}
	x := v.Affine(half.Args[0])
	if x == nil || !x.Step.Is(1) {
		return false
	}
	const oddOrHuge = 1 | -1<<62 // which includes the negative numbers
	starts := b.Do(loop.Eq, b.Do(loop.And, x.First, b.Int64(oddOrHuge)), b.Int64(0))
	if starts.IsBool(false) {
		return false
	}
	v.Doubled[load] = b.Do(loop.Add, fixed, b.Do(loop.Mul, b.Do(loop.Div, x.First, b.Int64(2)), b.Int64(size)))
	v.guard(starts)
	return true
}
