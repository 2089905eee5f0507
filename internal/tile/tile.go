package tile

import (
	"cmp"
	"go/token"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/nest"
)

// Tile runs the iterations of one level in the lanes of vectors, and perhaps those of another as rows that share loads.
// All other levels from Outer inward become loops in its body, in their own order.
type Tile struct {
	*nest.Nest
	Outer, Rows, Lanes *nest.Level
	// Jams reports that rows may run in step, and in any order. Otherwise they run in turn.
	Jams bool
	// Reassociates allows a product to fuse with the sum that it is added to.
	Reassociates bool

	// Body has values of its own, with a Fact for each that varies.
	Body   []Step
	Facts  map[*loop.Value]*Fact
	Values []*loop.Value
	Loops  []*Loop
	// Packs are copied to memory. Turns are used just once, and so are transposed in registers as their loop runs.
	Packs, Turns []*Pack
	// Blocked is the body's one loop, if a call of the kernel may do just a part of it.
	Blocked *Loop
	// Width is the size of the widest element.
	Width int

	// Chosen is the shape on the best machine, once a back end has found one that fits.
	Chosen Shape
	Call
	cycles float64
}

// Step is a store or a loop. Any other value is computed when first needed, but the loads in First by now.
type Step struct {
	Store *loop.Value
	Loop  *Loop
	First []*loop.Value
}

// Loop is a loop in a tile.
type Loop struct {
	*nest.Level
	Around *Loop
	// Carried are its variables. Cells are elements that it keeps in registers: it loads each before
	// its first iteration, and does the store in Saves after its last.
	Carried, Cells []*loop.Carried
	Saves          []*loop.Value
	Body           []Step
}

// Nesting returns the number of loops around the body of l.
func (l *Loop) Nesting() int {
	if l == nil {
		return 0
	}
	return 1 + l.Around.Nesting()
}

// Fact is what is known of a value in a tile.
type Fact struct {
	// InRows and InLanes report whether it differs between them.
	InRows, InLanes bool
	// Loop is the innermost that it must be computed in.
	Loop *Loop

	// A value without operands is an access, affine, or given by the code around the tile.
	Access *nest.Access
	Pack   *Pack
	Form   nest.Poly
	Given  *loop.Value
}

// Pack is a copy in scratch memory of what a load reads, with one run of adjacent lanes for each iteration of Loop.
type Pack struct {
	Access *nest.Access
	Loop   *Loop
	// At is its offset in the scratch memory.
	At *loop.Value
}

// Transposes reports whether vectors can read the operand along Loop, and turn it into lanes.
func (p *Pack) Transposes(lanes *nest.Level) bool {
	return !p.Access.Adjacent(lanes) && p.Access.Adjacent(p.Loop.Level) && p.Access.Size() >= 4
}

func (t *Tile) cost() float64 { return t.cycles }

func (t *Tile) need(set loop.Set) {
	for _, v := range t.Values {
		if given := t.Facts[v].Given; given != nil {
			set[given] = true
		}
	}
}

// Covers reports whether the loop at pos is one of the tile's, or around it.
func (t *Tile) Covers(pos token.Pos) bool {
	inner := t.Lanes
	if t.Rows.Within(inner) {
		inner = t.Rows
	}
	for ; inner != nil; inner = inner.Parent {
		if inner.Source.Pos == pos {
			return true
		}
	}
	return slices.ContainsFunc(t.Loops, func(k *Loop) bool { return k.Source.Pos == pos })
}

// Triangular reports whether each row has its own range of lanes.
func (t *Tile) Triangular() bool { return t.Lanes.Follows(t.Rows) }

// tile returns the tile with the given rows and lanes, or nil if that is not legal.
func (p *planner) tile(outer *nest.Level, effects []*loop.Value, rows, lanes *nest.Level) *Tile {
	t := &Tile{Nest: p.Nest, Outer: outer, Rows: rows, Lanes: lanes, Reassociates: p.Reassociates, Facts: map[*loop.Value]*Fact{}}
	b := &builder{Tile: t, slice: p.slice(outer, effects...), used: map[*nest.Level]bool{}, clones: map[*loop.Value]*loop.Value{}}
	for v := range b.slice {
		if a := p.Accesses[v]; v.Mask != nil && !a.Adjacent(lanes) && (a.Stores() || a.Uses(lanes)) {
			return nil
		}
		for l := p.Home(v); l.Within(outer); l = l.Parent {
			if b.used[l] = true; v.Op == loop.Phi && (p.Home(v) == rows || p.Home(v) == lanes) {
				return nil
			}
		}
	}
	if !b.limitsAllow() || !p.dependencesAllow(b) {
		return nil
	}
	// A goroutine has only a part of the root, and the kernel takes no limits for a loop that is not blocked.
	if b.build(); p.Parallel && outer == p.Root && outer != rows && outer != lanes && t.Blocked == nil {
		return nil
	}
	shapes := t.Shapes(*p.Machine)
	if len(shapes) == 0 || len(t.Loops) == 0 && !p.Parallel && t.Width > cmp.Or(p.Alone(lanes.Source), t.Width) {
		return nil
	}
	t.cycles = shapes[0].cycles
	return t
}

// limitsAllow reports whether rows and then lanes can be the outermost loops, and decides whether rows can share the others.
func (b *builder) limitsAllow() bool {
	b.Jams = b.Rows != nil
	for l := range b.used {
		if b.Rows != nil && b.Rows.Follows(l) || l != b.Rows && b.Lanes.Follows(l) || l.Follows(b.Lanes) {
			return false
		}
		if l != b.Lanes && l.Follows(b.Rows) {
			b.Jams = false
		}
	}
	// Rows share the loads for the union of their lanes. That must have no gap, and no row may be empty.
	for _, limit := range []nest.Poly{b.Lanes.Lo, b.Lanes.Hi, b.Lanes.Trips()} {
		if slope, constant := limit.Step(b.Rows).Int(); !constant || max(slope, -slope) > 1 {
			b.Jams = false
		}
	}
	if b.Triangular() && !b.Lanes.Rectangular() && !b.Lanes.Trips().Uses(b.Rows) { // all rows may be empty, though their union is not
		b.Jams = false
	}
	return true
}

// dependencesAllow reports whether no lane depends on another, nor any row unless rows are outermost and can run in turn.
func (p *planner) dependencesAllow(b *builder) bool {
	for _, d := range p.Dependences {
		if !b.slice[d.From.Value] || !b.slice[d.To.Value] || !d.Inside(b.Outer) {
			continue
		}
		crosses := b.Lanes
		switch {
		case b.Rows != nil && !d.SameIn(b.Rows) && b.Rows == b.Outer:
			b.Jams = false
			continue
		case b.Rows != nil && !d.SameIn(b.Rows):
			crosses = b.Rows
		case d.SameIn(b.Lanes):
			b.conflicts = append(b.conflicts, d)
			continue
		}
		if p.obstacle == nil && crosses == p.Root {
			p.obstacle = carries(d, crosses)
		}
		return false
	}
	return true
}
