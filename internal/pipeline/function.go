package pipeline

import (
	"fmt"
	"runtime/debug"
	"slices"
	"sync"

	"github.com/ninjago-dev/ninjago/internal/analysis"
	"github.com/ninjago-dev/ninjago/rewrite"
)

// lookahead is how many functions are planned at a time. A build of numeric code waits for a chain of large packages.
const lookahead = 8

// draft is the plans for the loops of one function.
type draft struct {
	jobs []*job
	err  error
	// crash is a panic and its stack, for the caller's goroutine to raise.
	crash string
}

// eachFunction plans the sites, and passes on the jobs of one function at a time.
// Several are planned at once, but all are passed on in order, so that the output is always the same.
func eachFunction(survey *analysis.Survey, prefix string, sites []*analysis.Site, done func([]*job)) error {
	var (
		turn    sync.Mutex
		queue   []chan draft
		running sync.WaitGroup
	)
	defer running.Wait()
	for len(sites) > 0 || len(queue) > 0 {
		for len(sites) > 0 && len(queue) < lookahead {
			n := 1
			for n < len(sites) && sites[n].Func == sites[0].Func {
				n++
			}
			p, own, result := newPlanner(survey, prefix), sites[:n], make(chan draft, 1)
			p.turn, sites, queue = &turn, sites[n:], append(queue, result)
			running.Go(func() { result <- p.planFunction(own) })
		}
		d := <-queue[0]
		if queue = queue[1:]; d.crash != "" {
			panic(d.crash)
		} else if d.err != nil {
			return d.err
		}
		func() {
			turn.Lock()
			defer turn.Unlock()
			done(d.jobs)
		}()
	}
	return nil
}

func (p *planner) planFunction(sites []*analysis.Site) (d draft) {
	p.turn.Lock()
	defer p.turn.Unlock()
	defer func() {
		if value := recover(); value != nil {
			d.crash = fmt.Sprintf("%v\n%s", value, debug.Stack())
		}
	}()
	for _, site := range sites {
		if site.Outer == nil {
			j := p.plan(site, site.Method, "")
			j.tileNests(p.allTargets())
			d.jobs = j.flatten(d.jobs)
		}
	}
	d.err = p.err
	return d
}

// aside lets other functions be planned until resume is called. The survey fills its caches as it is asked,
// so the work in between may read only the job's own IR.
func (p *planner) aside() (resume func()) {
	if p.turn == nil {
		return func() {}
	}
	p.turn.Unlock()
	return p.turn.Lock
}

func planned(all []*job) []*job {
	return slices.DeleteFunc(slices.Clone(all), func(j *job) bool { return j.refusal != nil })
}

// write rewrites the loops of a function, once all are planned: they share its inlining budget.
func write(writer *rewrite.Writer, all []*job) {
	jobs := planned(all)
	weighInlining(jobs)
	written := map[*job]bool{}
	for _, j := range jobs {
		if j.refusal != nil || written[j] {
			continue
		}
		if j.refusal = writer.Add(&j.loop); j.refusal == nil && j.loop.Inner != nil {
			for _, inner := range j.flatten(nil) {
				written[inner] = true
			}
		}
	}
}
