package vector

import (
	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/tile"
)

// packed returns the place in a pack for the present iteration of its loop, and the given lane.
func (g *tiling) packed(p *tile.Pack, lane counter) Address {
	from, _ := g.limits(p.Loop)
	size, k := p.Access.Size(), g.counters[p.Loop.Level]
	row := g.number(size * int64(g.Shape.Panel()))
	s := sum{constant: k.plus*row.Bits + lane.plus*size}.with(g.number(1), g.param(p.At)).with(g.number(-row.Bits), from).with(row, k.word)
	if lane.word != g.panel {
		s = s.with(g.number(-size), g.panel).with(g.number(size), lane.word)
	}
	return g.address(g.param(g.Scratch), s)
}

// pack copies the present panel of an operand.
func (g *tiling) pack(s *scope, p *tile.Pack) {
	a, lanes, along := p.Access, g.Lanes, p.Loop.Level
	t, width := a.Value.Element(), g.Shape.Lanes
	move := func(s *scope, in *Inst) *Inst {
		in.Type, in.Size, in.Origin = t, t.Size(), a.Value.Origin
		s.add(in)
		return in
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
		eachElement := func() {
			g.repeat(s, &Label{}, g.panel, g.panelEnd, 1, func(s *scope, lane *Word) {
				g.counters[lanes] = counter{word: lane}
				eachIteration(s, 1, func(s *scope, _ *Word) { s.add(&Transfer{t.Size(), g.at(a), g.packed(p, counter{word: lane})}) })
			})
		}
		switch {
		case a.Adjacent(lanes):
			narrow, done := &Label{}, &Label{}
			s.add(&Jump{loop.Lt, g.panelEnd, g.plus(g.panel, int64(g.Shape.Panel())), narrow})
			eachIteration(s, 1, func(s *scope, _ *Word) {
				for v := range g.Shape.Vectors {
					copyVector(s, counter{g.panel, int64(v * width)})
				}
			})
			s.add(&Jump{To: done}, narrow)
			if t.Size() < g.machine.LeastMasked {
				eachElement()
			} else {
				eachVector(s, func(s *scope, lane *Word) {
					mask := g.firstLanes(s, g.calc(loop.Sub, g.panelEnd, lane), t.Size())
					eachIteration(s, 1, func(s *scope, _ *Word) { copyVector(s, counter{word: lane}, mask) })
				})
			}
			s.add(done)
		case p.Transposes(lanes):
			eachVector(s, func(s *scope, lane *Word) {
				eachIteration(s, width, func(s *scope, k *Word) {
					for i, row := range g.square(s, p, g.calc(loop.Sub, to, k), counter{word: lane}, g.panelEnd) {
						g.counters[along] = counter{k, int64(i)}
						move(s, &Inst{Kind: Store, At: g.packed(p, counter{word: lane}), Args: []*Inst{row}})
					}
				})
			})
		default:
			eachElement()
		}
	})
}

func (g *tiling) firstLanes(s *scope, n *Word, size int) *Inst {
	mask := &Inst{Kind: LaneMask, Type: loop.Bool, Size: size, Words: []*Word{g.number(0), g.calc(loop.Min, n, g.number(int64(g.Shape.Lanes)))}}
	s.add(mask)
	return mask
}

// square returns one vector of lanes, from first on, for each of the next few iterations of a pack's loop, of which left remain.
// If end is not nil, the lanes from there on repeat the one before.
func (g *tiling) square(s *scope, p *tile.Pack, left *Word, first counter, end *Word) []*Inst {
	t, lanes := p.Access.Value.Element(), g.Lanes
	add := func(in *Inst) *Inst {
		in.Type, in.Size, in.Origin = t, t.Size(), p.Access.Value.Origin
		s.add(in)
		return in
	}
	defer func(was counter) { g.counters[lanes] = was }(g.counters[lanes])
	mask, rows := g.firstLanes(s, left, t.Size()), make([]*Inst, g.Shape.Lanes)
	for i := range rows {
		if g.counters[lanes] = (counter{first.word, first.plus + int64(i)}); end != nil {
			g.counters[lanes] = counter{word: g.calc(loop.Min, g.plus(first.word, first.plus+int64(i)), g.plus(end, -1))}
		}
		rows[i] = add(&Inst{Kind: Load, At: g.at(p.Access), Args: []*Inst{mask}})
	}
	// Exchanging the corners of ever larger squares transposes the whole.
	for run := 1; run < len(rows); run *= 2 {
		for i := range rows {
			if i&run == 0 {
				pair := []*Inst{rows[i], rows[i+run]}
				rows[i] = add(&Inst{Kind: Exchange, Run: run, Args: pair})
				rows[i+run] = add(&Inst{Kind: Exchange, Run: run, Index: 1, Args: pair})
			}
		}
	}
	return rows
}

// turning writes a loop that transposes a square of each of Turns, and then does an iteration for each of its columns.
func (c *copies) turning(s *scope, top *Label, from, to *Word, iteration func(*scope, counter)) {
	done, lane := &Label{}, c.counters[c.Lanes].word
	c.repeat(s, top, from, to, c.Shape.Lanes, func(s *scope, k *Word) {
		left := c.calc(loop.Sub, to, k)
		c.turned = map[*tile.Pack][][]*Inst{}
		for _, p := range c.Turns {
			c.counters[p.Loop.Level] = counter{word: k}
			for v := range c.vectors {
				c.turned[p] = append(c.turned[p], c.square(s, p, left, counter{lane, int64(v * c.Shape.Lanes)}, c.union[1]))
			}
		}
		for i := range int64(c.Shape.Lanes) {
			if i > 0 {
				s.add(&Jump{loop.Le, left, c.number(i), done})
			}
			body := s.inner()
			iteration(body, counter{k, i})
			s.close(body)
		}
	})
	s.add(done)
}
