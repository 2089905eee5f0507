package vector

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/schedule"
)

// Each lane holds one word of a record. Its fields are taken out and put back within the lane, so no byte
// crosses to another, and arithmetic on a field has room to spare.

// isField reports whether v is a load from a packed stream, or from a gathered word.
func (l *lowering) isField(v *loop.Value) bool {
	s := l.Accesses[v].Stream
	return s != nil && s.Packed || l.Pieces[v].Word != nil
}

// wordType returns the type of the words of a packed stream. Where accesses sort members, fields of one size are words themselves.
func (l *lowering) wordType(s *schedule.Stream) loop.Type {
	size := s.Size()
	if l.unit.SortsMembers && s.FieldSize > 0 && s.Bytes() <= schedule.MaxGroup*s.FieldSize {
		size = s.FieldSize
	}
	return loop.Integer(int(size), false)
}

// word returns the word that holds a field, and the field's offset in it.
func (l *lowering) word(field schedule.Access) (*Inst, int) {
	record, offset := field.Field()
	t := l.wordType(field.Stream)
	index, within := int(offset)/t.Size(), int(offset)%t.Size()
	at := schedule.Access{Stream: field.Stream, Displacement: field.Displacement - int64(within), Read: field.Read}
	if l.words[at] == nil {
		l.words[at] = l.member(t, record, index)
	}
	return l.words[at], within
}

func (l *lowering) holder(field *loop.Value) (word *Inst, offset int) {
	if piece, ok := l.Pieces[field]; ok {
		return l.value(piece.Word), piece.Offset
	}
	return l.word(l.Accesses[field])
}

// field returns the bits of a load from a packed stream.
func (l *lowering) field(v *loop.Value) part {
	word, offset := l.holder(v)
	size := v.Type.Size()
	switch {
	case size == word.Size:
		return full(word)
	case !v.Type.IsSigned():
		return full(l.pick(word, Picks{}.with(0, size, offset)))
	case offset == 0:
		return part{in: word, valid: 8 * size}
	}
	t, top := word.Type.Signed(), l.shiftBy(loop.Shl, word, 8*(word.Size-size-offset))
	return full(l.typed(loop.Shr, t, top, l.constant(t, int64(8*(word.Size-size)))))
}

// with returns p with n bytes from offset to on taken from those at offset from.
func (p Picks) with(to, n, from int) Picks {
	for i := range n {
		p[to+i] = uint8(from + i + 1)
	}
	return p
}

func (l *lowering) pick(x *Inst, picks Picks) *Inst {
	if picks == (Picks{}).with(0, x.Size, 0) {
		return x
	}
	return l.add(&Inst{Kind: Idiomatic, Idiom: PickBytes, Type: loop.Integer(x.Size, true), Args: []*Inst{x}, Picks: picks})
}

// loadField lowers a load from a packed stream or a table, in its own type.
func (l *lowering) loadField(v *loop.Value) *Inst {
	if v.Type.IsInt() {
		return l.exactly(v, v.Type)
	}
	return l.add(&Inst{Kind: Recast, Type: v.Type, Args: []*Inst{l.convert(v.Type.Unsigned(), l.field(v).in)}})
}

// A placed value is that of a field, at its offset in the record.
type placed struct {
	*loop.Value
	offset int
}

// storeRecord stores the fields of a record, when it meets the last store to any of them.
// Fields that are stored under one condition share their stores.
func (l *lowering) storeRecord(store *loop.Value) {
	record, _ := l.Accesses[store].Field()
	s := record.Stream
	byOffset := make([][]*loop.Value, s.Bytes())
	var last *loop.Value
	for _, v := range l.Safe {
		if access := l.Accesses[v]; v.Op == loop.Store && access.Stream == s {
			_, offset := access.Field()
			byOffset[offset], last = append(byOffset[offset], v), v
		}
	}
	if store != last {
		return
	}
	var conditions []*loop.Value
	fields := map[*loop.Value][]placed{}
	for offset, stores := range byOffset {
		if stores == nil {
			continue
		}
		value, cond := l.join(stores, nil)
		if fields[cond] == nil {
			conditions = append(conditions, cond)
		}
		fields[cond] = append(fields[cond], placed{value, offset})
	}
	for _, cond := range conditions {
		l.storeFields(store, record, fields[cond], cond)
	}
}

