package pipeline

import (
	"github.com/ninjago-dev/ninjago/internal/backend"
	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/remark"
)

// Limits on the copies of an inner loop's body.
const (
	// maxChannels is the most for which a single loop is better than any nest, as for the channels of a pixel.
	maxChannels = 4
	maxCopies   = 32
)

// unrollInner makes j a single loop, if that gives vectors from between least and most copies of the loops in it.
func (j *job) unrollInner(target backend.Backend, least, most int64) bool {
	if len(j.inner) == 0 || j.site.Flat || j.loop.Method != option.Auto || j.loop.Nests == nil && (j.refusal == nil || j.refusal.Reason != remark.OuterLoop) {
		return false
	}
	site, copies := j.survey.Flatten(j.site)
	if site == nil || copies < least || copies > most {
		return false
	}
	flat := j.newJob(site, option.Auto, j.note)
	flat.backend = target
	flat = j.instantiate(flat.run(innerPasses).withLesser())
	if flat.refusal != nil || flat.scalar != nil && flat.scalar.Reason != remark.NoVectorTarget {
		return false
	}
	for _, inner := range j.flatten(nil)[1:] {
		inner.refusal = remark.Refuse(remark.ShortTrip, 0, "the loop is unrolled in the one at line %d", j.line(site))
	}
	flat.inner, flat.rolled, flat.roots, flat.loop.Nests = j.inner, j.site, j.roots, j.loop.Nests
	*j = *flat
	return true
}
