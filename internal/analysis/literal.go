package analysis

import (
	"go/ast"
	"go/types"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/source"
)

func (l *lifter) literal(e *ast.CompositeLit) datum {
	t := l.typeOf(e)
	fields, ok := l.zero(t, e).(record)
	if !ok {
		l.refuse(remark.Expression, e, "%s is not a small struct or array")
	}
	members := l.members(t, e)
	next := 0
	for _, element := range e.Elts {
		if pair, keyed := element.(*ast.KeyValueExpr); keyed {
			next, element = l.keyIndex(t, pair.Key), pair.Value
		}
		// The value for a blank field is computed, and may panic, but the field stays zero.
		if d := asType(l.box(l.value(element), element, members[next].typ), members[next].typ); !isBlank(t, next) {
			fields[next] = d
		}
		next++
	}
	return fields
}

func isBlank(t types.Type, member int) bool {
	s, ok := source.Core(t).(*types.Struct)
	return ok && s.Field(member).Name() == "_"
}

func (l *lifter) keyIndex(t types.Type, key ast.Expr) int {
	s, ok := source.Core(t).(*types.Struct)
	if !ok {
		i, _ := l.subscript(key).Int()
		return int(i)
	}
	for i := range s.NumFields() {
		if name, ok := key.(*ast.Ident); ok && s.Field(i).Name() == name.Name {
			return i
		}
	}
	l.refuse(remark.Expression, key, "%s is a field of an embedded struct")
	return 0
}

func (l *lifter) zero(t types.Type, at ast.Node) datum {
	if machine := l.machineType(t); machine != loop.Void {
		return scalar{l.b.Zero(machine)}
	}
	switch source.Core(t).(type) {
	case *types.Pointer, *types.Slice, *types.Signature, *types.Interface:
		return null{isInterface(t)}
	}
	if !isRecord(t) {
		return opaque{}
	}
	fields := record{}
	for _, m := range l.members(t, at) {
		fields = append(fields, l.zero(m.typ, at))
	}
	return fields
}
