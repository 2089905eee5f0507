package schedule

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/versioning"
)

// Costs are in instructions issued, on a core that issues about four a cycle.
const (
	regionCost     = 40 // the call of a region, and the return to the user's loop
	kernelCost     = 90 // the call of a kernel, its masks and its tail
	bundledCost    = 80 // the call of a kernel that has neither
	fewestSpared   = 6  // operations in an iteration, by bundles
	emulationCost  = 20 // a float32 FMA in Go, beyond the instruction
	boundCost      = 8
	overlapCost    = 5
	apartCost      = 20
	reduceCost     = 10
	dividerCost    = 16 // a division or a square root
	gatherCost     = 8  // for each lane
	elementaryCost = 60
	functionCost   = 4 // another of math or math/bits
	loopCost       = 2
	branchCost     = 2
	// A store and the load that waits for it. Recent cores pass an integer on without waiting.
	integerRoundTrip, floatRoundTrip = 2, 16

	fewestTrips  = 12      // shorter loops never leave the user's code
	callBudget   = 1 << 19 // the operations in one call of a kernel: well under a millisecond
	scalarMargin = 4       // a scalar region saves little, so it must save its cost several times over
	// searchHeadStart iterations of a search take about as long as the calls of a region and a kernel.
	searchHeadStart = 16
)

// DetourCost is what it costs a kernel of one lane to do an integer operation in a vector.
const DetourCost = 12

// UnprofitableTrips is the length from which a region that saves nothing at least costs little.
const UnprofitableTrips = 128

// iterationCost estimates one iteration of a scalar loop.
func iterationCost(body []*loop.Value) int {
	cost := loopCost
	for _, v := range body {
		switch {
		case (v.Op == loop.Div || v.Op == loop.Rem) && v.Type.IsInt() && v.Args[1].Op == loop.Const:
			cost += 2 // shifts or a multiplication
		case v.Op == loop.Div || v.Op == loop.Rem || v.Op == loop.Sqrt:
			cost += dividerCost
		case v.Op.IsElementary():
			cost += elementaryCost
		case v.Op.IsFunction():
			cost += functionCost
		case v.IsAccess() || v.Op == loop.Check || v.Type.IsFloat():
			cost++
		}
	}
	return cost
}

func entryCost(p *versioning.Plan) int {
	guards := 0
	for _, v := range p.Loop.Setup {
		if v.Op == loop.Check || v.Op == loop.Load {
			guards++
		}
	}
	return regionCost + boundCost*(len(p.Bounds)+2*len(p.Late)) + 2*guards
}

// Pays returns a refusal if the kernel would be slower than scalar code at any length.
// Gathers are slower than the loads that they replace, so the rest of the body must make up for them.
func (v *Vector) Pays() *remark.Refusal {
	if gatherCost*len(v.Gathers) >= iterationCost(v.Safe) {
		return v.withoutGathers
	}
	return nil
}

// ScalarInstructions estimates those of one iteration of the user's loop.
func (v *Vector) ScalarInstructions() int {
	return max(iterationCost(v.Safe), v.ScalarOperations()) + 2*ChecksSaved(v.Plan) + 1
}

// MinTrips returns the length from which the kernel beats the user's loop, its tests included.
func (v *Vector) MinTrips() int {
	if v.Bundle != nil {
		return (entryCost(v.Plan)+bundledCost)/(v.Bundle.Saved+ChecksSaved(v.Plan)+v.Merged) + 1
	}
	fixed := entryCost(v.Plan) + kernelCost + overlapCost*(len(v.Guards)+len(v.Leads)) + apartCost*len(v.Apart) + reduceCost*(v.totals()+3*len(v.Selections))
	fixed += (regionCost + kernelCost) * len(v.Inspections)
	saved := iterationCost(v.Loop.Live(nil).Of(v.Loop.Body)) - gatherCost*len(v.Gathers)
	if v.Interleaves() { // which have no partial vector on AVX2
		return max(2*fewestTrips, fixed/max(saved, 1)+1)
	}
	return max(fewestTrips, fixed/max(saved, 1)+1)
}

// MaxTrips returns how many iterations one call of the kernel may do. Assembly cannot be preempted.
func (v *Vector) MaxTrips() int {
	const alignment = 256 // a multiple of every unrolled step, so that only the last call has a tail
	return max(1, callBudget/(max(iterationCost(v.Safe), len(v.Safe))+gatherCost*len(v.Gathers))/alignment) * alignment
}

// MinTrips returns the length from which a scalar safe region beats the user's loop. It reports false unless the region
// is of a kind that does, as the regions section of the benchmarks measures: one that keeps a float out of memory,
// or straight-line code. With branches or tests for overlap in it, gc's own loop is as fast or faster.
func (s *Scalar) MinTrips() (trips int, pays bool) {
	p := s.Plan
	saved, savesFloat := ChecksSaved(p), false
	for _, v := range p.Loop.Live(p.Removed).Of(p.Loop.Setup) {
		if v.Op == loop.Load || v.Op == loop.Check {
			saved++
		}
	}
	for _, v := range s.Registered() {
		if saved += integerRoundTrip; v.Type.IsFloat() {
			saved, savesFloat = saved+floatRoundTrip-integerRoundTrip, true
		}
	}
	for _, v := range p.Safe {
		if v.Op == loop.Check && v.Cause == loop.Alias || v.Op == loop.Select || v.Mask != nil && v.Type == loop.Void {
			if saved -= branchCost; !savesFloat {
				return 0, false
			}
		}
	}
	if saved <= 0 {
		return 0, false
	}
	return max(3*fewestTrips, scalarMargin*entryCost(p)/saved), true
}

// Registered returns the values that the source passes from one iteration to the next through memory.
func (s *Scalar) Registered() (values []*loop.Value) {
	for _, f := range s.Forwards {
		values = append(values, f.Load)
	}
	for _, c := range s.Loop.Carried {
		if c.InMemory() {
			values = append(values, c.Phi)
		}
	}
	return values
}

// ChecksSaved counts the removed checks that gc would have kept.
func ChecksSaved(p *versioning.Plan) int {
	saved := 0
	for check := range p.Removed {
		// gc removes the check of x[i] under the condition i < len(x).
		sameTest := func(exit *loop.Value) bool {
			return exit.Op == loop.Check && exit.Cause == loop.Exit && slices.Equal(exit.Args[0].Args, check.Args[0].Args)
		}
		if check.Cause == loop.Operand || check.Cause == loop.Bounds && !slices.ContainsFunc(p.Loop.Body, sameTest) {
			saved++
		}
	}
	return saved
}
