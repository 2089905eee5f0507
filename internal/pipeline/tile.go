package pipeline

import (
	"cmp"
	"fmt"
	"go/types"
	"slices"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/analysis"
	"github.com/ninjago-dev/ninjago/internal/backend"
	"github.com/ninjago-dev/ninjago/internal/nest"
	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/rewrite"
)

// tileNests compiles the outermost loops that gain from running as a whole with those in them.
// Each inner loop keeps its own versions, for when the guard of the nest fails. open are the targets that no nest around j serves.
func (j *job) tileNests(open targets) {
	if j.site.Flat {
		open = j.withoutKernel(open)
	}
	if len(open) == 0 {
		return
	}
	if j.site.Parallel {
		if _, j.serial = j.tileNest(open, true); j.serial == nil {
			j.weighInner(true)
			return
		}
	}
	open = j.tileCalls(open)
	if len(j.inner) > 0 && j.site.Method == option.Auto && (j.site.Flat || j.refusal.Reason == remark.OuterLoop) {
		var why *remark.Refusal
		if open, why = j.tileNest(open, false); len(open) > 0 && j.unrollInner(open[0], maxChannels+1, maxCopies) {
			open = nil
		} else if j.refusal != nil {
			j.refusal = remark.Refuse(remark.OuterLoop, why.Pos, "the nest is not optimized as a whole: %s", why.Message)
		}
	}
	for _, inner := range j.inner {
		inner.tileNests(open)
	}
	if j.loop.Nests != nil {
		j.weighInner(len(open) == 0)
	}
}

// tileNest returns the targets that get no nest, and a refusal if that is all of them.
func (j *job) tileNest(open targets, parallel bool) (targets, *remark.Refusal) {
	if refusal := j.admitTiles(parallel); refusal != nil {
		return open, refusal
	}
	compile := func(instance analysis.Instance) ([]*rewrite.Nest, *remark.Refusal) {
		return (&nestCompiler{j, instance, parallel, map[nest.Options]variant{}}).compile(open)
	}
	nests, refusal := compile(nil)
	if refusal != nil && (refusal.Reason == remark.UnsupportedType || refusal.Reason == remark.Call) {
		for _, instance := range j.survey.Instances(j.site) {
			var more []*rewrite.Nest
			more, refusal = compile(instance)
			nests = append(nests, more...)
		}
	}
	if nests == nil {
		return open, refusal
	}
	if j.refusal != nil {
		j.loop, j.refusal, j.planned = rewrite.Loop{Lifted: nests[0].Lifted}, nil, j.planned+1
	}
	j.loop.Nests = nests
	for _, each := range j.flatten(nil) {
		each.roots = append(each.roots, j)
	}
	return slices.DeleteFunc(slices.Clone(open), func(target backend.Backend) bool {
		return slices.ContainsFunc(nests, func(n *rewrite.Nest) bool { return n.Only == 0 || n.Only == target.ISA() })
	}), nil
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
	case depth(cmp.Or(j.rolled, j.site)) > MaxDepth:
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

// recordNest amends the record of a loop that is in a nest.
func (j *job) recordNest(r *remark.Loop) {
	if j.serial != nil {
		r.ParallelNote = "not parallel: " + j.serial.Message
	}
	roots := slices.DeleteFunc(slices.Clone(j.roots), func(root *job) bool { return root.refusal != nil })
	if len(roots) == 0 {
		return
	}
	root := roots[len(roots)-1]
	if r.Nest = j.line(root.site); j == root {
		n := j.loop.Nests[0]
		r.Schedule, r.Parallel, r.ChecksRemoved = j.describeNests(), n.Parallel != nil, n.Plan.Checks
	} else if j.site.Parallel {
		r.ParallelNote = fmt.Sprintf("not parallel: the loop at line %d already is", r.Nest)
	}
	for _, root := range roots {
		for _, n := range root.firstNests() {
			r.ISAs = append(r.ISAs, n.ISAs(j.site.Stmt.Pos())...)
		}
	}
	slices.Sort(r.ISAs)
	switch r.ISAs = slices.Compact(r.ISAs); {
	case r.Status == remark.Vectorized:
	case r.ISAs != nil:
		r.Status, r.Reason, r.Message, r.Cause = remark.Vectorized, "", "", nil
	default:
		r.Status, r.Reason, r.Message, r.Cause = remark.Versioned, cmp.Or(r.Reason, remark.OuterLoop), "this part of the nest is scalar", nil
	}
}

// firstNests returns the nests of j's first instance, which is the one that its record is about.
func (j *job) firstNests() []*rewrite.Nest {
	return slices.DeleteFunc(slices.Clone(j.loop.Nests), func(n *rewrite.Nest) bool {
		return !slices.Equal(n.Lifted.Instance, j.loop.Nests[0].Lifted.Instance)
	})
}

func (j *job) describeNests() string {
	var parts []string
	for _, n := range j.firstNests() {
		if text := n.Plan.String(); n.Only == 0 {
			parts = append(parts, text)
		} else {
			parts = append(parts, fmt.Sprintf("%s on %v", text, n.Only))
		}
	}
	return strings.Join(parts, ", or ")
}
