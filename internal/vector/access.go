package vector

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/nest"
	"github.com/ninjago-dev/ninjago/internal/tile"
)

// leastRegister is the size of the smallest vector register. A shorter vector leaves some of its lanes arbitrary.
const leastRegister = 16

func (c *copies) load(v *loop.Value, f *tile.Fact) *Inst {
	in := &Inst{Kind: Load, Type: v.Type}
	switch {
	case c.turned[f.Pack] != nil:
		return c.turned[f.Pack][c.vector][c.counters[f.Pack.Loop.Level].plus]
	case f.Pack != nil:
		c.inCopy(func(lane counter) { in.At = c.packed(f.Pack, lane) })
	case !f.Access.Uses(c.Lanes):
		if in.Kind = Splat; v.Mask != nil {
			in.Args = c.masksOf(v, f, v.Type.Size())
		}
		c.inCopy(func(counter) { in.At = c.at(f.Access) })
	case c.isWhole(v, f):
		in.Args = c.masksOf(v, f, v.Type.Size())
		c.inCopy(func(counter) { in.At = c.at(f.Access) })
	default:
		in.At = c.buffer()
		c.eachLane(f, func(element, slot Address) *Transfer { return &Transfer{v.Type.Size(), element, slot} })
	}
	return c.add(in)
}

func (c *copies) store(v *loop.Value) {
	x, f := c.value(v.Args[0]), *c.Facts[v]
	f.InRows = true // each row has its own lanes
	in := &Inst{Kind: Store, Type: x.Type, Args: []*Inst{x}}
	if !c.isWhole(v, &f) {
		in.At = c.buffer()
		c.add(in)
		c.eachLane(&f, func(element, slot Address) *Transfer { return &Transfer{x.Size, slot, element} })
		return
	}
	in.Args = append(in.Args, c.masksOf(v, &f, x.Size)...)
	c.origin = v.Origin
	c.inCopy(func(counter) { in.At = c.at(f.Access) })
	c.add(in)
}

// isWhole reports whether one instruction does an access. At the edge, elements that are too narrow for a mask
// move one by one. Only a tile with loops can afford that.
func (c *copies) isWhole(v *loop.Value, f *tile.Fact) bool {
	tooNarrow := c.ranges != nil && v.Mask == nil && len(c.Loops) > 0 && int(f.Access.Size()) < c.machine.LeastMasked
	return f.Access.Adjacent(c.Lanes) && !tooNarrow
}

// masksOf returns the one mask of an access that is one instruction, if it needs any.
func (c *copies) masksOf(v *loop.Value, f *tile.Fact, size int) (masks []*Inst) {
	if v.Mask != nil {
		masks = append(masks, c.resize(c.value(v.Mask.Cond), size))
	}
	if c.ranges != nil || v.Mask != nil && size*c.Shape.Lanes < leastRegister {
		masks = append(masks, c.laneMask(f, size))
	}
	if len(masks) == 2 {
		return []*Inst{c.compute(loop.And, masks...)}
	}
	return masks
}

func (c *copies) buffer() Address {
	if c.Buffer == nil {
		c.Buffer = &Word{scope: c.entry}
	}
	return Address{Base: c.Buffer}
}

// eachLane moves the elements of an access one by one, to or from the buffer.
func (c *copies) eachLane(f *tile.Fact, move func(element, slot Address) *Transfer) {
	from, to := c.active(f)
	skip, size := &Label{}, c.number(f.Access.Size())
	if c.ranges != nil {
		c.here.add(&Jump{loop.Le, to, from, skip})
	}
	c.inCopy(func(first counter) {
		c.repeat(c.here, &Label{}, from, to, 1, func(s *scope, lane *Word) {
			c.counters[c.Lanes] = counter{c.calc(loop.Add, first.word, lane), first.plus}
			s.add(move(c.at(f.Access), c.address(c.Buffer, sum{}.with(size, lane))))
		})
	})
	c.here.add(skip)
}

// prefetch asks for what the next rows begin with. Hardware foresees a stream only once it is under way.
func (c *copies) prefetch() {
	const line = 64
	if c.Blocked == nil || c.rows != c.Shape.Rows || c.rows == 1 || c.ranges != nil {
		return
	}
	var seen []*nest.Access
	c.counters[c.Blocked.Level] = counter{word: c.param(c.BlockFrom)}
	for _, v := range c.Values {
		f, bytes := c.Facts[v], 0
		switch a := f.Access; {
		case a == nil || !a.Uses(c.Rows) || a.Table != nil || slices.ContainsFunc(seen, a.Same):
		case f.Loop == nil && a.Adjacent(c.Lanes):
			bytes = c.Shape.Panel()*int(a.Size()) + line
		case f.Loop == c.Blocked && !f.InLanes && a.Adjacent(c.Blocked.Level):
			bytes = 2 * line
		}
		if bytes == 0 {
			continue
		}
		seen = append(seen, f.Access)
		for r := range c.rows {
			c.atRow(c.rows+r, func() {
				for offset := 0; offset < bytes; offset += line {
					at := c.at(f.Access)
					at.Displacement += offset
					c.add(&Inst{Kind: Prefetch, At: at})
				}
			})
		}
	}
}
