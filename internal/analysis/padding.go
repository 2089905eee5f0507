package analysis

import (
	"go/ast"
	"go/types"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/source"
)

// The IR stores a struct field by field, and so leaves its padding alone. gc does the same only for a small one:
// any other it copies or clears as a block of memory. A view of the bytes, as for a file, would show the difference.

// maxSplitFields is the most fields, and the most words, of a struct that gc takes apart.
const maxSplitFields = 4

// storeValue is store for an assignment or an append.
func (l *lifter) storeValue(p place, t types.Type, d datum, at ast.Node) {
	if isRecord(t) && (!l.gcSplits(t, at) || isZero(d)) { // gc may clear the whole slice at once
		l.requireNoPadding(t, at)
	}
	l.store(p, t, d, at)
}

func isZero(d datum) bool {
	if fields, ok := d.(record); ok {
		return !slices.ContainsFunc(fields, func(field datum) bool { return !isZero(field) })
	}
	v := d.(scalar)
	return v.Op == loop.Const && v.Bits == 0
}

func (l *lifter) requireNoPadding(t types.Type, at ast.Node) {
	if l.hasPadding(t, at) {
		l.refuse(remark.UnsupportedType, at, "gc also writes the padding between the fields of %s")
	}
}

// gcSplits reports whether gc assigns a t one field at a time.
func (l *lifter) gcSplits(t types.Type, at ast.Node) bool {
	if array, ok := source.Core(t).(*types.Array); ok && array.Len() > 1 {
		return false
	}
	members := l.members(t, at)
	return len(members) <= maxSplitFields && l.bytesIn(t, at) <= int64(maxSplitFields*l.intType().Size()) &&
		!slices.ContainsFunc(members, func(m member) bool { return !l.gcSplits(m.typ, at) })
}

func (l *lifter) hasPadding(t types.Type, at ast.Node) bool {
	if !isRecord(t) {
		return false
	}
	var filled int64
	for _, m := range l.members(t, at) {
		if filled += l.bytesIn(m.typ, at); l.hasPadding(m.typ, at) {
			return true
		}
	}
	return filled < l.bytesIn(t, at)
}
