package analysis

import (
	"go/ast"
	"go/types"
	"hash/maphash"
	"maps"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/source"
)

// memory is what the lifter knows about loads and stores.
type memory struct {
	// writtenCells are the cells that earlier runs stored to, and storedCells those that this one did.
	writtenCells, storedCells map[fingerprint]bool
	fingerprints              map[*loop.Value]fingerprint
	// cells are the loads in Setup that a store could alias.
	cells []*loop.Value
	// reached holds the fixed places that the first iteration touches, and unreached the cells that are not among them.
	reached   map[address]bool
	unreached loop.Set
	// exposed are the cells that must stay in memory. All runs share it.
	exposed map[fingerprint]bool
	// available holds the last access to each address, until a store may have changed it.
	available map[address]*loop.Value
}

type address struct {
	base, offset *loop.Value
	element      loop.Type
}

// A fingerprint identifies a value across runs. A collision only makes a cell a variable that is never assigned.
type fingerprint uint64

var fingerprintSeed = maphash.MakeSeed()

func newMemory(written map[fingerprint]bool) memory {
	return memory{
		writtenCells: written, storedCells: map[fingerprint]bool{},
		fingerprints: map[*loop.Value]fingerprint{}, available: map[address]*loop.Value{},
		reached: map[address]bool{}, unreached: loop.Set{},
	}
}

func (m *memory) fingerprint(v *loop.Value) fingerprint {
	if f, ok := m.fingerprints[v]; ok {
		return f
	}
	key := struct {
		op   loop.Op
		typ  loop.Type
		bits int64
		name string
		args [3]fingerprint
	}{op: v.Op, typ: v.Type, bits: v.Bits}
	if v.Op == loop.Input {
		key.name = v.Text
	}
	for i, arg := range v.Args {
		key.args[i] = m.fingerprint(arg)
	}
	m.fingerprints[v] = fingerprint(maphash.Comparable(fingerprintSeed, key))
	return m.fingerprints[v]
}

func (l *lifter) load(p place, t types.Type, at ast.Node) datum {
	b := l.at(at)
	switch machine := l.machineType(t); {
	case machine == loop.Bool:
		return scalar{b.Do(loop.Ne, l.loadNumber(p, loop.Uint8), b.Zero(loop.Uint8))}
	case machine != loop.Void:
		return scalar{l.loadNumber(p, machine)}
	case isRecord(t):
		var fields record
		for _, m := range l.members(t, at) {
			fields = append(fields, l.load(l.shifted(p, m.offset), m.typ, at))
		}
		return fields
	}
	word := func(i int, t loop.Type) *loop.Value {
		return l.loadHeader(l.shifted(p, int64(i*l.intType().Size())), t)
	}
	start := func() place { return place{base: word(0, loop.Pointer), offset: b.Int64(0)} }
	count := func(i int) *loop.Value { return b.Convert(loop.Int64, word(i, l.intType())) }
	switch source.Core(t).(type) {
	case *types.Pointer:
		return pointer{to: start()}
	case *types.Slice:
		v := view{start(), count(1), count(2)}
		if l.Nest != nil {
			l.Nest.Slices[v.start.base] = true
		}
		return v
	}
	if isString(t) {
		return view{start(), count(1), count(1)}
	}
	return opaque{}
}

func (l *lifter) shifted(p place, bytes int64) place {
	p.offset = l.b.Plus(p.offset, bytes)
	return p
}

// loadHeader loads a word of a slice header or a pointer. It is not a cell: no store of a number changes it.
func (l *lifter) loadHeader(p place, t loop.Type) (v *loop.Value) {
	if p.fixed() {
		v = l.b.Hoist(t, p.base, p.offset)
	} else {
		v = l.loadVarying(p, t)
	}
	v.Header, v.Resident = v.Op == loop.Load, v.Op == loop.Load
	return v
}

// isCell reports whether the number at p stays in a register. In an outer loop none does:
// the inner loops could touch it.
func (l *lifter) isCell(p place, t loop.Type) bool {
	return p.fixed() && len(l.Inner) == 0 && l.Nest == nil && !l.encloses && !l.exposed[l.cellPrint(p, t)]
}

