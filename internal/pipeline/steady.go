package pipeline

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/steady"
)

// orSteady returns the job for the steady state of j's loop, if only that has vectors.
func (j *job) orSteady() *job {
	if j.loop.Method != option.Auto || j.scalar == nil || !slices.Contains([]remark.Reason{remark.Recurrence, remark.Indirect, remark.DataCheck, remark.EarlyExit, remark.Speculation}, j.scalar.Reason) ||
		j.survey.Config.Target.Fuses() && mayFuse(j.loop.IR) {
		return j
	}
	s := j.newJob(j.site, option.Auto, j.note)
	s.instance, s.backend = j.instance, j.backend
	afterLift := 1 + slices.IndexFunc(innerPasses, func(p pass) bool { return p.name == "lift" })
	s.run(slices.Insert(slices.Clone(innerPasses), afterLift, pass{"steady", false, (*job).steady}))
	if s.refusal == nil && s.scalar == nil || s.scalar != nil && s.scalar.Reason == remark.NoVectorTarget {
		return s
	}
	return j
}

func (j *job) steady() *remark.Refusal {
	var ok bool
	if j.loop.HeadStart, ok = steady.Rewrite(j.loop.IR, j.loop.Condition, steady.Past{Starts: j.loop.Starts, Resumes: j.loop.Resumes}); !ok {
		return remark.Refuse(remark.Recurrence, 0, "the loop has no simpler steady state")
	}
	return nil
}

// mayFuse reports whether l has a product and a sum of floats. Moving either could change what gc fuses.
func mayFuse(l *loop.Loop) bool {
	has := func(ops ...loop.Op) bool {
		return slices.ContainsFunc(slices.Concat(l.Setup, l.Body), func(v *loop.Value) bool { return v.Type.IsFloat() && slices.Contains(ops, v.Op) })
	}
	return has(loop.Mul, loop.Div) && has(loop.Add, loop.Sub)
}