func (l *lowering) storeFields(store *loop.Value, record schedule.Access, fields []placed, cond *loop.Value) {
	s, t := record.Stream, l.wordType(record.Stream)
	gaps := uint64(1)<<s.Bytes() - 1
	for _, f := range fields {
		gaps &^= (1<<f.Type.Size() - 1) << f.offset
	}
	words := make([]*Inst, members(t, s))
	for i := range words {
		words[i] = l.assemble(t, slices.DeleteFunc(slices.Clone(fields), func(f placed) bool { return f.offset/t.Size() != i }))
	}
	var mask *Inst
	if cond != nil {
		mask = l.value(cond)
	}
	l.loadBefore(store)
	l.storeMembers(t, record, words, mask, gaps)
}

// assemble returns the word that holds some fields. Those that come from one vector move together.
func (l *lowering) assemble(t loop.Type, fields []placed) *Inst {
	fixed := l.b.Zero(t)
	var sources, terms []*Inst
	picks := map[*Inst]Picks{}
	for _, f := range fields {
		size, offset := f.Type.Size(), f.offset%t.Size()
		if !f.Varies && f.Type.IsInt() {
			bits := l.b.Convert(t, l.b.Convert(f.Type.Unsigned(), f.Value))
			fixed = l.b.Do(loop.Or, fixed, l.b.Do(loop.Shl, bits, l.b.Int(loop.Uint8, int64(8*offset))))
			continue
		}
		var p part
		if f.Type.IsInt() {
			p = l.lanes(f.Value, f.Type.Bits(), t.Size())
		} else {
			p.in = l.convert(t, l.add(&Inst{Kind: Recast, Type: f.Type.Unsigned(), Args: []*Inst{l.value(f.Value)}}))
		}
		x, from := p.in, Picks{}.with(0, size, 0)
		if x.Idiom == PickBytes {
			x, from = x.Args[0], x.Picks
		} else if offset == 0 && p.valid == t.Bits() && l.bounds.Of(f.Value).Fits(f.Type.Unsigned()) {
			terms = append(terms, x)
			continue
		}
		all, known := picks[x]
		if !known {
			sources = append(sources, x)
		}
		copy(all[offset:], from[:size])
		picks[x] = all
	}
	for _, x := range sources {
		terms = append(terms, l.pick(x, picks[x]))
	}
	if !fixed.Is(0) || terms == nil {
		terms = append(terms, l.value(fixed))
	}
	word := terms[0]
	for _, x := range terms[1:] {
		word = l.typed(loop.Or, t, word, x)
	}
	return word
}

// join returns what some stores to one place leave there, and the condition that there is one.
// That is nil if there always is. Both hold only within a branch, which is around all the stores.
func (l *lowering) join(stores []*loop.Value, branch *loop.Mask) (value, cond *loop.Value) {
	for len(stores) > 0 {
		inner, n := stores[0].Mask, 1
		if inner == branch {
			value, cond, stores = stores[0].Args[2], nil, stores[1:]
			continue
		}
		for inner.Parent != branch {
			inner = inner.Parent
		}
		for n < len(stores) && stores[n].Mask.Within(inner) {
			n++
		}
		next, taken := l.join(stores[:n], inner)
		if stores = stores[n:]; taken == nil {
			taken = inner.Cond
		} else {
			taken = l.logic(loop.And, inner.Cond, taken)
		}
		switch {
		case value == nil:
			value, cond = next, taken
		case cond == nil:
			value = detached(loop.Select, taken, next, value)
		case loop.Opposite(cond, taken):
			value, cond = detached(loop.Select, cond, value, next), nil
		default:
			value, cond = detached(loop.Select, taken, next, value), l.logic(loop.Or, cond, taken)
		}
	}
	return value, cond
}

type connective struct {
	op   loop.Op
	x, y *loop.Value
}

// logic returns the same condition each time that it is asked for it.
func (l *lowering) logic(op loop.Op, x, y *loop.Value) *loop.Value {
	key := connective{op, x, y}
	if l.conditions[key] == nil {
		l.conditions[key] = detached(op, x, y)
	}
	return l.conditions[key]
}
