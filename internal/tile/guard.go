package tile

import (
	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/nest"
)

const (
	// scratchLimit is the most scratch memory of a round, and rowLimit the most row pointers. Both are on the stack.
	scratchLimit = 127 << 10
	rowLimit     = 16000
	// fewestLanes and leastWork are where a tile starts to gain.
	fewestLanes = 4
	leastWork   = 400
	// leastSplit is the length from which the first parts of split loops make up for short rounds.
	leastSplit = 72
	// parallelRows is the fewest rows that a goroutine should pack for.
	parallelRows = 48
)

// Finish completes the guard, once every tile has reserved its memory.
func (p *Plan) Finish() {
	b := p.IR.Builder()
	p.ScratchBytes = b.Int64(p.Expanded)
	for _, t := range p.Tiles() {
		if p.ScratchBytes.Is(0) {
			p.ScratchBytes = t.ScratchBytes
		} else {
			p.ScratchBytes = b.Do(loop.Max, p.ScratchBytes, t.ScratchBytes)
		}
	}
	p.Guard(b.Do(loop.Le, p.ScratchBytes, b.Int64(scratchLimit)))
	if !p.OneRound {
		p.Guard(b.Do(loop.Le, p.RowCount, b.Int64(rowLimit)))
	}
	p.Seal()
}

// RequireGain returns a cheap test, which needs no guard of the nest's own, that the nest is large enough to gain.
// It makes the guard fail for the small nests that pass that.
func (p *Plan) RequireGain() *loop.Value {
	b := p.IR.Builder()
	if enough := b.Do(loop.Le, b.Int64(leastWork), p.ParallelWork()); enough.Op == loop.Const || !p.RoughIsExact() {
		p.Guard(enough)
	}
	wide := b.Bool(false)
	for _, t := range p.Tiles() {
		wide = b.Do(loop.Or, wide, b.Do(loop.Le, b.Int64(fewestLanes), t.mostTrips(t.Lanes)))
	}
	p.Guard(wide)
	if p.Split {
		long := b.Bool(false)
		for _, l := range append([]*nest.Level{p.Root}, p.Root.Inner...) {
			if l == p.Root || l.Source.Prefix {
				long = b.Do(loop.Or, long, b.Do(loop.Le, b.Int64(leastSplit), p.RoughTrips(l)))
			}
		}
		return long
	}
	return b.Do(loop.Le, b.Int64(leastWork), p.work(p.Root, p.RoughTrips, func(v *loop.Value) *loop.Value { return v }))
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

// Grain returns the number of iterations of the root of which each goroutine should get a multiple.
func (p *Plan) Grain() int {
	grain := 1
	for _, t := range p.Tiles() {
		switch {
		case t.Lanes == p.Root:
			grain = max(grain, t.Chosen.Panel())
		case t.Rows == p.Root && t.Chosen.Rows > 1:
			grain = max(grain, parallelRows)
		}
	}
	return grain
}
