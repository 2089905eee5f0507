package pipeline

import (
	"cmp"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/analysis"
	"github.com/ninjago-dev/ninjago/internal/backend"
	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/nest"
	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/tile"
	"github.com/ninjago-dev/ninjago/rewrite"
)

// nestCompiler compiles one instance of a nest.
type nestCompiler struct {
	*job
	instance analysis.Instance
	parallel bool
	// variants holds the analyses so far. Any number of schedules can share one, but only one of those can be completed.
	variants map[nest.Options]variant
}

// A variant is the nest as it is, with its sums expanded to arrays, or with its loops split.
type variant struct {
	lifted  *analysis.Lifted
	nest    *nest.Nest
	refusal *remark.Refusal
}

// compile returns the nests for those of some targets that gain, or else why the first does not.
// Targets share a nest if they choose the same schedule, and each has all its kernels.
func (c *nestCompiler) compile(all targets) (nests []*rewrite.Nest, first *remark.Refusal) {
	plans := make([]*rewrite.Nest, len(all))
	for i, target := range all {
		var refusal *remark.Refusal
		plans[i], refusal = c.choose(target)
		first = cmp.Or(first, refusal)
	}
	sameVariant := len(all) > 1 && !slices.Contains(plans, nil) && plans[0].Plan.Nest == plans[1].Plan.Nest
	shared := sameVariant && plans[0].Plan.String() == plans[1].Plan.String()
	for i, target := range all {
		n := plans[i]
		if i > 0 && sameVariant { // which the first has used up
			clear(c.variants)
			n, _ = c.choose(target)
		}
		if n == nil {
			continue
		}
		n, refusal := c.complete(n, target, shared)
		if first = cmp.Or(first, refusal); refusal != nil {
			continue
		}
		nests = append(nests, n)
		if len(c.allTargets()) == 1 || i == 0 && (len(n.Kernels) == 0 || shared && runsOn(n, all[1])) { // any CPU runs scalar code
			break
		}
		n.Only = target.ISA()
	}
	if nests != nil {
		return nests, nil
	}
	return nil, first
}

func runsOn(n *rewrite.Nest, target backend.Backend) bool {
	return !slices.ContainsFunc(n.Plan.Tiles(), func(t *tile.Tile) bool { return n.Kernels[t].Code.ISAs[0] > target.ISA() })
}

// choose returns the best schedule among the variants.
func (c *nestCompiler) choose(target backend.Backend) (*rewrite.Nest, *remark.Refusal) {
	options := nest.Options{OneRound: c.parallel, Short: c.survey.Config.SkipCost}
	n, refusal := c.scheduleVariant(options, target)
	plain := c.variants[options].nest
	if plain == nil || c.parallel {
		return n, refusal
	}
	if options.Expand = true; plain.MayGainByExpanding() {
		if expanded, _ := c.scheduleVariant(options, target); expanded != nil && (n == nil || expanded.Plan.Cost < n.Plan.Cost) {
			n = expanded
		}
	}
	if options.Split = true; n == nil && plain.MayGainBySplitting() {
		n, _ = c.scheduleVariant(options, target)
	}
	if n != nil {
		return n, nil
	}
	return nil, refusal
}

func (c *nestCompiler) analyze(options nest.Options) (v variant) {
	var split int64
	if options.Split {
		split = nest.SplitRound
	}
	if v.lifted, v.refusal = c.survey.LiftNest(cmp.Or(c.rolled, c.site), c.prefix, c.instance, split); v.refusal == nil {
		defer c.aside()()
		v.nest, v.refusal = nest.Build(v.lifted, options)
	}
	return v
}

func (c *nestCompiler) scheduleVariant(options nest.Options, target backend.Backend) (*rewrite.Nest, *remark.Refusal) {
	v, known := c.variants[options]
	if !known {
		v = c.analyze(options)
		c.variants[options] = v
	}
	if v.refusal != nil {
		return nil, v.refusal
	}
	defer c.aside()()
	jobs := c.flatten(nil)
	goal := tile.Goal{Parallel: c.parallel, SkipCost: c.survey.Config.SkipCost, Alone: func(level *loop.Level) int {
		for _, each := range jobs {
			if own := each.kernelOn(target); own != nil && each.site.Stmt.Pos() == level.Pos {
				return own.loop.Kernel.Width
			}
		}
		if level.Expanded {
			return calleeWidth(v.lifted.IR, level)
		}
		return 0
	}}
	goal.Reassociates = v.lifted.Nest.Fast && !slices.ContainsFunc(jobs, func(each *job) bool { return each.site.FP != option.Fast })
	if target != nil {
		goal.Machine = new(target.Machine())
	}
	plan, refusal := tile.Schedule(v.nest, goal)
	if refusal != nil {
		return nil, refusal
	}
	return &rewrite.Nest{Lifted: v.lifted, Plan: plan, Kernels: map[*tile.Tile]rewrite.TileKernel{}}, nil
}

// complete returns n with its kernels. A parallel nest that cannot have them is still spread, as scalar code.
func (c *nestCompiler) complete(n *rewrite.Nest, target backend.Backend, shared bool) (*rewrite.Nest, *remark.Refusal) {
	refusal := c.selectTiles(n, target, shared)
	if refusal != nil && c.parallel {
		clear(c.variants)
		if n, refusal = c.choose(nil); refusal == nil {
			refusal = c.selectTiles(n, nil, false)
		}
	}
	return n, refusal
}

// selectTiles generates the kernels, also for lesser CPUs if the nest is shared, and completes the guard.
func (c *nestCompiler) selectTiles(n *rewrite.Nest, target backend.Backend, shared bool) (refusal *remark.Refusal) {
	defer c.aside()()
	defer remark.Catch(&refusal)
	for _, t := range n.Plan.Tiles() {
		code, programs, refusal := target.SelectTile(t, shared)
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
	if c.parallel {
		n.Parallel = n.Plan.ParallelWork()
	} else if !c.survey.Config.SkipCost {
		n.Large = n.Plan.RequireGain()
	}
	n.Plan.Finish()
	return nil
}
