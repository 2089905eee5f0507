package vector

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/schedule"
)

// loadGroups returns one of the vectors that the groups of an access fill.
func (l *lowering) loadGroups(t loop.Type, group schedule.Access, index int) *Inst {
	if l.groups[group] == nil {
		l.groups[group] = make([]*Inst, group.Stream.Group())
	}
	if l.groups[group][index] == nil {
		l.groups[group][index] = l.add(&Inst{Kind: Load, Type: t, Access: group, Index: index})
	}
	return l.groups[group][index]
}

func (l *lowering) loadMember(t loop.Type, access schedule.Access) *Inst {
	group, member := access.Member()
	for i := range access.Stream.Group() {
		l.loadGroups(t, group, i)
	}
	return l.add(&Inst{Kind: Unzip, Type: t, Args: l.groups[group], Index: member})
}

// storeGroup stores all members of a group, when it meets the last store to any of them.
func (l *lowering) storeGroup(store *loop.Value) {
	group, _ := l.Accesses[store].Member()
	values := make([]*loop.Value, group.Stream.Group())
	var last *loop.Value
	for _, v := range l.Safe {
		if access := l.Accesses[v]; v.Op == loop.Store && access.Stream == group.Stream {
			_, member := access.Member()
			values[member], last = v.Args[2], v
		}
	}
	if store != last {
		return
	}
	t, woven := store.Element(), l.weave(values)
	members := make([]*Inst, len(values))
	for i, v := range values {
		if woven != nil {
			members[i] = l.woven(woven, i)
		} else {
			members[i] = l.value(v)
		}
	}
	var flags []*Inst
	flag := loop.Integer(t.Size(), true)
	if store.Mask != nil {
		flags = slices.Repeat([]*Inst{l.compute(loop.Select, l.mask(store.Mask), l.constant(flag, 1), l.constant(flag, 0))}, len(values))
	}
	l.loadBefore(store)
	for i, vector := range members {
		if woven == nil {
			vector = l.add(&Inst{Kind: Zip, Type: t, Args: members, Index: i})
		}
		args := []*Inst{vector}
		if flags != nil {
			args = append(args, l.compute(loop.Ne, l.add(&Inst{Kind: Zip, Type: flag, Args: flags, Index: i}), l.constant(flag, 0)))
		}
		l.add(&Inst{Kind: Store, Type: t, Args: args, Access: group, Index: i})
	}
}

// finishEarly moves each operation that is the last use of a vector to where its operands are ready.
// Members are lowered one after the other, which would keep all that they share in registers until the last.
func (l *lowering) finishEarly() {
	users, done := map[*Inst][]*Inst{}, map[*Inst]bool{}
	for _, in := range l.Body {
		done[in] = false
		for _, arg := range in.Args {
			users[arg] = append(users[arg], in)
		}
	}
	isPending := func(in *Inst) bool { finished, inBody := done[in]; return inBody && !finished }
	frees := func(in *Inst) bool {
		return slices.ContainsFunc(in.Args, func(arg *Inst) bool {
			return done[arg] && !slices.ContainsFunc(users[arg], func(user *Inst) bool { return user != in && !done[user] })
		})
	}
	var body []*Inst
	var place func(in *Inst)
	place = func(in *Inst) {
		body, done[in] = append(body, in), true
		for _, related := range append([]*Inst{in}, in.Args...) {
			for _, user := range users[related] {
				if !done[user] && user.Kind == Compute && !slices.ContainsFunc(user.Args, isPending) && frees(user) {
					place(user)
				}
			}
		}
	}
	for _, in := range l.Body {
		if !done[in] {
			place(in)
		}
	}
	l.Body = body
}
