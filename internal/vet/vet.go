// Package vet finds what a user should change in a package: loops that are certain to index out of range,
// array shapes that cannot conform, faulty directives, unmet requirements, and near misses.
//
// It has no opinion of its own on what vectorizes. A miss is a record of the compiler, and a remedy is
// offered only after the compiler has vectorized a copy of the source that has it.
package vet

import (
	"cmp"
	"errors"
	"go/scanner"
	"go/token"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/driver/load"
)

// Category is the kind of a finding.
type Category string

// The categories.
const (
	OutOfRange Category = "out-of-range"
	Shape      Category = "shape"
	Directive  Category = "directive"
	Unmet      Category = "require"
	NearMiss   Category = "near-miss"
)

// Finding is one thing to change.
type Finding struct {
	At       token.Position
	Category Category
	Message  string
	// Fix is nil unless the change is mechanical.
	Fix *Fix
}

// Fix is a change to one file.
type Fix struct {
	Message string
	File    string
	Edits   []Edit
}

// Check returns the findings of a unit, in the order of their positions.
// Unless the build optimizes the unit, there are only those that hold under any compiler.
func Check(unit *load.Unit, optimized bool) ([]Finding, error) {
	pkg, err := unit.Package()
	if err != nil {
		return nil, err
	}
	var found []Finding
	for _, file := range pkg.Files {
		for _, decl := range file.Syntax.Decls {
			found = append(found, newFunction(pkg, file, decl).certainPanics()...)
		}
	}
	if optimized {
		more, err := misses(unit, pkg)
		if mistakes, ok := errors.AsType[scanner.ErrorList](err); ok {
			for _, mistake := range mistakes {
				more = append(more, Finding{At: mistake.Pos, Category: Directive, Message: mistake.Msg})
			}
		} else if err != nil {
			return nil, err
		}
		found = append(found, more...)
	}
	slices.SortStableFunc(found, func(a, b Finding) int {
		return cmp.Or(cmp.Compare(a.At.Filename, b.At.Filename), cmp.Compare(a.At.Line, b.At.Line), cmp.Compare(a.At.Column, b.At.Column))
	})
	return found, nil
}
