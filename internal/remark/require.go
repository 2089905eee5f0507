package remark

import (
	"fmt"
	"go/token"
	"strings"
)

// Unmet reports whether the loop breaks a //ninjago:require directive.
func (l Loop) Unmet() bool { return l.Required && l.Status != Vectorized }

// Place returns where a message about the loop points: at the cause, or else at the loop.
func (l Loop) Place() token.Position {
	at := l.Position()
	if l.Cause != nil {
		at = *l.Cause
	}
	return token.Position{Filename: at.File, Line: at.Line, Column: at.Column}
}

// Obstacle returns the message without what it says of scalar code, or of the remedy for lost inlining.
func (l Loop) Obstacle() string {
	text, _, _ := strings.Cut(l.Message, "; optimized scalar code")
	text, _, _ = strings.Cut(text, "; mark it")
	return text
}

// Complaint is the error for an unmet requirement.
func (l Loop) Complaint() string {
	subject := "loop"
	if l.Array != "" || l.Tree != "" {
		subject = "call"
	}
	return fmt.Sprintf("the %s at line %d must be vectorized, but %s [%s]\n\t%s See: ninjago explain %[4]s",
		subject, l.Line, l.Obstacle(), l.Reason, l.Reason.Entry().Advice)
}
