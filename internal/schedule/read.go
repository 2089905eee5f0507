package schedule

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/remark"
)

// A kernel touches no page that the source would not: a slice may be longer than the memory that can be read.
// A vector reads more than the source in three ways, and each has its remedy.
//
//	in the lanes that skip a branch       the load gets a mask
//	in the lanes after an exit            the load stays on the page of a lane that is sure to do it
//	between the fields of a record        the neighbours on both sides vouch for the page

// Read says how far a load may go beyond what the source reads. One that needs no care has none.
type Read struct {
	// When, unless it is empty, holds in the iterations that do the load.
	When Tests
	// Paged reports that the loop may end before the load's last lane.
	// A vector may then cross into another page only when the lanes before that have passed all checks.
	Paged bool
	// From and To are the ends of what the source reads of each record or group.
	From, To int64
	// Near, unless zero, is within how many iterations a paged load without a mask reads the same stream.
	// A longer vector in which neither leaves its page is on that one's page, and so needs no mask either.
	Near int
	// stage is the number of exits that come before it.
	stage int
}

// Record returns the access to the start of the record or group that holds a, and a's offset in it.
func (a Access) Record() (record Access, offset int64) {
	switch record = a; {
	case a.Stream.Packed:
		record, _ = a.Field()
	case a.Stream.Group() > 1:
		record, _ = a.Member()
	}
	return record, a.Displacement - record.Displacement
}

// HasGaps reports whether a load takes bytes at the ends of its records that the source may leave alone.
func (a Access) HasGaps() bool {
	return a.Read != nil && (a.Read.From > 0 || a.Read.To < a.Stream.Bytes())
}

// reader plans the loads of a kernel, in the order in which they may run.
type reader struct {
	*Vector
	// known holds in every lane once the exits so far have been passed.
	known   Tests
	stage   int
	planned loop.Set
	// reads holds those of each record.
	reads map[Access][]*Read
	// running are the values that a lane computes from its own share of a selection, and so not as the source does.
	running loop.Set
}

func (v *Vector) planReads() {
	v.Reads = map[*loop.Value]*Read{}
	r := &reader{Vector: v, planned: loop.Set{}, reads: map[Access][]*Read{}, running: loop.Dependents(v.Loop.Body, v.recurrences()...)}
	r.planExits()
	for _, load := range v.Safe {
		if load.Op == loop.Load && !r.planned[load] && !v.Fetches(load) {
			r.plan(load, false)
		}
	}
}

// when returns the tests of the branch that v is in.
func (r *reader) when(v *loop.Value) Tests { return testsOf(v.Mask).without(r.known) }

// plan gives a load its Read, and returns the mask that it needs. An early load is one that an exit depends on.
func (r *reader) plan(load *loop.Value, early bool) Tests {
	if r.planned[load] = true; load.Resident {
		return nil
	}
	read := &Read{When: r.when(load), stage: r.stage}
	if r.Accesses[load].Stream != nil {
		read = r.streamRead(load, read, early)
	} else {
		read = r.otherRead(load, read, early)
	}
	if read == nil {
		return nil
	}
	if slices.ContainsFunc(read.When, func(t Test) bool { return r.running[t.Cond] }) {
		r.refuse(load, "depending on the iterations before")
	}
	return read.When
}

func (r *reader) refuse(load *loop.Value, how string) {
	remark.Throw(remark.Speculation, load.Pos, "%s is read only %s, and vectors might touch a page that the loop does not", load.Text, how)
}

// streamRead returns the Read that a load of a stream gets, or nil if an earlier one serves.
func (r *reader) streamRead(load *loop.Value, read *Read, early bool) *Read {
	access := r.Accesses[load]
	record, from := access.Record()
	read.From, read.To = from, from+int64(load.Type.Size())
	if r.Checks == nil && r.vouches(record) {
		return nil
	}
	if !early && r.alwaysTouches(record, read.From, read.To) {
		read.When = nil
	}
	covers := func(other *Read) bool {
		return other.From <= read.From && read.To <= other.To && read.When.implies(other.When)
	}
	joins := func(other *Read) bool { return other.stage == read.stage && other.When.equal(read.When) }
	fresh := read
	if i := slices.IndexFunc(r.reads[record], covers); i >= 0 {
		read, fresh = r.reads[record][i], nil
	} else if i := slices.IndexFunc(r.reads[record], joins); i >= 0 {
		read = r.reads[record][i]
		read.From, read.To = min(read.From, fresh.From), max(read.To, fresh.To)
	} else {
		r.reads[record] = append(r.reads[record], read)
	}
	access.Read = read
	// The last lane's gap would need the iteration after it.
	if fresh != nil {
		read.Paged = early || len(read.When) == 0 && access.HasGaps()
	}
	if fresh != nil && early && len(read.When) > 0 {
		read.Near = r.nearest(record)
	}
	r.Accesses[load] = access
	return fresh
}

