package rewrite

import (
	"bytes"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"math"
	"strings"

	"github.com/ninjago-dev/ninjago/analysis"
	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/remark"
)

// site writes the code around one of the user's loops. It edits last, so a refusal leaves no trace.
type site struct {
	*region
	scope
	e          *editor
	indent     string
	usesUnsafe bool
}

func (w *Writer) editSite(l *Loop, r *region) {
	s := &site{region: r, scope: newScope(w.survey.Package.Types, l.Body.Pos()), e: w.editors[l.File]}
	start := l.Stmt.Pos()
	if l.Label != nil {
		start = l.Label.Pos()
	}
	if s.e.switchesFile(span{start, l.Body.Lbrace}) {
		remark.Throw(remark.LineDirective, start, "a line directive in the loop's header names another file")
	}
	before := l.File.Text[:l.File.Offset(l.Stmt.Pos())]
	s.indent = "\n" + string(before[len(bytes.TrimRight(before, "\t")):])
	switch stmt := l.Stmt.(type) {
	case *ast.ForStmt:
		s.forLoop(start, stmt)
	case *ast.RangeStmt:
		s.rangeLoop(start, stmt)
	}
	s.e.usesUnsafe = s.e.usesUnsafe || s.usesUnsafe
}

type span struct{ from, to token.Pos }

func (s span) Pos() token.Pos { return s.from }
func (s span) End() token.Pos { return s.to }

// keyword returns the start of the user's loop, on a new line.
func (s *site) keyword() string {
	label := ""
	if s.Label != nil {
		label = s.Label.Label.Name + ": "
	}
	return s.indent + label + s.e.mark(s.Stmt.Pos()) + "for"
}

func (s *site) forLoop(start token.Pos, stmt *ast.ForStmt) {
	resume := s.enter(s.isLong(s.operand(s.Test.X, s.Left), s.operand(s.Test.Y, s.Right), s.Test.Op), canPanic(s.Test)) + s.keyword()
	if afterFor := stmt.For + token.Pos(len("for")); stmt.Init == nil {
		s.e.replace(start, afterFor, "{"+resume)
	} else {
		s.e.replace(start, afterFor, "{")
		s.e.insert(stmt.Init.End(), resume+" ")
	}
	s.e.insert(stmt.End(), "}")
}

// operand returns one side of the loop's test as an int64.
func (s *site) operand(e ast.Expr, v *loop.Value) string {
	if n, ok := v.Int(); ok && !canPanic(e) {
		return fmt.Sprint(min(max(n, math.MinInt64/4), math.MaxInt64/4))
	}
	return s.builtin("int64") + "(" + s.e.copyOf(e) + ")"
}

// canPanic reports whether a part of a condition is more than arithmetic on variables and their lengths.
func canPanic(e ast.Expr) bool {
	for n := range ast.Preorder(e) {
		switch n := n.(type) {
		case *ast.Ident, *ast.BasicLit, *ast.ParenExpr, *ast.CallExpr, *ast.UnaryExpr:
		case *ast.BinaryExpr:
			_, constant := n.Y.(*ast.BasicLit)
			if !constant && (n.Op == token.QUO || n.Op == token.REM || n.Op == token.SHL || n.Op == token.SHR) {
				return true
			}
		default:
			return true
		}
	}
	return false
}

// isLong returns the test that keeps short loops out of the region. It is only a guess, so it may overflow.
// It evaluates the loop's first comparison, as the loop is about to, and so panics in the same way.
func (s *site) isLong(left, right string, op token.Token) string {
	const maxPace = 1 << 32
	pace := int64(1)
	if op == token.GTR || op == token.GEQ {
		pace = -1
	}
	if l, r := s.Plan.Evolution.Affine(s.Left), s.Plan.Evolution.Affine(s.Right); l.Step.Op == loop.Const && r.Step.Op == loop.Const {
		unused := 64 - l.Step.Type.Bits()
		if exact := (l.Step.Bits - r.Step.Bits) << unused >> unused; exact != 0 {
			pace = min(max(exact, -maxPace), maxPace)
		}
	}
	distance := pace * int64(s.MinTrips-1)
	if pace > 0 {
		return fmt.Sprintf("%s - %s < %d", left, right, -distance)
	}
	return fmt.Sprintf("%s - %s > %d", left, right, -distance)
}

