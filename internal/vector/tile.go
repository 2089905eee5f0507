package vector

import (
	"math/bits"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/nest"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/tile"
)

// tiling writes the loops around the copies of a tile's body:
//
//	for each panel of lanes {
//		pack the panel's operands
//		for each group of rows, and then pairs and single rows that are left {
//			whole tiles, and at both ends tiles of one masked vector
type tiling struct {
	addressing
	*tile.Tile
	instructions Unit
	machine      tile.Machine
	// The present panel is the lanes from panel up to panelEnd.
	panel, panelEnd *Word
	// state is where the next tile keeps its registers between blocks.
	state *Word
	// fixed is the scope of constants that keep their registers throughout, or nil.
	fixed *scope
	// invariants counts the values that are the same throughout a call.
	invariants int
	widest     int
}

// fit widens the lanes of t if the spelling out of an operation needs that.
func fit(t *tile.Tile, unit Unit, m tile.Machine) (refusal *remark.Refusal) {
	defer remark.Catch(&refusal)
	g := newTiling(t, unit, m, tile.Shape{Rows: 1, Vectors: 1, Lanes: 1}, &Signature{})
	c := g.newCopies(g.entry.inner(), 1, 1)
	for _, v := range t.Values {
		if v.Op != loop.Input && v.Op != loop.Phi && v.Op != loop.Result && !v.IsAccess() {
			c.value = func(arg *loop.Value) *Inst {
				return &Inst{Kind: Broadcast, Type: arg.Type, Size: max(arg.Type.Size(), 1), Scalar: arg}
			}
			c.operation(v)
		}
	}
	t.Width = max(t.Width, g.widest)
	return nil
}

func newTiling(t *tile.Tile, unit Unit, m tile.Machine, shape tile.Shape, signature *Signature) *tiling {
	return &tiling{Tile: t, instructions: unit, machine: m, invariants: countInvariants(t), addressing: addressing{
		Program: &Program{Shape: shape, Signature: signature}, entry: (*scope)(nil).inner(),
		constants: map[int64]*Word{}, params: map[*loop.Value]*Word{}, counters: map[*nest.Level]counter{},
	}}
}

// lowerTile returns the program of t for one shape, and adds its parameters to signature.
func lowerTile(t *tile.Tile, unit Unit, m tile.Machine, shape tile.Shape, signature *Signature) (_ *Program, refusal *remark.Refusal) {
	defer remark.Catch(&refusal)
	g := newTiling(t, unit, m, shape, signature)
	for _, v := range t.Values {
		if given := t.Facts[v].Given; given != nil {
			signature.index(given)
		}
	}
	from, to, code := g.param(t.LaneFrom), g.param(t.LaneTo), g.entry.inner()
	if len(t.Loops) == 0 && g.invariants <= m.Registers/2 {
		g.fixed = g.entry
	}
	if len(t.Packs) == 0 {
		g.panel, g.panelEnd = from, to
		g.allRows(code)
	} else {
		g.repeat(code, &Label{Comment: "each panel"}, from, to, shape.Panel(), func(s *scope, panel *Word) {
			g.panel, g.panelEnd = panel, g.calc(loop.Min, g.plus(panel, int64(shape.Panel())), to)
			for _, p := range t.Packs {
				g.pack(s, p)
			}
			g.allRows(s)
		})
	}
	g.entry.close(code)
	g.Steps = slices.Concat(g.entry.calcs, g.entry.steps)
	g.prune()
	g.localize()
	return g.Program, nil
}

// isOutsideLoops reports whether the tile has loops, and v is in none. It then takes little of the time.
func (g *tiling) isOutsideLoops(v *loop.Value) bool {
	return len(g.Loops) > 0 && (g.Facts[v] == nil || g.Facts[v].Loop == nil)
}

func countInvariants(t *tile.Tile) int {
	invariants := loop.Set{}
	for _, v := range t.Values {
		for _, arg := range v.Args {
			if !arg.Varies || t.Facts[arg].Given != nil {
				invariants[arg] = true
			}
		}
	}
	return len(invariants)
}

