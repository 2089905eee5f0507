// Package arrayexpr finds the whole-array expressions of runtime/array that can become one loop.
//
// The library builds a tree of recipes on the heap and interprets it. Where that tree is plain from the source,
// this package returns it, with the operands at its leaves. Package rewrite then writes the loop as Go,
// which takes the same path to vectors as any loop of the user's.
//
// These are the hazards:
//
//   - Each operand is evaluated once and in its place, into a temporary. That is also what the library does:
//     a recipe holds copies of the arrays' headers, and reads their elements when it is used.
//   - Each operation checks shapes when it is called, before later operands are evaluated.
//   - gc reads a variable, a field or an element at some time before the call that takes it. Nothing
//     may depend on when: see [Finder.order].
//   - A function given to Map may panic or read the destination, and the library then has changed nothing.
//     So it must be shown to do neither: see [Function].
//   - What each operation means is written down here and in rewrite, for the one version of the library
//     that has the Fingerprint.
package arrayexpr

import (
	"go/ast"
	"go/token"
	"go/types"
	"iter"

	"github.com/ninjago-dev/ninjago/internal/analysis"
)

// Statement is a call that computes an expression, or gives a variable one to hold.
type Statement struct {
	// ArrayCall is the outermost call.
	*analysis.ArrayCall
	Top *Node
	// Variable is nil in a statement that computes.
	Variable *types.Var
	// Kept reports that the variable must still hold the expression: other code needs it, or its type is written.
	Kept bool
	// Block is the brace or colon that opens the block around the statement.
	Block token.Pos
	// TypeParams are those in scope that have a name.
	TypeParams []*types.TypeParam
	// Guards fail only if the statement panics, at a time that gc chooses.
	Guards []Guard
	// Uses are the mentions of other statements' variables.
	Uses []*ast.Ident
}

// Node is an array, or a call of the library.
type Node struct {
	// Op is the name of the function or method. It is empty for an array, which is the node's one operand.
	Op   string
	Call *ast.CallExpr
	// Owner is the statement whose text holds the node. A node that is reached through a variable may have several users.
	Owner *Statement
	// Element and Rank describe the result. Those of a call that computes are its first argument's.
	Element types.Type
	Rank    int
	// Args are the receiver and the arguments that are expressions, and Operands the others, which follow them.
	Args     []*Node
	Operands []*Operand
	// Axis is the new one of a Spread.
	Axis int
	// Function is what a Map applies.
	Function *Function
}

// Operand is a value that the user's code computes.
type Operand struct {
	Expr ast.Expr
	// Temporary holds it. Two mentions of one variable may share theirs.
	*Temporary
	// Safe reports that evaluating it has no effect and, if the statement's guards hold, cannot panic.
	Safe bool
	// Postponed marks a function literal that is evaluated only if the library has to run, since that allocates.
	Postponed bool
}

// Temporary is a variable that the rewritten statement declares.
type Temporary struct{ Type types.Type }

// Guard is the condition that X is not nil, or else that Index is within X.
type Guard struct{ X, Index ast.Expr }

// Kind is what a call that computes does with the elements.
type Kind uint8

// The kinds.
const (
	Lazy    Kind = iota // nothing yet: the call returns an expression
	Stores              // into its first argument
	Creates             // a new array
	Reduces             // to one value
)

// A signature says how many of a call's arguments, its receiver first, are expressions.
type signature struct {
	kind Kind
	args int
}

var signatures = func() map[string]signature {
	all := map[string]signature{}
	for _, group := range []struct {
		signature
		names []string
	}{
		{signature{Stores, 1}, []string{"Fill"}},
		{signature{Stores, 2}, []string{"Assign", "AddAssign", "SubAssign", "MulAssign", "DivAssign"}},
		{signature{Creates, 1}, []string{"Eval0", "Eval1", "Eval2", "Eval3", "Eval4", "Eval5", "Eval6", "Eval7"}},
		{signature{Reduces, 1}, []string{"Sum", "Product", "Min", "Max", "MinLoc", "MaxLoc", "Any", "All", "Count"}},
		{signature{Reduces, 2}, []string{"Dot"}},
		{signature{Lazy, 1}, []string{
			"Scalar", "Spread", "Map", "Neg", "Abs", "Not", "Convert", "Real", "Imag", "Modulus", "Conj",
			"Sqrt", "Exp", "Log", "Log10", "Sin", "Cos", "Tan", "Asin", "Acos", "Atan", "Sinh", "Cosh", "Tanh",
		}},
		{signature{Lazy, 2}, []string{
			"Map2", "Add", "Sub", "Mul", "Div", "Rem", "Pow", "Atan2", "Minimum", "Maximum", "Cmplx",
			"Equal", "NotEqual", "Less", "LessEqual", "Greater", "GreaterEqual", "And", "Or",
		}},
		{signature{Lazy, 3}, []string{"Map3", "Merge"}},
		{signature{Lazy, 4}, []string{"Map4"}},
	} {
		for _, name := range group.names {
			all[name] = group.signature
		}
	}
	return all
}()

// Syntax returns the call, or the operand of a node that is none.
func (n *Node) Syntax() ast.Expr {
	if n.Call == nil {
		return n.Operands[0].Expr
	}
	return n.Call
}

// Kind returns that of a call.
func (n *Node) Kind() Kind { return signatures[n.Op].kind }

// Computes reports whether a call is one that a loop could replace.
func Computes(c *analysis.ArrayCall) bool {
	kind := signatures[c.Callee.Name()].kind
	return kind == Stores || kind != Lazy && c.Callee.Signature().Recv() == nil // the method All is an iterator
}

// All yields n and what is below it, each node after its arguments and as often as it is mentioned.
func (n *Node) All() iter.Seq[*Node] {
	return func(yield func(*Node) bool) { n.walk(yield, true) }
}

// Computed is like All without the first argument of a Scalar, which gives only a shape.
func (n *Node) Computed() iter.Seq[*Node] {
	return func(yield func(*Node) bool) { n.walk(yield, false) }
}

func (n *Node) walk(yield func(*Node) bool, shapes bool) bool {
	for _, arg := range n.Args {
		if (shapes || n.Op != "Scalar") && !arg.walk(yield, shapes) {
			return false
		}
	}
	return yield(n)
}
