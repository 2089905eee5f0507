package loop

import "slices"

// GuardFirst adds the guards under which the first iteration passes all checks among some values of the body.
// What Setup then reads, that iteration would have read there. GuardFirst adds nothing, and reports false,
// if only running the iteration can tell.
func (l *Loop) GuardFirst(body []*Value) bool {
	needed := Set{}
	for _, v := range body {
		if v.Op == Check {
			needed.Need(v)
		}
	}
	values := needed.Of(body)
	if slices.ContainsFunc(values, func(v *Value) bool { return v.Op == Load || v.Op >= Nested || v.MayPanic() }) {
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
	return true
}

// MayPanic reports whether v is safe only behind a check of the body.
func (v *Value) MayPanic() bool {
	return (v.Op == Div || v.Op == Rem) && v.Type.IsInt() && v.Args[1].Varies
}
