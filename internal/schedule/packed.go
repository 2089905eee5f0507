package schedule

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/remark"
)

// A packed stream moves past a record in each iteration: a pixel, a stereo sample or a small struct.
// Its accesses are fields of the record. Vectors hold whole words of it, which are the stream's elements.

// Bytes returns the size of a group or a record.
func (s *Stream) Bytes() int64 { return max(s.Step, -s.Step) }

// Padded reports whether a word is longer than the record that it holds, as for a pixel of three bytes.
func (s *Stream) Padded() bool { return s.Bytes() < s.element }

// Packs reports whether some stream is packed.
func (v *Vector) Packs() bool {
	return slices.ContainsFunc(v.Streams, func(s *Stream) bool { return s.Packed })
}

// Field returns the access to the record that holds a, and a's offset in that record.
func (a Access) Field() (record Access, offset int64) {
	offset = a.Displacement % a.Stream.Bytes()
	return Access{a.Stream, a.Displacement - offset, a.Read}, offset
}

// A field is an access, at a displacement from the first of its stream.
type field struct {
	*loop.Value
	from, to int64
}

// packStreams makes streams of the accesses that skip bytes or halfwords, and of their neighbours.
func (v *Vector) packStreams() {
	var records [][]field
	for _, access := range v.Safe {
		if !access.IsAccess() || access.Unchanging || access.Base().Varies || !access.Element().IsNumber() {
			continue
		}
		offset, size := v.Affine(access.Offset()), int64(access.Element().Size())
		if offset == nil {
			continue
		}
		at, displacement := len(records), int64(0)
		for i, fields := range records {
			first := v.Affine(fields[0].Offset())
			if d, known := loop.Difference(offset.First, first.First); known && fields[0].Base() == access.Base() && first.Step == offset.Step {
				at, displacement = i, d
			}
		}
		if at == len(records) {
			records = append(records, nil)
		}
		records[at] = append(records[at], field{access, displacement, displacement + size})
	}
	for _, fields := range records {
		v.pack(fields)
	}
}

// wordSize returns the size of the words that hold a record, or 0 if there is none.
func wordSize(step, widestField int64) int64 {
	switch bytes := max(step, -step); {
	case bytes == 2 || bytes == 4 || bytes == 8 && step < 0:
		return bytes
	case step == 3 || step == 6:
		return step / 3 * 4
	case step > 0 && step%4 == 0 && step <= 4*MaxGroup && widestField <= 4:
		return 4
	case step > 0 && step%8 == 0 && step <= 8*MaxGroup:
		return 8
	}
	return 0
}

func (v *Vector) pack(fields []field) {
	first := v.Affine(fields[0].Offset())
	lo, hi, narrowest, widest := int64(0), int64(0), int64(8), int64(0)
	for _, f := range fields {
		lo, hi, narrowest, widest = min(lo, f.from), max(hi, f.to), min(narrowest, f.to-f.from), max(widest, f.to-f.from)
	}
	s := &Stream{Base: fields[0].Base(), Step: first.Step.Bits, Packed: true, Text: fields[0].Text, Stride: first.Step}
	if first.Step.Op != loop.Const { // a step that is known only at run time must be the length of the record
		if s.Step = hi - lo; !fills(fields, lo, hi) {
			return
		}
	}
	if s.element = wordSize(s.Step, widest); s.element == 0 || narrowest >= s.Bytes() || narrowest >= 4 && narrowest == widest && !v.storesSparsely(s, fields) {
		return
	}
	// What the records hold beyond the fields lies on the side of the next iteration, which keeps it within the slice.
	length := (hi - lo + s.Bytes() - 1) / s.Bytes() * s.Bytes()
	spare := length - (hi - lo)
	if s.Step < 0 {
		lo -= spare
	}
	if slices.ContainsFunc(fields, func(f field) bool {
		offset, size := (f.from-lo)%s.Bytes(), f.to-f.from
		return offset+size > s.Bytes() || offset%s.element+size > s.element
	}) {
		return
	}
	if s.Bytes()%widest == 0 && !slices.ContainsFunc(fields, func(f field) bool { return f.to-f.from != widest || (f.from-lo)%widest != 0 }) {
		s.FieldSize = widest
	}
	v.guard(v.Loop.Builder().Do(loop.Eq, first.Step, v.Loop.Builder().Int64(s.Step)))
	s.Offset, s.Hi = v.Loop.Builder().Plus(first.First, lo), length-s.element
	v.Streams, v.KeepsLast = append(v.Streams, s), v.KeepsLast || spare > 0
	for _, f := range fields {
		v.Accesses[f.Value], s.Stored = Access{Stream: s, Displacement: f.from - lo}, s.Stored || f.Op == loop.Store
	}
}