// nearest returns how many iterations lie between a record and the closest that is read in all lanes, or 0.
func (r *reader) nearest(record Access) (iterations int) {
	for other, reads := range r.reads {
		if other.Stream == record.Stream && slices.ContainsFunc(reads, func(read *Read) bool { return len(read.When) == 0 }) {
			bytes := max(other.Displacement-record.Displacement, record.Displacement-other.Displacement)
			if n := int(bytes/record.Stream.Bytes()) + 1; iterations == 0 || n < iterations {
				iterations = n
			}
		}
	}
	return iterations
}

// NeedsMask reports whether a whole vector of some lanes, in which no paged load leaves its page, needs that of the load.
func (a Access) NeedsMask(lanes int) bool { return a.Read.Near == 0 || a.Read.Near >= lanes }

// touches returns the branches in which the source touches all of some bytes of a record, or any if there are none.
func (r *reader) touches(record Access, from, to int64) (cases []Tests) {
	for _, v := range r.Safe {
		if r.Accesses[v].Stream != record.Stream {
			continue
		}
		at, offset := r.Accesses[v].Record()
		if at.Displacement == record.Displacement && (from == to || offset <= from && to <= offset+int64(v.Element().Size())) {
			for _, access := range append(slices.Clip(r.Joined[v]), v) {
				cases = append(cases, testsOf(access.Mask))
			}
		}
	}
	return cases
}

func (r *reader) alwaysTouches(record Access, from, to int64) bool {
	return exhaust(r.touches(record, from, to), r.known)
}

// vouches reports whether every iteration touches its record, so that no page between the first and the last is left out.
// It makes sure of the two at the ends.
func (r *reader) vouches(record Access) bool {
	if !r.alwaysTouches(record, 0, 0) {
		return false
	}
	s := record.Stream
	first, last := int64(0), s.Bytes()-1
	if s.Step < 0 {
		first, last = last, first
	}
	if !r.alwaysTouches(record, first, first+1) {
		r.guard(r.inOnePage(s.Base, r.Loop.Builder().Plus(s.Offset, record.Displacement), s.Bytes()))
	}
	r.KeepsLast = r.KeepsLast || !r.alwaysTouches(record, last, last+1)
	return true
}

// otherRead is streamRead for a load that follows no stream.
func (r *reader) otherRead(load *loop.Value, read *Read, early bool) *Read {
	table, isLookup := r.Lookups[load]
	switch {
	case isLookup:
		r.guard(r.inOnePage(load.Base(), table.Offset, table.Length))
	case load.Unchanging:
	case early:
		r.refuse(load, "until the loop ends")
	case r.Doubled[load] != nil && len(read.When) > 0:
		r.refuse(load, "in a branch")
	}
	if len(read.When) > 0 || read.stage > 0 {
		r.Reads[load] = read
	}
	return read
}

// inOnePage returns the condition that some bytes share a page.
func (v *Vector) inOnePage(base, offset *loop.Value, bytes int64) *loop.Value {
	b := v.Loop.Builder()
	return b.Do(loop.Le, b.Int64(bytes), b.RestOfPage(base, offset))
}

// Paged returns an access for each Read that is.
func (v *Vector) Paged() (records []Access) {
	for _, load := range v.Safe {
		if a := v.Accesses[load]; a.Read != nil && a.Read.Paged {
			record, _ := a.Record()
			if !slices.ContainsFunc(records, func(b Access) bool { return b.Stream == a.Stream && b.Displacement == record.Displacement }) {
				records = append(records, record)
			}
		}
	}
	return records
}
