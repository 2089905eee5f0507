package versioning

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
)

// Inspection is the inspector of one index array: before the safe region, which is the executor,
// it finds the greatest index that the region will read, taken as unsigned.
type Inspection struct {
	// The indexes are adjacent, from Base plus Offset on. The greatest must be below Limit.
	Base, Offset, Limit *loop.Value
	Element             loop.Type
}

// Inspect moves the checks of subscripts like a[index[i]] into inspections, and reports whether there are any.
// It changes the loop.
//
// Guards make sure that the loop itself does not write the index array. If another goroutine does,
// the program has a data race. The executor stays memory-safe even then, because it clamps each index.
func (p *Plan) Inspect() bool {
	b := p.Loop.Builder()
	limits := map[*loop.Value]*loop.Value{}
	var loads []*loop.Value
	// An inspector reads ahead, so no other check may protect its load. Nor may one end the loop before the next page.
	other := slices.IndexFunc(p.Safe, func(v *loop.Value) bool { return v.Op == loop.Check && p.inspectable(v) == nil })
	for _, check := range p.Safe {
		load := p.inspectable(check)
		if load == nil || other >= 0 && (!load.Resident || other < slices.Index(p.Safe, load)) {
			continue
		}
		if limits[load] == nil {
			_, greatest := load.Type.Limits()
			loads, limits[load] = append(loads, load), b.Int64(min(greatest, reach)+1)
		}
		limits[load], p.Removed[check] = b.Do(loop.Min, limits[load], check.Args[0].Args[1]), true
	}
	if len(loads) == 0 {
		return false
	}
	for _, load := range loads {
		for _, store := range p.Safe {
			if store.Op == loop.Store {
				b.Check(loop.Alias, b.Disjoint(store, load))
			}
		}
		unsigned := load.Type.Unsigned()
		p.Inspections = append(p.Inspections, Inspection{load.Base(), p.Affine(load.Offset()).First, limits[load], unsigned})
		b.Intercept(load, func() *loop.Value {
			return b.Convert(load.Type, b.Do(loop.Min, b.Convert(unsigned, load), b.Convert(unsigned, b.Plus(limits[load], -1))))
		})
	}
	p.Late, p.Checked = nil, nil // a checked iteration would see clamped indexes
	p.Safe, _ = p.Loop.Iteration(p.Removed)
	return true
}

// inspectable returns the load whose value v checks against a fixed limit, if an inspector can read it ahead.
func (p *Plan) inspectable(v *loop.Value) *loop.Value {
	if v.Op != loop.Check || v.Cause != loop.Bounds || v.Args[0].Op != loop.Below || v.Args[0].Args[1].Varies {
		return nil
	}
	load := v.Args[0].Args[0]
	if load.Op == loop.Convert {
		load = load.Args[0]
	}
	fixed := func(access *loop.Value) bool { return access.Span != nil && !access.Base().Varies }
	if load.Op != loop.Load || !load.Type.IsInt() || load.Mask != nil || !fixed(load) {
		return nil
	}
	offset := p.Affine(load.Offset())
	if offset == nil || !offset.Step.Is(int64(load.Type.Size())) ||
		slices.ContainsFunc(p.Safe, func(v *loop.Value) bool {
			return v.Op == loop.Store && (!fixed(v) || p.Loop.Builder().Disjoint(v, load).IsBool(false))
		}) {
		return nil
	}
	return load
}

// Inspector returns a loop that takes an address and a maximum, and raises that to each unsigned index it reads.
// It has no condition: its caller gives the trip count.
func Inspector(element loop.Type) *Plan {
	l := loop.New()
	b := l.Builder()
	base := b.Input(loop.Pointer, "index")
	offset, greatest := b.Carry(b.Input(loop.Int64, "offset")), b.Carry(b.Input(element, "greatest"))
	greatest.Next = b.Do(loop.Max, greatest.Phi, b.Load(element, base, offset.Phi))
	offset.Next = b.Plus(offset.Phi, int64(element.Size()))
	p, _ := Split(l, nil)
	return p
}
