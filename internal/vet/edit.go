package vet

import (
	"bytes"
	"go/ast"
	"go/token"
	"go/types"
	"strconv"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/source"
)

// Edit replaces the bytes From up to To.
type Edit struct {
	From, To int
	Text     string
}

// replace returns the edit that puts text in place of n.
func replace(file *source.File, n ast.Node, text string) Edit {
	return Edit{file.Offset(n.Pos()), file.Offset(n.End()), text}
}

// apply returns text with edits that are in order and do not overlap.
func apply(text []byte, edits []Edit) (edited []byte) {
	done := 0
	for _, e := range edits {
		edited, done = append(append(edited, text[done:e.From]...), e.Text...), e.To
	}
	return append(edited, text[done:]...)
}

func (f *function) text(n ast.Node) string { return f.file.Between(n.Pos(), n.End()) }

func (f *function) newline() string {
	if bytes.Contains(f.file.Text, []byte("\r\n")) {
		return "\r\n"
	}
	return "\n"
}

// lineBefore returns the text from the start of the line up to pos.
func (f *function) lineBefore(pos token.Pos) string {
	before := f.file.Text[:f.file.Offset(pos)]
	return string(before[bytes.LastIndexByte(before, '\n')+1:])
}

func (f *function) indentation(pos token.Pos) string {
	line := f.lineBefore(pos)
	return line[:len(line)-len(strings.TrimLeft(line, " \t"))]
}

func (f *function) startsLine(pos token.Pos) bool { return f.lineBefore(pos) == f.indentation(pos) }

// insertLine returns the edit that puts a line of its own before pos.
func (f *function) insertLine(pos token.Pos, line string) Edit {
	lineBreak := f.newline() + f.indentation(pos)
	if !f.startsLine(pos) {
		line = lineBreak + line
	}
	return Edit{f.file.Offset(pos), f.file.Offset(pos), line + lineBreak}
}

// start returns where the loop begins, with its label.
func (m *miss) start() token.Pos {
	if m.site.Label != nil {
		return m.site.Label.Pos()
	}
	return m.site.Stmt.Pos()
}

// aboveComments returns where the loop begins, with the comments and directives before it.
func (m *miss) aboveComments() token.Pos {
	pos, groups := m.start(), m.file.Syntax.Comments
	for i := len(groups) - 1; i >= 0; i-- {
		if g := groups[i]; contains(m.decl, g.Pos()) && g.End() <= pos {
			if !m.startsLine(g.Pos()) || strings.TrimSpace(m.file.Between(g.End(), pos)) != "" {
				break
			}
			pos = g.Pos()
		}
	}
	return pos
}

// freshName returns a name like the given one that hides nothing which the function uses, and that no other remedy has.
func (m *miss) freshName(like string) string {
	for name, n := like, 2; ; name, n = like+strconv.Itoa(n), n+1 {
		used := has(m.decl, func(n ast.Node) bool {
			id, ok := n.(*ast.Ident)
			return ok && id.Name == name
		})
		if !used && !m.names[name] && types.Universe.Lookup(name) == nil {
			m.names[name] = true
			return name
		}
	}
}
