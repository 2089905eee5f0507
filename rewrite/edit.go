package rewrite

import (
	"bytes"
	"cmp"
	"fmt"
	"go/ast"
	"go/token"
	"slices"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/source"
)

// editor collects changes to a file, whose syntax tree stays as it is.
type editor struct {
	fset *token.FileSet
	file *source.File
	// fusions apply wherever their text is written. They are sorted before any loop is rewritten.
	fusions edits
	// loops replace whole statements, with text that has the fusions in it.
	loops edits
	// usesUnsafe reports that an edit needs the import.
	usesUnsafe bool
}

type edit struct {
	from, to token.Pos
	text     string
}

type edits []edit

// replace puts text in place of a range, and of any edits inside it.
// Insertions at one position keep their order, and come before a replacement that starts there.
func (e *edits) replace(from, to token.Pos, text string) { *e = append(*e, edit{from, to, text}) }

func (e *edits) insert(at token.Pos, text string) { e.replace(at, at, text) }

func (e edits) sort() edits {
	slices.SortStableFunc(e, func(a, b edit) int { return cmp.Or(cmp.Compare(a.from, b.from), cmp.Compare(a.to, b.to)) })
	return e
}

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

// render returns the text of n, at its original position, with its fusions and some more edits.
func (e *editor) render(n ast.Node, more ...edit) string {
	find := func(pos token.Pos) int {
		i, _ := slices.BinarySearchFunc(e.fusions, pos, func(ed edit, pos token.Pos) int { return cmp.Compare(ed.from, pos) })
		return i
	}
	var out strings.Builder
	done := n.Pos()
	keep := func(to token.Pos) {
		if done < to {
			out.WriteString(e.copyOf(source.Span{From: done, To: to}))
		}
	}
	for _, ed := range slices.Concat(e.fusions[find(n.Pos()):find(n.End()+1)], more).sort() {
		if ed.from >= done && ed.to <= n.End() {
			keep(ed.from)
			out.WriteString(ed.text)
			done = ed.to
		}
	}
	keep(n.End())
	return out.String()
}

func (e *editor) bytes() []byte {
	// What precedes the package clause stays untouched: build constraints must start their lines.
	head := strings.TrimPrefix(e.file.Between(e.file.Syntax.FileStart, e.file.Syntax.Name.Pos()), "\ufeff")
	return fmt.Appendf(nil, "//line %s:1:1\n%s%s", e.file.Name, head, e.render(source.Span{From: e.file.Syntax.Name.Pos(), To: e.file.Syntax.FileEnd}, e.loops...))
}
