package analysis

import (
	"go/types"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/source"
)

// Being in range does not make an address readable: a slice or a pointer may lead into a mapping that is only
// partly committed. So Setup reads a number only where the loop is sure to. Any other stays in the body.

// holdsReferences reports whether a value of type t can only be in memory that Go manages.
func holdsReferences(t types.Type) bool {
	switch t := source.Core(t).(type) {
	case *types.Slice, *types.Map, *types.Chan, *types.Signature:
		return true
	case *types.Interface:
		return t.IsMethodSet()
	case *types.Array:
		return t.Len() > 0 && holdsReferences(t.Elem())
	case *types.Struct:
		return slices.ContainsFunc(slices.Collect(t.Fields()), func(f *types.Var) bool { return holdsReferences(f.Type()) })
	case *types.Basic:
		return isString(t)
	}
	return false
}

// reaches reports whether Setup may read the fixed place p, and adds the guards that this takes.
// A struct is taken to be whole: one field vouches for the others.
func (l *lifter) reaches(p place, t loop.Type) bool {
	key := address{p.base, p.offset, t}
	if p.object != nil {
		key = address{p.base, p.object, loop.Void}
	}
	if !p.resident && !l.reached[key] && l.b.Mask == nil {
		l.reached[key] = l.IR.GuardFirst(l.IR.Body, l.Nest.entered()...)
	}
	return p.resident || l.reached[key]
}

// lazyCell loads, in each iteration that wants it, a number that no store changes.
func (l *lifter) lazyCell(p place, t loop.Type) *loop.Value {
	v := l.loadVarying(p, t)
	if v.Op == loop.Load && v.Base() == p.base && v.Offset() == p.offset && !v.Unchanging {
		v.Unchanging, l.cells = true, append(l.cells, v)
	}
	return v
}

// deferCells deals with the cells that the loop writes but may never reach. A sum of integers needs no first value.
// Any other must stay in memory, and then deferCells reports false: the loop has to be lifted again.
func (l *lifter) deferCells() bool {
	known := len(l.exposed)
	for _, c := range l.IR.Carried {
		if !l.unreached[c.Init] {
			continue
		}
		op, ok := l.IR.Reduction(c, l.IR.Live(nil).Of(l.IR.Body))
		if ok && c.Phi.Type.IsInt() && (op == loop.Add || op == loop.Or || op == loop.Xor) {
			c.Init.Deferred = op
		} else {
			l.exposed[l.fingerprint(c.Init)] = true
		}
	}
	return len(l.exposed) == known
}
