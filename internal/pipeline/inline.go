package pipeline

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/analysis"
	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/remark"
)

// What a rewritten loop adds to the cost of its function, in the units of gc's inliner.
const (
	siteCost  = 37
	testCost  = 12 // a test of the length that may panic
	rangeCost = 5  // a counter in place of a range clause
	valueCost = 4  // and an index for its value
)

// weighInlining keeps a small function inlinable if its rewritten loops fit gc's budget.
// If they do not, it withdraws those for which the loss of inlining is too high a price.
func weighInlining(jobs []*job) {
	if len(jobs) == 0 {
		return
	}
	fn := jobs[0].site.Func
	inlining := fn.Inlining()
	if !inlining.Likely() {
		return
	}
	cost := inlining.Cost
	for _, j := range jobs {
		if cost += siteCost; j.loop.Test != nil && j.loop.TestReadsMemory() {
			cost += testCost
		}
		if r := j.loop.Range; r != nil {
			cost += rangeCost
			if r.Value != nil {
				cost += valueCost
			}
		}
	}
	fits := cost <= analysis.InlineBudget && !inlining.HasLiterals && !slices.ContainsFunc(jobs, func(j *job) bool {
		return j.loop.Method == option.General || j.loop.Method == option.Compact || j.loop.Method == option.Restricted ||
			j.loop.HeadStart > 0 && j.loop.Head == nil || j.loop.Inspected != nil || j.loop.Nests != nil
	})
	for _, j := range jobs {
		cfg := j.survey.Config
		switch {
		case fits:
			for _, l := range append(slices.Clip(j.loop.Instances), &j.loop) {
				l.Inlinable = true
			}
		case inlining.Allocates:
			j.refusal = refuseInlining(fn)
		case inlining.PassesFloats && cfg.Target.Fuses() && !cfg.Target.FusesByRule() && j.site.FP == option.Strict:
			j.refusal = remark.Refuse(remark.Contraction, 0, "gc would no longer inline %s, and so might fuse other operations on this target", fn.Name)
		case isMostlyNotLoops(fn) && j.site.Method == option.Auto && !j.site.Require && !j.site.Parallel && !cfg.SkipCost:
			j.refusal = remark.Refuse(remark.Inlining, 0,
				"gc would no longer inline %s, which is mostly other code; if the loop is long, mark the function //go:noinline", fn.Name)
		case j.loop.Kernel == nil && j.loop.Nests == nil && j.scalar.Reason != remark.NoVectorTarget && j.site.Outer == nil && j.site.Method == option.Auto && !cfg.SkipCost:
			j.refusal = remark.Refuse(j.scalar.Reason, j.scalar.Pos, "%s; optimized scalar code is not worth the inlining of %s", j.scalar.Message, fn.Name)
		}
	}
}

// weighSearch refuses a search that moves a cursor, as in skipping spaces or extending a match. One slice serves
// many of those, so most end at once, however long it is. Any other search gets its Head.
func (j *job) weighSearch() *remark.Refusal {
	l := &j.loop
	if j.site.IsWhile() && j.site.Outer != nil {
		return remark.Refuse(remark.ShortTrip, 0, "a search that goes on from where the loop around it stands seldom lasts long; if it does, give it a function of its own")
	}
	if j.site.IsWhile() && l.MovesCursor() && j.site.Func.FitsWithCallees() {
		return remark.Refuse(remark.Inlining, 0, "a search that goes on from where the caller of %s stands seldom lasts long; if it does, mark the function //go:noinline", j.site.Func.Name)
	}
	if l.HeadStart == 0 && l.Plan.Inspections == nil { // or the user's loop has to reach a steady state
		l.Head, _ = l.IR.Iteration(nil)
	}
	return nil
}

// isMostlyNotLoops reports whether a function that gc inlines does more outside its loops than in them, as an accessor does.
// Its loops are then often empty or short, and a call would take longer than all of it.
func isMostlyNotLoops(fn *analysis.Function) bool {
	const preamble = 32 // a test of lengths, some slicing and a return
	in := fn.Inlining()
	return in.Cost-in.InLoops > max(in.InLoops, preamble) && fn.FitsWithCallees()
}

func refuseInlining(fn *analysis.Function) *remark.Refusal {
	return remark.Refuse(remark.Inlining, 0,
		"gc would no longer inline %s, which could move what it allocates to the heap; mark it //go:noinline to accept that", fn.Name)
}
