package rewrite

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/analysis"
	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/remark"
)

// header is a loop as a three-clause loop whose init statement stands apart,
// so that it can stop after any iteration and go on later.
type header struct {
	init, test, post string
	// prelude begins each iteration.
	prelude string
	// resume, if any, comes before the last loop. It changes nothing, and tells gc what it knew of the counter.
	resume string
	// save, if any, keeps for that what the counter starts as.
	save string
}

func (s *site) forHeader(stmt *ast.ForStmt) (h header) {
	h.test = s.editor.render(stmt.Cond)
	if stmt.Init != nil {
		h.init = s.editor.render(stmt.Init)
	}
	if stmt.Post != nil {
		h.post = s.editor.render(stmt.Post)
	}
	if s.Inner == nil && s.Instance == nil && s.Method != option.Restricted && !s.Resumes {
		h.save, h.resume = s.monotony()
	}
	return h
}

func (s *site) rangeHeader(stmt *ast.RangeStmt) (h header) {
	r, counter := s.Range, s.Range.Counter.Name()
	if r.Copies && r.OverInt && r.Counter.Type() != types.Typ[types.Int] { // a shifted constant has the type of the key
		h.init = fmt.Sprintf("var %s %s = %s; ", r.Operand.Name(), s.spell(r.Operand.Type()), s.editor.render(stmt.X))
	} else if r.Copies {
		h.init = r.Operand.Name() + " := " + s.editor.render(r.X) + "; "
	}
	if r.Counter.Type() == types.Typ[types.Int] {
		h.init += counter + " := 0"
	} else {
		h.init += "var " + counter + " " + s.spell(r.Counter.Type())
	}
	h.test, h.post = fmt.Sprintf("%s < (%s)", counter, s.rangeLimit(stmt)), counter+"++"
	switch _, greatest := s.Left.Type.Limits(); {
	case !r.OverInt: // unsigned, so that gc still knows the counter to be a valid index
		h.test = fmt.Sprintf("%s(%s) < %[1]s(%[3]s)", s.builtin("uint"), counter, s.rangeLimit(stmt))
	case s.Left.Type.IsSigned():
		h.resume = fmt.Sprintf("%s &= %#x", counter, greatest)
	}
	var names, values []string
	if r.Key != nil {
		names, values = append(names, s.editor.copyOf(r.Key)), append(values, counter)
	}
	if r.Value != nil {
		names, values = append(names, s.editor.copyOf(r.Value)), append(values, s.editor.mark(stmt.Range)+r.Operand.Name()+"["+counter+"]")
	}
	if len(names) > 0 {
		h.prelude = fmt.Sprintf("%s %v %s", strings.Join(names, ", "), stmt.Tok, strings.Join(values, ", "))
	}
	return h
}

func (s *site) rangeLimit(stmt *ast.RangeStmt) string {
	operand := s.editor.copyOf(stmt.X)
	if s.Range.Operand != nil {
		operand = s.Range.Operand.Name()
	}
	if s.Range.OverInt {
		return operand
	}
	return s.builtin("len") + "(" + operand + ")"
}

// monotony returns a statement that never panics. It asserts that the counter has not gone back past
// its start, which save keeps. gc knew that of the original loop, and needs it to remove the same checks.
func (s *site) monotony() (save, assert string) {
	i := slices.IndexFunc(s.IR.Results(), func(c *loop.Carried) bool { return c.Phi == s.Left })
	if i < 0 || s.Inputs[s.IR.Results()[i].Init].Part != analysis.Whole || s.Right.Varies || !s.visible(types.Universe.Lookup("panic")) {
		return "", ""
	}
	init := s.IR.Results()[i].Init
	counted := s.IR.Evolution().Affine(s.Left)
	if counted == nil {
		return "", ""
	}
	step, known := counted.Step.Int()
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
	save = from + " := " + counter
	if n, ok := s.Starts[init]; ok {
		save, from = "", fmt.Sprint(n)
	}
	return save, fmt.Sprintf("if %s %s %s { panic(0) }", counter, op, from)
}

// canPanic reports whether a part of a condition is more than arithmetic on variables and their lengths.
func (s *site) canPanic(e ast.Expr) bool {
	for n := range ast.Preorder(e) {
		switch n := n.(type) {
		case *ast.Ident, *ast.BasicLit, *ast.ParenExpr, *ast.UnaryExpr:
		case *ast.CallExpr:
			if fun := s.writer.survey.Package.Info.Types[n.Fun]; !fun.IsType() && !fun.IsBuiltin() {
				return true
			}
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

func hasShift(e ast.Expr) bool {
	for n := range ast.Preorder(e) {
		if binary, ok := n.(*ast.BinaryExpr); ok && (binary.Op == token.SHL || binary.Op == token.SHR) {
			return true
		}
	}
	return false
}

// isLong returns the test that keeps short loops out of the region. It is only a guess, so it may overflow.
// It evaluates the loop's first comparison, as the loop is about to, and so panics in the same way.
func (s *site) isLong() string {
	if stmt, ok := s.Stmt.(*ast.RangeStmt); ok {
		if _, greatest := s.Left.Type.Limits(); int64(s.HeadStart+s.MinTrips) > greatest {
			remark.Throw(remark.ShortTrip, stmt.Pos(), "the counter's type allows only short loops")
		}
		return fmt.Sprintf("%s >= %d", s.rangeLimit(stmt), s.HeadStart+s.MinTrips)
	}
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
		if n, ok := v.Int(); ok && (!s.canPanic(e) || s.writer.survey.Package.Info.Types[e].Value != nil) {
			if n < 0 && v.Type == loop.Uint64 {
				n = maxConstant
			}
			return fmt.Sprint(min(max(n, -maxConstant), maxConstant) + bias)
		}
		text := s.editor.copyOf(e)
		if v.Type != loop.Int64 && hasShift(e) { // a shifted constant takes its type from the conversion
			text = s.builtin(v.Type.String()) + "(" + text + ")"
		}
		text = s.builtin("int64") + "(" + text + ")"
		if bias != 0 {
			text += fmt.Sprintf("%+d", bias)
		}
		return text
	}
	op := " < "
	if pace < 0 {
		op = " > "
	}
	distance := pace * int64(s.MinTrips-1)
	if s.Inlinable { // or the head start has been made
		distance += pace * int64(s.HeadStart)
	}
	if s.Right.Op == loop.Const {
		return side(s.Test.X, s.Left, 0) + op + side(s.Test.Y, s.Right, -distance)
	}
	return side(s.Test.X, s.Left, distance) + op + side(s.Test.Y, s.Right, 0)
}