func (s *site) rangeLoop(start token.Pos, stmt *ast.RangeStmt) {
	r, counter := s.Range, s.Range.Counter.Name()
	operand := s.e.copyOf(stmt.X)
	if r.Operand != nil {
		operand = r.Operand.Name()
	}
	limit := operand
	if !r.OverInt {
		limit = s.builtin("len") + "(" + operand + ")"
	}
	head := s.indent + counter + " := 0"
	if r.Counter.Type() != types.Typ[types.Int] {
		head = s.indent + "var " + counter + " " + s.spell(r.Counter.Type())
	}
	long := fmt.Sprintf("%s >= %d", limit, s.MinTrips)
	if _, greatest := s.Left.Type.Limits(); int64(s.MinTrips) > greatest {
		remark.Throw(remark.ShortTrip, stmt.Pos(), "the counter's type allows only short loops")
	}
	head += s.enter(long, false) + s.keyword() + fmt.Sprintf(" ; %s < (%s); %[1]s++ ", counter, limit)

	var names, values []string
	if r.Key != nil {
		names, values = append(names, s.e.copyOf(r.Key)), append(values, counter)
	}
	if r.Value != nil {
		names, values = append(names, s.e.copyOf(r.Value)), append(values, s.e.mark(stmt.X.Pos())+operand+"["+counter+"]")
	}
	tail := "}"
	if len(names) > 0 {
		head += fmt.Sprintf("{ %s %v %s; ", strings.Join(names, ", "), stmt.Tok, strings.Join(values, ", "))
		tail += "}"
	}
	if r.Copies {
		s.e.replace(start, stmt.X.Pos(), "{ "+operand+" := ")
		s.e.replace(stmt.X.End(), stmt.Body.Pos(), head)
	} else {
		s.e.replace(start, stmt.Body.Pos(), "{"+head)
	}
	s.e.insert(stmt.End(), tail)
}

// enter returns the statement that calls the region if the test long holds.
func (s *site) enter(long string, longCanPanic bool) string {
	call := s.call()
	do := func(body string) string { return s.use("Do") + "(func() { " + body + " })" }
	switch {
	case !s.Inlinable:
		call = "if " + long + " { " + call + " }"
	case longCanPanic: // which must not happen in a function of ours
		call = "if " + long + " { " + do(call) + " }"
	default:
		call = do("if " + long + " { " + call + " }")
	}
	return s.indent + s.e.mark(s.Stmt.Pos()) + call
}

// call returns the statements that call the region and assign its results.
func (s *site) call() string {
	var args, results, targets, values []string
	for _, v := range s.params {
		args = append(args, s.argument(v))
	}
	call := s.e.mark(s.Stmt.Pos()) + s.region.name + "(" + strings.Join(args, ", ") + ")"
	for i, c := range s.results() {
		in := s.Inputs[c.Init]
		results, targets = append(results, fmt.Sprint(s.prefix, i)), append(targets, in.Path)
		values = append(values, s.convert(in.Type, basic(c.Init.Type), s.withKnownSign(c, results[i])))
	}
	if len(results) == 0 {
		return call
	}
	return fmt.Sprintf("%s := %s; %s = %s", strings.Join(results, ", "), call, strings.Join(targets, ", "), strings.Join(values, ", "))
}

// withKnownSign tells gc that a counter which rises by one from zero to a limit is not negative.
// Without that, the user's loop would get back the checks that gc used to remove.
func (s *site) withKnownSign(c *loop.Carried, result string) string {
	start, known := s.Starts[c.Init]
	if !known || start < 0 || c.Phi != s.Left || !c.Phi.Type.IsSigned() || s.Test != nil && s.Test.Op != token.LSS ||
		!s.Plan.Evolution.Affine(c.Phi).Step.Is(1) {
		return result
	}
	_, greatest := c.Phi.Type.Limits()
	return fmt.Sprintf("%s & %#x", result, greatest)
}

func (s *site) argument(v *loop.Value) string {
	in := s.Inputs[v]
	pointer := func(format string) string {
		s.usesUnsafe = true
		return fmt.Sprintf("%[1]s.Pointer("+format+")", s.prefix+"unsafe", in.Path)
	}
	switch {
	case in.Part == analysis.Address:
		return pointer("&%[2]s")
	case in.Part == analysis.SliceData:
		return pointer("%[1]s.SliceData(%[2]s)")
	case in.Part == analysis.StringData:
		return pointer("%[1]s.StringData(" + s.builtin("string") + "(%[2]s))")
	case in.Part == analysis.Length:
		return s.builtin("int64") + "(" + s.builtin("len") + "(" + in.Path + "))"
	case in.Part == analysis.Capacity:
		return s.builtin("int64") + "(" + s.builtin("cap") + "(" + in.Path + "))"
	case v.Type == loop.Pointer:
		return pointer("%[2]s")
	}
	return s.convert(basic(v.Type), in.Type, in.Path)
}
