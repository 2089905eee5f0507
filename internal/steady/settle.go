package steady

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/ranges"
)

// settle removes the tests for the first time: i == 0, best < 0, a flag, or a NaN that stands for no value yet.
func (p *pass) settle() {
	truths := map[*loop.Value]bool{}
	var numbers []*loop.Carried
	body := p.body()
	for _, c := range p.Carried {
		if truth, ok := p.settledFlag(c, body); ok {
			truths[c.Phi] = truth
			p.guard(loop.Eq, c.Init, p.Builder().Bool(truth))
		}
		for _, v := range body {
			switch {
			case !v.Op.IsComparison() || !slices.Contains(v.Args, c.Phi):
			case c.Phi.Type.IsInt():
				if least, truth, ok := settledFrom(v); ok && p.staysFrom(c, least) {
					truths[v] = truth
				}
			case (v.Op == loop.Eq || v.Op == loop.Ne) && v.Args[0] == v.Args[1]:
				truths[v], numbers = v.Op == loop.Eq, append(numbers, c)
				p.guard(loop.Eq, c.Init, c.Init)
			}
		}
	}
	if len(truths) == 0 {
		return
	}
	p.warms = true
	p.rewrite(func(b *loop.Builder, v *loop.Value) *loop.Value {
		if truth, ok := truths[v]; ok {
			return b.Bool(truth)
		}
		return nil
	})
	p.Carried = slices.DeleteFunc(p.Carried, func(c *loop.Carried) bool { _, settled := truths[c.Phi]; return settled })
	for _, c := range numbers { // a NaN wins no comparison
		p.broken = p.broken || !moves(c, up) && !moves(c, down)
	}
}

// settledFlag returns the one truth that c keeps, if anything else depends on it.
func (p *pass) settledFlag(c *loop.Carried, body []*loop.Value) (truth, ok bool) {
	if c.Phi.Type != loop.Bool {
		return false, false
	}
	depends := loop.Dependents(body, c.Phi)
	matters := slices.ContainsFunc(p.Carried, func(other *loop.Carried) bool { return other != c && depends[other.Next] }) ||
		slices.ContainsFunc(body, func(v *loop.Value) bool { return v.Type == loop.Void && depends[v] })
	keeps := func(truth bool) bool {
		known := map[*loop.Value]bool{c.Phi: truth}
		is := func(v *loop.Value, truth bool) bool { t, ok := known[v]; return ok && t == truth || v.IsBool(truth) }
		for _, v := range depends.Of(body) {
			switch decides := v.Op == loop.Or; {
			case v.Op == loop.Not && (is(v.Args[0], true) || is(v.Args[0], false)):
				known[v] = is(v.Args[0], false)
			case v.Op != loop.And && v.Op != loop.Or:
			case is(v.Args[0], decides) || is(v.Args[1], decides):
				known[v] = decides
			case is(v.Args[0], !decides) && is(v.Args[1], !decides):
				known[v] = !decides
			}
		}
		return is(c.Next, truth)
	}
	return keeps(true), matters && keeps(true) != keeps(false)
}

// settledFrom returns the least number from which on a comparison with a constant near zero has one truth.
func settledFrom(test *loop.Value) (least int64, truth, ok bool) {
	side := slices.IndexFunc(test.Args, func(arg *loop.Value) bool { return arg.Op == loop.Const })
	if side < 0 || test.Op == loop.Below {
		return 0, false, false
	}
	c := test.Args[side]
	if least = c.Bits + 1; test.Op == loop.Lt && side == 1 || test.Op == loop.Le && side == 0 {
		least--
	}
	return least, test.Op == loop.Ne || isOrder(test) && side == 0, 0 <= c.Bits && c.Bits <= 1 || c.Bits == -1 && c.Type.IsSigned()
}

// staysFrom reports whether c never falls below least, and if so adds the guards for that.
func (p *pass) staysFrom(c *loop.Carried, least int64) bool {
	starts, bounds := []*loop.Value{c.Init}, ranges.New(0)
	_, values := outcomes(c.Next)
	for _, v := range values {
		switch {
		case c == p.counter, v == c.Phi, bounds.Of(v).Lo >= least:
		case p.counter != nil && v == p.counter.Phi:
			starts = append(starts, p.counter.Init)
		default:
			return false
		}
	}
	for _, start := range starts {
		p.guard(loop.Le, p.Builder().Int(start.Type, least), start)
	}
	return true
}
