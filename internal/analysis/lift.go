package analysis

import (
	"go/ast"
	"go/types"
	"maps"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/remark"
)

// MaxValues is the size of the largest loop body that is lifted.
const MaxValues = 2000

// Lifted is a loop in the IR, with its ties to the source around it.
type Lifted struct {
	*Site
	// Instance is what the IR takes the type parameters to be, if it has to.
	Instance Instance
	IR       *loop.Loop
	// Inputs says how the code before the loop reads each input of the IR.
	Inputs map[*loop.Value]Input
	// Range is set for a range loop, and Test for any other.
	Range *Range
	// Test is the comparison that the loop's condition begins with.
	Test *ast.BinaryExpr
	// Condition is the check that Test became, or the end of the range.
	Condition *loop.Value
	// Left and Right are the operands of Test, or a range loop's counter and limit.
	Left, Right *loop.Value
	// Starts holds the inputs that the init statement sets to a constant.
	Starts map[*loop.Value]int64
	// Leaves reports that the body has a branch that leaves the loop, and so was not lifted.
	Leaves bool
	// Resumes reports that such a branch may go on with the loop after all. The IR says nothing of what it does first.
	Resumes bool
	// ReductionMode is the site's floating-point mode, unless a callee keeps the order of a sum or product.
	ReductionMode option.FP
	// Subscripts holds the check of each index into a slice.
	Subscripts map[*ast.IndexExpr]*loop.Value
	// InnerGuards maps the guards of the inner loops to the checks that stand for them here.
	InnerGuards map[*loop.Value]*loop.Value
	// Resliced holds, for the Consumed input of each slice or string that the loop assigns, the size of an element.
	Resliced map[*loop.Value]int64
	// Nest is set if the inner loops are lifted in place.
	Nest *WholeNest
}

// Input is a part of a variable.
type Input struct {
	// Path is an expression that cannot panic: a variable, and perhaps fields of it.
	Path string
	Type types.Type
	Part Part

	variable *types.Var
	fields   []int
}

// Part is which machine word of a Go value is meant.
type Part uint8

// The parts.
const (
	Whole Part = iota // a number, a boolean or a pointer
	Address
	SliceData
	StringData
	Length
	Capacity
	RealPart
	ImaginaryPart
	Copy     // the address of a copy, for a struct whose fields have no name here
	Consumed // the bytes cut from the front of a slice or string, at first none
)

// lifter is the state of one symbolic run of a loop.
type lifter struct {
	*Lifted
	survey *Survey
	sizes  types.Sizes
	b      *loop.Builder

	*work
	enclosure
	code
	variables
	memory
	state
	sight
	nested map[ast.Stmt]Nested
	// directProducts are the sums that have a product as an operand in the source.
	directProducts loop.Set
	// ordered are the values from callees that are not in mode fast.
	ordered loop.Set
	// fusesLoosely and fusesExactly report the kinds of FMA that there are.
	fusesLoosely, fusesExactly bool
}

// Lift translates a loop, given the loops directly in it. New variables get names that begin with prefix.
func (s *Survey) Lift(site *Site, prefix string, instance Instance, inner ...Nested) (lifted *Lifted, refusal *remark.Refusal) {
	defer remark.Catch(&refusal)
	// Which cells the loop writes is known only after a run, and changes what varies.
	written, exposed := map[fingerprint]bool{}, map[fingerprint]bool{}
	for {
		known := len(written)
		l := s.newLifter(site, maps.Clone(written))
		l.Instance, l.exposed = instance, exposed
		for _, n := range inner {
			l.nested[n.Stmt] = n
		}
		l.run(prefix)
		if maps.Copy(written, l.storedCells); len(written) == known && l.finish() {
			return l.Lifted, nil
		}
	}
}

