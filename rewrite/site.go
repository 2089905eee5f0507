package rewrite

import (
	"bytes"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"math"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/source"
)

// site writes the block that takes the place of one of the user's loops.
type site struct {
	*batch
	*Loop
	scope
	header
	// covered reports that the block is in the safe region of the loop around it.
	covered bool
	lines   []string
}

func (b *batch) site(l *Loop, covered bool) edit {
	s := &site{batch: b, Loop: l, scope: newScope(b.writer.survey.Package.Types, l.Body.Pos()), covered: covered}
	start := l.Stmt.Pos()
	if l.Label != nil {
		start = l.Label.Pos()
	}
	moved := source.Span{From: start, To: l.Body.Lbrace}
	if l.Method == option.General || l.Method == option.Compact || l.Nests != nil {
		moved.To = l.Stmt.End()
	}
	if b.editor.switchesFile(moved) {
		remark.Throw(remark.LineDirective, start, "a line directive in the loop names another file")
	}
	switch stmt := l.Stmt.(type) {
	case *ast.ForStmt:
		s.header = s.forHeader(stmt)
	case *ast.RangeStmt:
		s.header = s.rangeHeader(stmt)
	}
	s.add("%s", s.init)
	if s.Inlinable {
		s.cheaply(s.editor.render(s.Body))
		return s.replacement(start)
	}
	s.add("%s", s.save)
	closing := s.enterNests()
	switch {
	case l.Plan == nil:
		return s.aroundBody(start, closing)
	case l.Method == option.General || l.Method == option.Compact:
		s.threeRegions()
	case l.Method == option.Restricted:
		s.driver()
	case l.HeadStart > 0:
		s.headStart(s.editor.render(s.Body))
	default:
		s.enter()
		s.rest(s.editor.render(s.Body))
	}
	return s.replacement(start)
}

// aroundBody rewrites the header alone, which leaves the loops in the body to edits of their own.
func (s *site) aroundBody(start token.Pos, closing string) edit {
	const body = "\x00"
	s.rest(body)
	s.add("%s", closing)
	whole := s.replacement(start)
	before, after, _ := strings.Cut(whole.text, body)
	s.edits.insert(whole.to, after)
	return edit{start, s.Body.Lbrace, before}
}

func (s *site) replacement(start token.Pos) edit {
	l := s.Loop
	before := l.File.Text[:l.File.Offset(l.Stmt.Pos())]
	indent := "\n" + string(before[len(bytes.TrimRight(before, "\t")):])
	return edit{start, l.Stmt.End(), "{" + indent + strings.Join(s.lines, indent) + indent + "}"}
}

// add appends a line, which profiles and debuggers will attribute to the loop.
func (s *site) add(format string, args ...any) {
	if text := fmt.Sprintf(format, args...); text != "" {
		s.lines = append(s.lines, s.editor.mark(s.Stmt.Pos())+text)
	}
}

// run adds the user's loop, with a further condition.
func (s *site) run(also, body string) {
	if s.prelude != "" {
		body = "{ " + s.prelude + "; " + body + " }"
	}
	label := ""
	if s.Label != nil {
		label = s.Label.Label.Name + ": "
	}
	s.add("%sfor ; %s%s; %s %s", label, s.test, also, s.post, body)
}

// rest runs the user's loop to its end.
func (s *site) rest(body string) {
	s.add("%s", s.resume)
	s.run("", body)
}

// some runs the user's loop for at most count iterations. If it has more to do, count is then negative.
func (s *site) some(count, body string) {
	s.run(fmt.Sprintf(" && %s(&%s)", s.use("Count"), count), body)
}

// threeRegions is the general and the compact method. They differ only in whether
// the checked regions of an outer loop split their inner loops too.
func (s *site) threeRegions() {
	checked := s.editor.render(s.Body)
	if s.Method == option.General {
		checked = s.editor.render(s.Body, s.innerSites(false)...)
	}
	count := s.writer.newName("count")
	s.add("var %s %s", count, s.builtin("int64"))
	s.ifLong(count + " = " + s.call(s.function(s.Loop, before, s.covered)))
	s.some(count, checked)
	s.add("if %s < 0 {", count)
	if s.Inner == nil {
		s.enter()
		s.rest(checked)
	} else {
		s.add("%s = %s", count, s.call(s.function(s.Loop, length, s.covered)))
		covers := !s.ReadsShared()
		changes := s.innerSites(covers)
		if covers {
			changes = append(changes, s.uncheckedSubscripts()...)
		}
		s.some(count, s.editor.render(s.Body, changes...))
		s.rest(checked)
	}
	s.add("}")
}

// driver is the restricted method. Regions are found as the loop runs, and each goes to one of two bodies.
// Checked regions double in length, so that a loop with no more safe ones is soon left in peace.
func (s *site) driver() {
	count, least := s.writer.newName("count"), s.writer.newName("least")
	s.add("for %s := %s(1); ; %[1]s *= 2 {", least, s.builtin("int64"))
	s.add("%s := %s(%d)", count, s.builtin("int64"), int64(math.MaxInt64))
	s.ifLong(fmt.Sprintf("%s; %s = %s + %s", s.callRegion(), count, s.call(s.function(s.Loop, before, false)), least))
	s.some(count, s.editor.render(s.Body, s.innerSites(false)...))
	s.add("if %s >= 0 { break }", count)
	s.add("}")
}

func (s *site) innerSites(covered bool) (list edits) {
	for _, inner := range s.Inner {
		s.outer[inner] = s.Loop
		list = append(list, s.site(inner, covered))
	}
	return list
}

// uncheckedSubscripts rewrites the subscripts that the safe region of an outer loop covers.
func (s *site) uncheckedSubscripts() (list edits) {
	for e, check := range s.Subscripts {
		// gc evaluates the arguments of a call ahead of the other operands, so they must not panic.
		movable := isName(e.X) && !s.canPanic(e.Index)
		if check != nil && s.Plan.Covers(check) && s.Body.Pos() < e.Pos() && movable && newScope(s.pkg, e.Pos()).visible(types.Universe.Lookup("int")) {
			list.insert(e.Pos(), "(*"+s.use("At")+"(")
			list.replace(e.Lbrack, e.Lbrack+1, ", int(")
			list.replace(e.Rbrack, e.Rbrack+1, ")))")
		}
	}
	return list
}

// isName reports whether e is a variable, whose evaluation cannot panic.
func isName(e ast.Expr) bool {
	_, ok := e.(*ast.Ident)
	return ok
}

func (s *site) ifLong(statement string) {
	if s.Inner == nil {
		statement = "if " + s.isLong() + " { " + statement + " }"
	}
	s.add("%s", statement)
}

// enter calls the region, if the loop is long enough.
func (s *site) enter() { s.add("%s", s.entry()) }

func (s *site) entry() string {
	var calls []string
	for _, l := range append([]*Loop{s.Loop}, s.Instances...) {
		each := *s
		each.Loop = l
		calls = append(calls, "if "+each.isInstance()+each.isLong()+" { "+each.callAfterHead()+" }")
	}
	return strings.Join(calls, "; ")
}
