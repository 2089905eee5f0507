package load

import (
	"bytes"
	"go/ast"
	"slices"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/source"
)

// Package returns the unit's syntax and types. A later Compile works on the same, and may add files.
func (u *Unit) Package() (pkg *source.Package, err error) {
	defer catch(&err)
	if err := u.parse(); err != nil {
		return nil, err
	}
	u.checked, err = u.check()
	return u.checked, err
}

// WithText returns a fresh unit like u, in which edit has given each file its text.
func (u *Unit) WithText(edit func(*source.File) []byte) *Unit {
	other := &Unit{Path: u.Path, Language: u.Language, Imports: u.Imports, Config: u.Config, Digests: u.Digests, Compiler: u.Compiler}
	for _, file := range u.Files {
		other.Files = append(other.Files, &source.File{Name: file.Name, Text: edit(file)})
	}
	return other
}

// RequireDirective starts a comment that makes it an error for a loop not to be vectorized.
const RequireDirective = "//ninjago:require"

// HasRequirement reports whether the unit has a require directive. In one that cannot be parsed, any mention counts.
func (u *Unit) HasRequirement() bool {
	for _, file := range u.Files {
		if !bytes.Contains(file.Text, []byte(RequireDirective)) {
			continue
		}
		if u.parse() != nil {
			return true
		}
		for _, group := range file.Syntax.Comments {
			if slices.ContainsFunc(group.List, func(c *ast.Comment) bool { return strings.HasPrefix(c.Text, RequireDirective) }) {
				return true
			}
		}
	}
	return false
}
