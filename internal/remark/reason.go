package remark

import (
	"fmt"
	"go/token"
)

// Reason is the stable code for why a loop was not optimized further.
// docs/reasons.md describes each one.
type Reason string

// Reasons that lie outside the loop.
const (
	OutOfScope      Reason = "out-of-scope"
	Instrumented    Reason = "instrumented"
	Unstudied       Reason = "unstudied"
	Fallback        Reason = "fallback"
	Off             Reason = "off"
	Bisect          Reason = "bisect"
	SpecialFunction Reason = "special-function"
	RecoversFaults  Reason = "recovers-faults"
	ShadowedName    Reason = "shadowed-name"
	LineDirective   Reason = "line-directive"
	Limit           Reason = "limit"
)

// Reasons why a loop has no safe region.
const (
	OuterLoop       Reason = "outer-loop"
	NotCounted      Reason = "not-counted"
	Call            Reason = "call"
	Unresolved      Reason = "unresolved"
	Statement       Reason = "unsupported-statement"
	Expression      Reason = "unsupported-expression"
	UnsupportedType Reason = "unsupported-type"
	HeaderChanges   Reason = "header-changes"
	Escapes         Reason = "variable-escapes"
	AlwaysFails     Reason = "always-fails"
	CheckAfterStore Reason = "check-after-store"
	Contraction     Reason = "fp-contraction"
	ShortTrip       Reason = "short-trip"
	Inlining        Reason = "inlining"
)

// Reasons why a whole-array expression is left to the library.
const (
	UnknownLibrary  Reason = "unknown-library"
	ArrayOperand    Reason = "array-operand"
	ArrayOperation  Reason = "array-operation"
	EvaluationOrder Reason = "evaluation-order"
)

// Reasons why a safe region is not in vectors.
const (
	NoVectorTarget Reason = "no-vector-target"
	EarlyExit      Reason = "early-exit"
	DataCheck      Reason = "data-dependent-check"
	Indirect       Reason = "indirect-access"
	Speculation    Reason = "speculative-read"
	Stride         Reason = "stride"
	Dependence     Reason = "dependence"
	Recurrence     Reason = "recurrence"
	FloatReduction Reason = "float-reduction"
	MathFunction   Reason = "math-function"
	NoInstruction  Reason = "no-instruction"
	Registers      Reason = "registers"
	NoWork         Reason = "no-work"
)

// Refusal is a stage's answer when it leaves a loop alone.
type Refusal struct {
	Reason Reason
	// Pos is the syntax that is in the way, where there is one such place.
	Pos     token.Pos
	Message string
}

// Refuse returns a refusal with a formatted message.
func Refuse(reason Reason, pos token.Pos, format string, args ...any) *Refusal {
	return &Refusal{Reason: reason, Pos: pos, Message: fmt.Sprintf(format, args...)}
}

// Throw abandons the work on a loop. A recursive stage uses it in place of returning
// the refusal through every level, and defers Catch.
func Throw(reason Reason, pos token.Pos, format string, args ...any) {
	Refuse(reason, pos, format, args...).Throw()
}

// Throw is the function Throw, for a refusal that exists.
func (r *Refusal) Throw() { panic(r) }

// Catch stops a Throw and stores its refusal. Other panics pass.
func Catch(refusal **Refusal) {
	switch thrown := recover().(type) {
	case nil:
	case *Refusal:
		*refusal = thrown
	default:
		panic(thrown)
	}
}
