package pipeline

import (
	"cmp"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/analysis"
	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/remark"
)

// weighFusions plans, for a trial, the loops that fuse only if they gain by it, and makes strict those that do not.
// An FMA gains in vectors. In scalar code it lengthens the wait for a sum, and Go tests for it or does it in software.
func weighFusions(survey *analysis.Survey) error {
	tried := map[*analysis.Function]bool{}
	for _, site := range survey.Sites {
		tried[site.Func] = tried[site.Func] || survey.FusesOnTrial(site)
	}
	var losers []*analysis.Site
	sites := slices.DeleteFunc(slices.Clone(survey.Sites), func(site *analysis.Site) bool { return !tried[site.Func] })
	err := eachFunction(survey, "nj_", sites, func(jobs []*job) {
		weighInlining(planned(jobs))
		for len(jobs) > 0 {
			j, decided := jobs[0], 1
			if !j.gainsByFusing() {
				losers = append(losers, cmp.Or(j.rolled, j.site))
			} else if j.site.Flat { // and so do the loops that are unrolled in it
				decided = len(j.flatten(nil))
			}
			jobs = jobs[decided:]
		}
	})
	survey.Unfuse(losers) // only now: the trial of one function must not depend on that of a callee
	return err
}

// gainsByFusing reports whether iterations of the loop share vectors.
func (j *job) gainsByFusing() bool {
	r := j.record()
	return r.Status == remark.Vectorized && (r.Nest != 0 || j.schedule.Bundle == nil)
}

// fusedFunctions lists the functions whose source is edited to fuse.
func fusedFunctions(survey *analysis.Survey) (list []remark.Fusion) {
	for f, fused := range survey.Fused() {
		var lines []int
		for _, n := range fused {
			lines = append(lines, survey.Package.Fset.Position(n.Pos()).Line)
		}
		list = addFusion(list, survey, f, option.FMA, lines)
	}
	return list
}

// noteLooseFusions adds the function of some jobs, if their kernels fuse in mode fast.
func noteLooseFusions(list []remark.Fusion, jobs []*job) []remark.Fusion {
	var lines []int
	for _, j := range jobs {
		if j.refusal != nil {
			continue
		}
		var vectorized []*loop.Loop
		if j.loop.Kernel != nil {
			vectorized = append(vectorized, j.loop.IR)
		}
		for _, n := range j.loop.Nests {
			vectorized = append(vectorized, n.Lifted.IR)
		}
		for _, ir := range vectorized {
			for _, v := range ir.Live(nil).Of(ir.Body) {
				if v.Op == loop.FMA && ir.LooseFMA && v.Pos.IsValid() {
					lines = append(lines, j.survey.Package.Fset.Position(v.Pos).Line)
				}
			}
		}
	}
	if lines == nil {
		return list
	}
	return addFusion(list, jobs[0].survey, jobs[0].site.Func, option.Fast, lines)
}

func addFusion(list []remark.Fusion, survey *analysis.Survey, f *analysis.Function, mode option.FP, lines []int) []remark.Fusion {
	if lines == nil {
		return list
	}
	slices.Sort(lines)
	at := survey.Package.Fset.Position(f.Pos())
	return append(list, remark.Fusion{
		Package: survey.Package.Types.Path(), Position: remark.Position{File: at.Filename, Line: at.Line, Column: at.Column},
		Function: f.Name, FP: mode.String(), Lines: slices.Compact(lines),
	})
}
