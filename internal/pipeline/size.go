package pipeline

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/analysis"
	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/schedule"
	"github.com/ninjago-dev/ninjago/internal/tile"
)

// Every version of a loop costs bytes and build time. These rules drop those that seldom run, and gain little when they do.

// sparesMemory reports whether the scalar region keeps a recurrence in a register. Any other gains only a tenth or so.
func (j *job) sparesMemory() bool {
	return j.loop.Scalar.Forwards != nil || slices.ContainsFunc(j.loop.IR.Carried, (*loop.Carried).InMemory)
}

// weighStrides refuses a kernel for strides of 1, where the source has dealt with those before the loop.
func (j *job) weighStrides() *remark.Refusal {
	if j.survey.Config.SkipCost || !j.schedule.NeedsUnitStride() {
		return nil
	}
	var paths []string
	for _, s := range j.schedule.Streams {
		stride := s.Stride
		if stride.Op == loop.Mul && stride.Args[1].Is(s.Step) {
			stride = stride.Args[0]
		}
		if in, ok := j.loop.Inputs[stride]; ok && in.Part == analysis.Whole {
			paths = append(paths, in.Path)
		}
	}
	if j.site.RulesOutOnes(paths) {
		return remark.Refuse(remark.Stride, 0, "vectors need every stride to be 1, and another branch takes that case")
	}
	return nil
}

// weighScalar refuses a scalar region that would not save an eighth of an iteration's time.
func (j *job) weighScalar() *remark.Refusal {
	const (
		issued     = 3 // operations in a cycle
		slowCost   = 15
		strideCost = 3 // each access may be to another cache line
	)
	l := &j.loop
	if l.Kernel != nil || j.survey.Config.SkipCost || j.site.Method != option.Auto || j.scalar.Reason == remark.NoVectorTarget || j.sparesMemory() {
		return nil
	}
	kept, saved := 0, schedule.ChecksSaved(l.Plan)
	for _, v := range l.Plan.Safe {
		switch {
		case v.IsAccess():
			if kept++; l.Plan.Affine(v.Offset()) != nil && l.Plan.Affine(v.Offset()).Step.Op != loop.Const {
				kept += strideCost
			}
		case v.Type.IsFloat() && (v.Op == loop.Div || v.Op == loop.Sqrt || v.Op.IsElementary()):
			kept += slowCost
		case v.Op == loop.Phi, l.Plan.Affine(v) != nil, v.Op == loop.Mul && v.Args[1].Op == loop.Const && v.Type.IsInt(): // parts of addresses
		case !v.Op.IsComparison(): // which is one operation with its branch
			kept++
		}
	}
	for _, v := range l.IR.Live(l.Plan.Removed).Of(l.IR.Setup) {
		if v.Op == loop.Load || v.Op == loop.Check {
			saved++
		}
	}
	kept += len(l.IR.Carried)
	// Checks cost nothing while a sum waits for its last addition.
	if chain := int(issued * tile.Recurrence(l.IR.Carried)); 8*max(kept, chain) > 7*max(kept+saved, chain) {
		return remark.Refuse(j.scalar.Reason, j.scalar.Pos, "%s; optimized scalar code would save too little for its size", j.scalar.Message)
	}
	return nil
}

// dropScalar leaves to the user's loop what a kernel does not do: its last few iterations, or all if a guard fails.
// A kernel that stops before a large angle needs scalar code to get past that.
func (j *job) dropScalar() *remark.Refusal {
	if l := &j.loop; l.Kernel != nil && l.Method == option.Auto && j.site.Method == option.Auto && l.Kernel.Angles == nil && !j.sparesMemory() {
		l.Scalar = nil
	}
	return nil
}

// dropInner withdraws the regions inside a nest that would gain little if its guard failed.
func (j *job) dropInner() {
	versioned := false
	for _, inner := range j.flatten(nil)[1:] {
		if inner.refusal == nil && inner.loop.Kernel == nil && !j.survey.Config.SkipCost && !inner.sparesMemory() {
			inner.refusal = inner.scalar
		}
		versioned = versioned || inner.refusal == nil
	}
	for _, n := range j.loop.Nests {
		n.Versioned = versioned
	}
}
