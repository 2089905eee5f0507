package vector

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/schedule"
)

// loadGroups returns one of the vectors that the groups of an access fill.
func (l *lowering) loadGroups(t loop.Type, group schedule.Access, index int) *Inst {
	if l.groups[group] == nil {
		l.groups[group] = make([]*Inst, members(t, group.Stream))
	}
	if l.groups[group][index] == nil {
		l.groups[group][index] = l.add(&Inst{Kind: Load, Type: t, Args: l.streamMask(group, t.Size()), Access: group, Index: index})
	}
	return l.groups[group][index]
}

// member returns one of the members of type t that make up the groups or records of an access.
func (l *lowering) member(t loop.Type, group schedule.Access, index int) *Inst {
	n := members(t, group.Stream)
	for i := range n { // on any unit: a strand may ask for them after a store
		l.loadGroups(t, group, i)
	}
	switch {
	case n == 1:
		return l.inLaneOrder(group, l.groups[group][0])
	case l.unit.SortsMembers:
		return l.inLaneOrder(group, l.add(&Inst{Kind: Member, Type: t, Args: l.streamMask(group, t.Size()), Access: group, Index: index}))
	}
	return l.add(&Inst{Kind: Unzip, Type: t, Args: l.groups[group], Index: index})
}

func members(t loop.Type, s *schedule.Stream) int { return max(int(s.Bytes())/t.Size(), 1) }

// storeMembers stores groups or records, except for their gaps, and only where a mask holds if that is not nil.
func (l *lowering) storeMembers(t loop.Type, group schedule.Access, members []*Inst, mask *Inst, gaps uint64) {
	if len(members) == 1 || l.unit.SortsMembers {
		in := &Inst{Kind: StoreMembers, Type: t, Access: group, Gaps: gaps}
		if len(members) == 1 {
			in.Kind = Store
		}
		if mask != nil && (len(members) == 1 || group.Stream.Step < 0 != l.Down) {
			mask = l.resize(mask, t.Size())
		}
		for _, x := range append(slices.Clip(members), mask) {
			if x != nil {
				in.Args = append(in.Args, l.inLaneOrder(group, x))
			}
		}
		l.add(in)
		return
	}
	l.storeVectors(t, group, mask, gaps, func(i int) *Inst { return l.add(&Inst{Kind: Zip, Type: t, Args: members, Index: i}) })
}

// storeVectors is that for the vectors that the groups fill.
func (l *lowering) storeVectors(t loop.Type, group schedule.Access, mask *Inst, gaps uint64, vector func(i int) *Inst) {
	var flags []*Inst
	flag, n := t.Signed(), members(t, group.Stream)
	if mask != nil {
		flags = slices.Repeat([]*Inst{l.compute(loop.Select, mask, l.constant(flag, 1), l.constant(flag, 0))}, n)
	}
	for i := range n {
		args := []*Inst{vector(i)}
		if flags != nil {
			args = append(args, l.compute(loop.Ne, l.add(&Inst{Kind: Zip, Type: flag, Args: flags, Index: i}), l.constant(flag, 0)))
		}
		l.add(&Inst{Kind: Store, Type: t, Args: args, Access: group, Index: i, Gaps: gaps})
	}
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
	var woven *strand
	if store.Mask == nil || !l.unit.SortsMembers {
		woven = l.weave(values)
	}
	vectors := make([]*Inst, len(values))
	for i, v := range values {
		if woven != nil {
			vectors[i] = l.woven(woven, i)
		} else {
			vectors[i] = l.value(v)
		}
	}
	var mask *Inst
	if store.Mask != nil {
		mask = l.mask(store.Mask)
	}
	if l.loadBefore(store); woven != nil {
		l.storeVectors(store.Element(), group, mask, 0, func(i int) *Inst { return vectors[i] })
	} else {
		l.storeMembers(store.Element(), group, vectors, mask, 0)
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
