package schedule

import (
	"cmp"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/remark"
)

const (
	// vectorBytes is the size of the widest vector of any target.
	vectorBytes = 64
	// forwardingBytes is how far a load must trail a store to be fast. A load that straddles
	// two recent stores waits for both to retire, which is slower than scalar code.
	forwardingBytes = 512
	// maxOverlapTests limits the run-time tests between streams, which grow with the square of their number.
	maxOverlapTests = 48
)

// Stream is a set of accesses that move through memory together, one element an iteration.
type Stream struct {
	// Base and Offset are the address of its first access in the first iteration.
	Base, Offset *loop.Value
	// Step is the size of an element, negated if the addresses fall, or that of a group of interleaved ones.
	Step    int64
	element int64
	// Lo and Hi are the least and the greatest displacement of its accesses.
	Lo, Hi int64
	Stored bool
	// Packed reports that its accesses are fields of records, and its elements the words that hold them.
	Packed bool
	// FieldSize is that of all those fields, if they divide the record evenly, and otherwise zero.
	FieldSize int64
	Text      string
	// Stride is the step as the source computes it. A guard makes it equal to Step.
	Stride *loop.Value
}

// Size returns the size of an element.
func (s *Stream) Size() int64 { return s.element }

// Group returns how many elements one iteration moves past.
func (s *Stream) Group() int { return int(max(s.Step/s.element, 1)) }

// Access is a load or store, as a displacement in bytes from the address of a stream.
type Access struct {
	Stream       *Stream
	Displacement int64
	// Read is nil for a store, and for a load that needs no care.
	Read *Read
}

// Pair is two streams, and the bytes from the first up to the second.
type Pair struct {
	A, B *Stream
	Gap  *loop.Value
	// MayCoincide reports that they may also be at the very same addresses.
	MayCoincide bool
}

func (v *Vector) findStreams() {
	v.Lookups, v.Doubled = map[*loop.Value]Lookup{}, map[*loop.Value]*loop.Value{}
	if v.layout != gathered {
		v.packStreams()
	}
	v.gatherWords()
	for _, value := range v.Safe {
		if value.IsAccess() && !value.Unchanging && v.Accesses[value].Stream == nil && v.Pieces[value].Word == nil {
			v.addAccess(value)
		}
	}
	v.joinStores()
}

func (v *Vector) addAccess(access *loop.Value) {
	offset, size := v.Affine(access.Offset()), int64(access.Element().Size())
	if offset == nil || access.Base().Varies {
		v.addGather(access, indirect(access))
		return
	}
	writes := func(v *loop.Value) bool {
		return v.Op == loop.Store && v.Base() == access.Base() && v.Offset() == access.Offset()
	}
	if !access.Offset().Varies && slices.ContainsFunc(v.Safe, writes) {
		remark.Throw(remark.Speculation, access.Pos, "%s stays in memory, because the loop may never reach it", access.Text)
	}
	step, constant := offset.Step.Int()
	// A stride may count whole groups, as in an array of complex numbers. It must then be 1.
	if offset.Step.Op == loop.Mul && offset.Step.Args[1].Op == loop.Const {
		step = offset.Step.Args[1].Bits
	}
	if size >= 4 && step > size && step%size == 0 && step/size <= MaxGroup && v.layout != gathered {
		v.guard(v.Loop.Builder().Do(loop.Eq, offset.Step, v.Loop.Builder().Int64(step)))
		v.joinStream(access, offset, step)
		return
	}
	if constant && step != size && step != -size || size == 0 {
		v.addGather(access, remark.Refuse(remark.Stride, access.Pos, "%s does not visit adjacent elements", access.Text))
		return
	}
	if !constant {
		step = size
		b := v.Loop.Builder()
		v.guard(b.Do(loop.Eq, offset.Step, b.Int64(size)))
	}
	v.joinStream(access, offset, step)
}

func indirect(access *loop.Value) *remark.Refusal {
	return remark.Refuse(remark.Indirect, access.Pos, "the address of %s does not move by a fixed step", access.Text)
}

func (v *Vector) joinStream(access *loop.Value, offset *loop.Affine, step int64) {
	var found Access
	size := int64(access.Element().Size())
	for _, s := range v.Streams {
		if d, known := loop.Difference(offset.First, s.Offset); known && s.Base == access.Base() && s.Stride == offset.Step && s.Step == step && s.element == size && !s.Packed {
			found = Access{Stream: s, Displacement: d}
		}
	}
	if found.Stream == nil {
		found.Stream = &Stream{Base: access.Base(), Offset: offset.First, Step: step, element: size, Text: access.Text, Stride: offset.Step}
		v.Streams = append(v.Streams, found.Stream)
	}
	s := found.Stream
	s.Lo, s.Hi, s.Stored = min(s.Lo, found.Displacement), max(s.Hi, found.Displacement), s.Stored || access.Op == loop.Store
	v.Accesses[access] = found
}

