// Package source is the compiler's input: one parsed and type-checked package.
package source

import (
	"go/ast"
	"go/token"
	"go/types"
)

// Package is a package that type-checks.
type Package struct {
	Fset  *token.FileSet
	Files []*File
	Types *types.Package
	// Info has the maps of NewInfo, for at least the declarations that Needed accepts.
	Info  *types.Info
	Sizes types.Sizes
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
		Selections: map[*ast.SelectorExpr]*types.Selection{},
	}
}
