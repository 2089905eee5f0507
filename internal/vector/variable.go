package vector

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/tile"
)

// A variable is the register of a phi in one copy.
type variable struct {
	*loop.Carried
	element
	register *Inst
}

// enter does what must come before a loop, even one with no iteration.
func (c *copies) enter(step tile.Step) []variable {
	c.each(func() {
		for _, load := range step.First {
			c.value(load)
		}
	})
	return c.start(step.Loop.Carried)
}

func (c *copies) start(carried []*loop.Carried) (variables []variable) {
	c.each(func() {
		for _, v := range carried {
			if e := c.element(v.Phi); c.here.vectors[e] == nil {
				c.origin = v.Phi.Origin
				c.here.vectors[e] = c.duplicate(c.value(v.Init))
				variables = append(variables, variable{v, e, c.here.vectors[e]})
			}
		}
	})
	return variables
}

func (c *copies) duplicate(x *Inst) *Inst {
	if x.Type == loop.Bool { // masks of all sizes may be assigned to it
		x = c.resize(x, c.Width)
	}
	return c.add(&Inst{Kind: Copy, Type: x.Type, Size: x.Size, Args: []*Inst{x}})
}

func (c *copies) loop(k *tile.Loop, variables []variable) {
	outside := c.here
	c.unlessEmpty(outside, k, func(entry *scope, from, to *Word) {
		c.here = entry
		variables = append(slices.Clip(variables), c.start(k.Cells)...)
		// The body may add to entry until it is complete, so the loop has a scope of its own.
		whole := entry.inner()
		hot := !slices.ContainsFunc(k.Body, func(s tile.Step) bool { return s.Loop != nil })
		c.entries = append(c.entries, entry)
		top := &Label{Comment: "for " + k.Source.Text, Hot: hot}
		iteration := func(body *scope, at counter) {
			c.here, c.counters[k.Level] = body, at
			c.steps(k.Body)
			c.passOn(variables)
		}
		if c.Turns == nil {
			c.repeat(whole, top, from, to, 1, func(body *scope, w *Word) { iteration(body, counter{word: w}) })
		} else {
			c.turning(whole, top, from, to, iteration)
		}
		c.here, c.entries = entry, c.entries[:len(c.entries)-1]
		entry.close(whole)
		for _, save := range k.Saves {
			c.each(func() { c.store(save) })
		}
	})
	c.here = outside
}

// passOn gives all variables their next values at once: one may be the old value of another.
func (c *copies) passOn(variables []variable) {
	next := make([]*Inst, len(variables))
	for i, v := range variables {
		c.row, c.vector = v.row, v.vector
		if next[i] = c.value(v.Next); next[i].Size != v.register.Size ||
			slices.ContainsFunc(variables, func(other variable) bool { return other.register == next[i] && other != v }) {
			next[i] = c.duplicate(next[i])
		}
	}
	for i, v := range variables {
		if next[i] != v.register {
			c.add(&Inst{Kind: Assign, Type: v.register.Type, Size: v.register.Size, Args: []*Inst{v.register, next[i]}})
		}
	}
}

// blocks does the part of the body before the blocked loop only in the first block, and that after it only in the last.
// In between, the vectors that pass the loop are kept in scratch memory.
func (c *copies) blocks() {
	at := slices.IndexFunc(c.Body, func(s tile.Step) bool { return s.Loop != nil })
	s, k := c.here, c.Blocked
	take := func() (steps []Step) { steps, s.steps = s.steps, nil; return steps }
	c.steps(c.Body[:at])
	variables := c.enter(c.Body[at])
	before := take()
	c.loop(k, variables)
	during := take()
	c.steps(c.Body[at+1:])
	after := take()

	var saves, restores []Step
	for _, step := range before {
		in, ok := step.(*Inst)
		if !ok || !slices.ContainsFunc(slices.Concat(during, after), func(later Step) bool {
			user, ok := later.(*Inst)
			return ok && slices.Contains(user.Operands(), in)
		}) {
			continue
		}
		if in.Type == loop.Bool {
			remark.Throw(remark.Registers, in.Pos, "a condition would have to be kept between blocks of the loop over %s", k.Source.Text)
		}
		place := Address{Base: c.state, Displacement: len(saves) * c.machine.VectorBytes}
		saves = append(saves, &Inst{Kind: Store, Type: in.Type, Size: in.Size, Args: []*Inst{in}, At: place})
		restores = append(restores, &Inst{Kind: Reload, Type: in.Type, Size: in.Size, Args: []*Inst{in}, At: place})
	}
	resume, start, finish, done := &Label{}, &Label{}, &Label{}, &Label{}
	s.add(&Jump{loop.Ne, c.param(c.BlockFrom), c.param(c.BlockedFrom), resume})
	s.add(before...)
	s.add(&Jump{To: start}, resume)
	s.add(restores...)
	s.add(start)
	s.add(during...)
	s.add(&Jump{loop.Le, c.param(c.BlockedTo), c.param(c.BlockTo), finish})
	s.add(saves...)
	s.add(&Jump{To: done}, finish)
	s.add(after...)
	s.add(done)

	bytes, tiles := len(saves)*c.machine.VectorBytes, 1
	if c.advance(s, c.state, bytes); c.ranges != nil {
		tiles = c.Shape.Vectors
	}
	c.StateBytes = max(c.StateBytes, (bytes*tiles+c.rows-1)/c.rows)
}
