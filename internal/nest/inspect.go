package nest

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/remark"
)

// copyInspections makes the checks that lifting has assumed.
func (n *builder) copyInspections() {
	for _, v := range n.lifted.Nest.Assumed.Of(n.body) {
		cond := n.copy(v.Args[0])
		n.b.Origin = v.Origin
		n.Inspections = append(n.Inspections, &loop.Value{ID: v.ID, Op: loop.Check, Args: []*loop.Value{cond}, Varies: true, Origin: v.Origin})
	}
}

// requireInspectable makes sure that each inspection reads nothing that the nest changes, and is outside its innermost loops.
func (n *builder) requireInspectable() {
	for _, check := range n.Inspections {
		needs := loop.Set{}
		needs.Need(check)
		changes := func(v *loop.Value) bool { return v.Op == loop.Phi || n.Accesses[v] != nil && n.Accesses[v].stored() }
		if slices.ContainsFunc(needs.Of(n.IR.Body), changes) || n.Home(check).Inner == nil {
			remark.Throw(remark.OuterLoop, check.Pos, "an inner loop runs only if %s, which cannot be tested ahead", check.Text)
		}
	}
}
