package pipeline

import (
	"cmp"
	"fmt"
	"go/types"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/analysis"
	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/nest"
	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/tile"
	"github.com/ninjago-dev/ninjago/rewrite"
)

// tileNests compiles the outermost loops that gain from running as a whole with those in them.
// Each inner loop keeps its own versions, for when the guard of the nest fails.
func (j *job) tileNests() {
	if j.site.Flat {
		return
	}
	if j.site.Parallel {
		if j.serial = j.tileNest(true); j.serial == nil {
			return
		}
	}
	j.tileCalls()
	if len(j.inner) > 0 && j.site.Method == option.Auto && j.refusal.Reason == remark.OuterLoop {
		why := j.tileNest(false)
		if why == nil || j.unrollInner(maxChannels+1, maxCopies) {
			return
		}
		j.refusal = remark.Refuse(remark.OuterLoop, why.Pos, "the nest is not optimized as a whole: %s", why.Message)
	}
	for _, inner := range j.inner {
		inner.tileNests()
	}
}

func (j *job) tileNest(parallel bool) *remark.Refusal {
	if refusal := j.admitTiles(parallel); refusal != nil {
		return refusal
	}
	n, refusal := j.compileNest(nil, parallel)
	if n != nil {
		j.loop.Nests = append(j.loop.Nests, n)
	} else if refusal.Reason == remark.UnsupportedType || refusal.Reason == remark.Call {
		for _, instance := range j.survey.Instances(j.site) {
			if n, refusal = j.compileNest(instance, parallel); n != nil {
				j.loop.Nests = append(j.loop.Nests, n)
			}
		}
	}
	if j.loop.Nests == nil {
		return refusal
	}
	if j.refusal != nil {
		j.loop = rewrite.Loop{Lifted: j.loop.Nests[0].Lifted, Nests: j.loop.Nests}
		j.refusal, j.planned = nil, j.planned+1
	}
	for _, each := range j.flatten(nil) {
		each.root = j
	}
	j.dropInner()
	return nil
}

func (j *job) admitTiles(parallel bool) *remark.Refusal {
	cfg := j.survey.Config
	for _, each := range j.flatten(nil) {
		switch site := each.site; {
		case site.Off, site.Method != option.Auto:
			return remark.Refuse(remark.OuterLoop, 0, "the loop at line %d has a method or a directive of its own", j.line(site))
		case site.Parallel && !parallel && each != j:
			return remark.Refuse(remark.OuterLoop, 0, "the loop at line %d is to be parallel", j.line(site))
		}
	}
	switch {
	case depth(j.site) > MaxDepth:
		return remark.Refuse(remark.Limit, 0, "the nest is more than %d deep", MaxDepth)
	case j.survey.Package.Sizes.Sizeof(types.Typ[types.Int]) != 8:
		return remark.Refuse(remark.NoVectorTarget, 0, "nests need a 64-bit target")
	case !parallel && noVectors(cfg) != nil:
		return noVectors(cfg)
	}
	return j.admit()
}

func (j *job) line(site *analysis.Site) int {
	return j.survey.Package.Fset.Position(site.Stmt.Pos()).Line
}

// compileNest tries the nest as it is, with its sums expanded to arrays, and with its loops split.
func (j *job) compileNest(instance analysis.Instance, parallel bool) (*rewrite.Nest, *remark.Refusal) {
	options := nest.Options{OneRound: parallel, Short: j.survey.Config.SkipCost}
	n, plain, refusal := j.scheduleNest(instance, options, parallel, true)
	if plain != nil && plain.MayGainByExpanding() && !parallel {
		options.Expand = true
		if expanded, _, _ := j.scheduleNest(instance, options, false, true); expanded != nil && (n == nil || expanded.Plan.Cost < n.Plan.Cost) {
			n, refusal = expanded, nil
		}
	}
	if n == nil && plain != nil && plain.MayGainBySplitting() && !parallel {
		options.Expand, options.Split = true, true
		if n, _, _ = j.scheduleNest(instance, options, false, true); n != nil {
			refusal = nil
		}
	}
	if refusal == nil {
		refusal = j.selectTiles(n, parallel)
	}
	if refusal != nil && parallel && n != nil { // scalar code can still be spread
		if n, _, refusal = j.scheduleNest(instance, options, true, false); refusal == nil {
			refusal = j.selectTiles(n, true)
		}
	}
	if refusal != nil {
		return nil, refusal
	}
	return n, nil
}

