package rewrite

import (
	"fmt"
	"math"
	"strings"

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

// search runs the first iterations of a loop that may end at once, and only then calls the region.
// It has one copy of the user's loop, which may hold labels.
func (s *site) search(body string) {
	count := s.writer.newName("count")
	if s.Inlinable { // a literal costs gc's inliner less than a second loop
		var calls []string
		for _, each := range s.instances() {
			long := each.isLong()
			if s.Test != nil && s.canPanic(s.Test) { // which must not happen in a function of ours
				long = count + " == 0"
			}
			calls = append(calls, "if "+each.isInstance()+long+" { "+each.callRegion()+" }")
		}
		s.add("%s := %d", count, s.HeadStart+1)
		s.test = fmt.Sprintf("%s(func() { if %s--; %[2]s == 0 { %s } }) && (%s)", s.use("Then"), count, strings.Join(append(calls, s.resume), "; "), s.test)
		s.run("", body)
		return
	}
	s.add("for %s := %s(%d); ; %[1]s = %[4]d {", count, s.builtin("int64"), s.HeadStart, int64(math.MaxInt64))
	s.add("%s", s.resume)
	s.some(count, body)
	s.add("if %s >= 0 { break }", count)
	s.enter()
	s.add("}")
}

// instances returns the site for each set of type arguments.
func (s *site) instances() (sites []site) {
	for _, l := range append([]*Loop{s.Loop}, s.Instances...) {
		sites = append(sites, *s)
		sites[len(sites)-1].Loop = l
	}
	return sites
}
