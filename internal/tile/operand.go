package tile

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/nest"
)

// accessesIn returns those of the slice that are in l, in order.
func (b *builder) accessesIn(l *nest.Level) (list []*nest.Access) {
	for _, step := range l.Steps {
		if a := b.Accesses[step.Value]; a != nil && b.slice[step.Value] {
			list = append(list, a)
		} else if b.used[step.Level] {
			list = append(list, b.accessesIn(step.Level)...)
		}
	}
	return list
}

func (b *builder) storedIn(l *nest.Level, element *nest.Access) bool {
	return slices.ContainsFunc(b.accessesIn(l), func(a *nest.Access) bool { return a.Stores() && a.Same(element) })
}

// promotable returns a store to each element that a register can stand for throughout l.
// Every iteration must store it, since the user's loop would otherwise not.
func (b *builder) promotable(l *nest.Level) (stores []*nest.Access) {
	accesses := b.accessesIn(l)
	for _, store := range accesses {
		unfit := func(a *nest.Access) bool {
			for k := a.Level; a.Same(store) && k.Within(l); k = k.Parent {
				if k != b.Rows && k != b.Lanes && (a.Uses(k) || k != l && !k.Rectangular()) || a.Value.Mask != nil {
					return true
				}
			}
			return false
		}
		aliased := func(d nest.Dependence) bool { return d.Inside(l) && d.From.Same(store) != d.To.Same(store) }
		if store.Stores() && b.cell(store) == nil && !slices.ContainsFunc(stores, store.Same) &&
			!slices.ContainsFunc(accesses, unfit) && !slices.ContainsFunc(b.conflicts, aliased) {
			stores = append(stores, store)
		}
	}
	return stores
}

// pack returns the copy that a load should read, if its lanes are not adjacent or many rows read them.
func (b *builder) pack(a *nest.Access) *Pack {
	along := b.innermost(func(k *Loop) bool { return a.Uses(k.Level) })
	switch {
	case along == nil, a.Value.Mask != nil, !b.fixed(along.Level), !a.Uses(b.Lanes), a.Uses(b.Rows),
		!b.Jams && (b.Rows != nil || a.Adjacent(b.Lanes)),
		b.innermost(func(k *Loop) bool { return k != along && (a.Uses(k.Level) || !k.Rectangular()) }) != nil,
		slices.ContainsFunc(b.conflicts, func(d nest.Dependence) bool { return d.From == a || d.To == a }):
		return nil
	}
	if i := slices.IndexFunc(b.Packs, func(p *Pack) bool { return p.Loop == along && p.Access.Same(a) }); i >= 0 {
		return b.Packs[i]
	}
	if len(b.Packs) == maxPacks {
		return nil
	}
	b.Packs = append(b.Packs, &Pack{Access: a, Loop: along})
	return b.Packs[len(b.Packs)-1]
}

// chooseTurns takes the packs out of memory, if each element is read once and a square of each fits half the registers.
func (b *builder) chooseTurns() {
	if b.Jams || len(b.Loops) != 1 || 4*len(b.Packs) > b.Width ||
		slices.ContainsFunc(b.Packs, func(p *Pack) bool { return !p.Transposes(b.Lanes) }) ||
		slices.ContainsFunc(b.accessesIn(b.Loops[0].Level), func(a *nest.Access) bool { return a.Row.Uses(b.Loops[0].Level) }) {
		return
	}
	b.Packs, b.Turns = nil, b.Packs
}