// cellPrint returns the fingerprint of a cell, without loading it.
func (m *memory) cellPrint(p place, t loop.Type) fingerprint {
	return m.fingerprint(&loop.Value{Op: loop.Load, Type: t, Args: []*loop.Value{p.base, p.offset}})
}

// hoist reads a number in Setup.
func (l *lifter) hoist(p place, t loop.Type) *loop.Value {
	load := l.b.Hoist(t, p.base, p.offset)
	load.Resident = load.Resident || p.resident
	return load
}

func (l *lifter) loadNumber(p place, t loop.Type) *loop.Value {
	v := l.numberAt(p, t)
	l.suspectStores(p, v)
	return v
}

func (l *lifter) numberAt(p place, t loop.Type) *loop.Value {
	if p.private {
		return l.loadHeader(p, t)
	}
	if l.Nest != nil && p.fixed() && t.IsInt() { // it may be a limit or a stride
		if l.reaches(p, t) {
			return l.hoist(p, t)
		}
		return l.loadVarying(p, t)
	}
	if l.inNest() && p.fixed() && t.IsInt() {
		if l.reaches(p, t) {
			return l.shape(p, t)
		}
		return l.loadVarying(p, t)
	}
	switch {
	case !l.isCell(p, t):
		return l.loadVarying(p, t)
	case l.writtenCells[l.cellPrint(p, t)] || l.reaches(p, t):
		return l.current(l.cell(p, t)).(scalar).Value
	}
	return l.lazyCell(p, t)
}

func (l *lifter) loadVarying(p place, t loop.Type) *loop.Value {
	key := address{p.base, p.offset, t}
	switch last := l.available[key]; {
	case last == nil || !l.b.Mask.Within(last.Mask):
	case last.Op == loop.Load:
		return last
	case t.IsInt() || l.follows() || !l.survey.Config.Target.Fuses(): // or a product could reach a sum that gc keeps it from
		return last.Args[2]
	}
	load := l.b.Load(t, p.base, p.offset)
	l.available[key], load.Span, load.Resident = load, p.span, p.resident
	return load
}

// cell returns the slot of the number at a fixed place.
func (l *lifter) cell(p place, t loop.Type) slot {
	reached := l.reaches(p, t)
	load := l.hoist(p, t)
	s := slot{cell: load}
	if l.initial[s] == nil {
		l.cells, l.unreached[load] = append(l.cells, load), !reached
		l.initial[s] = scalar{load}
		if l.writtenCells[l.fingerprint(load)] {
			l.initial[s] = scalar{l.carry(s, nil, load)}
		}
	}
	return s
}

// store writes a datum that is scalars throughout.
func (l *lifter) store(p place, t types.Type, d datum, at ast.Node) {
	b := l.at(at)
	l.effects++
	if fields, ok := d.(record); ok {
		for i, m := range l.members(t, at) {
			l.store(l.shifted(p, m.offset), m.typ, fields[i], at)
		}
		return
	}
	// The type comes from the destination, not from the value, so that the verifier can compare the two.
	v, element := d.(scalar).Value, l.machineType(t)
	if element == loop.Bool {
		v, element = b.Do(loop.Select, v, b.Int(loop.Uint8, 1), b.Zero(loop.Uint8)), loop.Uint8
	}
	l.noteStore(p, v)
	if l.isCell(p, element) {
		s := l.cell(p, element)
		l.storedCells[l.fingerprint(s.cell)] = true
		l.values[s] = scalar{v}
		return
	}
	maps.DeleteFunc(l.available, func(other address, _ *loop.Value) bool {
		gap, known := loop.Difference(other.offset, p.offset)
		apart := known && other.base == p.base && (gap >= int64(v.Type.Size()) || gap <= -8)
		return !apart
	})
	store := b.Store(element, p.base, p.offset, v)
	l.available[address{p.base, p.offset, v.Type}], store.Span = store, p.span
}
