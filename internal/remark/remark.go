// Package remark records what the compiler decided about each loop, and why.
package remark

import "go/token"

// Status is what the build does with a loop.
type Status string

// The statuses, best first.
const (
	Vectorized Status = "vectorized" // its safe region runs in vector registers
	Versioned  Status = "versioned"  // its safe region is scalar and has no bounds checks
	Unchanged  Status = "unchanged"  // it is compiled as written
)

// Tree is what has become of the objects and functions that a specialized loop evaluates.
type Tree string

// The fates of a tree.
const (
	TreeRemoved Tree = "removed" // it is built only if the specialization gives up
	TreeBuilt   Tree = "built"   // it is built as written, but not evaluated
)

// Position is a place in the user's source. The column counts bytes, from 1.
type Position struct {
	File   string `json:"file"`
	Line   int    `json:"line"`
	Column int    `json:"column"`
}

// At converts a position of the go/token package.
func At(p token.Position) Position { return Position{p.Filename, p.Line, p.Column} }

// Loop is the record of one for statement, or of a call that runs one on a tree. Its JSON form is part of the report format.
type Loop struct {
	Package  string `json:"package"`
	File     string `json:"file"`
	Line     int    `json:"line"`
	Column   int    `json:"column"`
	Function string `json:"function"`
	Status   Status `json:"status"`
	// Array is set in the record of a whole-array expression. It names the call that computes it, such as Assign.
	Array string `json:"array,omitempty"`
	// Reason says why the status is no better. It is empty for a vectorized loop.
	Reason Reason `json:"reason"`
	// Message gives the reason in words, with the user's own names.
	Message string `json:"message,omitempty"`
	// Cause is where the code that is in the way begins, if that is one place in the package other than the loop itself.
	Cause *Position `json:"cause,omitempty"`
	// Required reports that a //ninjago:require directive binds the loop in this build.
	Required bool `json:"required,omitempty"`
	// FP is the floating-point mode in force.
	FP string `json:"fp"`
	// Method is how the loop was split, and MethodNote why that is not the method that was asked for.
	Method     string `json:"method,omitempty"`
	MethodNote string `json:"method_note,omitempty"`
	// Tree is set if the loop is specialized, and TreeNote says why the tree is still built.
	Tree     Tree   `json:"tree,omitempty"`
	TreeNote string `json:"tree_note,omitempty"`
	// Regions counts the pieces of code that the iterations of the loop, and of those in it, are split among.
	Regions int `json:"regions,omitempty"`
	// Nest is the line of the loop, this one or one around it, that runs as a whole with those in it.
	Nest int `json:"nest,omitempty"`
	// Schedule says how the nest that begins at this loop runs.
	Schedule string `json:"schedule,omitempty"`
	// Parallel reports that goroutines share the loop's iterations. ParallelNote says why not, if a directive asked for it.
	Parallel     bool   `json:"parallel,omitempty"`
	ParallelNote string `json:"parallel_note,omitempty"`
	// ISAs are the instruction sets that have a kernel for the loop.
	ISAs []string `json:"isas,omitempty"`
	// MinTrips is the trip count below which the user's own loop runs.
	MinTrips int `json:"min_trips,omitempty"`
	// ChecksRemoved counts the run-time checks that the safe region does without.
	ChecksRemoved int `json:"checks_removed,omitempty"`

	// The driver adds the other fields, for a report.

	// Fingerprint is a hash of the loop's tokens, and EndLine the line of the last.
	Fingerprint string `json:"fingerprint,omitempty"`
	EndLine     int    `json:"-"`
	// Was is the status in the baseline, if that was better.
	Was Status `json:"was,omitempty"`
	// CPUPercent is the share of a profile that was taken in the loop and its callees, but in no other loop.
	CPUPercent float64 `json:"cpu_percent,omitempty"`
}

// Position returns where the loop begins.
func (l Loop) Position() Position { return Position{l.File, l.Line, l.Column} }
