package versioning

import (
	"maps"
	"math"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
)

// MaxExactReferences is the most references that the exact method takes. Each can triple the code.
const MaxExactReferences = 4

// Exact is a loop split by the exact method. Each reference divides the iterations into three phases:
// before its subscript is in range, while it is, and after. A version of the body for each combination
// has just the tests that can fail there, and only their lower or upper half.
type Exact struct {
	// Common are the bounds that hold in every version.
	Common     []loop.Range
	References []Reference
	// Versions are in the order in which they can follow each other.
	Versions []Version
}

// Reference is a subscript with a constant step.
type Reference struct {
	// Until holds the ranges whose ends are those of the first two phases.
	Until  [2]loop.Range
	checks []*loop.Value
	inside loop.Range
}

// Phase is where a subscript is on its way through its slice.
type Phase uint8

// The phases.
const (
	Before Phase = iota
	Inside
	After
)

// Half is one of the two comparisons of a bounds check.
type Half uint8

// The halves.
const (
	Lower Half = iota + 1
	Upper
)

// Version is the body for one phase of each reference.
type Version struct {
	Phases []Phase
	Body   []*loop.Value
	// Tests holds the checks of Body that are cut to a half. It is empty in the safe region.
	Tests map[*loop.Value]Half
}

func (r Reference) rises() bool { return r.inside.Step.Bits > 0 }

// test returns the half that can fail in a phase, or 0.
func (r Reference) test(phase Phase) Half {
	switch {
	case phase == Inside:
		return 0
	case phase == Before == r.rises():
		return Lower
	}
	return Upper
}

// Exact applies the exact method. known holds the inputs that are constants at the loop's start.
// It returns nil, and the number of references, if they are too many.
func (p *Plan) Exact(known map[*loop.Value]int64) (*Exact, int) {
	e, s := &Exact{}, p.solver()
	for _, check := range p.Removed.Of(p.Loop.Body) {
		e.add(s, check, p.ranges[check])
	}
	if len(e.References) > MaxExactReferences {
		return nil, len(e.References)
	}
	var enumerate func(phases []Phase)
	enumerate = func(phases []Phase) {
		if len(phases) == len(e.References) {
			e.addVersion(p, phases)
			return
		}
		for phase := range After + 1 {
			if next := append(slices.Clip(phases), phase); e.possible(next, known) {
				enumerate(next)
			}
		}
	}
	enumerate(nil)
	e.Common = s.simplify(e.Common)
	return e, len(e.References)
}

func (e *Exact) add(s solver, check *loop.Value, ranges []loop.Range) {
	test := check.Args[0]
	var index *loop.Affine
	if check.Cause == loop.Bounds && test.Op == loop.Below && !test.Args[1].Varies {
		index = s.wide(test.Args[0])
	}
	if index == nil || index.Step.Op != loop.Const || index.Step.Is(0) {
		e.Common = loop.Union(e.Common, ranges)
		return
	}
	zero, limit, bottom, top := s.b.Int64(0), test.Args[1], s.b.Int64(math.MinInt64), s.b.Int64(math.MaxInt64)
	// Half a test is enough only while the subscript does not wrap.
	e.Common = loop.Union(e.Common, append(slices.Clip(index.Assumes), s.e.Range(index, bottom, top)))
	r := Reference{inside: s.e.Range(index, zero, limit), checks: []*loop.Value{check}}
	if i := slices.IndexFunc(e.References, func(other Reference) bool { return other.inside == r.inside }); i >= 0 {
		e.References[i].checks = append(e.References[i].checks, check)
		return
	}
	r.Until = [2]loop.Range{s.e.Range(index, limit, top), s.e.Range(index, zero, top)}
	if r.rises() {
		r.Until = [2]loop.Range{s.e.Range(index, bottom, zero), s.e.Range(index, bottom, limit)}
	}
	e.References = append(e.References, r)
}

// possible reports whether the last reference of phases can be in its phase while the others are in theirs.
// This sorts the bounds at compile time. Ruling out too much would only send iterations to the user's loop.
func (e *Exact) possible(phases []Phase, known map[*loop.Value]int64) bool {
	last := len(phases) - 1
	r := e.References[last]
	fails := r.test(phases[last])
	for input, start := range known {
		if d, ok := loop.Difference(r.inside.First, input); ok && r.rises() && fails == Lower && start+d >= 0 {
			return false
		}
	}
	for _, c := range e.Common {
		if d, ok := loop.Difference(r.inside.First, c.First); ok && c.Step == r.inside.Step &&
			(fails == Upper && d <= 0 && c.Hi == r.inside.Hi || fails == Lower && c.Lo.Op == loop.Const && c.Lo.Bits >= -d) {
			return false
		}
	}
	for i, other := range e.References[:last] {
		d, ok := loop.Difference(r.inside.First, other.inside.First)
		if !ok || r.inside.Step != other.inside.Step {
			continue
		}
		// Of two subscripts, the lesser is negative whenever the greater is, and the greater is too large first.
		implies := func(greater, lesser Half) bool {
			return (greater != Lower || lesser == Lower) && (r.inside.Hi != other.inside.Hi || lesser != Upper || greater == Upper)
		}
		if otherFails := other.test(phases[i]); d >= 0 && !implies(fails, otherFails) || d <= 0 && !implies(otherFails, fails) {
			return false
		}
	}
	return true
}

func (e *Exact) addVersion(p *Plan, phases []Phase) {
	v, dropped := Version{Phases: phases, Tests: map[*loop.Value]Half{}}, maps.Clone(p.Removed)
	for i, r := range e.References {
		for _, check := range r.checks {
			if half := r.test(phases[i]); half != 0 {
				v.Tests[check], dropped[check] = half, false
			}
		}
	}
	var late *loop.Value
	if v.Body, late = p.Loop.Iteration(dropped); late == nil {
		e.Versions = append(e.Versions, v)
	}
}
