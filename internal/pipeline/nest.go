package pipeline

import (
	"slices"
	"sync"

	"github.com/ninjago-dev/ninjago/internal/analysis"
	"github.com/ninjago-dev/ninjago/internal/backend"
	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/schedule"
	"github.com/ninjago-dev/ninjago/versioning"
)

// Limits on the nests whose outer loops are split.
const (
	MaxDepth   = 6
	MaxRegions = 81
)

// planner runs the jobs of one function, inner loops first.
type planner struct {
	survey *analysis.Survey
	// best is the back end of the build, or nil if there can be no kernels.
	best    backend.Backend
	prefix  string
	planned int
	// turn, if not nil, is held while the survey is in use.
	turn *sync.Mutex
	// err is a fault of the compiler.
	err error
}

func newPlanner(survey *analysis.Survey, prefix string) *planner {
	b, _ := backend.For(survey.Config)
	return &planner{survey: survey, best: b, prefix: prefix}
}

// plan decides about a loop and those in it. method is the one to try, and note says why if it is not the site's.
func (p *planner) plan(site *analysis.Site, method option.Method, note string) *job {
	if method == option.Restricted && !perfect(site) && depth(site) <= MaxDepth {
		planned := p.planned
		note = "not restricted: the nest is not perfect"
		if j := p.plan(site, option.Compact, note); j.refusal == nil {
			return j
		}
		p.planned = planned // the inner loops may be perfect nests themselves
	}
	j := p.newJob(site, method, note)
	for _, inner := range site.Inner {
		if method == option.Restricted || inner.Method != site.Method {
			j.inner = append(j.inner, p.plan(inner, inner.Method, ""))
		} else {
			j.inner = append(j.inner, p.plan(inner, method, note))
		}
	}
	if len(site.Inner) > 0 {
		j.run(outerPasses).unrollInner(p.best, 1, maxChannels)
	} else {
		j = p.instantiate(p.considerInspector(j.run(innerPasses).orSteady()).withLesser())
	}
	if j.refusal == nil {
		p.planned++
	}
	return j
}

func (p *planner) newJob(site *analysis.Site, method option.Method, note string) *job {
	j := &job{planner: p, backend: p.best, site: site, note: note}
	j.loop.Method = method
	return j
}

// considerInspector returns the job with an inspector, if that is what lets the loop gain from vectors.
// In scalar code an inspector never pays: clamping an index costs as much as checking it.
func (p *planner) considerInspector(j *job) *job {
	if j.site.Method != option.Auto || j.scalar == nil || j.scalar.Reason != remark.Indirect {
		return j
	}
	inspected := p.newJob(j.site, option.Inspector, "").run(innerPasses)
	if inspected.refusal == nil && inspected.scalar == nil && inspected.loop.Method == option.Inspector {
		return inspected
	}
	return j
}

// flatten appends j and the jobs inside it, in source order.
func (j *job) flatten(list []*job) []*job {
	list = append(list, j)
	for _, inner := range j.inner {
		list = inner.flatten(list)
	}
	return list
}

// perfect reports whether each loop of the nest, but the innermost, holds one loop and nothing else.
func perfect(site *analysis.Site) bool {
	return len(site.Inner) == 0 || len(site.Body.List) == 1 && site.Body.List[0] == site.Inner[0].Stmt && perfect(site.Inner[0])
}

func depth(site *analysis.Site) int {
	deepest := 0
	for _, inner := range site.Inner {
		deepest = max(deepest, depth(inner))
	}
	return deepest + 1
}

func splitsNests(method option.Method) bool {
	return method == option.General || method == option.Compact || method == option.Restricted
}

func (j *job) admitNest() *remark.Refusal {
	method := j.loop.Method
	j.scalar = remark.Refuse(remark.OuterLoop, 0, "the loop contains another loop")
	switch {
	case !splitsNests(method), method == option.Restricted && !perfect(j.site):
		return j.scalar
	case depth(j.site) > MaxDepth:
		return remark.Refuse(remark.Limit, 0, "the nest is more than %d deep", MaxDepth)
	case slices.ContainsFunc(j.inner, func(inner *job) bool { return inner.refusal != nil || inner.loop.Method != method }):
		return remark.Refuse(remark.OuterLoop, 0, "the loop contains another that the %v method does not split", method)
	case j.regions() > MaxRegions:
		return remark.Refuse(remark.Limit, 0, "the nest would have more than %d regions", MaxRegions)
	}
	return nil
}

func (j *job) liftOuter() (refusal *remark.Refusal) {
	var nested []analysis.Nested
	for _, inner := range j.inner {
		n, merges := analysis.Nested{Lifted: inner.loop.Lifted}, true
		if j.loop.Method == option.Restricted {
			n.Trips, n.Requires, merges = inner.loop.Plan.Whole(n.Condition)
		}
		if !merges {
			return remark.Refuse(remark.OuterLoop, 0, "the regions of the inner loop are known only as it runs")
		}
		nested, j.loop.Inner = append(nested, n), append(j.loop.Inner, &inner.loop)
	}
	j.loop.Lifted, refusal = j.survey.Lift(j.site, j.prefix, nil, nested...)
	return refusal
}

func (j *job) splitOuter() (refusal *remark.Refusal) {
	l := &j.loop
	if l.Method != option.Restricted {
		if l.Plan = versioning.SplitOuter(l.IR); !l.Copyable() {
			return remark.Refuse(remark.OuterLoop, 0, "an outer loop with a label or an early exit is not copied")
		}
		return nil
	}
	if l.Plan, refusal = versioning.Split(l.IR, nil); refusal == nil {
		l.Plan.Late, l.Plan.Checked = nil, nil
		l.Scalar = schedule.Complete(l.Plan)
	}
	return refusal
}
