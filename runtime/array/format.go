package array

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

const (
	// printLimit is the size above which an array is printed in part.
	printLimit = 1000
	// printEdge is how many indexes are then shown at each end of an axis.
	printEdge = 3
)

func (v view[T]) format(f fmt.State, verb rune) {
	directive := fmt.FormatString(f, verb)
	if verb == 's' { // as for any Stringer
		directive = fmt.FormatString(f, 'v')
	}
	text := v.text(func(offset int) string { return fmt.Sprintf(directive, *advance(v.data, offset)) })
	_, _ = f.Write([]byte(text)) // A Formatter has no way to report an error.
}

// text lays out the elements in nested brackets, a row on each line.
func (l layout) text(element func(offset int) string) string {
	if l.size() == 0 {
		if l.rank == 1 {
			return "[]"
		}
		return fmt.Sprintf("[] (shape %v)", l.ints())
	}
	p := printer{layout: l, element: element}
	p.walk(0, 0)
	var b strings.Builder
	for _, c := range p.cells {
		b.WriteString(c.before)
		b.WriteString(strings.Repeat(" ", p.width-utf8.RuneCountInString(c.text)))
		b.WriteString(c.text)
	}
	return b.String() + p.pending
}

// A printer collects cells first, because the widest one sets the column width.
type printer struct {
	layout
	element func(offset int) string
	cells   []cell
	width   int
	pending string // punctuation since the last cell
}

type cell struct{ before, text string }

func (p *printer) walk(axis, offset int) {
	if axis == p.rank {
		text := p.element(offset)
		p.cells = append(p.cells, cell{p.pending, text})
		p.width, p.pending = max(p.width, utf8.RuneCountInString(text)), ""
		return
	}
	separator := " "
	if below := p.rank - 1 - axis; below > 0 {
		separator = strings.Repeat("\n", min(below, 2)) + strings.Repeat(" ", axis+1)
	}
	p.pending += "["
	for i, n := 0, p.dim[axis]; i < n; i++ {
		if i > 0 {
			p.pending += separator
		}
		if i == printEdge && n > 2*printEdge && p.size() > printLimit {
			p.pending += "..." + separator
			i = n - printEdge
		}
		p.walk(axis+1, offset+i*p.stride[axis])
	}
	p.pending += "]"
}
