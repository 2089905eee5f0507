package loop

import (
	"maps"
	"slices"
)

// Set is a set of values.
type Set map[*Value]bool

// Need adds v and everything that it is computed from.
func (s Set) Need(v *Value) {
	if s[v] {
		return
	}
	s[v] = true
	for operand := range v.Operands() {
		s.Need(operand)
	}
}

// Of returns the members of s that are in list, in its order.
func (s Set) Of(list []*Value) []*Value {
	return slices.DeleteFunc(slices.Clone(list), func(v *Value) bool { return !s[v] })
}

// Live returns the values that the loop's effects need, if the checks in dropped are left out.
func (l *Loop) Live(dropped Set) Set { return l.LiveGiven(dropped, nil) }

// LiveGiven is like Live, for a loop that gets the values in given from elsewhere.
func (l *Loop) LiveGiven(dropped, given Set) Set {
	live := Set{}
	maps.Copy(live, given)
	defer maps.DeleteFunc(live, func(v *Value, _ bool) bool { return given[v] })
	for _, v := range slices.Concat(l.Setup, l.Body) {
		if v.Type == Void && !dropped[v] {
			live.Need(v)
		}
	}
	for _, c := range l.Carried {
		live.Need(c.Init)
		live.Need(c.Next)
	}
	return live
}

// Iteration returns the body without the checks in dropped, ordered so that the other checks come
// before the first store. An iteration that fails one has then changed nothing, and the user's loop
// can do it again. If a check needs a load that follows a store, that load is returned instead.
func (l *Loop) Iteration(dropped Set) (body []*Value, lateLoad *Value) {
	body = l.Live(dropped).Of(l.Body)
	firstStore := slices.IndexFunc(body, (*Value).Writes)
	if firstStore < 0 {
		return body, nil
	}
	early := Set{}
	for _, v := range body[firstStore:] {
		if v.Op == Check {
			early.Need(v)
		}
	}
	var before, after []*Value
	for _, v := range body[firstStore:] {
		switch {
		case !early[v]:
			after = append(after, v)
		case v.Op == Load && !v.Header, v.Op == Nested:
			return nil, v
		default:
			before = append(before, v)
		}
	}
	return slices.Concat(body[:firstStore], before, after), nil
}
