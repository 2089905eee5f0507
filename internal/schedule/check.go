package schedule

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/remark"
)

// admitChecks takes the checks that depend on data. A kernel makes each for all lanes, in order and before
// its first store, and stops if one fails. So a load that is not in a branch has passed its own checks.
// A load in a branch may be done for the other lanes too, and must be safe by the bounds of the region alone.
func (v *Vector) admitChecks() {
	running := loop.Dependents(v.Safe, v.recurrences()...)
	for i, check := range v.Safe {
		if check.Op != loop.Check {
			continue
		}
		speculated := func(load *loop.Value) bool {
			protected := check.Cause == loop.Bounds || check.Cause == loop.Operand && slices.Contains(v.Gathers, load)
			return load.Op == loop.Load && load.Mask != nil && protected
		}
		switch {
		case running[check] && check.Cause == loop.Exit && v.admitBudget(check):
		case running[check] && check.Cause == loop.Exit:
			remark.Throw(remark.EarlyExit, check.Pos, "the loop may end early, and %s depends on the iterations before", check.Text)
		case running[check], slices.ContainsFunc(v.Safe[i:], speculated),
			check.Cause == loop.Bounds && !v.checksOnlyGathers() && (v.Interleaves() || v.followsCounter(check.Args[0], loop.Set{})):
			if v.withoutGathers != nil {
				v.withoutGathers.Throw()
			}
			remark.Throw(remark.DataCheck, check.Pos, "each iteration must check %s", check.Text)
		}
		v.Checks = append(v.Checks, check)
	}
}

// recurrences returns the carried values that follow no formula.
func (v *Vector) recurrences() (phis []*loop.Value) {
	for _, c := range v.Loop.Carried {
		if v.Affine(c.Phi) == nil {
			phis = append(phis, c.Phi)
		}
	}
	return phis
}

// admitFunctions takes the elementary functions.
func (v *Vector) admitFunctions(mode option.FP) {
	stored, late := false, []*loop.Value(nil)
	for _, value := range v.Safe {
		if stored = stored || value.Writes(); stored && value.Op == loop.Load {
			late = append(late, value)
		}
	}
	afterStore := loop.Dependents(v.Safe, late...)
	for _, call := range v.Safe {
		if !call.Op.IsElementary() {
			continue
		}
		if v.Approximates = true; mode != option.Fast {
			remark.Throw(remark.MathFunction, call.Pos, "vectors would round %s differently, which only fp mode fast allows", call.Text)
		}
		if angle := call.Args[0]; (call.Op == loop.Sin || call.Op == loop.Cos) && !slices.Contains(v.Angles, angle) {
			if afterStore[angle] {
				remark.Throw(remark.DataCheck, call.Pos, "the size of the angle in %s must be checked, but it is read after a store", call.Text)
			}
			v.Angles = append(v.Angles, angle)
		}
	}
}

// followsCounter reports whether x is computed from a counter other than through memory.
// A bounds check of that kind may be all that keeps a stream within its slice.
func (v *Vector) followsCounter(x *loop.Value, seen loop.Set) bool {
	if seen[x] || !x.Varies || x.Op == loop.Load {
		return false
	}
	seen[x] = true
	return x.Op == loop.Phi || slices.ContainsFunc(x.Args, func(arg *loop.Value) bool { return v.followsCounter(arg, seen) })
}

// ChecksProtectLoads reports whether a load may be unsafe until the checks before it have passed.
func (v *Vector) ChecksProtectLoads() bool {
	return len(v.Gathers) > 0 || slices.ContainsFunc(v.Checks, func(check *loop.Value) bool { return check.Cause == loop.Bounds })
}

// HeadStart returns how many iterations the user's loop should do before it calls the region.
// Many searches end at once, however long their slice.
func (v *Vector) HeadStart() int {
	if slices.ContainsFunc(v.Checks, func(check *loop.Value) bool { return check.Cause == loop.Exit }) {
		return searchHeadStart
	}
	return 0
}
