package tile

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/nest"
)

const maxPacks = 4

// builder copies a slice of the nest into the body of a tile. On the way it replaces elements by registers,
// moves values out of loops, and chooses the loads to pack.
type builder struct {
	*Tile
	slice loop.Set
	used  map[*nest.Level]bool
	// conflicts are the dependences within one lane of one row.
	conflicts []nest.Dependence

	clones map[*loop.Value]*loop.Value
	loop   *Loop
	cells  []*cell
}

// A cell is an element in a register.
type cell struct {
	access *nest.Access
	value  *loop.Value
}

// A sequence is the steps of a loop, and the loads among them.
type sequence struct {
	steps []Step
	loads []*loop.Value
}

func (b *builder) build() {
	var body sequence
	b.level(b.Outer, &body)
	b.Body = body.steps
	for changed := true; changed; {
		changed = false
		for _, v := range b.Values {
			f := b.Facts[v]
			for operand := range v.Operands() {
				if g := b.Facts[operand]; g != nil && (g.InRows && !f.InRows || g.InLanes && !f.InLanes) {
					f.InRows, f.InLanes, changed = f.InRows || g.InRows, f.InLanes || g.InLanes, true
				}
			}
		}
	}
	for _, v := range b.Values {
		b.Width = max(b.Width, v.Type.Size())
		for _, arg := range v.Args {
			if v.Op != loop.Shl && v.Op != loop.Shr || arg.Op != loop.Const || arg == v.Args[0] {
				b.Width = max(b.Width, arg.Type.Size())
			}
		}
	}
	top := slices.DeleteFunc(slices.Clone(b.Loops), func(l *Loop) bool { return l.Around != nil })
	if len(top) == 1 && b.fixed(top[0].Level) && (b.Jams || b.Rows == nil) {
		b.Blocked = top[0]
	}
	b.chooseTurns()
}

// fixed reports whether the limits of l are the same throughout the tile.
func (b *builder) fixed(l *nest.Level) bool {
	for outer := range b.used {
		if l.Follows(outer) {
			return false
		}
	}
	return true
}

func (b *builder) level(l *nest.Level, into *sequence) {
	if l == b.Rows || l == b.Lanes {
		b.steps(l, into)
		return
	}
	k := &Loop{Level: l, Around: b.loop}
	into.steps = append(into.steps, Step{Loop: k, First: b.first(into, func(store *nest.Access) bool { return store.Level.Within(l) })})
	b.Loops = append(b.Loops, k)
	var variables []*loop.Carried
	for _, c := range l.Carried {
		if b.slice[c.Phi] {
			variables, k.Carried = append(variables, c), append(k.Carried, b.phi(k, b.clone(c.Init)))
			b.clones[c.Phi] = k.Carried[len(k.Carried)-1].Phi
		}
	}
	outer := slices.DeleteFunc(slices.Clone(b.cells), func(c *cell) bool { return !b.storedIn(l, c.access) })
	for _, c := range outer {
		k.Carried = append(k.Carried, b.phi(k, c.value))
		c.value = k.Carried[len(k.Carried)-1].Phi
	}
	known := len(b.cells)
	for _, a := range b.promotable(l) {
		k.Cells = append(k.Cells, b.phi(k, b.access(a, loop.Load, k.Around)))
		b.cells = append(b.cells, &cell{a, k.Cells[len(k.Cells)-1].Phi})
	}

	var body sequence
	b.loop = k
	b.steps(l, &body)
	for i, c := range variables {
		k.Carried[i].Continue(b.clone(c.Next))
	}
	b.loop, k.Body = k.Around, body.steps
	for i, c := range outer {
		carried := k.Carried[len(variables)+i]
		carried.Continue(c.value)
		c.value = b.result(carried.Phi)
	}
	for i, c := range b.cells[known:] {
		k.Cells[i].Continue(c.value)
		k.Saves = append(k.Saves, b.access(c.access, loop.Store, k.Around, b.result(k.Cells[i].Phi)))
	}
	b.cells = b.cells[:known]
}

func (b *builder) steps(l *nest.Level, into *sequence) {
	for _, step := range l.Steps {
		switch v := step.Value; {
		case b.used[step.Level]:
			b.level(step.Level, into)
		case !b.slice[v]:
		case v.Op == loop.Result:
			b.clones[v] = b.result(b.clones[v.Args[0]])
		case v.Op == loop.Load:
			b.load(b.Accesses[v], into)
		case v.Op == loop.Store:
			b.store(b.Accesses[v], into)
		}
	}
}

func (b *builder) add(v *loop.Value, f Fact) *loop.Value {
	v.Varies, b.Facts[v], b.Values = true, &f, append(b.Values, v)
	return v
}

