package vector

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
)

// shuffleCost is that of a Zip or an Unzip, in operations.
func (w *weaver) shuffleCost() int {
	if w.unit.SortsMembers {
		return 0
	}
	return 2 * (w.members - 1)
}

func operationCost(op loop.Op) int {
	if op == loop.Div || op == loop.Sqrt {
		return 16
	}
	return 1
}

// cost returns that of one vector of s, without its loads.
func (w *weaver) cost(s *strand, counted map[*strand]bool) (cost int) {
	if counted[s] || s.kind == Broadcast || s.kind == Load {
		return 0
	}
	if counted[s] = true; s.kind == Zip {
		return w.sortedCost(s.values)/w.members + max(1-w.shuffleCost(), 0)
	}
	for _, arg := range s.args {
		cost += w.cost(arg, counted)
	}
	return cost + operationCost(s.op)
}

// sortedCost returns that of all vectors of a group, if each member has one to itself.
func (w *weaver) sortedCost(values []*loop.Value) int {
	cost := w.members * w.shuffleCost()
	for v := range operands(values) {
		if w.isMember(v) {
			cost += w.shuffleCost()
		} else if v.Op != loop.Load {
			cost += operationCost(v.Op)
		}
	}
	return cost
}

// operands returns what varies among some values and those that they are computed from, up to the loads.
func operands(values []*loop.Value) loop.Set {
	set := loop.Set{}
	for values = slices.Clone(values); len(values) > 0; values = values[1:] {
		if v := values[0]; v.Varies && !set[v] {
			if set[v] = true; v.Op != loop.Load {
				values = append(values, v.Args...)
			}
		}
	}
	return set
}
