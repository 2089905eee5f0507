package versioning

import (
	"math"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/remark"
)

// Plan is a loop split into regions.
type Plan struct {
	Loop      *loop.Loop
	Evolution *loop.Evolution
	// Bounds define the safe region: it lasts while all of them hold.
	Bounds []loop.Range
	// Removed are the checks that Bounds imply, and Safe is an iteration without them.
	Removed loop.Set
	Safe    []*loop.Value
	// Merged counts the checks that one of those in Safe makes as well.
	Merged int

	// Late are the bounds that may fail at first without a panic, because their access is in
	// a branch on the counter. Until they hold, Checked runs: an iteration with every check.
	Late    []loop.Range
	Checked []*loop.Value

	// Entry are the bounds of the subscripts. Checked code must run until they hold.
	Entry []loop.Range
	// Inspections are what must be tested before the safe region, beside Bounds.
	Inspections []Inspection

	// ranges holds those of each removed check.
	ranges map[*loop.Value][]loop.Range
	// implied holds each range that Bounds imply.
	implied []loop.Range
}

// solveChecks finds the safe region for the checks that accept takes.
func solveChecks(l *loop.Loop, accept func(check *loop.Value) bool) *Plan {
	p := &Plan{Loop: l, Evolution: l.Evolution(), Removed: loop.Set{}, ranges: map[*loop.Value][]loop.Range{}}
	s := p.solver()
	for _, check := range l.Body {
		if check.Op != loop.Check || !accept(check) {
			continue
		}
		ranges, ok := s.solve(check.Args[0], true)
		if !ok {
			continue
		}
		p.Removed[check], p.ranges[check], p.implied = true, ranges, loop.Union(p.implied, ranges)
		if check.Cause == loop.Bounds {
			p.Entry = loop.Union(p.Entry, ranges)
			if p.branchesOnCounter(check.Mask) {
				p.Late = loop.Union(p.Late, ranges)
			}
		}
	}
	p.Bounds, p.Entry, p.Late = s.simplify(p.implied), s.simplify(p.Entry), s.simplify(p.Late)
	return p
}

func (p *Plan) solver() solver { return solver{p.Loop.Builder(), p.Evolution, map[question]answer{}} }

// Split plans the regions of l. condition is the check that makes it a counted loop,
// or nil if it may stay a check in each iteration.
func Split(l *loop.Loop, condition *loop.Value) (*Plan, *remark.Refusal) {
	merged := 0
	if condition != nil {
		merged = mergeChecks(l)
	}
	p := solveChecks(l, func(*loop.Value) bool { return true })
	if p.Merged = merged; condition != nil && !p.Removed[condition] {
		return nil, remark.Refuse(remark.NotCounted, 0, "the condition does not compare a counter that moves by a fixed step with a fixed limit")
	}
	var late *loop.Value
	if p.Safe, late = l.Iteration(p.Removed); late != nil {
		return nil, remark.Refuse(remark.CheckAfterStore, late.Pos, "a check depends on %s, which is read after the iteration's first store", late.Text)
	}
	if p.Checked, late = l.Iteration(nil); late != nil || len(p.Late) == 0 {
		p.Late, p.Checked = nil, nil
	}
	return p, nil
}

// branchesOnCounter reports whether a mask tests an affine value.
func (p *Plan) branchesOnCounter(m *loop.Mask) bool {
	for ; m != nil; m = m.Parent {
		operands := loop.Set{}
		operands.Need(m.Cond)
		for _, v := range operands.Of(p.Loop.Body) {
			if v.Op.IsComparison() && slices.ContainsFunc(v.Args, func(arg *loop.Value) bool { return arg.Varies && p.Evolution.Affine(arg) != nil }) {
				return true
			}
		}
	}
	return false
}

// Affine returns the formula that v follows throughout the safe region, or nil.
func (p *Plan) Affine(v *loop.Value) *loop.Affine {
	a := p.Evolution.Affine(v)
	if a == nil || len(loop.Union(p.implied, a.Assumes)) > len(p.implied) {
		return nil
	}
	return a
}

// IsEmpty reports whether two bounds exclude each other, as do those of x[i] if i >= 0 and of old[len(old)+i] if not.
func (p *Plan) IsEmpty() bool {
	b := p.Loop.Builder()
	for _, rising := range p.Late {
		for _, ending := range p.Late {
			if rising.Step != ending.Step {
				continue
			}
			if past, ok := loop.Difference(b.Do(loop.Sub, ending.First, ending.Hi), b.Do(loop.Sub, rising.First, rising.Lo)); ok && past >= 0 {
				return true
			}
		}
	}
	return false
}

// MaxTrips returns a limit on the length of the safe region, given the inputs that are known constants.
func (p *Plan) MaxTrips(known map[*loop.Value]int64) int64 {
	constant := func(v *loop.Value) (int64, bool) {
		if v.Op == loop.Convert {
			v = v.Args[0]
		}
		if n, ok := known[v]; ok {
			return n, true
		}
		return v.Int()
	}
	most := uint64(math.MaxInt64)
	for _, r := range p.implied {
		step, _ := r.Step.Int()
		first, hasFirst := constant(r.First)
		lo, hasLo := r.Lo.Int()
		hi, hasHi := constant(r.Hi)
		switch {
		case r.Step.Op != loop.Const || step == 0:
			continue
		case hasFirst && step > 0:
			lo, hasLo = first, true
		case hasFirst:
			hi, hasHi = first+1, true
		}
		if hasLo && hasHi && lo < hi {
			most = min(most, uint64(hi-lo-1)/uint64(max(step, -step))+1)
		}
	}
	return int64(most)
}
