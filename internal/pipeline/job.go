package pipeline

import (
	"cmp"
	"fmt"

	"github.com/ninjago-dev/ninjago/analysis"
	"github.com/ninjago-dev/ninjago/internal/amd64"
	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/schedule"
	"github.com/ninjago-dev/ninjago/internal/vector"
	"github.com/ninjago-dev/ninjago/rewrite"
	"github.com/ninjago-dev/ninjago/versioning"
)

// job is one loop on its way through the passes.
type job struct {
	survey *analysis.Survey
	site   *analysis.Site
	prefix string

	loop     rewrite.Loop
	schedule *schedule.Vector
	// refusal is why the loop stays as it is, and scalar why its safe region has no kernel.
	refusal, scalar *remark.Refusal
}

// passes run in order. A refusal from a vector pass skips the other vector passes; any other ends the job.
var passes = []struct {
	name   string
	vector bool
	run    func(*job) *remark.Refusal
}{
	{"admit", false, (*job).admit},
	{"lift", false, (*job).lift},
	{"split", false, (*job).split},
	{"schedule", true, (*job).vectorize},
	{"lower", true, (*job).lower},
	{"select", true, (*job).selectInstructions},
	{"scalar", false, (*job).scheduleScalar},
	{"cost", false, (*job).weigh},
}

func (j *job) run() error {
	for _, pass := range passes {
		switch {
		case !pass.vector:
			j.refusal = pass.run(j)
		case j.scalar == nil:
			j.scalar = pass.run(j)
		}
		if j.refusal != nil {
			return nil
		}
		if j.loop.Lifted != nil {
			if err := j.loop.IR.Verify(); err != nil {
				return fmt.Errorf("after pass %s: %w\n%v", pass.name, err, j.loop.IR)
			}
		}
	}
	return nil
}

func (j *job) admit() *remark.Refusal {
	switch site := j.site; {
	case site.Off:
		return remark.Refuse(remark.Off, 0, "a //ninjago:off directive covers the loop")
	case site.Func.Pragma != "":
		return remark.Refuse(remark.SpecialFunction, 0, "no call can be added to %s: %s", site.Func.Name, site.Func.Pragma)
	case len(site.Inner) > 0:
		return remark.Refuse(remark.OuterLoop, 0, "the loop contains another loop")
	}
	return nil
}

func (j *job) lift() (refusal *remark.Refusal) {
	j.loop.Lifted, refusal = j.survey.Lift(j.site, j.prefix)
	return refusal
}

func (j *job) split() (refusal *remark.Refusal) {
	j.loop.Plan, refusal = versioning.Split(j.loop.IR, j.loop.Condition)
	return refusal
}

func (j *job) vectorize() (refusal *remark.Refusal) {
	j.schedule, refusal = schedule.Vectorize(j.loop.Plan, j.site.FP)
	return refusal
}

func (j *job) lower() (refusal *remark.Refusal) {
	switch cfg := j.survey.Config; {
	case cfg.ISA == option.Scalar:
		return remark.Refuse(remark.NoVectorTarget, 0, "--isa=scalar allows no vectors")
	case cfg.Target.GOARCH != "amd64" || cfg.Target.GOOS == "plan9":
		return remark.Refuse(remark.NoVectorTarget, 0, "there is no vector back end for %s/%s", cfg.Target.GOOS, cfg.Target.GOARCH)
	}
	j.loop.Kernel, refusal = vector.Lower(j.schedule)
	return refusal
}

func (j *job) selectInstructions() (refusal *remark.Refusal) {
	if j.loop.Code, refusal = amd64.Select(j.loop.Kernel, j.survey.Config.ISA); refusal != nil {
		j.loop.Kernel = nil
	}
	return refusal
}

func (j *job) scheduleScalar() *remark.Refusal {
	j.loop.Scalar = schedule.NewScalar(j.loop.Plan, j.loop.Kernel != nil && !j.schedule.NeedsUnitStride(), j.survey.Config)
	return nil
}

// weigh sets the length from which the region pays, and refuses a loop that never gets there.
func (j *job) weigh() *remark.Refusal {
	l, pays := &j.loop, true
	switch {
	case j.survey.Config.SkipCost:
		l.MinTrips = 1
		return nil
	case l.Kernel != nil:
		l.MinTrips = l.Kernel.MinTrips()
	default:
		l.MinTrips, pays = l.Scalar.MinTrips()
	}
	if !pays {
		return remark.Refuse(j.scalar.Reason, j.scalar.Pos, "%s; a scalar safe region would save nothing", j.scalar.Message)
	}
	if most := l.Plan.MaxTrips(l.Starts); most < int64(l.MinTrips) {
		return remark.Refuse(remark.ShortTrip, 0, "the loop has at most %d iterations, and a safe region pays from %d", most, l.MinTrips)
	}
	return nil
}

func (j *job) record() remark.Loop {
	pkg := j.survey.Package
	position := pkg.Fset.Position(j.site.Stmt.Pos())
	r := remark.Loop{
		Package: pkg.Types.Path(), File: position.Filename, Line: position.Line, Column: position.Column,
		Function: j.site.Func.Name, Status: remark.Unchanged, FP: j.site.FP.String(),
	}
	if why := cmp.Or(j.refusal, j.scalar); why != nil {
		r.Reason, r.Message = why.Reason, why.Message
	}
	if j.refusal != nil {
		return r
	}
	r.Status, r.MinTrips, r.ChecksRemoved = remark.Versioned, j.loop.MinTrips, schedule.ChecksSaved(j.loop.Plan)
	if j.loop.Kernel != nil {
		r.Status = remark.Vectorized
		for _, isa := range j.loop.Code.ISAs {
			r.ISAs = append(r.ISAs, isa.String())
		}
		if j.schedule.NeedsUnitStride() {
			r.Message = "vectors run only when every stride is 1"
		}
	}
	return r
}