// storesSparsely reports whether whole elements are to be stored as fields. In longer records too few of them share a vector.
func (v *Vector) storesSparsely(s *Stream, fields []field) bool {
	const longest = 16
	return v.layout == sparse && s.Bytes() <= longest && slices.ContainsFunc(fields, func(f field) bool { return f.Op == loop.Store })
}

// fills reports whether fields cover a run of bytes that is likelier to be a record than a window on single elements.
func fills(fields []field, lo, hi int64) bool {
	const pixel = 4
	for at := lo; at < hi; at++ {
		if !slices.ContainsFunc(fields, func(f field) bool { return f.from <= at && at < f.to }) {
			return false
		}
	}
	return hi-lo >= pixel
}

// checkFields makes sure that the stores of a packed stream go to one record, and to fields that do not overlap.
func (v *Vector) checkFields(s *Stream, accesses []*loop.Value) {
	stores := slices.DeleteFunc(slices.Clone(accesses), func(a *loop.Value) bool { return a.Op != loop.Store || v.Accesses[a].Stream != s })
	for i, second := range stores {
		for _, first := range stores[:i] {
			p, q := v.Accesses[first], v.Accesses[second]
			x, _ := p.Field()
			y, _ := q.Field()
			if x != y || overlap(first, second, q.Displacement-p.Displacement) && (p != q || first.Element() != second.Element()) {
				remark.Throw(remark.Stride, second.Pos, "%s and %s are not separate fields of one record", first.Text, second.Text)
			}
		}
	}
}

// overlap reports whether two accesses share a byte, if the second is so many bytes ahead.
func overlap(first, second *loop.Value, ahead int64) bool {
	return -int64(second.Element().Size()) < ahead && ahead < int64(first.Element().Size())
}

// feeds reports whether a load of a packed stream gets bytes from a store, if both streams are at one address.
func (v *Vector) feeds(store, load *loop.Value, storeIsFirst bool) bool {
	step := v.Accesses[load].Stream.Step
	ahead := v.Accesses[load].Displacement - v.Accesses[store].Displacement
	for later := -ahead/step - 1; later <= -ahead/step+1; later++ { // no field is longer than a step
		if (later > 0 || later == 0 && storeIsFirst) && overlap(store, load, ahead+later*step) {
			return true
		}
	}
	return false
}

// joinStores lets the stores to one element in the branches of an if wait for the last of them,
// so that one store does for all. That changes nothing if no iteration touches memory in between.
func (v *Vector) joinStores() {
	v.Joined = map[*loop.Value][]*loop.Value{}
	var accesses []*loop.Value
	for _, last := range v.Safe {
		if !last.IsAccess() {
			continue
		}
		at := v.Accesses[last]
		for i, earlier := range slices.Backward(accesses) {
			if last.Op != loop.Store || earlier.Op != loop.Store || v.Accesses[earlier] != at || at.Stream.Group() > 1 || at.Stream.Packed {
				continue
			}
			waiting := append(slices.Clip(v.Joined[earlier]), earlier)
			if earlier.Element() == last.Element() && !slices.ContainsFunc(accesses[i+1:], func(between *loop.Value) bool {
				return slices.ContainsFunc(waiting, func(store *loop.Value) bool { return !store.Mask.Excludes(between.Mask) })
			}) {
				v.Joined[last] = waiting
				delete(v.Accesses, earlier)
			}
			break
		}
		accesses = append(accesses, last)
	}
}
