package steady

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
)

// keepKey gives x[best] a variable of its own in
//
//	if x[i] < x[best] { best = i }
//
// The key may be any function of c, as long as the challenger is the same function of what c is assigned.
// The checks of the key are made for the first value of c, and for each that it is offered.
func (p *pass) keepKey(c *loop.Carried) {
	body := p.body()
	selections, values := outcomes(c.Next)
	if values = slices.DeleteFunc(values, func(v *loop.Value) bool { return v == c.Phi }); len(values) != 1 ||
		slices.ContainsFunc(body, (*loop.Value).Writes) || slices.ContainsFunc(p.Carried, (*loop.Carried).InMemory) {
		return
	}
	offered := values[0]
	picks := slices.DeleteFunc(slices.Clone(selections), func(v *loop.Value) bool { return !slices.Contains(v.Args[1:], offered) })
	if len(picks) != 1 || !picks[0].Mask.Within(offered.Mask) {
		return
	}
	pick, depends := picks[0], loop.Dependents(body, c.Phi)
	key, rival, m := findKey(pick, c.Phi, offered)
	checks := slices.DeleteFunc(slices.Clone(body), func(v *loop.Value) bool { return v.Op != loop.Check || !depends[v.Args[0]] })
	unbounded := func(v *loop.Value) bool { return v.Op == loop.Load && !bounded(v) }
	if key == nil || slices.ContainsFunc(sources(key), unbounded) || slices.ContainsFunc(checks, func(check *loop.Value) bool {
		return check.Cause == loop.Exit || slices.ContainsFunc(sources(check), func(v *loop.Value) bool {
			return v.Op == loop.Load || v.Op == loop.Phi && v != c.Phi || v.MayPanic()
		})
	}) {
		return
	}
	streams := map[*loop.Value]*loop.Value{}
	for _, load := range sources(key) {
		if load.Op != loop.Load || load.Resident || p.reaches(load) {
			continue
		}
		if streams[load] = m.pairs[load]; !p.hasSwept(streams[load]) {
			return // its page might not be readable
		}
	}
	for _, pair := range m.bases {
		p.guard(loop.Eq, pair[0], pair[1])
	}
	checkFor := func(b *loop.Builder, x *loop.Value) {
		for _, check := range checks {
			b.Origin = check.Origin
			b.Check(check.Cause, again(b, check.Args[0], func(*loop.Value) *loop.Value { return x }))
		}
	}
	b := p.Builder()
	checkFor(b, c.Init)
	var first func(v *loop.Value) *loop.Value
	first = func(v *loop.Value) *loop.Value {
		if v == c.Phi {
			return c.Init
		}
		offset := again(b, v.Offset(), first)
		if streams[v] != nil {
			p.guardSwept(streams[v], offset)
		}
		return p.hoist(v, offset)
	}
	kept := b.Carry(again(b, key, first))
	kept.Derived, kept.Phi.Text = true, key.Text

	// The new values go in first, which leaves the old ones as they are until all have been read.
	next := map[*loop.Value]*loop.Value{c.Phi: kept.Phi, offered: rival}
	p.rewrite(func(b *loop.Builder, v *loop.Value) *loop.Value {
		if v == pick {
			checkFor(b, offered)
		}
		if slices.Contains(selections, v) {
			next[v] = b.Do(loop.Select, v.Args[0], next[v.Args[1]], next[v.Args[2]])
		}
		return nil
	})
	kept.Next = next[c.Next]
	p.rewrite(func(b *loop.Builder, v *loop.Value) *loop.Value {
		switch {
		case v == key:
			return kept.Phi
		case slices.Contains(checks, v):
			return b.Bool(true)
		}
		return nil
	})
}

// hasSwept reports whether a load has touched every page from where it was in the loop's first iteration up to where it is now.
func (p *pass) hasSwept(load *loop.Value) bool {
	if load == nil || p.counter == nil || p.Resumes {
		return false
	}
	_, started := p.Starts[p.counter.Init]
	offset := p.Evolution().Affine(load.Offset())
	return started && offset != nil && offset.Assumes == nil && offset.Step.Op == loop.Const && 0 < offset.Step.Bits && offset.Step.Bits <= loop.PageBytes &&
		!slices.ContainsFunc(sources(load.Offset()), func(v *loop.Value) bool { return v.Op == loop.Phi && v != p.counter.Phi }) && p.reaches(load)
}

// guardSwept requires that an offset is on one of those pages.
func (p *pass) guardSwept(load, offset *loop.Value) {
	b, now := p.Builder(), p.counter.Init
	at := func(counter *loop.Value) *loop.Value {
		return again(b, load.Offset(), func(*loop.Value) *loop.Value { return counter })
	}
	p.guard(loop.Lt, at(b.Int(now.Type, p.Starts[now])), b.Do(loop.Add, offset, b.RestOfPage(load.Base(), offset)))
	p.guard(loop.Le, offset, at(now))
}

// findKey looks for a comparison that has been made whenever a selection takes what is offered for a variable.
// Its operands are one function of the two, provided that some pairs of pointers are equal.
func findKey(pick, variable, offered *loop.Value) (key, rival *loop.Value, _ match) {
	made := conjuncts(pick.Args[0], pick.Args[1] == offered)
	for m := pick.Mask; m != nil; m = m.Parent {
		made = append(made, conjuncts(m.Cond, true)...)
	}
	for _, test := range made {
		for side := 0; isOrder(test) && side < 2; side++ {
			m := match{pairs: map[*loop.Value]*loop.Value{variable: offered}}
			key, rival = test.Args[side], test.Args[1-side]
			if key != variable && slices.Contains(sources(key), variable) && !slices.Contains(sources(rival), variable) && m.same(key, rival) {
				return key, rival, m
			}
		}
	}
	return nil, nil, match{}
}

type match struct {
	pairs map[*loop.Value]*loop.Value
	bases [][2]*loop.Value
}

// same reports whether y is computed as x is, but for the pairs. Nothing else in x may vary.
func (m *match) same(x, y *loop.Value) bool {
	switch {
	case m.pairs[x] != nil:
		return m.pairs[x] == y
	case !x.Varies && !y.Varies && x != y && x.Type == loop.Pointer && y.Type == loop.Pointer: // range has copied the slice
		m.bases = append(m.bases, [2]*loop.Value{x, y})
		return true
	case !x.Varies:
		return x == y
	}
	m.pairs[x] = y
	// A load that follows no variable is in the body because a check that varies protects it.
	pinned := x.Op == loop.Load && !x.Base().Varies && !x.Offset().Varies
	return x.Op != loop.Phi && !pinned && !x.Op.IsElementary() && x.Op == y.Op && x.Type == y.Type && slices.EqualFunc(x.Args, y.Args, m.same)
}
