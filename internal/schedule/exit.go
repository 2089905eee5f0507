package schedule

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
)

// Exit is one test of a kernel for a way out. It stands for as many checks as it can: a load that follows a check
// may run only when that has passed.
type Exit []Failure

// Failure is a way in which a check fails.
type Failure struct {
	Check *loop.Value
	When  Tests
	// loads are those that When is computed from, in the order of the source.
	loads []*loop.Value
	// place is that of the check in the iteration.
	place int
}

// failures returns the ways out of the loop. The operands of a && b fail separately if b loads something,
// so that a need not become its mask.
func (r *reader) failures() (all []Failure) {
	for _, check := range r.Checks {
		branch, place := testsOf(check.Mask), slices.Index(r.Safe, check)
		add := func(when Tests, also ...*loop.Value) {
			for _, t := range when {
				also = append(also, t.Cond)
			}
			all = append(all, Failure{check, when, r.loadsOf(also), place})
		}
		guarded := func(load *loop.Value) bool { return !load.Resident && !branch.implies(testsOf(load.Mask)) }
		switch cond := check.Args[0]; {
		case r.Budget != nil && check == r.Budget.Check:
			if cond.Args[0] == r.Budget.Sum.Phi { // the vector before has seen to it that the first lane passes
				place = len(r.Safe)
			}
			add(branch, r.Budget.Sum.Next)
		case slices.ContainsFunc(r.loadsOf([]*loop.Value{cond}), guarded):
			for _, t := range Tests(nil).and(cond, true) {
				add(slices.Clone(branch).and(t.Cond, !t.Truth))
			}
		default:
			add(branch.and(cond, false))
		}
	}
	slices.SortStableFunc(all, func(x, y Failure) int { return x.place - y.place })
	return all
}

func (r *reader) loadsOf(values []*loop.Value) []*loop.Value {
	needed := loop.Set{}
	for _, v := range values {
		needed.Need(v)
	}
	return slices.DeleteFunc(needed.Of(r.Safe), func(v *loop.Value) bool { return v.Op != loop.Load })
}

func (r *reader) isBudget(f Failure) bool { return r.Budget != nil && f.Check == r.Budget.Check }

// planExits sorts the checks into exits, and plans the loads that they need.
//
// The first lane of a vector has passed the exits so far, so it does each load up to the next check that is in no branch.
// In a branch, the first lane that takes it does, provided that no other lane can fail a check that is still to come.
func (r *reader) planExits() {
	pending := r.failures()
	for len(pending) > 0 {
		next := pending[0]
		for _, load := range next.loads {
			if r.planned[load] {
				continue
			}
			if mask := r.plan(load, true); slices.ContainsFunc(pending, func(f Failure) bool { return !f.When.implies(mask) }) {
				r.refuse(load, "in a branch, and until the loop ends")
			}
		}
		var exit Exit
		pending = slices.DeleteFunc(pending, func(f Failure) bool {
			if r.isBudget(f) || !r.takeLoads(f, next.place) {
				return false
			}
			f.When = f.When.without(r.known)
			exit = append(exit, f)
			return true
		})
		if r.isBudget(next) { // which the kernel tests last
			if len(pending) > 1 {
				r.refuse(r.unplanned(pending[1])[0], "until a sum ends the loop")
			}
			pending = nil
		}
		r.pass(exit)
		if r.isBudget(next) {
			r.stage++
		}
	}
}

func (r *reader) unplanned(f Failure) []*loop.Value {
	return slices.DeleteFunc(slices.Clone(f.loads), func(load *loop.Value) bool { return r.planned[load] })
}

// takeLoads plans the loads of a failure if all may run before the check at some place, and reports whether they may.
func (r *reader) takeLoads(f Failure, place int) bool {
	loads := r.unplanned(f)
	if slices.ContainsFunc(loads, func(load *loop.Value) bool {
		follows := slices.Index(r.Safe, load) > place
		if load.Resident {
			return follows && r.ChecksProtectLoads()
		}
		return (follows || len(r.when(load)) > 0) && !r.repeats(load)
	}) {
		return false
	}
	for _, load := range loads {
		r.plan(load, true)
	}
	return true
}

// repeats reports whether a load finds only what an earlier one has read in all lanes.
func (r *reader) repeats(load *loop.Value) bool {
	if r.Accesses[load].Stream == nil {
		return false
	}
	record, from := r.Accesses[load].Record()
	return slices.ContainsFunc(r.reads[record], func(read *Read) bool {
		return len(read.When) == 0 && read.From <= from && from+int64(load.Type.Size()) <= read.To
	})
}

// pass adds an exit, and what is known after it.
func (r *reader) pass(exit Exit) {
	if exit != nil {
		r.Exits, r.stage = append(r.Exits, exit), r.stage+1
	}
	for _, f := range exit {
		if len(f.When) == 1 {
			r.known = r.known.and(f.When[0].Cond, !f.When[0].Truth)
		}
	}
}
