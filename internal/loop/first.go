package loop

import "slices"

// GuardFirst adds the guards under which the first iteration passes all checks among some values of the body.
// What Setup then reads, that iteration would have read there. GuardFirst adds nothing, and reports false,
// if only running the iteration can tell.
//
// In a nest, the iteration must also enter the given inner levels, and is the first of each.
func (l *Loop) GuardFirst(body []*Value, entered ...*Level) bool {
	needed, starts := Set{}, map[*Value]*Value{}
	var conditions []*Value
	for _, level := range entered {
		for _, c := range level.Carried {
			starts[c.Phi] = c.Init
		}
		if level.Condition != nil {
			if !level.isRectangular() { // its first run is likely to be empty
				return false
			}
			conditions = append(conditions, level.Condition)
			needed.Need(level.Condition)
		}
	}
	for _, v := range body {
		if v.Op == Check {
			needed.Need(v)
		}
	}
	values := needed.Of(body)
	if slices.ContainsFunc(values, func(v *Value) bool {
		return v.Op == Load || v.Op >= Nested || v.MayPanic() || v.Op == Phi && starts[v] == nil
	}) {
		return false
	}
	b, first := l.Builder(), map[*Value]*Value{}
	for _, c := range l.Carried {
		first[c.Phi] = c.Init
	}
	at := func(v *Value) *Value {
		if v.Varies {
			return first[v]
		}
		return v
	}
	for _, v := range values {
		if v.Op == Phi {
			first[v] = at(starts[v])
			continue
		}
		args := make([]*Value, len(v.Args))
		for i, arg := range v.Args {
			args[i] = at(arg)
		}
		b.Origin = v.Origin
		for m := v.Mask; m != nil && v.Op == Check; m = m.Parent {
			args[0] = b.Do(Or, b.Do(Not, at(m.Cond)), args[0])
		}
		first[v] = b.Like(v, args...)
	}
	for _, cond := range conditions {
		b.Check(Bounds, at(cond))
	}
	return true
}

// isRectangular reports whether the condition of l depends on no variable of another level.
func (l *Level) isRectangular() bool {
	needed := Set{}
	needed.Need(l.Condition)
	for v := range needed {
		if v.Op == Phi && !slices.ContainsFunc(l.Carried, func(c *Carried) bool { return c.Phi == v }) {
			return false
		}
	}
	return !l.Prefix
}

// MayPanic reports whether v is safe only behind a check of the body.
func (v *Value) MayPanic() bool {
	return (v.Op == Div || v.Op == Rem) && v.Type.IsInt() && v.Args[1].Varies
}
