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

// sparesMemory reports whether the scalar region keeps a recurrence in a register. That is its one large gain.
func (j *job) sparesMemory() bool { return j.loop.Scalar.Registered() != nil }

// weighStrides refuses a kernel for strides of 1, where the source has dealt with those before the loop.
func (j *job) weighStrides() *remark.Refusal {
	if j.survey.Config.SkipCost || j.site.Require || !j.schedule.NeedsUnitStride() {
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

// waits reports whether each iteration waits for the one before, as in a sum of floats,
// for as long as all its operations take. A scalar region then saves nothing by removing checks.
func (j *job) waits() bool {
	const issued = 3.5 // operations in a cycle
	l := &j.loop
	operations := schedule.ChecksSaved(l.Plan) + len(l.IR.Carried)
	for _, v := range l.IR.Live(l.Plan.Removed).Of(slices.Concat(l.IR.Setup, l.Plan.Safe)) {
		if v.IsAccess() || v.Op == loop.Check || v.Varies && v.Op != loop.Phi && l.Plan.Affine(v) == nil {
			operations++
		}
	}
	return float64(operations) <= issued*tile.Recurrence(l.IR.Carried)
}

// weighScalar drops the scalar loop where it gains nothing, or does only what a kernel leaves:
// the last few iterations, or all if slices overlap. The user's loop does those instead.
func (j *job) weighScalar() *remark.Refusal {
	switch l := &j.loop; {
	case l.Method != option.Auto || j.site.Method != option.Auto || j.sparesMemory():
	case l.Kernel == nil:
		if !j.survey.Config.SkipCost && j.waits() {
			return remark.Refuse(j.scalar.Reason, j.scalar.Pos, "%s; optimized scalar code would save nothing", j.scalar.Message)
		}
	case l.Kernel.Angles != nil: // scalar code gets the kernel past a large one
	case !j.schedule.NeedsUnitStride() || j.waits():
		l.Scalar = nil
	}
	return nil
}

// weighInner notes whether the loops inside a nest have regions. If no CPU needs them unless
// its guard fails, it first withdraws those that would gain little then.
func (j *job) weighInner(seldom bool) {
	versioned := false
	for _, inner := range j.flatten(nil)[1:] {
		if seldom && inner.refusal == nil && inner.loop.Kernel == nil && !j.survey.Config.SkipCost && !inner.sparesMemory() {
			inner.refusal = inner.scalar
		}
		versioned = versioned || inner.refusal == nil
	}
	for _, n := range j.loop.Nests {
		n.Versioned = versioned
	}
}
