package analysis

import (
	"go/ast"
	"go/types"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/semexp"
)

// trusted reports whether pointer arithmetic in the present code is followed. A load in a branch
// or at a fixed address may be done early, which is safe only if checks that panic are all that guards it.
// The array library keeps that rule; other code that uses package unsafe need not.
func (l *lifter) trusted() bool {
	return l.frame() != nil && l.home().Package.Types.Path() == semexp.ArrayPath
}

func (l *lifter) unsafeCall(e *ast.CallExpr, name string) datum {
	if name == "Sizeof" {
		return scalar{l.b.Int(l.machineType(types.Typ[types.Uintptr]), l.sizeOf(l.typeOf(e.Args[0]), e))}
	}
	p, ok := l.value(e.Args[0]).(pointer)
	if name != "Add" || !ok || !l.trusted() {
		l.refuse(remark.Call, e.Fun, "the loop calls %s")
	}
	bytes := l.subscript(e.Args[1])
	l.noteStrides(e.Args[1])
	return pointer{to: place{base: p.to.base, offset: l.at(e).Do(loop.Add, p.to.offset, bytes), pinned: p.to.pinned || l.pinned}, nonNil: true}
}

// castsPointer reports whether a conversion only changes the type of a pointer.
func (l *lifter) castsPointer(to, from types.Type) bool {
	isUnsafe := func(t types.Type) bool { return t.Underlying() == types.Typ[types.UnsafePointer] }
	return l.trusted() && (isUnsafe(to) && isPointer(from) || isPointer(to) && isUnsafe(from))
}
