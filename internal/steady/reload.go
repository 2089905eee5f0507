package steady

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
)

// maxRepeated is the most operations that are done twice to spare a variable.
const maxRepeated = 16

// reload reads x[i-1] in place of prev in
//
//	y[i], prev = x[i]-prev, x[i]
//
// The variable may hold any short function of elements that every iteration reads and none stores.
func (p *pass) reload(c *loop.Carried) {
	body, evolution := p.body(), p.Evolution()
	repeated := sources(c.Next, loop.Load)
	loads := slices.DeleteFunc(slices.Clone(repeated), func(v *loop.Value) bool { return v.Op != loop.Load })
	read := slices.ContainsFunc(body, func(v *loop.Value) bool { return slices.Contains(slices.Collect(v.Operands()), c.Phi) }) ||
		slices.ContainsFunc(p.Carried, func(other *loop.Carried) bool { return other.Next == c.Phi })
	if !read || len(loads) == 0 || len(repeated) > maxRepeated ||
		slices.ContainsFunc(repeated, func(v *loop.Value) bool { return v.Op == loop.Phi || v.Op.IsElementary() || v.MayPanic() }) {
		return
	}
	guards, ok := p.rereadable(loads, body, evolution)
	if !ok {
		return
	}
	b := p.Builder()
	for _, guard := range guards {
		b.Check(loop.Alias, guard)
	}
	before, init := again(b, c.Next, func(load *loop.Value) *loop.Value {
		offset := evolution.Affine(load.Offset())
		return p.hoist(load, b.Do(loop.Sub, offset.First, offset.Step))
	}), c.Init
	if init.Type.IsFloat() {
		before, init = b.Do(loop.Reinterpret, before), b.Do(loop.Reinterpret, init)
	}
	p.guard(loop.Eq, before, init)
	p.warms, c.Observed = true, true
	p.rewrite(func(b *loop.Builder, v *loop.Value) *loop.Value {
		if v != c.Phi {
			return nil
		}
		return again(b, c.Next, func(load *loop.Value) *loop.Value {
			offset := again(b, load.Offset(), func(counter *loop.Value) *loop.Value { return counter })
			earlier := b.Load(load.Type, load.Base(), b.Do(loop.Sub, offset, evolution.Affine(load.Offset()).Step))
			earlier.Span, earlier.Resident, earlier.Origin = load.Span, load.Resident, load.Origin
			return earlier
		})
	})
}

// rereadable returns the conditions under which each iteration may do some loads of the one before.
func (p *pass) rereadable(loads, body []*loop.Value, evolution *loop.Evolution) (guards []*loop.Value, ok bool) {
	b := p.Builder()
	for _, load := range loads {
		offset := evolution.Affine(load.Offset())
		if offset == nil || offset.Assumes != nil || load.Mask != nil || !bounded(load) || !load.Type.IsNumber() ||
			p.Resumes && !load.Resident { // the iterations of the warm-up might not have read it
			return nil, false
		}
		for _, store := range body {
			if store.Writes() && !bounded(store) {
				return nil, false
			} else if store.Writes() {
				guards = append(guards, b.Disjoint(load, store))
			}
		}
	}
	return guards, !slices.ContainsFunc(guards, func(guard *loop.Value) bool { return guard.IsBool(false) })
}
