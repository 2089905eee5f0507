package amd64

import (
	"slices"

	"github.com/mmcloughlin/avo/reg"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/vector"
)

// tick advances a clock. That takes longer than a short body, so it is done once for all unrolled copies.
func (b *block) tick(clock *vector.Inst) {
	if home := b.homes[clock]; b.copies <= 1 {
		b.arithmetic(loop.Add, clock.Type, home, b.strides[clock], home)
	} else if b.copy == b.copies-1 {
		b.arithmetic(loop.Add, clock.Type, home, b.splat(home, clock.Size, int64(b.copies*b.lanes)), home)
	}
}

// mergeTotals brings the totals that have no Op together in the first lane of the first copy.
func (e *emitter) mergeTotals() {
	for i, accumulators := range e.totals[1:] {
		for _, t := range e.Totals {
			if r := accumulators[t.Start]; t.Stamps {
				e.arithmetic(loop.Add, t.Start.Type, r, e.table(int(r.Size())/t.Start.Size, t.Start.Size, func(int) int64 { return int64((i + 1) * e.lanes) }), r)
			}
		}
	}
	totals := slices.DeleteFunc(slices.Clone(e.Totals), func(t vector.Total) bool { return t.Merged == nil })
	if len(totals) == 0 {
		return
	}
	for _, r := range e.homes { // the loop is over
		e.free(r)
	}
	for _, r := range e.strides {
		e.free(r)
	}
	clear(e.homes)
	for _, accumulators := range e.totals[1:] {
		e.merge(totals, func(t vector.Total) reg.Physical { return accumulators[t.Start] })
	}
	for lanes := e.lanes / 2; lanes > 0; lanes /= 2 {
		e.merge(totals, func(t vector.Total) reg.Physical {
			bytes, upper := lanes*t.Start.Size, e.register(t.Start)
			e.upperHalf(sized(e.totals[0][t.Start], 2*bytes), bytes, sized(upper, bytes))
			return upper
		})
	}
}

// merge runs the kernel's Merge on the first copy and on other totals, whose registers it frees.
func (e *emitter) merge(totals []vector.Total, other func(vector.Total) reg.Physical) {
	b := &block{emitter: e}
	b.count(e.Merge)
	for _, t := range totals {
		e.homes[t.Other] = other(t)
		b.uses[t.Merged]++
	}
	for _, in := range e.Merge {
		b.instruction(in)
		b.freeScratch()
	}
	for _, t := range totals {
		e.move(b.use(t.Merged), e.totals[0][t.Start])
		e.free(e.homes[t.Other])
	}
	b.freeScratch()
}
