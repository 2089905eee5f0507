package rewrite

import (
	"go/scanner"
	"go/token"
	"go/types"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/remark"
)

// A package may give any predeclared name another meaning, which then holds in the files that are added to it.
// So generated text is searched for such names once it is written. Edits of the user's own text go through a scope.

// replaceable are the predeclared names that generated code can do without: see printer.function.
var replaceable = []string{"min", "max"}

// MayLackNames reports whether a package's own declarations can keep generated code from being written for it.
func MayLackNames(pkg *types.Package) bool {
	return slices.ContainsFunc(types.Universe.Names(), func(name string) bool {
		return pkg.Scope().Lookup(name) != nil && !slices.Contains(replaceable, name)
	})
}

// redefines reports whether the package gives a predeclared name another meaning.
func (w *Writer) redefines(name string) bool {
	return w.survey.Package.Types.Scope().Lookup(name) != nil
}

// requireNames throws a refusal if the package redefines a name in some code, or in the helpers that this uses.
func (w *Writer) requireNames(code string, uses helpers, hasKernels bool) {
	pkg := w.survey.Package.Types
	if !MayLackNames(pkg) {
		return
	}
	file := newSupportFile(w.Prefix)
	file.add(code, uses)
	if hasKernels {
		file.addProbe("")
	}
	text, _ := file.bytes("_")
	for _, name := range predeclaredIn(text) {
		if object := pkg.Scope().Lookup(name); object != nil {
			remark.Throw(remark.ShadowedName, object.Pos(), "the package redefines %s, which generated code needs", name)
		}
	}
}

// predeclaredIn returns the predeclared names that code mentions.
func predeclaredIn(code []byte) (names []string) {
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile("", -1, len(code)), code, nil, 0)
	for previous := token.ILLEGAL; previous != token.EOF; {
		_, tok, text := s.Scan()
		if tok == token.IDENT && previous != token.PERIOD && types.Universe.Lookup(text) != nil && !slices.Contains(names, text) {
			names = append(names, text)
		}
		previous = tok
	}
	return names
}
