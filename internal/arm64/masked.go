package arm64

import (
	"fmt"
	"math/bits"
)

// NEON has no masked access. If all lanes are wanted there is a whole one, and otherwise one for each lane.
// No store writes back a byte that the loop leaves alone: it may belong to another goroutine.

// absence is a mask in general registers. Each has stride bits for each of so many lanes: ones if the lane is left out.
type absence struct {
	words         []*reg
	lanes, stride int
	// trailing reports that no lane after one that is left out takes part.
	trailing bool
}

// all is a word that leaves out every lane.
func (a absence) all() int64 { return 1<<(a.lanes*a.stride) - 1 }

func (e *emitter) absenceOf(mask value, size int) absence {
	a, bytes := absence{lanes: min(e.lanes, 8), stride: 8}, e.resizeMask(mask, size, 1)
	for at := 0; at < e.lanes; at += a.lanes {
		from := bytes.at(at)
		from.reg = e.not(from.reg)
		a.words = append(a.words, e.extract(a.lanes, from))
	}
	return a
}

// either does a whole access if no lane is absent, and otherwise what some does.
func (e *emitter) either(a absence, whole, some func()) {
	absent := a.words[0]
	for _, w := range a.words[1:] {
		absent = e.word("ORR R#1, R#0, R@0", absent, w)
	}
	e.unlessZero(absent, whole, some)
}

// eachPresent writes an access for each lane, and the branches around them.
func (e *emitter) eachPresent(a absence, access func(lane int)) {
	for i, w := range a.words {
		none := e.newLabel("none")
		if a.lanes > 2 && !a.trailing {
			e.effect("CMP R#1, R#0", w, e.number(a.all()))
			e.branch("BEQ", none)
		}
		for lane := range a.lanes {
			skip := e.newLabel("skip")
			if test := fmt.Sprintf("TBNZ $%d, R#0,", lane*a.stride); !a.trailing {
				e.branch(test, skip, w)
			} else if lane < a.lanes-1 {
				e.branch(test, none, w)
			} else {
				break // or the access would have been whole
			}
			access(i*a.lanes + lane)
			e.label(skip)
		}
		e.label(none)
	}
}

// loadMasked gives zero in the lanes that are absent.
func (e *emitter) loadMasked(from address, size int, a absence) value {
	x := e.each(size, func(int) *reg { return e.newReg(vectorClass) })
	e.either(a, func() {
		for part, r := range e.loadBytes(from, e.lanes*size) {
			e.move(r, x[part])
		}
	}, func() {
		for _, r := range x {
			e.move(e.splat(1, 0), r)
		}
		e.eachPresent(a, func(lane int) {
			into := x.at(lane * size)
			e.move(e.loadLane(from.plus(lane*size), size, into), into.reg)
		})
	})
	return x
}

// splatMasked reads one element for all lanes, unless all are absent.
func (e *emitter) splatMasked(from address, size int, a absence) *reg {
	absent, x, none := a.words[0], e.newReg(vectorClass), e.newLabel("none")
	for _, w := range a.words[1:] {
		absent = e.word("AND R#1, R#0, R@0", absent, w)
	}
	e.move(e.splat(1, 0), x)
	e.effect("CMP R#1, R#0", absent, e.number(a.all()))
	e.branch("BEQ", none)
	e.move(e.loadSplat(from, size), x)
	e.label(none)
	return x
}

// A field is the bytes of a record that one instruction stores: some whole members, or a part of one.
type field struct{ offset, size, members int }

func (r records) fields() (fields []field) {
	for wanted := (1<<r.bytes - 1) &^ r.gaps; wanted != 0; {
		at := bits.TrailingZeros64(wanted)
		run := bits.TrailingZeros64(^(wanted >> at))
		f := field{at, min(1<<bits.TrailingZeros(uint(at|r.size)), 1<<(bits.Len(uint(run))-1)), 1}
		if f.size == r.size {
			f.members = run / r.size
		}
		fields, wanted = append(fields, f), wanted&^((1<<(f.size*f.members)-1)<<at)
	}
	return fields
}

// sources returns the list of registers that holds a field, for each register of a vector.
func (e *emitter) sources(r records, f field, members []value) (lists [][]*reg) {
	for part := range e.parts(r.size) {
		lists = append(lists, e.inRow(members[f.offset/r.size:][:f.members], part))
	}
	return lists
}

// storeFields writes records that have gaps.
func (e *emitter) storeFields(r records, members []value) {
	for _, f := range r.fields() {
		lists, pointer := e.sources(r, f, members), e.variable(e.exact(r.plus(f.offset)))
		for lane := range e.lanes {
			at := lane*r.size + f.offset%r.size
			e.emit(laneStore(pointer, e.number(int64(r.bytes)), f.size, at%registerBytes, lists[at/registerBytes]))
		}
	}
}

func (e *emitter) storeMasked(r records, members []value, a absence) {
	some := func() {
		fields := r.fields()
		lists := make([][][]*reg, len(fields))
		for i, f := range fields {
			lists[i] = e.sources(r, f, members)
		}
		e.eachPresent(a, func(lane int) {
			for i, f := range fields {
				at := lane*r.size + f.offset%r.size
				e.storeLane(r.plus(lane*r.bytes+f.offset), f.size, at%registerBytes, lists[i][at/registerBytes]...)
			}
		})
	}
	if r.gaps != 0 {
		some()
		return
	}
	e.either(a, func() { e.store(r, members) }, some)
}