// addGather takes an access that is in no stream, if vectors can fetch its elements one by one.
func (v *Vector) addGather(load *loop.Value, otherwise *remark.Refusal) {
	if load.Op != loop.Load || load.Base().Varies {
		otherwise.Throw()
	}
	if !v.addDoubled(load) && !v.addLookup(load) {
		if load.Type.Size() < 4 {
			otherwise.Throw()
		}
		v.Gathers = append(v.Gathers, load)
	}
	for _, store := range v.Safe {
		if store.Op != loop.Store {
			continue
		}
		if load.Span == nil || store.Span == nil || store.Base().Varies {
			otherwise.Throw()
		}
		disjoint := v.Loop.Builder().Disjoint(load, store)
		if disjoint.IsBool(false) {
			otherwise.Throw()
		}
		v.guard(disjoint)
	}
	v.withoutGathers = cmp.Or(v.withoutGathers, otherwise)
}

func (v *Vector) guard(cond *loop.Value) {
	if !cond.IsBool(true) && !slices.Contains(v.Guards, cond) {
		v.Guards = append(v.Guards, cond)
	}
}

// WidestElement returns the size of the widest element of a stream.
func (v *Vector) WidestElement() (size int) {
	for _, s := range v.Streams {
		size = max(size, int(s.element))
	}
	return size
}

// ScalarOperations counts those of an iteration, without conversions and the arithmetic of addresses.
func (v *Vector) ScalarOperations() int {
	count := loopCost
	for _, value := range v.Safe {
		if value.Op != loop.Convert && v.Affine(value) == nil {
			count++
		}
	}
	return count
}

// NeedsUnitStride reports whether some stride is known only at run time, and must then be one.
func (v *Vector) NeedsUnitStride() bool {
	return slices.ContainsFunc(v.Streams, func(s *Stream) bool { return s.Stride.Op != loop.Const })
}

// A hazard is the set of distances between two streams at which vectors would reorder their accesses.
type hazard struct {
	first, second *Stream
	lo, hi        int64 // both excluded
	// same is the greatest distance at which two of their accesses coincide.
	same int64
}

// Lead is the test that one stream is not just ahead of another. It holds if Bytes, taken as unsigned,
// is at least Window, or else at least Slack plus Size for each iteration: a short loop never gets there.
type Lead struct {
	Bytes               *loop.Value
	Window, Slack, Size int64
}

// orderAccesses finds the tests under which vectors keep every dependence.
//
// Take two accesses, of which one is a store, in the order of the body. Vectors do the first for a
// few more iterations before they do the second. That matters only if the second touches what the first
// is about to: if it is ahead in memory by less than a vector. At the same address or behind, all is well.
func (v *Vector) orderAccesses() {
	accesses := slices.DeleteFunc(slices.Clone(v.Safe), func(value *loop.Value) bool { return v.Accesses[value].Stream == nil })
	var hazards []hazard
	for i, second := range accesses {
		for _, first := range accesses[:i] {
			if first.Op == loop.Store || second.Op == loop.Store {
				hazards = v.addHazard(hazards, first, second)
			}
		}
	}
	if len(hazards)+len(v.Apart) > maxOverlapTests {
		remark.Throw(remark.Limit, 0, "vectors would need more than %d tests for overlap", maxOverlapTests)
	}
	b := v.Loop.Builder()
	for _, h := range hazards {
		ahead := v.gap(h.first, h.second)
		if h.first.Step < 0 {
			ahead = b.Do(loop.Neg, ahead)
		}
		v.Leads = append(v.Leads, Lead{b.Plus(ahead, -h.lo-1), h.hi - h.lo - 1, h.same - h.lo - 1, h.first.Size()})
	}
}

func (v *Vector) addHazard(hazards []hazard, first, second *loop.Value) []hazard {
	p, q := v.Accesses[first], v.Accesses[second]
	if p.Stream.Step != q.Stream.Step {
		known := func(pair Pair) bool {
			return pair.A == p.Stream && pair.B == q.Stream || pair.A == q.Stream && pair.B == p.Stream
		}
		if !slices.ContainsFunc(v.Apart, known) {
			v.Apart = append(v.Apart, Pair{A: p.Stream, B: q.Stream, Gap: v.gap(p.Stream, q.Stream)})
		}
		return hazards
	}
	ahead, window := q.Displacement-p.Displacement, int64(vectorBytes)
	if p.Stream.Step < 0 {
		ahead = -ahead
	}
	if first.Op == loop.Load {
		window = forwardingBytes
	}
	if p.Stream == q.Stream {
		if 0 < ahead && ahead < window && ahead%vectorBytes != 0 {
			remark.Throw(remark.Dependence, first.Pos, "%s is the element that %s was %s before",
				first.Text, second.Text, remark.Plural(int(max(ahead/p.Stream.Size(), 1)), "iteration"))
		}
		return hazards
	}
	for i, h := range hazards {
		if h.first == p.Stream && h.second == q.Stream {
			hazards[i] = hazard{h.first, h.second, min(h.lo, -ahead), max(h.hi, window-ahead), max(h.same, -ahead)}
			return hazards
		}
	}
	return append(hazards, hazard{p.Stream, q.Stream, -ahead, window - ahead, -ahead})
}

// gap returns the bytes from one stream's address up to another's.
func (v *Vector) gap(from, to *Stream) *loop.Value {
	b := v.Loop.Builder()
	offsets := b.Do(loop.Sub, to.Offset, from.Offset)
	if d, known := loop.Difference(to.Offset, from.Offset); known {
		offsets = b.Int64(d)
	}
	return b.Do(loop.Add, b.Do(loop.Distance, to.Base, from.Base), offsets)
}
