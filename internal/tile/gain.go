package tile

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/nest"
)

// Where a nest starts to gain. Work counts accesses and float operations, of which gc's code does about eight in a nanosecond.
const (
	fewestLanes = 4
	// leastWork pays for the guard and the call. slowStartWork pays for a first gather too, or for clearing memory.
	leastWork     = 400
	slowStartWork = 1000
	// rowWork pays for the copy of one row's pointer, and again for testing that a stored row is apart from the others.
	rowWork = 24
	// sortWork pays for sorting one row among others that are out of order in memory.
	sortWork = 128
	// leastSplit is the length from which the first parts of split loops make up for short rounds.
	leastSplit = 72
)

// RequireGain returns a cheap test, which needs no guard of the nest's own, that the nest is large enough to gain.
// It makes the guard fail for the small nests that pass that.
func (p *Plan) RequireGain() *loop.Value {
	b, least := p.IR.Builder(), int64(leastWork)
	if p.Expanded > 0 || p.Tables != nil || slices.ContainsFunc(p.Tiles(), (*Tile).gathers) {
		least = slowStartWork
	}
	work := p.ParallelWork()
	if enough := b.Do(loop.Le, b.Int64(least), work); enough.Op == loop.Const || !p.RoughIsExact() {
		p.Guard(enough)
	}
	if wide := p.isWide(func(l *nest.Level) *loop.Value { return mostTrips(p.Nest, l) }); wide.Op == loop.Const || !p.RoughIsExact() {
		p.Guard(wide)
	}
	if p.Split {
		long := b.Bool(false)
		for _, l := range append([]*nest.Level{p.Root}, p.Root.Inner...) {
			if l == p.Root || l.Source.Prefix {
				long = b.Do(loop.Or, long, b.Do(loop.Le, b.Int64(leastSplit), p.RoughTrips(l)))
			}
		}
		return long
	}
	price := b.Int64(least)
	for _, t := range p.Tables {
		each := int64(rowWork)
		if slices.ContainsFunc(p.Separations, func(s nest.Separation) bool { return s.Stored && s.Rows.Table == t }) {
			each, p.MostSorted = 2*rowWork, b.Do(loop.Div, work, b.Int64(sortWork))
		}
		price = b.Do(loop.Add, price, b.Do(loop.Mul, p.RoughRows(t), b.Int64(each)))
	}
	rough := p.work(p.Root, p.RoughTrips, func(v *loop.Value) *loop.Value { return v })
	return b.Do(loop.And, b.Do(loop.Le, price, rough), p.isWide(p.RoughTrips))
}

// isWide returns the condition that some tile has lanes enough.
func (p *Plan) isWide(trips func(*nest.Level) *loop.Value) *loop.Value {
	b := p.IR.Builder()
	wide := b.Bool(false)
	for _, t := range p.Tiles() {
		wide = b.Do(loop.Or, wide, b.Do(loop.Le, b.Int64(t.leastLanes()), trips(t.Lanes)))
	}
	return wide
}

// leastLanes returns the width from which the tile gains. Where it updates rows that are shorter than a vector,
// the load of each waits until the masked store of the one before has reached the cache. Only a heavy body hides that.
func (t *Tile) leastLanes() int64 {
	const vectorBytes, mostLanes, stallWork = 64, 32, 128
	least := int64(fewestLanes)
	for _, v := range t.Values {
		f := t.Facts[v]
		if v.Op != loop.Store || slices.ContainsFunc(t.Loops, func(k *Loop) bool { return k.Around == f.Loop }) {
			continue
		}
		moves := f.Access.Uses(t.Rows) || f.Loop != nil && f.Access.Uses(f.Loop.Level)
		if moves && slices.ContainsFunc(t.Values, func(w *loop.Value) bool { return w.Op == loop.Load && t.Facts[w].operand() == f.Access.Operand }) {
			least = max(least, min(vectorBytes/f.Access.Size(), mostLanes, stallWork/int64(len(t.Values))))
		}
	}
	return least
}

func (f *Fact) operand() *nest.Operand {
	if f.Access == nil {
		return nil
	}
	return f.Access.Operand
}

// gathers reports whether some access has its lanes apart in memory, and no pack.
func (t *Tile) gathers() bool {
	return slices.ContainsFunc(t.Values, func(v *loop.Value) bool {
		f := t.Facts[v]
		return f.Access != nil && f.Pack == nil && f.Access.Uses(t.Lanes) && !f.Access.Adjacent(t.Lanes)
	})
}

// ParallelWork estimates the operations of the whole nest.
func (p *Plan) ParallelWork() *loop.Value {
	b := p.IR.Builder()
	return p.work(p.Root, func(l *nest.Level) *loop.Value { return mostTrips(p.Nest, l) },
		func(v *loop.Value) *loop.Value { return b.Do(loop.Min, v, b.Int64(1<<26)) })
}

func (p *Plan) work(l *nest.Level, trips func(*nest.Level) *loop.Value, limit func(*loop.Value) *loop.Value) *loop.Value {
	b, own := p.IR.Builder(), int64(0)
	for _, step := range l.Steps {
		if v := step.Value; v != nil && !v.Header && (v.IsAccess() || v.Type.IsFloat()) {
			own++
		}
	}
	sum := b.Int64(own)
	for _, inner := range l.Inner {
		sum = b.Do(loop.Add, sum, limit(p.work(inner, trips, limit)))
	}
	return b.Do(loop.Mul, trips(l), sum)
}
