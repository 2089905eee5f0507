package schedule

import (
	"maps"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/versioning"
)

// A body that its author has unrolled is several copies of one statement, each an element further on:
//
//	y[i] += x[i]; y[i+1] += x[i+1]; ...; y[i+7] += x[i+7]
//
// The kernel has the first copy alone, and does that many times as many iterations.

const (
	maxCopies = 32
	maxTerms  = 8 * maxCopies
)

// An instance is an access of the body, as one copy of an access in the first.
type instance struct {
	access, model *loop.Value
	copy          int
}

type roller struct {
	*Vector
	instances []instance
	// models are the effects of the first copy.
	models loop.Set
}

// reroll returns the schedule of the first copy, or nil if the body is not made of copies.
func reroll(p *versioning.Plan, mode option.FP) (v *Vector) {
	copies := copiesIn(p)
	if copies < 2 || copies > maxCopies {
		return nil
	}
	var refusal *remark.Refusal // the one for the body as written says more
	defer remark.Catch(&refusal)
	first := *p
	r := &roller{Vector: &Vector{Plan: &first, Copies: copies, Accesses: map[*loop.Value]Access{}}, models: loop.Set{}}
	for _, c := range p.Loop.Carried {
		r.classify(c, mode)
	}
	if r.KeepsLast || len(r.Inductions)+len(r.Reductions) < len(p.Loop.Carried) || !r.rollStores() || !r.rollReductions() {
		return nil
	}
	first.Safe = r.models.Of(p.Loop.Body)
	for _, access := range first.Safe {
		if access.IsAccess() {
			r.joinStream(access, p.Affine(access.Offset()), int64(access.Element().Size()))
		}
	}
	if len(r.Streams) == 0 || !r.keepsOrder(p.Safe) {
		return nil
	}
	r.orderAccesses()
	r.planReads()
	return r.Vector
}

// copiesIn returns how many elements every access moves by, or 0 if they differ or a kernel could stop early.
func copiesIn(p *versioning.Plan) int {
	var copies int64
	for _, v := range p.Safe {
		if v.Op == loop.Check || v.Op.IsElementary() {
			return 0
		}
		if !v.IsAccess() {
			continue
		}
		offset, size := p.Affine(v.Offset()), int64(v.Element().Size())
		if offset == nil || v.Base().Varies || size == 0 {
			return 0
		}
		if step, _ := offset.Step.Int(); offset.Step.Op != loop.Const || step <= 0 || step%size != 0 || copies != 0 && step/size != copies {
			return 0
		}
		copies = offset.Step.Bits / size
	}
	return int(min(copies, maxCopies+1))
}

func (r *roller) rollStores() bool {
	var stores []term
	for _, v := range r.Safe {
		if v.Op == loop.Store {
			stores = append(stores, term{Value: v})
		}
	}
	models, ok := r.group(stores)
	for _, store := range models {
		r.models.Need(store.Value)
	}
	return ok
}

// A term is a store, or what a reduction adds or subtracts.
type term struct {
	*loop.Value
	negated bool
}

func (r *roller) rollReductions() bool {
	b := r.Loop.Builder()
	for i, reduction := range r.Reductions {
		all := termsOf(reduction)
		models, ok := r.group(all)
		if !ok || len(all) == 0 {
			return false
		}
		next := reduction.Phi
		for _, t := range models {
			if t.negated {
				next = b.Do(loop.Sub, next, t.Value)
			} else {
				next = b.Do(reduction.Op, next, t.Value)
			}
		}
		r.Reductions[i].Carried = &loop.Carried{Phi: reduction.Phi, Init: reduction.Init, Next: next}
		r.models.Need(next)
	}
	return true
}

// termsOf takes the next value of a reduction apart, or returns nil. A float that does not include the total stays whole.
func termsOf(r Reduction) (terms []term) {
	for pending := []term{{Value: r.Next}}; len(pending) > 0; {
		t, needs := pending[0], loop.Set{}
		needs.Need(t.Value)
		switch pending = pending[1:]; {
		case len(terms)+len(pending) > maxTerms:
			return nil
		case t.Value == r.Phi:
		case t.Varies && (t.Op == r.Op || t.Op == loop.Sub && r.Op == loop.Add) && (t.Type.IsInt() || needs[r.Phi]):
			pending = append(pending, term{t.Args[0], t.negated}, term{t.Args[1], t.negated != (t.Op == loop.Sub)})
		default:
			terms = append(terms, t)
		}
	}
	return terms
}