func (s *Survey) newLifter(site *Site, written map[fingerprint]bool) *lifter {
	ir := loop.New()
	l := &lifter{
		Lifted: &Lifted{
			Site: site, IR: ir, Inputs: map[*loop.Value]Input{}, Starts: map[*loop.Value]int64{},
			Subscripts: map[*ast.IndexExpr]*loop.Value{}, InnerGuards: map[*loop.Value]*loop.Value{}, Resliced: map[*loop.Value]int64{},
		},
		nested: map[ast.Stmt]Nested{}, work: newWork(), sight: newSight(),
		survey: s, code: code{info: s.Package.Info, file: site.File}, sizes: s.Package.Sizes, b: ir.Builder(),
		variables: newVariables(), memory: newMemory(written), directProducts: loop.Set{}, ordered: loop.Set{},
	}
	l.state = state{values: map[slot]datum{}, running: l.b.Bool(true)}
	return l
}

func (l *lifter) run(prefix string) {
	if l.Label != nil && l.Func.usage().gotos[l.info.Defs[l.Label.Label]] {
		remark.Throw(remark.Statement, l.Label.Pos(), "a goto jumps to the loop's label %s", l.Label.Label.Name)
	}
	l.findAssignments(l.Body)
	l.Resumes = has(l.Body, func(n ast.Node) bool { return l.isLeavingBlock(n) && l.mayResume(n) })
	switch stmt := l.Stmt.(type) {
	case *ast.ForStmt:
		l.forLoop(stmt)
	case *ast.RangeStmt:
		l.rangeLoop(stmt, prefix)
	}
}

// finish reports false if the loop must be lifted again.
func (l *lifter) finish() bool {
	for _, c := range l.carried {
		next, ok := l.next(c).(scalar)
		if !ok {
			remark.Throw(remark.UnsupportedType, l.Stmt.Pos(), "%s is assigned a value that is not a number or a boolean", c.Phi.Text)
		}
		c.Next = next.Value
	}
	if !l.deferCells() {
		return false
	}
	if l.Nest == nil {
		l.separateCells()
	}
	l.keepGrowth()
	l.ReductionMode, l.IR.LooseFMA = l.reductionMode(), l.fusesLoosely && !l.fusesExactly
	if l.follows() {
		l.checkFusing()
	} else if l.survey.Config.Target.Fuses() {
		l.checkContraction()
		l.checkAround()
	}
	return true
}

// refuse gives up on the loop. The one verb in format takes the text of n.
func (l *lifter) refuse(reason remark.Reason, n ast.Node, format string) {
	if len(l.frames) > 0 && reason != remark.Contraction {
		call := l.frames[0].call.Fun
		if l.compiler == nil || reason != remark.Unresolved && reason != remark.Limit {
			reason = remark.Call
		}
		remark.Throw(reason, call.Pos(), "in %s, "+format, l.File.Excerpt(call), l.mention(n))
	}
	remark.Throw(reason, l.userNode(n).Pos(), format, l.mention(n))
}

// userNode returns n, or the call in the loop that has led to it.
func (l *lifter) userNode(n ast.Node) ast.Node {
	if len(l.frames) > 0 {
		return l.frames[0].call
	}
	return n
}

// at makes n the origin of the values that follow.
func (l *lifter) at(n ast.Node) *loop.Builder {
	if l.IR.Size() > MaxValues {
		remark.Throw(remark.Limit, l.Stmt.Pos(), "the body has more than %d operations", MaxValues)
	}
	n = l.userNode(n)
	l.b.Origin = loop.Origin{Pos: n.Pos(), Text: l.File.Excerpt(n)}
	return l.b
}

// check hands the iteration to the user's loop unless cond holds. It reports whether the outcome can vary.
func (l *lifter) check(cause loop.Cause, cond *loop.Value, n ast.Node) (varies bool) {
	if cond.IsBool(false) {
		l.refuse(remark.AlwaysFails, n, "%s panics or leaves the loop whenever it is reached")
	}
	l.at(n).Check(cause, cond)
	l.pinned = l.pinned || cond.Varies && len(l.frames) > 0
	return cond.Varies
}
