// Package schedule decides how a safe region runs: whether its iterations may share vectors,
// under which run-time tests, and from what length that pays. It changes no code.
package schedule

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/versioning"
)

// Vector is a safe region whose consecutive iterations may run in the lanes of a vector,
// each operation of the body for all lanes before the next.
type Vector struct {
	*versioning.Plan
	// Copies, unless zero, is how many iterations of the kernel make one of the loop, which its author has unrolled.
	Copies int
	// Bundle, if not nil, puts parts of one iteration in the lanes instead. Only Checks and Inductions are then set.
	Bundle  *Bundle
	Streams []*Stream
	// Accesses maps each load and store to its stream.
	Accesses map[*loop.Value]Access
	// Gathers are the other loads. No store touches what they read.
	Gathers        []*loop.Value
	Pieces         map[*loop.Value]Piece
	withoutGathers *remark.Refusal
	// Lookups take the place of gathers from small tables.
	Lookups map[*loop.Value]Lookup
	// Doubled holds the first offset of each load that two iterations in a row share.
	Doubled map[*loop.Value]*loop.Value
	// Reads holds that of each load that is in no stream and needs care. Those of the others are in Accesses.
	Reads map[*loop.Value]*Read
	// Joined holds the earlier stores that a store does as well. They have no Access.
	Joined map[*loop.Value][]*loop.Value
	layout layout
	// Guards and Leads are conditions that must hold, and Apart the streams that must share no byte.
	Guards []*loop.Value
	Leads  []Lead
	Apart  []Pair

	// Checks depend on data. The kernel stops before the first vector in which one fails.
	Checks []*loop.Value
	// Exits are how it tests them, but for the Budget.
	Exits []Exit
	// Budget, if not nil, is the one among them that depends on earlier iterations.
	Budget *Budget

	// Each carried variable is in one of these lists, or only assigned.
	Inductions []*loop.Carried
	Reductions []Reduction
	Selections []Selection
	// KeepsLast reports that the last iteration must be scalar: it leaves a variable its value,
	// or its group of interleaved elements may end outside the slice.
	KeepsLast bool
	// Reassociates reports that a floating-point reduction is done in another order.
	Reassociates bool
	// Approximates reports that there is an elementary function. Angles are the arguments of sines and cosines,
	// and the kernel stops before one that is too large.
	Approximates bool
	Angles       []*loop.Value
}

// A layout says how to reach elements that are not adjacent.
type layout uint8

const (
	grouped  layout = iota // in whole groups, or in records if they are narrow
	sparse                 // also in records if only some members of a group are stored
	gathered               // one by one
)

// Reduction is a variable that iterations combine values into with Op.
type Reduction struct {
	*loop.Carried
	Op loop.Op
}

// Vectorize tests whether the safe region of p can run in vectors with the same results.
func Vectorize(p *versioning.Plan, mode option.FP) (*Vector, *remark.Refusal) {
	v, refusal := vectorize(p, mode, grouped)
	if refusal != nil || v.Gathers != nil || v.Packs() {
		if rolled := reroll(p, mode); rolled != nil {
			return rolled, nil
		}
	}
	if refusal != nil && refusal.Reason == remark.Stride {
		for _, other := range []layout{sparse, gathered} {
			if v, _ := vectorize(p, mode, other); v != nil {
				return v, nil
			}
		}
	}
	return v, refusal
}

func vectorize(p *versioning.Plan, mode option.FP, how layout) (_ *Vector, refusal *remark.Refusal) {
	defer remark.Catch(&refusal)
	v := &Vector{Plan: p, layout: how, Accesses: map[*loop.Value]Access{}}
	v.findStreams()
	v.admitChecks()
	v.admitFunctions(mode)
	v.groupSelections(slices.DeleteFunc(slices.Clone(p.Loop.Carried), func(c *loop.Carried) bool { return v.classify(c, mode) }))
	if v.totals() == 0 && !slices.ContainsFunc(p.Safe, func(value *loop.Value) bool { return value.Type == loop.Void }) {
		remark.Throw(remark.NoWork, 0, "the loop stores nothing and accumulates nothing")
	}
	if v.Interleaves() {
		v.orderGroups()
	} else {
		v.orderAccesses()
	}
	v.planReads()
	return v, nil
}

// totals counts the results that are combined from all lanes.
func (v *Vector) totals() int { return len(v.Reductions) + len(v.Selections) }

// classify reports false if c can only be part of a selection.
func (v *Vector) classify(c *loop.Carried, mode option.FP) bool {
	if v.Affine(c.Phi) != nil {
		v.Inductions = append(v.Inductions, c)
		return true
	}
	read := slices.ContainsFunc(v.Safe, func(value *loop.Value) bool { return slices.Contains(slices.Collect(value.Operands()), c.Phi) }) ||
		slices.ContainsFunc(v.Loop.Carried, func(other *loop.Carried) bool { return other.Next == c.Phi })
	if !read && !c.Observed && v.Checks == nil { // or the scalar loop might not finish an iteration
		v.KeepsLast = true
		return true
	}
	op, ok := v.Loop.Reduction(c, v.without(v.Budget))
	if !ok {
		return false
	}
	if c.Phi.Type.IsFloat() && (op == loop.Add || op == loop.Mul) {
		if mode != option.Fast {
			remark.Throw(remark.FloatReduction, c.Update().Pos, "vectors would round %s in another order, which only fp mode fast allows", c.Phi.Text)
		}
		v.Reassociates = true
	}
	v.Reductions = append(v.Reductions, Reduction{c, op})
	return true
}
