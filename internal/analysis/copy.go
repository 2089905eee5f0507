package analysis

import (
	"go/ast"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/remark"
)

// maxCopied is the most elements that a call of copy may move: the channels of a pixel, or the bytes of a word.
const maxCopied = 8

// copyCall evaluates a copy to or from a slice whose length is a small constant. A check makes sure that the other is as long.
func (l *lifter) copyCall(e *ast.CallExpr) datum {
	if l.alone != e || len(e.Args) != 2 {
		l.refuse(remark.Call, e.Fun, "the loop calls %s")
	}
	to, element := l.elements(l.locate(e.Args[0]), e.Args[0])
	from, _ := l.elements(l.locate(e.Args[1]), e.Args[1])
	n := int64(maxCopied + 1)
	for _, v := range []view{to, from} {
		if length, known := loop.Difference(v.len, l.b.Int64(0)); known {
			n = min(n, length)
		}
	}
	if n <= 0 || n > maxCopied {
		l.refuse(remark.Call, e.Fun, "the loop calls %s")
	}
	for _, v := range []*view{&to, &from} {
		if _, known := loop.Difference(v.len, l.b.Int64(0)); !known {
			v.start.pinned = l.check(loop.Bounds, l.at(e).Do(loop.Below, l.b.Int64(n-1), v.len), e) || v.start.pinned
		}
	}
	values := make(record, n)
	for i := range values { // all of them first, since the slices may overlap
		values[i] = l.load(l.advance(from.start, l.b.Int64(int64(i)), from.len, element, e), element, e)
	}
	if !onlyScalars(values) {
		l.refuse(remark.Call, e.Fun, "the loop calls %s")
	}
	l.requireNoPadding(element, e)
	for i, d := range values {
		l.store(l.advance(to.start, l.b.Int64(int64(i)), to.len, element, e), element, d, e)
	}
	return scalar{l.b.Int(l.intType(), n)}
}