// group sorts terms into sets with one of each copy, and returns the first copies.
func (r *roller) group(terms []term) (models []term, ok bool) {
	for len(terms) > 0 {
		var rest []term
		i := slices.IndexFunc(terms, func(model term) (found bool) { rest, found = r.without(model, terms); return found })
		if i < 0 {
			return nil, false
		}
		models, terms = append(models, terms[i]), rest
	}
	return models, true
}

// without returns the terms other than the copies of model, if all of those are there.
func (r *roller) without(model term, terms []term) (rest []term, ok bool) {
	rest = slices.Clone(terms)
	var found []instance
	for number := range r.Copies {
		var m match
		i := slices.IndexFunc(rest, func(t term) bool {
			m = match{number, map[*loop.Value]*loop.Value{}}
			return t.negated == model.negated && m.same(model.Value, t.Value)
		})
		if i < 0 {
			return nil, false
		}
		for _, v := range slices.SortedFunc(maps.Keys(m.pairs), func(x, y *loop.Value) int { return x.ID - y.ID }) {
			if v.IsAccess() {
				found = append(found, instance{m.pairs[v], v, number})
			}
		}
		rest = slices.Delete(rest, i, i+1)
	}
	r.instances = append(r.instances, found...)
	return rest, true
}

// A match pairs the values of the first copy with those of another.
type match struct {
	copy  int
	pairs map[*loop.Value]*loop.Value
}

func (m match) same(model, v *loop.Value) bool {
	if paired := m.pairs[model]; paired != nil || !model.Varies {
		return v == paired || v == model && !v.Varies
	}
	if m.pairs[model] = v; model.Op != v.Op || model.Type != v.Type || model.Op == loop.Phi {
		return false
	}
	if !model.IsAccess() {
		return slices.EqualFunc(model.Args, v.Args, m.same)
	}
	d, known := loop.Difference(v.Offset(), model.Offset())
	return known && d == int64(m.copy*model.Element().Size()) && v.Base() == model.Base() &&
		(v.Op == loop.Load || m.same(model.Args[2], v.Args[2])) && m.sameMask(model.Mask, v.Mask)
}

func (m match) sameMask(model, mask *loop.Mask) bool {
	if model == nil || mask == nil {
		return model == mask
	}
	return m.same(model.Cond, mask.Cond) && m.sameMask(model.Parent, mask.Parent)
}

// keepsOrder reports whether the copies may run in turn, and adds the tests for accesses that the body has in another order.
func (r *roller) keepsOrder(body []*loop.Value) bool {
	position := map[*loop.Value]int{}
	for i, v := range body {
		position[v] = i
	}
	for _, x := range r.instances {
		for _, y := range r.instances {
			inTurn := x.copy < y.copy || x.copy == y.copy && position[x.model] < position[y.model]
			if !inTurn || position[x.access] <= position[y.access] || x.access.Op == loop.Load && y.access.Op == loop.Load {
				continue
			}
			a, b := r.Accesses[x.model].Stream, r.Accesses[y.model].Stream
			if a != b {
				if !slices.ContainsFunc(r.Apart, func(p Pair) bool { return p.A == a && p.B == b || p.A == b && p.B == a }) {
					r.Apart = append(r.Apart, Pair{A: a, B: b, Gap: r.gap(a, b)})
				}
			} else if d, known := loop.Difference(x.access.Offset(), y.access.Offset()); !known || max(d, -d) < a.Size() {
				return false
			}
		}
	}
	return true
}

// Granule returns the fewest iterations of an unrolled body that fill whole vectors, so that any kernel does all of them.
func (v *Vector) Granule() int {
	granule := 1
	for granule*v.Copies%(vectorBytes/v.WidestElement()) != 0 {
		granule *= 2
	}
	return granule
}
