package rewrite

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/versioning"
)

// printer writes IR values as Go statements.
type printer struct {
	helpers
	writer *Writer
	out    strings.Builder
	depth  int
	// looseFMA is as in loop.Loop.
	looseFMA bool

	// needed holds every value that the text so far depends on.
	needed loop.Set
	// named holds the values that must have a variable, because code outside their block uses them.
	named loop.Set
	// inline holds the values of the present block that are written where they are used.
	inline loop.Set
	// halves holds the checks that are cut to one comparison.
	halves map[*loop.Value]versioning.Half
	// callees holds the function for each nested loop.
	callees map[*loop.Value]string
}

func newPrinter(w *Writer, h helpers, of *loop.Loop) *printer {
	return &printer{looseFMA: of.LooseFMA, helpers: h, writer: w, needed: loop.Set{}, named: loop.Set{}, callees: map[*loop.Value]string{}}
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
		if !p.inline[v] && v.Op != loop.Result {
			leaveFor(v.Mask)
			enter(v.Mask)
			current = v.Mask
			if v.Op == loop.Nested {
				p.nested(v, values)
			} else {
				p.statement(v, shared[v], fail)
			}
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
		pure := v.Type != loop.Void && v.Op != loop.Load && v.Op != loop.Select && v.Op != loop.Result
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
		p.line("if %s {%s", p.failure(v), comment)
		p.line("\t%s", fail)
		p.line("}")
	case loop.Store:
		p.line("%s = %s%s", p.memory(v), p.bare(v.Args[2]), comment)
	case loop.Load:
		if v.Deferred != loop.Const {
			p.line("var %s %v // what the loop adds to %s", p.ref(v), v.Type, v.Text)
			break
		}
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

// failure returns the condition under which a check fails.
func (p *printer) failure(check *loop.Value) string {
	cond := check.Args[0]
	switch half := p.halves[check]; {
	case half == versioning.Lower && p.inline[cond]:
		return p.ref(cond.Args[0]) + " < 0"
	case half == versioning.Upper && p.inline[cond]:
		return p.ref(cond.Args[0]) + " >= " + p.ref(cond.Args[1])
	case cond.Op == loop.Not && p.inline[cond]:
		return p.bare(cond.Args[0])
	}
	return "!" + p.ref(cond)
}

// nested calls an inner loop, and assigns those of its results that are in the block.
func (p *printer) nested(v *loop.Value, block []*loop.Value) {
	results, assign := slices.Repeat([]string{"_"}, len(v.Inner.Loop.Results())), ""
	for _, result := range block {
		if result.Op == loop.Result && result.Args[0] == v {
			results[result.Bits] = p.ref(result)
			assign = strings.Join(results, ", ") + " := "
		}
	}
	p.line("%s%s(%s)", assign, p.callees[v], p.refs(v.Args...))
}
