package pipeline

import (
	"fmt"

	"github.com/ninjago-dev/ninjago/internal/analysis"
	"github.com/ninjago-dev/ninjago/internal/backend"
	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/schedule"
	"github.com/ninjago-dev/ninjago/internal/vector"
	"github.com/ninjago-dev/ninjago/rewrite"
	"github.com/ninjago-dev/ninjago/versioning"
)

// job is one loop on its way through the passes.
type job struct {
	*planner
	site     *analysis.Site
	inner    []*job
	instance analysis.Instance
	// backend is the one that the loop is planned for. lesser is its plan for CPUs that cannot run that kernel, if any.
	backend backend.Backend
	lesser  *job
	// rolled is the site with its inner loops, if they are unrolled in site.
	rolled *analysis.Site

	// loop.Method starts as the method to try. note says why it is not the one that was asked for.
	loop     rewrite.Loop
	note     string
	schedule *schedule.Vector
	// refusal is why the loop stays as it is, and scalar why its safe region has no kernel.
	refusal, scalar *remark.Refusal
	// roots are the jobs whose nests the loop runs in, the outermost first. serial is why it is not parallel, if it was to be.
	roots  []*job
	serial *remark.Refusal
}

type pass struct {
	name string
	// A refusal from a vector pass skips the other vector passes. Any other refusal ends the job.
	vector bool
	run    func(*job) *remark.Refusal
}

var (
	innerPasses = []pass{
		{"admit", false, (*job).admit},
		{"lift", false, (*job).lift},
		{"split", false, (*job).split},
		{"method", false, (*job).applyMethod},
		{"schedule", true, (*job).vectorize},
		{"strides", true, (*job).weighStrides},
		{"lower", true, (*job).lower},
		{"select", true, (*job).selectInstructions},
		{"bundle", false, (*job).bundle},
		{"serial", false, (*job).serialKernel},
		{"scalar", false, (*job).scheduleScalar},
		{"cost", false, (*job).weigh},
		{"size", false, (*job).weighScalar},
	}
	outerPasses = []pass{
		{"admit", false, (*job).admit},
		{"nest", false, (*job).admitNest},
		{"lift", false, (*job).liftOuter},
		{"split", false, (*job).splitOuter},
	}
)

func (j *job) run(passes []pass) *job {
	for _, pass := range passes {
		switch {
		case !pass.vector:
			j.refusal = pass.run(j)
		case j.scalar == nil:
			j.scalar = pass.run(j)
		}
		if j.refusal != nil {
			break
		}
		if j.loop.Lifted == nil {
			continue
		}
		if err := j.loop.IR.Verify(); err != nil {
			j.err = fmt.Errorf("%v: after pass %s: %w\n%v", j.survey.Package.Fset.Position(j.site.Stmt.Pos()), pass.name, err, j.loop.IR)
			break
		}
	}
	return j
}

func (j *job) admit() *remark.Refusal {
	switch site := j.site; {
	case site.Off:
		return remark.Refuse(remark.Off, 0, "a //ninjago:off directive covers the loop")
	case site.Func.Pragma != "":
		return remark.Refuse(remark.SpecialFunction, 0, "no call can be added to %s: %s", site.Func.Name, site.Func.Pragma)
	case j.survey.Config.Bisect != "" && !j.survey.Config.Bisect.Allows(j.change()):
		return remark.Refuse(remark.Bisect, 0, "the bisect pattern leaves the loop out")
	case j.planned >= MaxLoopsPerFunction:
		return remark.Refuse(remark.Limit, 0, "%s already has %d rewritten loops", site.Func.Name, MaxLoopsPerFunction)
	}
	return nil
}

func (j *job) lift() (refusal *remark.Refusal) {
	j.loop.Lifted, refusal = j.survey.Lift(j.site, j.prefix, j.instance)
	return refusal
}

func (j *job) split() (refusal *remark.Refusal) {
	if j.loop.Condition == nil {
		return remark.Refuse(remark.NotCounted, 0, "the condition always holds")
	}
	j.loop.Plan, refusal = versioning.Split(j.loop.IR, j.loop.Condition)
	return refusal
}

// applyMethod does what the loop's method needs beyond the safe bounds, or falls back to another.
func (j *job) applyMethod() *remark.Refusal {
	l := &j.loop
	switch l.Method {
	case option.Exact:
		var references int
		if l.Exact, references = l.Plan.Exact(l.Starts); l.Exact == nil {
			j.fallBack(option.General, "the loop has %d references and exact takes %d", references, versioning.MaxExactReferences)
		}
	case option.Inspector:
		if !l.Plan.Inspect() {
			j.fallBack(option.Auto, "no subscript is an element of an index array that the loop reads in order")
			break
		}
		l.Inspected = j.survey.InspectionScope(j.site)
		for _, in := range l.Plan.Inspections {
			l.Inspectors = append(l.Inspectors, j.inspector(in))
		}
	}
	if (l.Method == option.General || l.Method == option.Compact) && !l.Copyable() {
		j.fallBack(option.Auto, "a loop with a label or an early exit is not copied")
	}
	if l.Method != option.Auto {
		l.Plan.Late, l.Plan.Checked = nil, nil // the other methods have their own checked regions
	}
	return nil
}

