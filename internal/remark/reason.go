package remark

import (
	"fmt"
	"go/token"
)

// Reason is the stable code for why a loop was not optimized further.
type Reason string

// Reasons that hold for a whole package.
const (
	OutOfScope   Reason = "out-of-scope"
	Instrumented Reason = "instrumented"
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
