package pipeline

import (
	"cmp"
	"go/ast"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/analysis"
	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/schedule"
	"github.com/ninjago-dev/ninjago/rewrite"
	"github.com/ninjago-dev/ninjago/versioning"
)

var (
	enclosedPasses = []pass{
		{"split", false, (*job).split},
		{"schedule", true, (*job).vectorize},
		{"lower", true, (*job).lower},
		{"select", true, (*job).selectInstructions},
		{"serial", false, (*job).serialKernel},
	}
	enclosingPasses = enclosedPasses[:1]
)

// evaluator compiles the loops of specializations.
type evaluator struct {
	*planner
	jobs map[*analysis.Lifted]*job
}

// specialize writes the package's specializations. It returns the records of those that are calls,
// and by its statement those that stand for a loop. It must come before any loop is rewritten.
func specialize(survey *analysis.Survey, writer *rewrite.Writer, out *Output) (loops map[ast.Stmt]remark.Loop, err error) {
	e := &evaluator{newPlanner(survey, writer.Prefix), map[*analysis.Lifted]*job{}}
	loops = map[ast.Stmt]remark.Loop{}
	for _, group := range survey.Specialize(writer.Prefix, e) {
		var accepted []*rewrite.Specialization
		for _, s := range group {
			if s.Refusal == nil {
				accepted = append(accepted, &rewrite.Specialization{Specialization: s, Loop: &e.jobs[s.Lifted].loop})
			}
		}
		refusal := writer.AddSpecializations(accepted)
		for _, s := range group {
			j := e.jobs[s.Lifted]
			if why := cmp.Or(s.Refusal, refusal); why != nil {
				j = &job{planner: e.planner, site: s.Site, refusal: why}
			}
			out.Markers = append(out.Markers, loopMarkers([]*job{j})...)
			if s.Call == nil {
				loops[s.Stmt] = j.specializationRecord(s)
			} else {
				out.Loops = append(out.Loops, j.specializationRecord(s))
			}
		}
	}
	return loops, e.err
}

func (e *evaluator) newJob(l *analysis.Lifted, enclosed []*analysis.Lifted) *job {
	j := e.planner.newJob(l.Site, option.Restricted, "")
	j.loop.Lifted, e.jobs[l] = l, j
	for _, inner := range enclosed {
		j.inner, j.loop.Inner = append(j.inner, e.jobs[inner]), append(j.loop.Inner, &e.jobs[inner].loop)
	}
	return j
}

// Whole implements analysis.Compiler.
func (e *evaluator) Whole(l *analysis.Lifted, enclosed []*analysis.Lifted) (analysis.Nested, *remark.Refusal) {
	n, j, passes := analysis.Nested{Lifted: l}, e.newJob(l, enclosed), enclosedPasses
	if l.Off {
		return n, remark.Refuse(remark.Off, 0, "a //ninjago:off directive covers the loop of %s", l.Func.Name)
	}
	if enclosed != nil {
		passes = enclosingPasses
	}
	if j.run(passes).refusal != nil {
		return n, j.refusal
	}
	var known bool
	if n.Trips, n.Requires, known = j.loop.Plan.Whole(l.Condition); known {
		return n, nil
	}
	if i := slices.IndexFunc(j.loop.Plan.Safe, func(v *loop.Value) bool { return v.Op == loop.Check }); i >= 0 {
		return n, remark.Refuse(remark.DataCheck, 0, "each iteration of the loop in %s must check %s", l.Func.Name, j.loop.Plan.Safe[i].Text)
	}
	return n, remark.Refuse(remark.NotCounted, 0, "the length of the loop in %s is not known before it runs", l.Func.Name)
}

