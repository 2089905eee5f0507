// Package source is the compiler's input: one parsed and type-checked package.
package source

import (
	"go/ast"
	"go/token"
	"go/types"

	"github.com/ninjago-dev/ninjago/internal/option"
)

// Package is a package that type-checks.
type Package struct {
	Fset  *token.FileSet
	Files []*File
	Types *types.Package
	// Info has the maps of NewInfo, for at least the declarations that Needed accepts.
	Info  *types.Info
	Sizes types.Sizes
	// Unchecked holds the functions whose bodies the type checker has not seen.
	Unchecked map[*ast.FuncDecl]bool
	// Library, if not nil, returns the source of an imported package that may have a small function of that name, or nil.
	Library func(path, function string) *Library
	// Drivers holds the names that analysis.Drivers finds, in the package and in those that it imports.
	Drivers map[string]bool
	// Fingerprint returns the arrayexpr.Fingerprint of the array library that the package imports, or "" if its source is not at hand.
	Fingerprint func() string
	// Check parses and type-checks one more file in the package's scope. It may import math and what the package does.
	Check func(file *File) error
	// Compiler is nil where gc cannot be run.
	Compiler Compiler
}

// Import returns the package with the given path if p is type-checked and imports it, or else nil.
func (p *Package) Import(path string) *types.Package {
	if p.Info == nil || p.Types == nil {
		return nil
	}
	for _, imported := range p.Types.Imports() {
		if imported.Path() == path {
			return imported
		}
	}
	return nil
}

// A Compiler runs gc as the build does for a package, with further flags and other files, and returns all that it prints.
// What it writes goes to dir, including the dumps of its passes.
type Compiler func(dir string, args []string) ([]byte, error)

// Library is an imported package, read again from source. Its declarations and small functions type-check without error.
// Its types, and those of the packages that it imports, are not the ones that importers see.
type Library struct {
	*Package
	Config option.Config
}

// File is one Go file, parsed with its comments.
type File struct {
	// Name is the absolute path that the file has in Fset.
	Name   string
	Text   []byte
	Syntax *ast.File
}

// NewInfo returns the type information that the compiler reads, for the type checker to fill.
func NewInfo() *types.Info {
	return &types.Info{
		Types:      map[ast.Expr]types.TypeAndValue{},
		Defs:       map[*ast.Ident]types.Object{},
		Uses:       map[*ast.Ident]types.Object{},
		Instances:  map[*ast.Ident]types.Instance{},
		Selections: map[*ast.SelectorExpr]*types.Selection{},
	}
}
