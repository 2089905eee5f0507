package vector

import (
	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/schedule"
)

func (l *lowering) loadMember(t loop.Type, access schedule.Access) *Inst {
	group, member := access.Member()
	if l.groups[group] == nil {
		for i := range access.Stream.Group() {
			l.groups[group] = append(l.groups[group], l.add(&Inst{Kind: Load, Type: t, Access: group, Index: i}))
		}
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
	members := make([]*Inst, len(values))
	for i, v := range values {
		members[i] = l.value(v)
	}
	l.loadBefore(store)
	for i := range members {
		zipped := l.add(&Inst{Kind: Zip, Type: store.Element(), Args: members, Index: i})
		l.add(&Inst{Kind: Store, Type: store.Element(), Args: []*Inst{zipped}, Access: group, Index: i})
	}
}
