package rewrite

import (
	"bytes"
	"cmp"
	"fmt"
	"go/ast"
	"go/token"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/source"
)

// editor collects changes to a file, whose syntax tree stays as it is.
type editor struct {
	fset  *token.FileSet
	file  *source.File
	edits []edit
	// usesUnsafe reports that an edit needs the import.
	usesUnsafe bool
}

type edit struct {
	from, to token.Pos
	text     string
}

// replace puts text in place of a range, and of any edits inside it.
// Insertions at one position keep their order, and come before a replacement that starts there.
func (e *editor) replace(from, to token.Pos, text string) {
	e.edits = append(e.edits, edit{from, to, text})
}

func (e *editor) insert(at token.Pos, text string) { e.replace(at, at, text) }

// mark returns a directive that gives the text after it the position pos.
// It names no file, so the one in force stays, even if the user's own directive set it.
func (e *editor) mark(pos token.Pos) string {
	p := e.fset.Position(pos)
	return fmt.Sprintf("/*line :%d:%d*/", p.Line, max(p.Column, 1))
}

// copyOf returns the original text of n, at its original position.
func (e *editor) copyOf(n ast.Node) string { return e.mark(n.Pos()) + e.file.Between(n.Pos(), n.End()) }

// switchesFile reports whether a line directive inside n names another file, which an edit could move or drop.
func (e *editor) switchesFile(n ast.Node) bool {
	file := e.fset.File(n.Pos())
	name := file.Position(n.Pos()).Filename
	text := e.file.Text[e.file.Offset(n.Pos()):e.file.Offset(n.End())]
	if !bytes.Contains(text, []byte("line ")) {
		return false
	}
	for pos := n.Pos(); pos < n.End(); pos++ {
		if file.Position(pos).Filename != name {
			return true
		}
	}
	return false
}

func (e *editor) bytes() []byte {
	slices.SortStableFunc(e.edits, func(a, b edit) int { return cmp.Or(cmp.Compare(a.from, b.from), cmp.Compare(a.to, b.to)) })
	out := fmt.Appendf(nil, "//line %s:1:1\n", e.file.Name)
	done := e.file.Syntax.FileStart
	if bom := "\ufeff"; bytes.HasPrefix(e.file.Text, []byte(bom)) {
		done += token.Pos(len(bom)) // allowed only at the start of a file
	}
	for i, ed := range e.edits {
		if ed.from < done {
			continue
		}
		out = append(append(out, e.file.Between(done, ed.from)...), ed.text...)
		if done = ed.to; i+1 == len(e.edits) || e.edits[i+1].from != done {
			out = append(out, e.mark(done)...)
		}
	}
	return append(out, e.file.Between(done, e.file.Syntax.FileEnd)...)
}
