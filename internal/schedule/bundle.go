package schedule

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/versioning"
)

// Bundle is a schedule that does one iteration at a time, and gives like statements within it a lane each:
//
//	s := pix[i : i+4]
//	r += w * float64(s[0])
//	g += w * float64(s[1])
//	b += w * float64(s[2])
//
// Every variable sees its operations in their order, and addresses may depend on data.
type Bundle struct {
	Lanes int
	// Variables are the rows of carried variables. A lane may be nil, and a variable that has no like fills a row.
	Variables [][]*loop.Carried
	// Stores are all that there are: none, or a row of adjacent ones after the last load. One lane needs no such list.
	Stores []*loop.Value
	// Saved is how many operations of an iteration that spares. Lowering counts them.
	Saved int
}

const bundleLanes = 4

// Bundled returns the schedule of p in bundles, or nil if it has no like statements.
func Bundled(p *versioning.Plan) *Vector {
	v := &Vector{Plan: p, Bundle: &Bundle{Lanes: bundleLanes}}
	var loads, stores []*loop.Value
	for _, value := range p.Safe {
		switch {
		case value.Mask != nil && (value.Type == loop.Void || value.Op == loop.Load), value.Op == loop.Load && stores != nil:
			return nil
		case value.Op == loop.Load:
			loads = append(loads, value)
		case value.Op == loop.Store:
			stores = append(stores, value)
		case value.Op == loop.Check:
			v.Checks = append(v.Checks, value)
		}
	}
	variables, ok := v.findInductions()
	if !ok || stores != nil && !v.bundleStores(stores) || !v.bundleVariables(variables, loads) && stores == nil {
		return nil
	}
	return v
}

// findInductions lists them, and returns the other variables. It fails unless those are numbers.
func (v *Vector) findInductions() (variables []*loop.Carried, ok bool) {
	for _, c := range v.Loop.Carried {
		switch {
		case v.Affine(c.Phi) != nil:
			v.Inductions = append(v.Inductions, c)
		case c.Phi.Type.IsNumber():
			variables = append(variables, c)
		default:
			return nil, false
		}
	}
	return variables, true
}

// Neighbour returns the access among some that is n elements after the given one, or nil.
func Neighbour(among []*loop.Value, of *loop.Value, n int) *loop.Value {
	for _, access := range among {
		if access.Op == of.Op && access.Base() == of.Base() && access.Element() == of.Element() {
			if d, known := loop.Difference(access.Offset(), of.Offset()); known && d == int64(n*of.Element().Size()) {
				return access
			}
		}
	}
	return nil
}

// longestRun returns the most adjacent accesses that a row can hold, in the order of their addresses.
func longestRun(accesses []*loop.Value) (longest []*loop.Value) {
	for _, first := range accesses {
		var run []*loop.Value
		for next := first; next != nil && next.Element().IsNumber() && len(run) < bundleLanes; next = Neighbour(accesses, first, len(run)) {
			run = append(run, next)
		}
		if len(run) > len(longest) {
			longest = run
		}
	}
	return longest
}

func (v *Vector) bundleStores(stores []*loop.Value) bool {
	row := longestRun(stores)
	if len(row) != len(stores) || len(row)%2 != 0 {
		return false
	}
	bytes := int64(len(row) * row[0].Element().Size())
	if a := v.Affine(row[0].Offset()); a != nil {
		// A load that straddles two recent stores is slow.
		if step, constant := a.Step.Int(); constant && max(step, -step) < bytes {
			return false
		}
	}
	v.Bundle.Stores, v.Bundle.Lanes = row, len(row)
	return bytes >= 4
}

// bundleVariables gives each variable the lane of the adjacent load that is most its own.
// It reports whether that fills most of a row.
func (v *Vector) bundleVariables(variables []*loop.Carried, loads []*loop.Value) (worthwhile bool) {
	const maxLoads = 64 // finding a run takes the square
	b := v.Bundle
	run := longestRun(loads[:min(len(loads), maxLoads)])
	run = run[:min(len(run), b.Lanes)]
	fed := make([][]*loop.Carried, len(run))
	for lane, load := range run {
		feeds := loop.Dependents(v.Safe, load)
		fed[lane] = slices.DeleteFunc(slices.Clone(variables), func(c *loop.Carried) bool { return !feeds[c.Next] })
	}
	for _, c := range variables {
		lane := -1
		for i := range fed {
			if slices.Contains(fed[i], c) && (lane < 0 || len(fed[i]) < len(fed[lane])) {
				lane = i
			}
		}
		if lane < 0 {
			b.Variables = append(b.Variables, slices.Repeat([]*loop.Carried{c}, b.Lanes))
			continue
		}
		i := slices.IndexFunc(b.Variables, func(row []*loop.Carried) bool { return row[lane] == nil && Members(row)[0].Phi.Type == c.Phi.Type })
		if i < 0 {
			i, b.Variables = len(b.Variables), append(b.Variables, make([]*loop.Carried, b.Lanes))
		}
		b.Variables[i][lane] = c
		worthwhile = worthwhile || len(Members(b.Variables[i])) >= bundleLanes-1
	}
	return worthwhile
}

// Members returns the lanes of a row that are not nil.
func Members[T any](row []*T) []*T {
	return slices.DeleteFunc(slices.Clone(row), func(member *T) bool { return member == nil })
}

// Pays reports whether the bundles spare enough to be worth a call.
func (b *Bundle) Pays() bool { return b.Saved >= fewestSpared }
