package pipeline

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/backend"
	"github.com/ninjago-dev/ninjago/internal/option"
)

// A build holds code for several kinds of CPU, and each must get what a build for it alone would have.
// Mostly one plan serves all. Where it does not, the loop is planned again for the lesser kind.

// targets are the back ends of the kinds of CPU that still need a plan, the best first. A nil one has no vectors.
type targets []backend.Backend

func (p *planner) allTargets() targets {
	if p.best == nil || p.best.Lesser() == nil {
		return targets{p.best}
	}
	return targets{p.best, p.best.Lesser()}
}

// withLesser adds the plan for lesser CPUs, if they cannot run the kernel of a single loop.
func (j *job) withLesser() *job {
	if j.site.Method != option.Auto || j.refusal != nil || j.loop.Code == nil || j.backend.Lesser() == nil || j.loop.Code.ISAs[0] < j.backend.ISA() {
		return j
	}
	other := j.newJob(j.site, option.Auto, "")
	other.instance, other.backend = j.instance, j.backend.Lesser()
	if other = other.run(innerPasses).orSteady(); other.refusal == nil {
		j.lesser, j.loop.Lesser = other, &other.loop
	}
	return j
}

// kernelOn returns j or its plan for lesser CPUs, whichever has vectors on a target, or nil.
func (j *job) kernelOn(target backend.Backend) *job {
	switch {
	case j == nil || target == nil || j.refusal != nil || j.scalar != nil || j.loop.Code == nil:
		return nil
	case j.loop.Code.ISAs[0] <= target.ISA():
		return j
	}
	return j.lesser.kernelOn(target)
}

// withoutKernel returns the targets that have vectors, but none for j.
func (j *job) withoutKernel(all targets) targets {
	return slices.DeleteFunc(slices.Clone(all), func(target backend.Backend) bool { return target == nil || j.kernelOn(target) != nil })
}