// Accept implements analysis.Compiler.
func (e *evaluator) Accept(s *analysis.Specialization) *remark.Refusal {
	j := e.newJob(s.Lifted, s.Loops)
	if j.run([]pass{{"admit", false, (*job).admit}}).refusal != nil {
		return j.refusal
	}
	if len(s.Loops) == 0 || s.Dispatches == 0 && !s.Recurs {
		return remark.Refuse(remark.NoWork, 0, "the call evaluates no tree in a loop")
	}
	j.loop.Plan = &versioning.Plan{Loop: s.IR}
	var late *loop.Value
	if j.loop.Plan.Safe, late = s.IR.Iteration(nil); late != nil {
		return remark.Refuse(remark.CheckAfterStore, late.Pos, "a check depends on %s, which is known only after a store", late.Text)
	}
	best, inlining := j.bestLoop(), s.Inlining
	switch cfg := e.survey.Config; {
	case inlining.Likely() && inlining.Allocates:
		return remark.Refuse(remark.Inlining, 0,
			"gc would no longer inline %s, which could move what it allocates to the heap; mark it //go:noinline to accept that", s.Func.Name)
	case inlining.Likely() && inlining.PassesFloats && cfg.Target.Fuses() && s.FP == option.Strict && s.Results != nil:
		return remark.Refuse(remark.Contraction, 0, "gc would no longer inline %s, and so might fuse other operations on this target", s.Func.Name)
	case best.scalar != nil && s.Dispatches == 1 && best.site.Func.Inlining().Likely() && !cfg.SkipCost:
		return remark.Refuse(best.scalar.Reason, 0, "%s; optimized scalar code is not worth the inlining of %s", best.scalar.Message, best.site.Func.Name)
	}
	return nil
}

// bestLoop returns the innermost loop of a specialization, or of several the first that is vectorized.
func (j *job) bestLoop() *job {
	innermost := slices.DeleteFunc(j.flatten(nil), func(j *job) bool { return j.inner != nil })
	return innermost[max(0, slices.IndexFunc(innermost, func(j *job) bool { return j.scalar == nil }))]
}

func (j *job) specializationRecord(s *analysis.Specialization) remark.Loop {
	r := (&job{planner: j.planner, site: s.Site, refusal: cmp.Or(j.refusal, &remark.Refusal{})}).record()
	if j.refusal == nil {
		best := j.bestLoop().record()
		r.Status, r.Reason, r.Message, r.Cause, r.FP, r.ISAs = best.Status, best.Reason, best.Message, best.Cause, best.FP, best.ISAs
		r.ChecksRemoved, r.Tree = schedule.ChecksSaved(j.bestLoop().loop.Plan), remark.TreeRemoved
		if j.bestLoop().loop.Plan.Late != nil && r.Message == "" {
			r.Message = "it runs only if the subscripts in branches on the counter are in range in every iteration"
		}
		if s.Retained != "" {
			r.Tree, r.TreeNote = remark.TreeBuilt, s.Retained
		}
	}
	if s.Call != nil {
		position := j.survey.Package.Fset.Position(s.Call.Pos())
		r.Line, r.Column = position.Line, position.Column
	}
	return r
}

// withSpecializations puts in the records of the loops that are specialized, and those of calls in their places.
func withSpecializations(survey *analysis.Survey, records []remark.Loop, loops map[ast.Stmt]remark.Loop) {
	if len(loops) == 0 && len(records) == len(survey.Sites) {
		return
	}
	type place struct {
		file         string
		line, column int
	}
	byPlace := map[place]remark.Loop{}
	for _, r := range loops {
		byPlace[place{r.File, r.Line, r.Column}] = r
	}
	for i, r := range records {
		if specialized, ok := byPlace[place{r.File, r.Line, r.Column}]; ok {
			records[i] = specialized
		}
	}
	sortRecords(survey, records)
}

// sortRecords puts records in source order.
func sortRecords(survey *analysis.Survey, records []remark.Loop) {
	order := map[string]int{}
	for i, file := range survey.Package.Files {
		order[file.Name] = i
	}
	slices.SortStableFunc(records, func(a, b remark.Loop) int {
		return cmp.Or(cmp.Compare(order[a.File], order[b.File]), cmp.Compare(a.File, b.File), cmp.Compare(a.Line, b.Line), cmp.Compare(a.Column, b.Column))
	})
}
