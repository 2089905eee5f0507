package rewrite

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/loop"
)

// printer writes IR values as Go statements.
type printer struct {
	helpers
	writer *Writer
	out    strings.Builder
	depth  int

	// needed holds every value that the text so far depends on.
	needed loop.Set
	// named holds the values that must have a variable, because code outside their block uses them.
	named loop.Set
	// inline holds the values of the present block that are written where they are used.
	inline loop.Set
}

func newPrinter(w *Writer) *printer {
	return &printer{helpers: newHelpers(w.Prefix), writer: w, needed: loop.Set{}, named: loop.Set{}}
}

func (p *printer) line(format string, args ...any) {
	p.out.WriteString(strings.Repeat("\t", p.depth) + fmt.Sprintf(format, args...) + "\n")
}

func (p *printer) open(format string, args ...any) {
	p.line("%s", strings.TrimSpace(strings.TrimSpace(fmt.Sprintf(format, args...))+" {"))
	p.depth++
}

func (p *printer) close() {
	p.depth--
	p.line("}")
}

// take returns the text so far, and starts anew.
func (p *printer) take() string {
	defer p.out.Reset()
	return p.out.String()
}

// block writes values in order, with an if statement for each run under one mask.
// fail is the statement that a failed check executes.
func (p *printer) block(values []*loop.Value, fail string) {
	shared := p.planBlock(values)
	for _, v := range shared.Of(values) {
		p.line("var %s %s", p.ref(v), p.typeName(v.Type))
	}
	var current *loop.Mask
	var enter func(m *loop.Mask)
	enter = func(m *loop.Mask) {
		if m != current {
			enter(m.Parent)
			p.open("if %s", p.ref(m.Cond))
		}
	}
	leaveFor := func(m *loop.Mask) {
		for ; !m.Within(current); current = current.Parent {
			p.close()
		}
	}
	for _, v := range values {
		if !p.inline[v] {
			leaveFor(v.Mask)
			enter(v.Mask)
			current = v.Mask
			p.statement(v, shared[v], fail)
		}
	}
	leaveFor(nil)
	p.inline = nil
}

// planBlock chooses the values to inline, and returns those whose variables must be declared
// ahead because they are computed under a mask.
func (p *printer) planBlock(values []*loop.Value) (shared loop.Set) {
	users := map[*loop.Value][]*loop.Value{}
	for _, v := range values {
		for operand := range v.Operands() {
			users[operand] = append(users[operand], v)
		}
	}
	p.inline, shared = loop.Set{}, loop.Set{}
	for _, v := range values {
		pure := v.Type != loop.Void && v.Op != loop.Load && v.Op != loop.Select
		only := users[v]
		p.inline[v] = pure && !p.named[v] && len(only) == 1 && only[0].Mask == v.Mask && slices.Contains(only[0].Args, v)
		shared[v] = v.Mask != nil && v.Type != loop.Void && !p.inline[v]
	}
	return shared
}

func (p *printer) statement(v *loop.Value, declared bool, fail string) {
	assign := ":="
	if declared {
		assign = "="
	}
	comment := ""
	if v.Text != "" {
		comment = " // " + v.Text
	}
	switch v.Op {
	case loop.Check:
		p.line("if %s {%s", p.negation(v.Args[0]), comment)
		p.line("\t%s", fail)
		p.line("}")
	case loop.Store:
		p.line("%s = %s%s", p.memory(v), p.bare(v.Args[2]), comment)
	case loop.Load:
		p.line("%s %s %s%s", p.ref(v), assign, p.memory(v), comment)
	case loop.Select:
		p.line("%s %s %s", p.ref(v), assign, p.typed(v.Args[2]))
		p.open("if %s", p.bare(v.Args[0]))
		p.line("%s = %s", p.ref(v), p.bare(v.Args[1]))
		p.close()
	default:
		p.line("%s %s %s", p.ref(v), assign, p.expression(v))
	}
}
