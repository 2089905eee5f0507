package steady

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
)

// interior takes the clamps out of subscripts such as x[min(max(i-1, 0), n-1)]. Each leaves a check
// that it would change nothing, which ends the safe region where the border starts.
func (p *pass) interior() {
	body, evolution := p.body(), p.Evolution()
	counts := func(v *loop.Value) bool {
		return !slices.ContainsFunc(sources(v), func(x *loop.Value) bool { return x.Op == loop.Load || x.Op == loop.Phi && evolution.Affine(x) == nil })
	}
	clamps, truths := loop.Set{}, map[*loop.Value]bool{}
	for _, access := range body {
		if !access.IsAccess() || !counts(access.Offset()) {
			continue
		}
		for _, v := range sources(access.Offset()) {
			switch {
			case v.Op == loop.Min || v.Op == loop.Max:
				if v.Type.IsInt() && v.Args[0].Varies != v.Args[1].Varies {
					clamps[v] = true
				}
			case v.Op == loop.Select && isOrder(v.Args[0]) && v.Args[0].Varies && v.Args[0].Args[0].Type.IsInt():
				truths[v.Args[0]] = !v.Args[2].Varies
			}
		}
	}
	if len(clamps)+len(truths) == 0 {
		return
	}
	negations := map[*loop.Value]bool{}
	for i, test := range body {
		truth, assumed := truths[test]
		for _, v := range body[i:] {
			if _, own := truths[v]; assumed && !own && v.Type == loop.Bool && loop.Opposite(test, v) && v.Mask.Within(test.Mask) {
				negations[v] = !truth
			}
		}
	}
	p.warms = true
	p.rewrite(func(b *loop.Builder, v *loop.Value) *loop.Value {
		if truth, ok := negations[v]; ok {
			return b.Bool(truth)
		}
		if truth, ok := truths[v]; ok {
			b.Check(loop.Operand, b.Do(loop.Eq, b.Like(v, v.Args...), b.Bool(truth)))
			return b.Bool(truth)
		}
		if !clamps[v] {
			return nil
		}
		lesser, greater := v.Args[0], v.Args[1]
		if greater.Varies {
			lesser, greater = greater, lesser
		}
		x := lesser
		if v.Op == loop.Max {
			lesser, greater = greater, lesser
		}
		b.Check(loop.Operand, b.Do(loop.Le, lesser, greater))
		return x
	})
}
