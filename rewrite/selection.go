package rewrite

import (
	"fmt"

	"github.com/ninjago-dev/ninjago/internal/loop"
)

// applySelections updates the selected variables from the kernel's results for them.
func (r *region) applySelections(results []string) {
	next := func() (name string) {
		name, results = results[0], results[1:]
		return name
	}
	for _, s := range r.Kernel.Selections {
		iteration := next()
		r.open("if %s >= 0", iteration)
		for _, c := range s.Choices {
			var value string
			switch {
			case s.InLanes(c) && c.Phi.Type == loop.Bool:
				value = next() + " != 0"
			case s.InLanes(c):
				value = next()
			case c.Offset != nil:
				value = r.element(c.Phi.Type, r.address(c.Value.Base(), c.Offset.First, fmt.Sprintf("int64(%s)*%s", iteration, r.ref(c.Offset.Step))))
			case c.Value.Varies:
				value = fmt.Sprintf("%s + %v(%s)*%s", r.ref(c.Formula.First), c.Phi.Type, iteration, r.ref(c.Formula.Step))
			default:
				value = r.ref(c.Value)
			}
			r.line("%s = %s", r.ref(c.Phi), value)
		}
		r.close()
	}
}
