package remark

import (
	"fmt"
	"strings"
)

// Fusion is the record of a function in which a floating-point mode makes some x*y + z round once.
type Fusion struct {
	Package string `json:"package"`
	Position
	Function string `json:"function"`
	// FP is fma if that holds wherever the code runs, and fast if only in kernels.
	FP string `json:"fp"`
	// Lines are those of the operations, or of the calls that lead to them.
	Lines []int `json:"lines"`
}

// Summary says what is fused.
func (f Fusion) Summary() string {
	where := "line"
	if len(f.Lines) > 1 {
		where += "s"
	}
	return fmt.Sprintf("x*y + z rounds once on %s %s (fp %s)", where, strings.ReplaceAll(strings.Trim(fmt.Sprint(f.Lines), "[]"), " ", ", "), f.FP)
}

// Text returns the record as one line, in the form of a compiler's message.
func (f Fusion) Text(dir string) string {
	return f.Position.Text(dir) + ": " + graphic(f.Function) + ": " + f.Summary()
}
