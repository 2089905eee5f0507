package vector

import (
	"cmp"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/tile"
)

// copies lowers the body of a tile for some rows and vectors. Each value is lowered when it is first needed,
// which keeps few vectors live, and once for all the copies that it is the same in.
type copies struct {
	*tiling
	arithmetic
	rows, vectors int
	// ranges holds the lanes of each row in a masked tile, and union those of any row.
	ranges       [][2]*Word
	union        [2]*Word
	startsInside bool
	// head comes before the body in every block.
	head  *scope
	masks map[int]*Inst

	// row and vector are the present copy, and here is where its instructions go.
	row, vector int
	here        *scope
	// entries holds, for each loop around here, the scope just before its first iteration.
	entries []*scope
	// turned holds the columns of the present square of each of Turns, for each vector.
	turned map[*tile.Pack][][]*Inst
	origin loop.Origin
}

// An element is a value in one copy.
type element struct {
	value       *loop.Value
	row, vector int
}

func (g *tiling) newCopies(s *scope, rows, vectors int) *copies {
	c := &copies{tiling: g, rows: rows, vectors: vectors, head: s, here: s.inner(), masks: map[int]*Inst{}}
	c.arithmetic = arithmetic{g.IR.Builder(), c.lowerOnce, c.append, g.instructions, g.isOutsideLoops}
	return c
}

func (c *copies) append(in *Inst) *Inst {
	if in.Size == 0 {
		in.Size = in.Type.Size()
	}
	in.Origin, c.widest = c.origin, max(c.widest, in.Size)
	c.here.add(in)
	return in
}

// each runs f for every copy.
func (c *copies) each(f func()) {
	for r := range c.rows {
		for v := range c.vectors {
			c.row, c.vector = r, v
			f()
		}
	}
}

func (c *copies) element(v *loop.Value) element {
	e, f := element{value: v}, c.Facts[v]
	if f != nil && f.InRows {
		e.row = c.row
	}
	if f != nil && f.InLanes {
		e.vector = c.vector
	}
	return e
}

func (c *copies) tile() {
	body := c.here
	c.prefetch()
	if c.Blocked == nil {
		c.steps(c.Body)
	} else {
		c.blocks()
	}
	c.head.close(body)
}

func (c *copies) steps(steps []tile.Step) {
	for _, step := range steps {
		if step.Loop != nil {
			c.loop(step.Loop, c.enter(step))
			continue
		}
		c.each(func() {
			for _, load := range step.First {
				c.value(load)
			}
			c.store(step.Store)
		})
	}
}

func (c *copies) lowerOnce(v *loop.Value) *Inst {
	f, here, entries, origin := c.Facts[v], c.here, c.entries, c.origin
	defer func() { c.here, c.entries, c.origin = here, entries, origin }()
	key, depth := c.element(v), 0
	if f != nil {
		depth = f.Loop.Nesting()
	}
	for s := here; s != nil; s = s.parent {
		if s.vectors[key] != nil {
			return s.vectors[key]
		}
	}
	c.origin = v.Origin
	switch constant := f == nil || f.Given != nil; {
	case constant && v.Type != loop.Bool && c.fixed != nil:
		c.here = c.fixed
	case constant && v.Type != loop.Bool && c.invariants > c.machine.Registers/4:
		return c.lower(v, f) // anew for each use
	case depth < len(entries) && v.Type != loop.Bool: // there are few registers for masks
		c.here, c.entries = entries[depth], entries[:depth]
	}
	in := c.lower(v, f)
	c.here.vectors[key] = in
	return in
}

func (c *copies) lower(v *loop.Value, f *tile.Fact) *Inst {
	switch {
	case f == nil && v.Type != loop.Bool:
		return c.broadcast(v, v.Type)
	case f == nil:
	case f.Given != nil && v.Type == loop.Bool:
		return c.compute(loop.Ne, c.broadcast(f.Given, loop.Int8), c.constant(loop.Int8, 0))
	case f.Given != nil:
		return c.broadcast(f.Given, v.Type)
	case f.Access != nil:
		return c.load(v, f)
	case v.Op == loop.Input:
		return c.affine(v.Type, f)
	case v.Op == loop.Result:
		return c.value(v.Args[0])
	case v.Op == loop.Add && c.Reassociates && v.Type.IsFloat() && v.Args[0].Op == loop.Phi && v.Args[1].Op == loop.Mul:
		return c.compute(loop.FMA, c.value(v.Args[1].Args[0]), c.value(v.Args[1].Args[1]), c.value(v.Args[0]))
	}
	return c.operation(v)
}

func (c *copies) broadcast(v *loop.Value, t loop.Type) *Inst {
	if v.Op != loop.Const {
		c.index(v)
	}
	return c.add(&Inst{Kind: Broadcast, Type: t, Scalar: v})
}

// inCopy runs f with the counters at the first lane of the present copy.
func (c *copies) inCopy(f func(lane counter)) {
	lanes := c.Lanes
	first := c.counters[lanes]
	c.counters[lanes] = counter{first.word, int64(c.vector * c.Shape.Lanes)}
	c.atRow(c.row, func() { f(c.counters[lanes]) })
	c.counters[lanes] = first
}

func (c *copies) affine(t loop.Type, f *tile.Fact) (in *Inst) {
	spread := func(w *Word) *Inst { return c.add(&Inst{Kind: Spread, Type: t, Words: []*Word{w}}) }
	c.inCopy(func(counter) { in = spread(c.evaluate(f.Form)) })
	if !f.InLanes {
		return in
	}
	steps := c.add(&Inst{Kind: Iota, Type: t})
	if step := f.Form.Step(c.Lanes); !step.Is(1) {
		steps = c.compute(loop.Mul, steps, spread(c.evaluate(step)))
	}
	return c.compute(loop.Add, in, steps)
}

// active returns the lanes of the present vector that an access does, counted from its first.
func (c *copies) active(f *tile.Fact) (from, to *Word) {
	zero, all := c.number(0), c.number(int64(c.Shape.Lanes))
	if c.ranges == nil {
		return zero, all
	}
	lanes, first := c.union, c.counters[c.Lanes].word
	if f.InRows {
		lanes = c.ranges[c.row]
	}
	from, to = zero, c.calc(loop.Min, c.calc(loop.Sub, lanes[1], first), all)
	if !c.startsInside || lanes[0] != c.union[0] {
		from = c.calc(loop.Min, c.calc(loop.Max, c.calc(loop.Sub, lanes[0], first), zero), all)
	}
	if lanes != c.union {
		to = c.calc(loop.Max, to, from)
	}
	return from, to
}

// laneMask returns the mask of the active lanes. One that all rows share is made once.
func (c *copies) laneMask(f *tile.Fact, size int) *Inst {
	from, to := c.active(f)
	mask := &Inst{Kind: LaneMask, Type: loop.Bool, Size: size, Words: []*Word{from, to}}
	if c.ranges == nil || f.InRows && c.ranges[c.row] != c.union {
		return c.add(mask)
	}
	if c.masks[size] = cmp.Or(c.masks[size], mask); c.masks[size] == mask {
		c.head.add(mask)
	}
	return c.masks[size]
}
