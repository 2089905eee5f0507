package analysis

import (
	"go/ast"
	"go/types"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/source"
)

// maxFields is the most scalars that a struct or array is taken apart into.
const maxFields = 32

// machineType returns the IR type of a number or boolean, or Void.
func (l *lifter) machineType(t types.Type) loop.Type {
	basic, ok := source.Core(types.Default(t)).(*types.Basic)
	switch {
	case !ok:
		return loop.Void
	case basic.Info()&types.IsBoolean != 0:
		return loop.Bool
	case basic.Info()&types.IsInteger != 0:
		return loop.Integer(int(l.sizes.Sizeof(basic)), basic.Info()&types.IsUnsigned == 0)
	case basic.Kind() == types.Float32:
		return loop.Float32
	case basic.Kind() == types.Float64:
		return loop.Float64
	}
	return loop.Void
}

func (l *lifter) intType() loop.Type { return l.machineType(types.Typ[types.Int]) }

func isString(t types.Type) bool {
	basic, ok := source.Core(t).(*types.Basic)
	return ok && basic.Info()&types.IsString != 0
}

// isHeader reports whether t is one of the two types through which a number may be stored into a slice or string.
func isHeader(t types.Type) bool {
	named, ok := types.Unalias(t).(*types.Named)
	return ok && named.Obj().Pkg() != nil && named.Obj().Pkg().Path() == "reflect" &&
		(named.Obj().Name() == "SliceHeader" || named.Obj().Name() == "StringHeader")
}

// layout returns a type without type parameters that is laid out like t, or nil if there is none.
func layout(t types.Type) types.Type {
	switch t := source.Core(t).(type) {
	case *types.Array:
		if element := layout(t.Elem()); element != nil {
			return types.NewArray(element, t.Len())
		}
		return nil
	case *types.Struct:
		fields := make([]*types.Var, t.NumFields())
		for i := range fields {
			declared := t.Field(i).Type()
			if !generic(declared) {
				fields[i] = t.Field(i) // keeps named types whose alignment is special
			} else if laid := layout(declared); laid != nil {
				fields[i] = types.NewField(0, nil, "_", laid, false)
			} else {
				return nil
			}
		}
		return types.NewStruct(fields, nil)
	default:
		return t
	}
}

// generic reports whether the size of t depends on a type parameter.
func generic(t types.Type) bool {
	if _, ok := types.Unalias(t).(*types.TypeParam); ok {
		return true
	}
	switch t := t.Underlying().(type) {
	case *types.Array:
		return generic(t.Elem())
	case *types.Struct:
		for field := range t.Fields() {
			if generic(field.Type()) {
				return true
			}
		}
	}
	return false
}

func (l *lifter) laidOut(t types.Type, at ast.Node) types.Type {
	if !generic(t) {
		return t
	}
	laid := layout(t)
	if laid == nil {
		l.refuse(remark.UnsupportedType, at, "%s has a type whose size depends on a type argument")
	}
	return laid
}

func (l *lifter) bytesIn(t types.Type, at ast.Node) int64 { return l.sizes.Sizeof(l.laidOut(t, at)) }

// sizeOf is bytesIn for an element, which must have some.
func (l *lifter) sizeOf(t types.Type, at ast.Node) int64 {
	size := l.bytesIn(t, at)
	if size <= 0 {
		l.refuse(remark.UnsupportedType, at, "%s has elements of size zero")
	}
	return size
}

// A member is a field of a struct or an element of a small array.
type member struct {
	typ    types.Type
	offset int64
}

// members returns the parts of a struct, or of an array for which fieldCount is small.
func (l *lifter) members(t types.Type, at ast.Node) []member {
	if parts := partType(t); parts != nil {
		return []member{{parts, 0}, {parts, l.sizes.Sizeof(parts)}}
	}
	var all []member
	switch core := source.Core(t).(type) {
	case *types.Struct:
		var fields []*types.Var
		for field := range l.laidOut(t, at).Underlying().(*types.Struct).Fields() {
			fields = append(fields, field)
		}
		for i, offset := range l.sizes.Offsetsof(fields) {
			all = append(all, member{core.Field(i).Type(), offset})
		}
	case *types.Array:
		for i := range core.Len() {
			all = append(all, member{core.Elem(), i * l.sizeOf(core.Elem(), at)})
		}
	}
	return all
}

// fieldCount returns the number of leaves in t, or a number above maxFields, and whether t holds an array.
func fieldCount(t types.Type) (n int64, hasArray bool) {
	switch t := source.Core(t).(type) {
	case *types.Array:
		each, _ := fieldCount(t.Elem())
		return min(max(each, 1)*min(t.Len(), maxFields+1), maxFields+1), t.Len() > 0
	case *types.Struct:
		for field := range t.Fields() {
			each, array := fieldCount(field.Type())
			n, hasArray = n+each, hasArray || array
			if n > maxFields {
				break
			}
		}
		return n, hasArray
	}
	return 1, false
}

// holdsArray reports whether t has an array in it, or too many fields to tell.
func holdsArray(t types.Type) bool {
	n, array := fieldCount(t)
	return array || n > maxFields
}

// isRecord reports whether values of type t are taken apart into a record.
func isRecord(t types.Type) bool {
	switch source.Core(t).(type) {
	case *types.Array, *types.Struct:
		n, _ := fieldCount(t)
		return n <= maxFields
	}
	return partType(t) != nil
}
