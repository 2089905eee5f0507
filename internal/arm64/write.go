package arm64

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// writer puts real registers into instructions.
type writer struct {
	allocation
	*Code
	slots map[*node]int
	count int
	// spills is where those begin.
	spills int
}

func (w *writer) write(code []*inst) {
	inner := innermost(code)
	for i, in := range code {
		before := w.count
		switch {
		case in.role == mark:
			if w.lines = append(w.lines, ""); slices.ContainsFunc(inner, func(s span) bool { return s.first == i }) {
				w.lines = append(w.lines, "\t"+aligned("PCALIGN $16"))
			}
			w.lines = append(w.lines, in.target+":")
		case strings.HasPrefix(in.text, "//"):
			w.lines = append(w.lines, "\t"+in.text)
		default:
			w.instruction(in)
		}
		w.loopLength += float64(w.count-before) * in.share
	}
}

func (w *writer) line(format string, args ...any) {
	w.lines, w.count = append(w.lines, "\t"+aligned(fmt.Sprintf(format, args...))), w.count+1
}

func aligned(text string) string {
	name, operands, _ := strings.Cut(text, " ")
	return strings.TrimSpace(fmt.Sprintf("%-11s %s", name, operands))
}

func (w *writer) slot(n *node) int {
	if w.slots[n] == 0 {
		w.slots[n] = w.spills + 8*len(w.slots)
		w.locals = max(w.locals, w.slots[n]+8)
	}
	return w.slots[n]
}

// instruction writes one, between the loads and stores of the words that it has spilled.
func (w *writer) instruction(in *inst) {
	var spilled []*node
	var from, to []int
	for _, r := range in.in {
		n := w.of(r)
		if n.number >= 0 {
			from = append(from, n.number)
			continue
		}
		if !slices.Contains(spilled, n) {
			w.line("MOVD %d(RSP), R%d", w.slot(n), spares[len(spilled)])
			spilled = append(spilled, n)
		}
		from = append(from, spares[slices.Index(spilled, n)])
	}
	for _, r := range in.out {
		if n := w.of(r); n.number >= 0 {
			to = append(to, n.number)
		} else {
			to = append(to, spares[max(slices.Index(spilled, n), 0)])
		}
	}
	w.placed(in, from, to)
	for i, r := range in.out {
		if n := w.of(r); n.number < 0 {
			w.line("MOVD R%d, %d(RSP)", to[i], w.slot(n))
		}
	}
}

func (w *writer) move(c class, from, to int) {
	if from != to {
		w.line([...]string{vectorClass: "VMOV V%d.B16, V%d.B16", generalClass: "MOVD R%d, R%d"}[c], from, to)
	}
}

func (w *writer) placed(in *inst, from, to []int) {
	switch {
	case in.copies:
		w.move(in.out[0].class, from[0], to[0])
	case in.chooses && to[0] == from[2]:
		w.line("VBIT V%d.B16, V%d.B16, V%d.B16", from[0], from[1], to[0])
	case in.chooses && to[0] == from[1]:
		w.line("VBIF V%d.B16, V%d.B16, V%d.B16", from[0], from[2], to[0])
	case in.chooses:
		w.move(vectorClass, from[0], to[0])
		w.line("VBSL V%d.B16, V%d.B16, V%d.B16", from[2], from[1], to[0])
	default:
		if in.tied {
			w.move(vectorClass, from[len(from)-1], to[0])
		}
		w.line("%s", in.format(from, to))
	}
}

// format returns the text of an instruction with the given registers.
func (in *inst) format(from, to []int) string {
	var text []byte
	for i := 0; i < len(in.text); i++ {
		switch c := in.text[i]; c {
		case '#':
			i++
			text = strconv.AppendInt(text, int64(from[in.text[i]-'0']), 10)
		case '@':
			i++
			text = strconv.AppendInt(text, int64(to[in.text[i]-'0']), 10)
		default:
			text = append(text, c)
		}
	}
	if in.encode != nil {
		return fmt.Sprintf("WORD $%#08x // %s", in.encode(from, to), text)
	}
	return string(text)
}
