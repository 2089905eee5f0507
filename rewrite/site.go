package rewrite

import (
	"bytes"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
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
	save, assert := s.monotony()
	resume := save + s.enter(s.isLong(), canPanic(s.Test)) + assert + s.keyword()
	if afterFor := stmt.For + token.Pos(len("for")); stmt.Init == nil {
		s.e.replace(start, afterFor, "{"+resume)
	} else {
		s.e.replace(start, afterFor, "{")
		s.e.insert(stmt.Init.End(), resume+" ")
	}
	s.e.insert(stmt.End(), "}")
}

// monotony returns a statement that never panics. It asserts that the counter has not gone back past
// its start, which save keeps. gc knew that of the original loop, and needs it to remove the same checks.
func (s *site) monotony() (save, assert string) {
	i := slices.IndexFunc(s.results(), func(c *loop.Carried) bool { return c.Phi == s.Left })
	if i < 0 || s.Right.Varies || !s.visible(types.Universe.Lookup("panic")) {
		return "", ""
	}
	init := s.results()[i].Init
	step, known := s.Plan.Evolution.Affine(s.Left).Step.Int()
	rising := s.Test.Op == token.LSS || s.Test.Op == token.LEQ
	if !known || !s.Left.Type.IsSigned() || step > 0 != rising || s.Test.Op == token.NEQ {
		return "", ""
	}
	// The last step must not wrap. room is what lies between the limit and the end of the type.
	var room uint64
	least, greatest := s.Left.Type.Limits()
	op, pace := "<", uint64(step)
	if limit, constant := s.Right.Int(); constant && rising {
		room = uint64(greatest - limit)
	} else if constant {
		room = uint64(limit - least)
	}
	if !rising {
		op, pace = ">", -pace
	}
	if s.Test.Op == token.LSS || s.Test.Op == token.GTR {
		pace--
	}
	if room < pace {
		return "", ""
	}
	counter, from := s.Inputs[init].Path, s.prefix+"from"
	save = "; " + from + " := " + counter
	if n, ok := s.Starts[init]; ok {
		save, from = "", fmt.Sprint(n)
	}
	return save, fmt.Sprintf("%sif %s %s %s { panic(0) }", s.indent, counter, op, from)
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
func (s *site) isLong() string {
	const maxPace, maxConstant = 1 << 32, 1 << 61
	pace := int64(1)
	if s.Test.Op == token.GTR || s.Test.Op == token.GEQ {
		pace = -1
	}
	if l, r := s.Plan.Evolution.Affine(s.Left), s.Plan.Evolution.Affine(s.Right); l.Step.Op == loop.Const && r.Step.Op == loop.Const {
		unused := 64 - l.Step.Type.Bits()
		if exact := (l.Step.Bits - r.Step.Bits) << unused >> unused; exact != 0 {
			pace = min(max(exact, -maxPace), maxPace)
		}
	}
	// side returns an operand of the test, moved by some bias.
	side := func(e ast.Expr, v *loop.Value, bias int64) string {
		if n, ok := v.Int(); ok && (!canPanic(e) || s.writer.survey.Package.Info.Types[e].Value != nil) {
			if n < 0 && v.Type == loop.Uint64 {
				n = maxConstant
			}
			return fmt.Sprint(min(max(n, -maxConstant), maxConstant) + bias)
		}
		text := s.e.copyOf(e)
		if v.Type == loop.Uint64 { // a shifted constant takes its type from the conversion, and must fit it
			text = s.builtin("uint64") + "(" + text + ")"
		}
		text = s.builtin("int64") + "(" + text + ")"
		if bias != 0 {
			text += fmt.Sprintf("%+d", bias)
		}
		return text
	}
	op := map[bool]string{true: " < ", false: " > "}[pace > 0]
	distance := pace * int64(s.MinTrips-1)
	if s.Right.Op == loop.Const {
		return side(s.Test.X, s.Left, 0) + op + side(s.Test.Y, s.Right, -distance)
	}
	return side(s.Test.X, s.Left, distance) + op + side(s.Test.Y, s.Right, 0)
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
	resume, test := "", fmt.Sprintf("%s < (%s)", counter, limit)
	switch {
	case !r.OverInt: // unsigned, so that gc still knows the counter to be a valid index
		test = fmt.Sprintf("%s(%s) < %[1]s(%[3]s)", s.builtin("uint"), counter, limit)
	case s.Left.Type.IsSigned():
		_, greatest := s.Left.Type.Limits()
		resume = fmt.Sprintf("%s &= %#x", counter, greatest) // likewise: it changes nothing
	}
	head += s.enter(long, false) + s.keyword() + fmt.Sprintf(" %s; %s; %s++ ", resume, test, counter)

	var names, values []string
	if r.Key != nil {
		names, values = append(names, s.e.copyOf(r.Key)), append(values, counter)
	}
	if r.Value != nil {
		names, values = append(names, s.e.copyOf(r.Value)), append(values, s.e.mark(stmt.Range)+operand+"["+counter+"]")
	}
	tail := "}"
	if len(names) > 0 {
		head += fmt.Sprintf("{ %s %v %s; ", strings.Join(names, ", "), stmt.Tok, strings.Join(values, ", "))
		tail += "}"
	}
	if r.Copies {
		declaration := operand + " := "
		if r.OverInt && r.Counter.Type() != types.Typ[types.Int] { // a shifted constant has the type of the key
			declaration = fmt.Sprintf("var %s %s = ", operand, s.spell(r.Operand.Type()))
		}
		s.e.replace(start, stmt.X.Pos(), "{ "+declaration)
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
		values = append(values, s.convert(in.Type, basic(c.Init.Type), results[i]))
	}
	if len(results) == 0 {
		return call
	}
	return fmt.Sprintf("%s := %s; %s = %s", strings.Join(results, ", "), call, strings.Join(targets, ", "), strings.Join(values, ", "))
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
