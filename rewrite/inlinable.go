package rewrite

import (
	"fmt"
	"slices"
	"strings"
)

// cheaply writes the site of a function that gc is to go on inlining. What is new stands in one function literal,
// for which the inliner charges a flat rate:
//
//	nj_Do(func() { if the loop is long { the region } })
//	for ; i < n; i++ { ... }
func (s *site) cheaply(body string) {
	do := func(statements ...string) string {
		statements = slices.DeleteFunc(statements, func(text string) bool { return text == "" })
		return s.use("Do") + "(func() { " + strings.Join(statements, "; ") + " })"
	}
	if s.Test == nil || !s.canPanic(s.Test) {
		s.add("%s", do(s.save, s.entry(), s.resume))
		s.run("", body)
		return
	}
	// The test of the length may panic, which must not happen in a function of ours.
	if s.add("%s", s.save); s.Instances == nil {
		s.ifLong(do(s.callAfterHead()))
	} else {
		s.add("%s", s.entry())
	}
	s.rest(body)
}

// callAfterHead is callRegion for a loop that may have a Head.
func (s *site) callAfterHead() string {
	if s.Head == nil || !s.Inlinable {
		return s.callRegion()
	}
	more := s.prefix + "more"
	results, assignment := s.results(s.carriedInputs())
	call := s.call(s.newRegion(s.Region, s.describe(s.Loop)).headFunction(s.Loop))
	return fmt.Sprintf("%s := %s; %s; if %s { %s }", strings.Join(append(results, more), ", "), call, assignment, more, s.callRegion())
}

// headFunction writes the function that does the first iterations of a search, and reports whether it has done all of them.
// gc inlines it, so a search that ends at once makes no call. A second loop at the site would cost more than the inliner allows.
func (r *region) headFunction(l *Loop) signature {
	var results []string
	for _, c := range l.IR.Results() {
		results = append(results, r.name(c.Init))
	}
	r.last, r.inlinable = "return", true
	body := r.body("", l.IR.Setup, func() {
		r.start()
		r.line("k := 0")
		r.scalarLoop(fmt.Sprintf("for ; k < %d; k++", l.HeadStart), l.Head, 1)
		r.save()
		r.line("more = k == %d", l.HeadStart)
		r.line("%s", r.leave)
	})
	body = fmt.Sprintf("\tmore := false\n\t%s(func() {\n%s\t})\n\treturn %s\n", r.use("Do"), body, strings.Join(append(results, "more"), ", "))
	f := signature{params: r.needed.Of(l.IR.Inputs)}
	f.name = r.declare("head", "runs the first iterations of", r.parameters(f.params), append(r.resultTypes(), "bool"), body)
	return f
}
