package source

import (
	"go/ast"
	"go/token"
	"strings"
	"unicode"
)

// Span is a stretch of source that can stand where a node does.
type Span struct{ From, To token.Pos }

// Pos returns where the span starts.
func (s Span) Pos() token.Pos { return s.From }

// End returns the position just after the span.
func (s Span) End() token.Pos { return s.To }

// Offset returns the index of pos in f.Text.
func (f *File) Offset(pos token.Pos) int { return int(pos - f.Syntax.FileStart) }

// Between returns the text from one position up to another.
func (f *File) Between(from, to token.Pos) string { return string(f.Text[f.Offset(from):f.Offset(to)]) }

// Excerpt returns the start of a node's text on one line, fit for a message or a line comment.
func (f *File) Excerpt(n ast.Node) string {
	const maxBytes = 72
	end := min(n.End(), n.Pos()+maxBytes)
	text, _, cut := strings.Cut(strings.ToValidUTF8(f.Between(n.Pos(), end), ""), "\n")
	if text = Printable(text); cut || end < n.End() {
		text += " ..."
	}
	return text
}

// Printable returns text with each run of spaces and control characters as one space.
func Printable(text string) string {
	return strings.Join(strings.FieldsFunc(text, func(r rune) bool { return r == ' ' || !unicode.IsPrint(r) }), " ")
}
