// Package generated turns the compiler's output into text for people to read.
package generated

import (
	"bytes"
	"go/format"
	"strings"
)

// Tidy returns generated Go as gofmt lays it out, without the directives that lead back to the user's file
// and without ninjago's own, which have been obeyed.
func Tidy(text []byte) ([]byte, error) {
	return format.Source(WithoutComments(text, func(offset int, comment string) bool {
		return offset == 0 && strings.HasPrefix(comment, "//line ") ||
			strings.HasPrefix(comment, "/*line :") || strings.HasPrefix(comment, "//ninjago:")
	}))
}

// WithoutComments returns Go source without the comments that drop selects. A line that held nothing else goes too.
func WithoutComments(text []byte, drop func(offset int, comment string) bool) []byte {
	var out []byte
	copied := 0
	for start, comment := range Comments(text) {
		if !drop(start, comment) {
			continue
		}
		out = append(out, text[copied:start]...)
		if strings.HasPrefix(comment, "/*") {
			out, copied = append(out, ' '), start+bytes.Index(text[start+2:], []byte("*/"))+4
			continue
		}
		line, _, _ := bytes.Cut(text[start:], []byte("\n"))
		copied = start + len(line)
		if out = bytes.TrimRight(out, " \t"); len(out) == 0 || out[len(out)-1] == '\n' {
			copied = min(copied+1, len(text))
		}
	}
	return append(out, text[copied:]...)
}
