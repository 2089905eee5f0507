package loop

import (
	"maps"
	"slices"
)

// Rewrite builds the body anew. It calls edit for each carried value and then for each value of the body, with
// the operands already replaced and b at that place. Whatever edit returns takes the value's place: nil leaves it,
// and the constant true drops a check. What then can be folded is, and a value that no edit affects stays the same object.
//
// Rewrite reports false, and leaves the loop unusable, if a check can no longer pass.
func (l *Loop) Rewrite(edit func(b *Builder, v *Value) *Value) bool {
	r := rewriter{l.Builder(), map[*Value]*Value{}, map[*Mask]*Mask{}}
	body := l.Live(nil).Of(l.Body)
	l.Body = nil
	maps.DeleteFunc(l.values, func(_ valueKey, known *Value) bool { return known.Varies })
	for _, c := range l.Carried {
		r.Origin = c.Phi.Origin
		r.replaced[c.Phi] = edit(r.Builder, c.Phi)
	}
	for _, v := range body {
		r.Mask, r.Origin = r.mask(v.Mask), v.Origin
		if r.Mask.never() {
			r.replaced[v] = r.Zero(v.Type)
			continue
		}
		changed := false
		for i, arg := range v.Args {
			v.Args[i] = r.value(arg)
			changed = changed || v.Args[i] != arg
		}
		if v.Op == Check && v.Args[0].IsBool(false) {
			return false
		}
		v.Mask = r.Mask
		if r.replaced[v] = edit(r.Builder, v); r.replaced[v] == nil {
			r.replaced[v] = r.restore(v, changed)
		}
	}
	for _, c := range l.Carried {
		c.Next = r.value(c.Next)
	}
	return true
}

type rewriter struct {
	*Builder
	replaced map[*Value]*Value
	masks    map[*Mask]*Mask
}

func (r rewriter) value(v *Value) *Value {
	if with := r.replaced[v]; with != nil {
		return with
	}
	return v
}

func (r rewriter) mask(m *Mask) *Mask {
	if _, known := r.masks[m]; m != nil && !known {
		switch now := (Mask{r.mask(m.Parent), r.value(m.Cond)}); {
		case now == *m:
			r.masks[m] = m
		case now.Cond.IsBool(true):
			r.masks[m] = now.Parent
		default:
			r.masks[m] = &now
		}
	}
	return r.masks[m]
}

func (m *Mask) never() bool { return m != nil && (m.Cond.IsBool(false) || m.Parent.never()) }

// restore puts v back, or what its new operands make of it.
func (r rewriter) restore(v *Value, changed bool) *Value {
	switch {
	case v.IsAccess() || v.Op >= Nested:
	case !changed:
		key := valueKey{op: v.Op, typ: v.Type, mask: v.Mask}
		copy(key.args[:], v.Args)
		r.Loop.values[key] = v
	default:
		return r.Like(v, v.Args...)
	}
	return r.place(v, true)
}

// Like returns the operation of v, which touches no memory, on other operands.
func (b *Builder) Like(v *Value, args ...*Value) *Value {
	switch v.Op {
	case Convert:
		return b.Convert(v.Type, args[0])
	case Check:
		return b.Check(v.Cause, args[0])
	}
	return b.Do(v.Op, slices.Clone(args)...)
}
