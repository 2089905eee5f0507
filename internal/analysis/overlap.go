package analysis

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/remark"
)

// A run is the adjacent bytes of some accesses, from lo up to hi after the address of the first.
// One test for overlap serves them all, as for the fields of a struct and the channels of a pixel.
type run struct {
	*loop.Value
	lo, hi int64
}

// runsOf joins the accesses that are adjacent, in one branch, and alike in whether they change memory.
func runsOf(accesses []*loop.Value, changes loop.Set) (runs []run) {
next:
	for _, v := range accesses {
		size := int64(v.Element().Size())
		for i, r := range runs {
			gap, known := loop.Difference(v.Offset(), r.Offset())
			if known && r.lo-size <= gap && gap <= r.hi && v.Base() == r.Base() && v.Mask == r.Mask && v.Varies == r.Varies && changes[v] == changes[r.Value] {
				runs[i].lo, runs[i].hi = min(r.lo, gap), max(r.hi, gap+size)
				continue next
			}
		}
		runs = append(runs, run{v, 0, size})
	}
	return runs
}

// separateCells adds the checks under which the cells can stay in registers:
// no store touches any of them, and nothing at all touches one that the loop writes.
func (l *lifter) separateCells() {
	live := l.IR.Live(nil)
	cells := live.Of(l.cells)
	if len(cells) == 0 {
		return
	}
	accesses, changes := slices.DeleteFunc(live.Of(l.IR.Body), func(v *loop.Value) bool { return !v.IsAccess() || v.Header }), loop.Set{}
	for _, v := range slices.Concat(cells, accesses) {
		changes[v] = v.Op == loop.Store || !v.Varies && l.writtenCells[l.fingerprint(v)]
	}
	// Written cells stay apart, so that two which share a byte are found.
	runs := runsOf(slices.DeleteFunc(slices.Clone(cells), func(v *loop.Value) bool { return changes[v] }), changes)
	for _, cell := range cells {
		if changes[cell] {
			runs = append(runs, run{cell, 0, int64(cell.Type.Size())})
		}
	}
	body := runsOf(accesses, changes)
	for i, cell := range runs {
		for _, other := range slices.Concat(runs[:i], body) {
			if changes[cell.Value] || changes[other.Value] {
				l.separate(cell, other)
			}
		}
	}
}

// isUnshared reports whether base is the address of a local array that the source never takes, and so the only way to it.
func (l *lifter) isUnshared(base *loop.Value) bool {
	in, ok := l.Inputs[base]
	return ok && in.Part == Address && l.Func.private(in.variable)
}

func (l *lifter) separate(cell, access run) {
	if cell.Base() != access.Base() && (l.isUnshared(cell.Base()) || l.isUnshared(access.Base())) {
		return
	}
	b := l.b
	b.Mask, b.Origin = access.Mask, loop.Origin{Pos: access.Pos, Text: access.Text + " is not " + cell.Text}
	defer func() { b.Mask = nil }()
	// They overlap if the gap between their addresses is from least up to most.
	least, most := cell.lo-access.hi+1, cell.hi-access.lo
	gap, known := loop.Difference(access.Offset(), cell.Offset())
	if known && access.Base() == cell.Base() {
		if least <= gap && gap < most {
			remark.Throw(remark.Dependence, access.Pos, "%s is also reached as %s", cell.Text, access.Text)
		}
		return
	}
	start := b.Plus(b.Do(loop.Sub, b.Do(loop.Distance, access.Base(), cell.Base()), cell.Offset()), -least)
	overlap := b.Do(loop.Below, b.Do(loop.Add, start, access.Offset()), b.Int64(most-least))
	b.Check(loop.Alias, b.Do(loop.Not, overlap))
	if l.IR.Size() > MaxValues {
		remark.Throw(remark.Limit, l.Stmt.Pos(), "the loop needs too many tests for overlap")
	}
}