func (b *builder) phi(k *Loop, init *loop.Value) *loop.Carried {
	return &loop.Carried{Phi: b.add(&loop.Value{Op: loop.Phi, Type: init.Type, Args: []*loop.Value{init, init}}, Fact{Loop: k}), Init: init}
}

func (b *builder) result(phi *loop.Value) *loop.Value {
	return b.add(&loop.Value{Op: loop.Result, Type: phi.Type, Args: []*loop.Value{phi}}, Fact{Loop: b.loop})
}

func (b *builder) access(a *nest.Access, op loop.Op, in *Loop, stored ...*loop.Value) *loop.Value {
	v := &loop.Value{Op: op, Args: stored, Origin: a.Value.Origin}
	if op == loop.Load {
		v.Type = a.Value.Element()
	}
	return b.add(v, Fact{InRows: a.Uses(b.Rows), InLanes: a.Uses(b.Lanes), Loop: in, Access: a})
}

// clone returns the tile's copy of a value that is not an access, or that it has come past.
func (b *builder) clone(v *loop.Value) *loop.Value {
	if !v.Varies {
		return v
	}
	if b.clones[v] != nil {
		return b.clones[v]
	}
	form, affine := b.Forms[v]
	if v.Op == loop.Convert && v.Type.IsInt() && !affine {
		form, affine = b.Forms[v.Args[0]]
	}
	clone, f := &loop.Value{Op: loop.Input, Type: v.Type, Origin: v.Origin}, Fact{}
	switch {
	case affine:
		f = Fact{InRows: form.Uses(b.Rows), InLanes: form.Uses(b.Lanes), Loop: b.innermost(func(k *Loop) bool { return form.Uses(k.Level) }), Form: form}
	case !b.Home(v).Within(b.Outer):
		f.Given = v
	default:
		clone.Op = v.Op
		for _, arg := range v.Args {
			arg = b.clone(arg)
			if clone.Args = append(clone.Args, arg); arg.Varies && b.Facts[arg].Loop.Nesting() > f.Loop.Nesting() {
				f.Loop = b.Facts[arg].Loop
			}
		}
	}
	b.clones[v] = b.add(clone, f)
	return clone
}

// innermost returns the innermost loop around the present step that is of some kind, or nil.
func (b *builder) innermost(is func(*Loop) bool) *Loop {
	k := b.loop
	for k != nil && !is(k) {
		k = k.Around
	}
	return k
}

func (b *builder) cell(a *nest.Access) *cell {
	if i := slices.IndexFunc(b.cells, func(c *cell) bool { return c.access.Same(a) }); i >= 0 {
		return b.cells[i]
	}
	return nil
}

func (b *builder) load(a *nest.Access, into *sequence) {
	if c := b.cell(a); c != nil {
		b.clones[a.Value] = c.value
		return
	}
	in := b.innermost(func(k *Loop) bool {
		return a.Uses(k.Level) || slices.ContainsFunc(b.conflicts, func(d nest.Dependence) bool { return (d.From == a || d.To == a) && d.Inside(k.Level) })
	})
	// A load leaves a loop that may be empty only for the place just before its first iteration.
	if k := b.innermost(func(k *Loop) bool { return !k.Rectangular() }); k.Nesting() > in.Nesting() {
		in = k.Around
	}
	mask := b.mask(a)
	if mask != nil && mask.Cond.Varies && b.Facts[mask.Cond].Loop.Nesting() > in.Nesting() {
		in = b.Facts[mask.Cond].Loop
	}
	v := b.access(a, loop.Load, in)
	v.Mask = mask
	b.Facts[v].Pack, b.clones[a.Value], into.loads = b.pack(a), v, append(into.loads, v)
}

func (b *builder) store(a *nest.Access, into *sequence) {
	value := b.clone(a.Value.Args[2])
	if c := b.cell(a); c != nil {
		c.value = value
		return
	}
	v := b.access(a, loop.Store, b.loop, value)
	v.Mask = b.mask(a)
	into.steps = append(into.steps, Step{Store: v, First: b.first(into, func(store *nest.Access) bool { return store == a })})
}

func (b *builder) mask(a *nest.Access) *loop.Mask {
	if a.Value.Mask == nil {
		return nil
	}
	return &loop.Mask{Cond: b.clone(a.Value.Mask.Cond)}
}

// first returns the loads so far that some stores could overwrite.
func (b *builder) first(s *sequence, isOne func(store *nest.Access) bool) []*loop.Value {
	return slices.DeleteFunc(slices.Clone(s.loads), func(load *loop.Value) bool {
		return !slices.ContainsFunc(b.conflicts, func(d nest.Dependence) bool { return d.From == b.Facts[load].Access && isOne(d.To) })
	})
}
