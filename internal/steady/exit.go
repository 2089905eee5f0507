package steady

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
)

// leaveAtOnce makes a search of
//
//	for i := 0; i < n && !found; i++ { if x[i] == key { found = true } }
//
// where an exit tests c alone. The iteration that would change c goes to the user's loop, so c is a constant.
// The same goes for all = all && x[i] > 0, which reads no more once it is false.
func (p *pass) leaveAtOnce(c *loop.Carried) {
	body := p.body()
	i := slices.IndexFunc(body, func(v *loop.Value) bool {
		return v.Op == loop.Check && v.Cause == loop.Exit && slices.Contains(sources(v), c.Phi) &&
			!slices.ContainsFunc(sources(v), func(x *loop.Value) bool { return x.Op == loop.Load || x.Op == loop.Phi && x != c.Phi })
	})
	next := c.Next
	selects := next.Op == loop.Select && slices.Contains(next.Args[1:], c.Phi)
	decides := loop.Dependents(body, c.Phi)
	endsReading := c.Phi.Type == loop.Bool && slices.ContainsFunc(body, func(load *loop.Value) bool {
		return load.Op == loop.Load && !load.Resident && slices.ContainsFunc(slices.Collect(load.Operands())[len(load.Args):], func(cond *loop.Value) bool { return decides[cond] })
	})
	if i < 0 && !endsReading || !next.Varies || !selects && next.Op != loop.And && next.Op != loop.Or || c.Phi.Type != loop.Bool && !selects {
		return
	}
	value, keptIf := c.Init, selects && next.Args[1] == c.Phi
	if !selects {
		value = p.Builder().Bool(i < 0 && next.Op == loop.And || i >= 0 && body[i].Args[0] == c.Phi)
		p.guard(loop.Eq, c.Init, value)
	}
	p.rewrite(func(b *loop.Builder, v *loop.Value) *loop.Value {
		switch {
		case v == next && selects:
			b.Check(loop.Exit, b.Do(loop.Eq, v.Args[0], b.Bool(keptIf)))
		case v == next:
			b.Check(loop.Exit, b.Do(loop.Eq, b.Like(v, v.Args...), value))
		case v != c.Phi:
			return nil
		}
		return value
	})
	p.Carried = slices.DeleteFunc(p.Carried, func(other *loop.Carried) bool { return other == c })
}
