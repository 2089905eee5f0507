package pipeline

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/remark"
)

// instantiate takes a loop that its type parameters have kept from being lifted, and compiles it for each
// numeric type that they allow. It returns the best of those jobs, with the others attached.
func (p *planner) instantiate(j *job) *job {
	if j.refusal == nil || j.refusal.Reason != remark.UnsupportedType && j.refusal.Reason != remark.Call {
		return j
	}
	var jobs []*job
	for _, instance := range p.survey.Instances(j.site) {
		each := p.newJob(j.site, option.Auto, "")
		if each.instance, each.backend = instance, j.backend; j.site.Method != option.Auto && j.site.Method != option.Compact {
			each.note = "not " + j.site.Method.String() + ": the loop is generic"
		}
		jobs = append(jobs, each.run(innerPasses).orSteady().withLesser())
	}
	if len(jobs) == 0 {
		return j
	}
	rank := func(j *job) int {
		return slices.Index([]bool{j.refusal == nil && j.scalar == nil, j.refusal == nil, true}, true)
	}
	best := slices.MinFunc(jobs, func(a, b *job) int { return rank(a) - rank(b) })
	for _, other := range jobs {
		if other != best && other.refusal == nil {
			best.loop.Instances = append(best.loop.Instances, &other.loop)
		}
	}
	return best
}
