package vector

import (
	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/tile"
)

// packed returns the place in a pack for the present iteration of its loop, and the given lane.
func (g *tiling) packed(p *tile.Pack, lane counter) Address {
	from, _ := g.limits(p.Loop)
	size, k := p.Access.Size(), g.counters[p.Loop.Level]
	row := g.number(size * int64(g.Panel()))
	s := sum{constant: k.plus*row.Bits + lane.plus*size}.with(g.number(1), g.param(p.At)).with(g.number(-row.Bits), from).with(row, k.word)
	if lane.word != g.panel {
		s = s.with(g.number(-size), g.panel).with(g.number(size), lane.word)
	}
	return g.address(g.param(g.Scratch), s)
}

// pack copies the present panel of an operand.
func (g *tiling) pack(s *scope, p *tile.Pack) {
	a, lanes, along := p.Access, g.Tile.Lanes, p.Loop.Level
	t, width := a.Value.Element(), g.Shape.Lanes
	move := func(s *scope, in *Inst) *Inst {
		in.Type, in.Size, in.Origin = t, t.Size(), a.Value.Origin
		s.add(in)
		return in
	}
	first := func(s *scope, n *Word) *Inst {
		mask := &Inst{Kind: LaneMask, Type: loop.Bool, Size: t.Size(), Words: []*Word{g.number(0), g.calc(loop.Min, n, g.number(int64(width)))}}
		s.add(mask)
		return mask
	}
	g.unlessEmpty(s, p.Loop, func(s *scope, from, to *Word) {
		eachIteration := func(s *scope, step int, body func(s *scope, k *Word)) {
			g.repeat(s, &Label{Comment: "pack " + a.Value.Text, Hot: true}, from, to, step, func(s *scope, k *Word) {
				g.counters[along] = counter{word: k}
				body(s, k)
			})
		}
		eachVector := func(s *scope, body func(s *scope, lane *Word)) {
			g.repeat(s, &Label{}, g.panel, g.panelEnd, width, body)
		}
		copyVector := func(s *scope, lane counter, mask ...*Inst) {
			g.counters[lanes] = lane
			move(s, &Inst{Kind: Store, At: g.packed(p, lane), Args: []*Inst{move(s, &Inst{Kind: Load, At: g.at(a), Args: mask})}})
		}
		switch {
		case a.Adjacent(lanes):
			narrow, done := &Label{}, &Label{}
			s.add(&Jump{loop.Lt, g.panelEnd, g.plus(g.panel, int64(g.Panel())), narrow})
			eachIteration(s, 1, func(s *scope, _ *Word) {
				for v := range g.Vectors {
					copyVector(s, counter{g.panel, int64(v * width)})
				}
			})
			s.add(&Jump{To: done}, narrow)
			eachVector(s, func(s *scope, lane *Word) {
				mask := first(s, g.calc(loop.Sub, g.panelEnd, lane))
				eachIteration(s, 1, func(s *scope, _ *Word) { copyVector(s, counter{word: lane}, mask) })
			})
			s.add(done)
		case p.Transposes(lanes):
			eachVector(s, func(s *scope, lane *Word) {
				eachIteration(s, width, func(s *scope, k *Word) {
					mask, rows := first(s, g.calc(loop.Sub, to, k)), make([]*Inst, width)
					for i := range rows { // past the last lane, that one is read again
						g.counters[lanes] = counter{word: g.calc(loop.Min, g.plus(lane, int64(i)), g.plus(g.panelEnd, -1))}
						rows[i] = move(s, &Inst{Kind: Load, At: g.at(a), Args: []*Inst{mask}})
					}
					transpose(rows, func(in *Inst) *Inst { return move(s, in) })
					for i, row := range rows {
						g.counters[along] = counter{k, int64(i)}
						move(s, &Inst{Kind: Store, At: g.packed(p, counter{word: lane}), Args: []*Inst{row}})
					}
				})
			})
		default:
			g.repeat(s, &Label{}, g.panel, g.panelEnd, 1, func(s *scope, lane *Word) {
				g.counters[lanes] = counter{word: lane}
				eachIteration(s, 1, func(s *scope, _ *Word) { s.add(&Transfer{t.Size(), g.at(a), g.packed(p, counter{word: lane})}) })
			})
		}
	})
}

// transpose replaces the rows of a square by its columns. It exchanges the corners of ever larger squares.
func transpose(rows []*Inst, add func(*Inst) *Inst) {
	for run := 1; run < len(rows); run *= 2 {
		for i := range rows {
			if i&run == 0 {
				pair := []*Inst{rows[i], rows[i+run]}
				rows[i] = add(&Inst{Kind: Exchange, Run: run, Args: pair})
				rows[i+run] = add(&Inst{Kind: Exchange, Run: run, Index: 1, Args: pair})
			}
		}
	}
}
