// Package pipeline runs the compiler's stages over one package.
package pipeline

import (
	"go/ast"

	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/source"
)

// MinLanguage is the oldest language version that compiles the output.
// No program that an older version accepts means something else in it.
const MinLanguage = "go1.21"

// Output is what to compile in place of a package.
type Output struct {
	// Edited holds the new text of each file that changed, by source.File.Name.
	// Line directives in it lead back to that name.
	Edited map[string][]byte
	// Support is one more Go file for the package. It is nil when Edited is empty.
	Support []byte
	// Assembly holds the kernels, or is nil. It includes no header file.
	Assembly []byte
	// ImportsMath reports that the output imports math. Its only other new import is unsafe.
	ImportsMath bool
	// Loops has one record for each for statement, in source order.
	Loops []remark.Loop
}

// Needed reports, from syntax alone, whether Compile reads the types in the body of fn.
// The bodies of other functions need not be type-checked.
func Needed(file *ast.File, fn *ast.FuncDecl, cfg option.Config) bool {
	return true
}

// Wanted reports, from its text alone, whether a file may hold a directive or anything to rewrite.
// A package with no such file need not be parsed.
func Wanted(text []byte, cfg option.Config) bool {
	return true
}

// Compile optimizes pkg. A mistake in a directive is returned as a scanner.ErrorList;
// any other error is a fault of the compiler.
func Compile(pkg *source.Package, cfg option.Config) (*Output, error) {
	return &Output{}, nil
}

// Skip returns the records of a package that the build leaves alone for the given reason.
// It reads only the syntax and the package's path.
func Skip(pkg *source.Package, why *remark.Refusal) []remark.Loop {
	return nil
}