func (g *tiling) allRows(s *scope) {
	if g.Blocked != nil {
		g.state = g.variable(s, g.calc(loop.Add, g.param(g.Scratch), g.param(g.State)))
	}
	if g.Rows == nil {
		g.rowTiles(s, 1)
		return
	}
	row, end := g.variable(s, g.param(g.RowFrom)), g.param(g.RowTo)
	groups := []int{g.Shape.Rows, 1}
	if g.Shape.Rows > 4 { // which can leave enough rows for pairs to be worth their code
		groups = slices.Insert(groups, 1, 2)
	}
	for _, rows := range slices.Compact(groups) {
		top, done, inside := &Label{Comment: "rows " + g.Rows.Source.Text}, &Label{}, s.inner()
		row.scope, g.counters[g.Rows] = inside, counter{word: row}
		last := g.plus(end, int64(-rows))
		g.rowTiles(inside, rows)
		s.add(&Jump{loop.Lt, last, row, done}, top)
		s.close(inside)
		g.advance(s, row, rows)
		s.add(&Jump{loop.Le, row, last, top}, done)
	}
}

// atRow runs f with the counter of the rows at row r of the tile.
func (g *tiling) atRow(r int, f func()) {
	if c, ok := g.counters[g.Rows]; ok {
		g.counters[g.Rows] = counter{c.word, int64(r)}
		defer func() { g.counters[g.Rows] = c }()
	}
	f()
}

// rowTiles does the present panel of some rows.
func (g *tiling) rowTiles(s *scope, rows int) {
	ranges := slices.Repeat([][2]*Word{{g.panel, g.panelEnd}}, rows)
	for r := range ranges {
		g.atRow(r, func() {
			if lanes := g.Lanes; lanes.Lo.Uses(g.Rows) {
				ranges[r][0] = g.calc(loop.Max, g.evaluate(lanes.Lo), g.panel)
			}
			if lanes := g.Lanes; lanes.Hi.Uses(g.Rows) {
				ranges[r][1] = g.calc(loop.Min, g.evaluate(lanes.Hi), g.panelEnd)
			}
		})
	}
	first, last := ranges[0], ranges[rows-1]
	some := [2]*Word{g.calc(loop.Min, first[0], last[0]), g.calc(loop.Max, first[1], last[1])}
	all := [2]*Word{g.calc(loop.Max, first[0], last[0]), g.calc(loop.Min, first[1], last[1])}

	start := g.aligned(some)
	lane, lanes := g.variable(s, start), g.Shape.Lanes
	again, partial, done := &Label{Comment: "lanes " + g.Lanes.Source.Text}, &Label{}, &Label{}
	body := func(vectors int, masked bool) {
		inside := s.inner()
		lane.scope, g.counters[g.Lanes] = inside, counter{word: lane}
		c := g.newCopies(inside, rows, vectors)
		if masked {
			c.ranges, c.union, c.startsInside = ranges, some, start == some[0]
		}
		c.tile()
		s.close(inside)
		g.advance(s, lane, vectors*lanes)
	}
	s.add(&Jump{loop.Le, some[1], some[0], done}, again)
	if start != all[0] {
		s.add(&Jump{loop.Lt, lane, all[0], partial})
	}
	sizes := []int{g.Shape.Vectors}
	if g.Shape.Vectors > 1 && (len(g.Loops) == 0 || g.edgeIsSlow()) {
		sizes = append(sizes, 1)
	} else if g.Shape.Vectors == 1 && g.masksAreFree() {
		sizes = nil
	}
	for _, vectors := range sizes {
		top, next, last := &Label{Comment: "whole vectors", Hot: len(g.Loops) == 0 && vectors == g.Shape.Vectors}, &Label{}, g.plus(all[1], int64(-vectors*lanes))
		s.add(&Jump{loop.Lt, last, lane, next}, top)
		body(vectors, false)
		s.add(&Jump{loop.Le, lane, last, top}, next)
	}
	s.add(&Jump{loop.Le, some[1], lane, done}, partial)
	body(1, true)
	s.add(&Jump{loop.Lt, lane, some[1], again}, done)
}