func (j *job) scheduleNest(instance analysis.Instance, options nest.Options, parallel, vectors bool) (*rewrite.Nest, *nest.Nest, *remark.Refusal) {
	cfg, jobs := j.survey.Config, j.flatten(nil)
	var split int64
	if options.Split {
		split = nest.SplitRound
	}
	lifted, refusal := j.survey.LiftNest(j.site, j.prefix, instance, split)
	if refusal != nil {
		return nil, nil, refusal
	}
	if err := lifted.IR.VerifyStores(); err != nil {
		j.err = fmt.Errorf("%v: after lifting the nest: %w", j.survey.Package.Fset.Position(j.site.Stmt.Pos()), err)
	}
	defer j.aside()()
	n, refusal := nest.Build(lifted, options)
	if refusal != nil {
		return nil, nil, refusal
	}
	goal := tile.Goal{Parallel: parallel, SkipCost: cfg.SkipCost, Alone: func(level *loop.Level) int {
		for _, each := range jobs {
			if each.site.Stmt.Pos() == level.Pos && each.refusal == nil && each.scalar == nil {
				return each.loop.Kernel.Width
			}
		}
		if level.Expanded {
			return calleeWidth(lifted.IR, level)
		}
		return 0
	}}
	goal.Reassociates = lifted.Nest.Fast && !slices.ContainsFunc(jobs, func(each *job) bool { return each.site.FP != option.Fast })
	if vectors && j.backend != nil {
		goal.Machine = new(j.backend.Machine())
	}
	plan, refusal := tile.Schedule(n, goal)
	if refusal != nil {
		return nil, n, refusal
	}
	return &rewrite.Nest{Lifted: lifted, Plan: plan, Kernels: map[*tile.Tile]rewrite.TileKernel{}}, n, nil
}

// selectTiles generates the kernels, and completes the guard.
func (j *job) selectTiles(n *rewrite.Nest, parallel bool) (refusal *remark.Refusal) {
	defer j.aside()()
	defer remark.Catch(&refusal)
	cfg := j.survey.Config
	for _, t := range n.Plan.Tiles() {
		code, programs, refusal := j.backend.SelectTile(t)
		if refusal != nil {
			return refusal
		}
		stateBytes := 0
		for _, p := range programs {
			t.Chosen, stateBytes = p.Shape, max(stateBytes, p.StateBytes)
		}
		t.Reserve(stateBytes)
		n.Kernels[t] = rewrite.TileKernel{Code: code, Programs: programs}
	}
	if parallel {
		n.Parallel = n.Plan.ParallelWork()
	} else if !cfg.SkipCost {
		n.Large = n.Plan.RequireGain()
	}
	n.Plan.Finish()
	return nil
}

// recordNest amends the record of a loop that is in a nest.
func (j *job) recordNest(r *remark.Loop) {
	if j.serial != nil {
		r.ParallelNote = "not parallel: " + j.serial.Message
	}
	if j.root == nil || j.root.refusal != nil {
		return
	}
	n := j.root.loop.Nests[0]
	if r.Nest = j.line(j.root.site); j == j.root {
		r.Schedule, r.Parallel, r.ChecksRemoved = n.Plan.String(), n.Parallel != nil, n.Plan.Checks
	} else if j.site.Parallel {
		r.ParallelNote = fmt.Sprintf("not parallel: the loop at line %d already is", j.line(j.root.site))
	}
	if r.Status == remark.Vectorized {
		return
	}
	r.Message, r.Cause = "", nil
	if r.Status == remark.Unchanged {
		r.Status = remark.Versioned
	}
	for _, t := range n.Plan.Tiles() {
		if t.Covers(j.site.Stmt.Pos()) {
			r.Status, r.Reason, r.ISAs = remark.Vectorized, "", n.Kernels[t].Code.Names()
		}
	}
	if r.Status == remark.Versioned {
		r.Reason, r.Message = cmp.Or(r.Reason, remark.OuterLoop), "this part of the nest is scalar"
	}
}
