package analysis

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/source"
)

// compareKnown evaluates a comparison with nil, or between constant strings, structs or arrays. Otherwise it returns nil.
func (l *lifter) compareKnown(e *ast.BinaryExpr) *loop.Value {
	x, y := e.X, e.Y
	if l.info.Types[x].IsNil() {
		x, y = y, x
	}
	if e.Op != token.EQL && e.Op != token.NEQ || !l.info.Types[y].IsNil() && !isString(l.info.TypeOf(x)) && !isCompared(l.typeOf(x)) {
		return nil
	}
	equal := l.equal(l.value(x), l.value(y), x)
	if e.Op == token.NEQ {
		return l.b.Do(loop.Not, equal)
	}
	return equal
}

// isCompared reports whether t is a record that == compares all of. It skips blank fields.
func isCompared(t types.Type) bool {
	return isRecord(t) && !hasBlank(t)
}

func hasBlank(t types.Type) bool {
	switch t := source.Core(t).(type) {
	case *types.Array:
		return hasBlank(t.Elem())
	case *types.Struct:
		return slices.ContainsFunc(slices.Collect(t.Fields()), func(f *types.Var) bool { return f.Name() == "_" || hasBlank(f.Type()) })
	}
	return false
}

// equal compares two numbers, records of them or constant strings, or anything with nil.
func (l *lifter) equal(x, y datum, at ast.Node) *loop.Value {
	b := l.at(at)
	if left, ok := x.(text); ok {
		if right, ok := y.(text); ok {
			return b.Bool(left == right)
		}
	}
	left, _ := x.(record)
	if right, ok := y.(record); ok && left != nil && onlyScalars(left) {
		all := b.Bool(true)
		for i := range left {
			all = b.Do(loop.And, all, l.equal(left[i], right[i], at))
		}
		return all
	}
	if _, ok := y.(null); ok {
		switch x := x.(type) {
		case null:
			return b.Bool(true)
		case *boxed, *closure, reference:
			return b.Bool(false)
		case view:
			return b.Do(loop.Eq, x.start.base, b.Zero(loop.Pointer))
		case pointer:
			if x.nonNil {
				return b.Bool(false)
			}
			return b.Do(loop.Eq, x.to.base, b.Zero(loop.Pointer))
		}
	}
	return b.Do(loop.Eq, l.asScalar(x, at), l.asScalar(y, at))
}
