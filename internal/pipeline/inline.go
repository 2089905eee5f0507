package pipeline

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/analysis"
	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/remark"
)

// What a rewritten loop adds to the cost of its function, in the units of gc's inliner.
const (
	siteCost  = 42
	rangeCost = 5 // a counter in place of a range clause
	valueCost = 4 // and an index for its value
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
		cost += siteCost
		if r := j.loop.Range; r != nil {
			cost += rangeCost
			if r.Value != nil {
				cost += valueCost
			}
		}
	}
	fits := cost <= analysis.InlineBudget && !inlining.HasLiterals && !slices.ContainsFunc(jobs, func(j *job) bool {
		return j.loop.Method == option.General || j.loop.Method == option.Compact || j.loop.Method == option.Restricted || j.loop.HeadStart > 0 || j.loop.Inspected != nil || j.loop.Nests != nil
	})
	for _, j := range jobs {
		cfg := j.survey.Config
		switch {
		case fits:
			j.loop.Inlinable = true
		case inlining.Allocates:
			j.refusal = refuseInlining(fn)
		case inlining.PassesFloats && cfg.Target.Fuses() && !cfg.Target.FusesByRule() && j.site.FP == option.Strict:
			j.refusal = remark.Refuse(remark.Contraction, 0, "gc would no longer inline %s, and so might fuse other operations on this target", fn.Name)
		case j.loop.Kernel == nil && j.loop.Nests == nil && j.scalar.Reason != remark.NoVectorTarget && j.site.Outer == nil && j.site.Method == option.Auto && !cfg.SkipCost:
			j.refusal = remark.Refuse(j.scalar.Reason, j.scalar.Pos, "%s; optimized scalar code is not worth the inlining of %s", j.scalar.Message, fn.Name)
		}
	}
}

func refuseInlining(fn *analysis.Function) *remark.Refusal {
	return remark.Refuse(remark.Inlining, 0,
		"gc would no longer inline %s, which could move what it allocates to the heap; mark it //go:noinline to accept that", fn.Name)
}