// edgeIsSlow reports whether the loops of a masked tile move elements one by one.
func (g *tiling) edgeIsSlow() bool {
	return slices.ContainsFunc(g.Values, func(v *loop.Value) bool {
		f := g.Facts[v]
		return f.Access != nil && f.Loop != nil && f.Pack == nil && f.Access.Adjacent(g.Lanes) && int(f.Access.Size()) < g.machine.LeastMasked
	})
}

// masksAreFree reports whether a masked tile is as fast as a whole one, which is so if its loops mask no access.
func (g *tiling) masksAreFree() bool {
	return len(g.Loops) > 0 && !slices.ContainsFunc(g.Values, func(v *loop.Value) bool {
		f := g.Facts[v]
		return f.Access != nil && f.Loop != nil && f.InLanes && f.Pack == nil
	})
}

// aligned returns where the lanes start: a few early, if that aligns the stores of a long row.
func (g *tiling) aligned(lanes [2]*Word) *Word {
	i := slices.IndexFunc(g.Body, func(s tile.Step) bool { return s.Store != nil && g.Facts[s.Store].Access.Adjacent(g.Lanes) })
	if len(g.Loops) > 0 || i < 0 || g.instructions.LacksMasks {
		return lanes[0]
	}
	const alignFrom = 8 // vectors
	a, last := g.Facts[g.Body[i].Store].Access, g.number(int64(g.Shape.Lanes-1))
	g.counters[g.Lanes] = counter{word: lanes[0]}
	elements := g.calc(loop.Shr, g.calc(loop.Add, g.base(a), g.evaluate(a.Offset)), g.number(int64(bits.TrailingZeros64(uint64(a.Size())))))
	isLong := g.calc(loop.Shr, g.calc(loop.Sub, g.plus(lanes[0], alignFrom*int64(g.Shape.Lanes)), lanes[1]), g.number(63))
	return g.calc(loop.Sub, lanes[0], g.calc(loop.And, g.calc(loop.And, elements, last), isLong))
}

// base returns the pointer that an access starts from, for the present values of the counters.
func (g *tiling) base(a *nest.Access) *Word {
	if a.Table == nil {
		return g.param(a.Base)
	}
	if a.Hedged { // the row may not exist
		row := g.calc(loop.Min, g.calc(loop.Max, g.evaluate(a.Row), g.param(a.Table.At)), g.param(a.Table.Last))
		return g.calc(loop.Load, g.total(g.param(g.Nest.Rows), [][2]*Word{{g.number(8), row}}), g.number(0))
	}
	s := g.expand(sum{}, a.Row.Scale(8))
	return g.calc(loop.Load, g.total(g.param(g.Nest.Rows), s.outsideIn()), g.number(s.constant))
}

func (g *tiling) at(a *nest.Access) Address { return g.address(g.base(a), g.expand(sum{}, a.Offset)) }

// limits returns those of a loop in this call.
func (g *tiling) limits(k *tile.Loop) (from, to *Word) {
	if k == g.Blocked {
		return g.param(g.BlockFrom), g.param(g.BlockTo)
	}
	return g.evaluate(k.Lo), g.evaluate(k.Hi)
}

// unlessEmpty adds a scope that is skipped if k has no iteration.
func (g *tiling) unlessEmpty(s *scope, k *tile.Loop, body func(inside *scope, from, to *Word)) {
	from, to := g.limits(k)
	inside, skip := s.inner(), &Label{}
	body(inside, from, to)
	if !k.Rectangular() {
		s.add(&Jump{loop.Le, to, from, skip})
	}
	s.close(inside)
	s.add(skip)
}
