package schedule

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/remark"
)

// MaxGroup is the most elements that a stream may interleave: complex numbers have two, and points three or four.
const MaxGroup = 4

// Interleaves reports whether some stream moves by a group of elements, or is packed. The kernel then loads and stores
// whole groups, and does all the loads of a vector before its stores.
func (v *Vector) Interleaves() bool {
	return slices.ContainsFunc(v.Streams, func(s *Stream) bool { return s.Group() > 1 || s.Packed })
}

// Member returns the access to the start of a's group, and a's place in that group.
func (a Access) Member() (group Access, index int) {
	s := a.Stream
	index = int((a.Displacement - s.Lo) / s.Size() % int64(s.Group()))
	return Access{s, a.Displacement - int64(index)*s.Size(), a.Read}, index
}

// orderGroups finds the tests under which loads may go first.
func (v *Vector) orderGroups() {
	var accesses []*loop.Value
	for _, value := range v.Safe {
		if v.Accesses[value].Stream != nil {
			accesses = append(accesses, value)
		}
	}
	for _, s := range v.Streams {
		if s.Packed {
			v.checkFields(s, accesses)
		} else {
			v.checkGroups(s, accesses)
		}
	}
	for i, b := range v.Streams {
		if first, second := v.conflict(b, b, accesses); first != nil {
			remark.Throw(remark.Dependence, second.Pos, "%s touches what %s stores", second.Text, first.Text)
		}
		for _, a := range v.Streams[:i] {
			if !a.Stored && !b.Stored {
				continue
			}
			conflict, _ := v.conflict(a, b, accesses)
			alike := a.Step == b.Step && a.Size() == b.Size() && a.Stored != b.Stored && conflict == nil
			v.Apart = append(v.Apart, Pair{a, b, v.gap(a, b), alike})
		}
	}
	if len(v.Apart) > maxOverlapTests {
		remark.Throw(remark.Limit, 0, "vectors would need more than %d tests for overlap", maxOverlapTests)
	}
}

// checkGroups makes sure that a stream's stores fill one group, and that its loads stay within the slice.
func (v *Vector) checkGroups(s *Stream, accesses []*loop.Value) {
	stored := map[Access]bool{}
	var store *loop.Value
	for _, value := range accesses {
		a := v.Accesses[value]
		if a.Stream != s {
			continue
		}
		if (a.Displacement-s.Lo)%s.Size() != 0 || value.Op == loop.Store && s.Group() > 1 && store != nil && value.Mask != store.Mask {
			remark.Throw(remark.Stride, value.Pos, "%s does not visit adjacent elements", value.Text)
		}
		if value.Op == loop.Store {
			store, stored[a] = value, true
		}
	}
	if store != nil {
		group, _ := v.Accesses[store].Member()
		for i := range int64(s.Group()) {
			if len(stored) != s.Group() || !stored[Access{Stream: s, Displacement: group.Displacement + i*s.Size()}] {
				remark.Throw(remark.Stride, store.Pos, "%s does not visit adjacent elements", store.Text)
			}
		}
	}
	if _, last := (Access{Stream: s, Displacement: s.Hi}).Member(); last != s.Group()-1 {
		v.KeepsLast = true
	}
}

// conflict returns a store and a load that needs it, if streams a and b were at the same address.
func (v *Vector) conflict(a, b *Stream, accesses []*loop.Value) (store, load *loop.Value) {
	for i, store := range accesses {
		for j, load := range accesses {
			p, q := v.Accesses[store], v.Accesses[load]
			if store.Op != loop.Store || load.Op != loop.Load || (p.Stream != a || q.Stream != b) && (p.Stream != b || q.Stream != a) {
				continue
			}
			storeIsFirst := i < j && !store.Mask.Excludes(load.Mask)
			if a.Packed || b.Packed {
				if v.feeds(store, load, storeIsFirst) {
					return store, load
				}
				continue
			}
			ahead := p.Displacement - q.Displacement
			if later := ahead / a.Step; ahead%a.Size() != 0 || ahead%a.Step == 0 && (later > 0 || later == 0 && storeIsFirst) {
				return store, load
			}
		}
	}
	return nil, nil
}