func (j *job) fallBack(to option.Method, format string, args ...any) {
	if j.loop.Method != option.Compact {
		if j.note != "" {
			j.note += "; "
		}
		j.note += fmt.Sprintf("not %v: ", j.loop.Method) + fmt.Sprintf(format, args...)
	}
	j.loop.Method = to
}

// inspector compiles the loop that reads an index array.
func (j *job) inspector(in versioning.Inspection) rewrite.Region {
	reader := &job{planner: j.planner, backend: j.backend, site: j.site}
	reader.loop.Lifted, reader.loop.Plan = j.loop.Lifted, versioning.Inspector(in.Element)
	if reader.vectorize() == nil && reader.lower() == nil {
		_ = reader.selectInstructions() // without a kernel it is scalar
	}
	return reader.loop.Region
}

func (j *job) vectorize() (refusal *remark.Refusal) {
	defer j.aside()()
	if j.schedule, refusal = schedule.Vectorize(j.loop.Plan, j.loop.ReductionMode); refusal == nil && !j.survey.Config.SkipCost {
		refusal = j.schedule.Pays()
	}
	return refusal
}

// noVectors returns why there can be no kernels, or nil.
func noVectors(cfg option.Config) *remark.Refusal {
	_, refusal := backend.For(cfg)
	return refusal
}

func (j *job) lower() (refusal *remark.Refusal) {
	defer j.aside()()
	if j.backend == nil {
		return noVectors(j.survey.Config)
	}
	j.loop.Kernel, refusal = vector.Lower(j.schedule, j.backend.Unit())
	return refusal
}

func (j *job) selectInstructions() (refusal *remark.Refusal) {
	defer j.aside()()
	if j.loop.Code, refusal = j.backend.Select(j.loop.Kernel, j.survey.Config.SkipCost); refusal != nil {
		j.loop.Kernel = nil
	}
	return refusal
}

// bundle puts like statements of one iteration in vectors, where iterations cannot share them.
// If that fails too, the first reason stands.
func (j *job) bundle() *remark.Refusal {
	if j.scalar == nil || j.backend == nil {
		return nil
	}
	bundled := schedule.Bundled(j.loop.Plan)
	if bundled == nil {
		return nil
	}
	if k, _ := vector.LowerBundles(bundled, j.backend.Unit()); k != nil && (j.survey.Config.SkipCost || bundled.Bundle.Pays()) {
		if code, _ := j.backend.Select(k, true); code != nil {
			j.schedule, j.loop.Kernel, j.loop.Code, j.scalar = bundled, k, code, nil
		}
	}
	return nil
}

// serialKernel puts what would be scalar code in assembly, if Go lacks one of its operations.
func (j *job) serialKernel() *remark.Refusal {
	switch l := &j.loop; {
	case j.backend == nil || j.survey.Config.Target.FusesOnDemand() || l.IR.LooseFMA:
	case j.scalar != nil:
		if serial := j.serialRegion(); serial != nil {
			j.schedule, l.Kernel, l.Code = serial.Kernel.Vector, serial.Kernel, serial.Code
		}
	case j.schedule.NeedsUnitStride():
		l.Strided = j.serialRegion()
	}
	return nil
}

// serialRegion returns a region with a kernel of one lane, or nil. It keeps as many invariants in registers as fit.
func (j *job) serialRegion() *rewrite.Region {
	for _, resident := range []int{14, 10, 6, 0} {
		serial := schedule.Serial(j.loop.Plan)
		if serial == nil {
			break
		}
		k, _ := vector.LowerSerial(serial, j.backend.Unit(), resident)
		if k == nil || !j.survey.Config.SkipCost && !serial.Bundle.Pays() {
			break
		}
		if code, _ := j.backend.Select(k, true); code != nil {
			return &rewrite.Region{Plan: j.loop.Plan, Kernel: k, Code: code}
		}
	}
	return nil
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
	case l.Plan.IsEmpty():
		return remark.Refuse(remark.ShortTrip, 0, "no iteration has the subscripts of all its branches in range; give each branch a loop of its own")
	case l.Kernel != nil:
		if l.Kernel.HeadStart() > 0 && j.site.Method == option.Auto && !j.site.Require {
			if refusal := j.weighSearch(); refusal != nil {
				return refusal
			}
		}
		l.MinTrips, l.HeadStart = l.Kernel.MinTrips(), max(l.HeadStart, l.Kernel.HeadStart())
	default:
		l.MinTrips, pays = l.Scalar.MinTrips()
	}
	if !pays && j.site.Method != option.Auto { // the user has asked for it
		l.MinTrips, pays = schedule.UnprofitableTrips, true
	}
	if !pays {
		return remark.Refuse(j.scalar.Reason, j.scalar.Pos, "%s; optimized scalar code would save nothing", j.scalar.Message)
	}
	if most := l.Plan.MaxTrips(l.LikelyInputs()); most < int64(l.HeadStart+l.MinTrips) {
		return remark.Refuse(remark.ShortTrip, 0, "the loop has at most %d iterations, and optimizing it pays only from %d", most, l.HeadStart+l.MinTrips)
	}
	return nil
}
