package loopgen

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"strings"
)

// The package that generated programs have beside their own, and its file with loops.
const (
	lazyPackage = "loopgen/lazy"
	lazyFile    = "lazy/lazy.go"
)

// writeLazy puts package lazy in the module. A reference in fma mode needs barriers in its loops too.
func (r *Runner) writeLazy(barriers bool) error {
	text, err := fixedFiles.ReadFile("testdata/program/" + lazyFile)
	if err != nil {
		return err
	}
	if barriers {
		return r.write(lazyFile, withBarriers(string(text)))
	}
	return r.write(lazyFile, string(text))
}

// withFixed is an importer that also knows the packages of the generated programs' module.
type withFixed struct {
	types.Importer
	fset *token.FileSet
	read map[string]*types.Package
}

func (im *withFixed) Import(path string) (*types.Package, error) {
	dir, fixed := strings.CutPrefix(path, "loopgen/")
	if !fixed {
		return im.Importer.Import(path)
	}
	if im.read[path] != nil {
		return im.read[path], nil
	}
	names, err := fs.Glob(fixedFiles, "testdata/program/"+dir+"/*.go")
	if err != nil {
		return nil, err
	}
	files := make([]*ast.File, len(names))
	for i, name := range names {
		text, err := fixedFiles.ReadFile(name)
		if err != nil {
			return nil, err
		}
		if files[i], err = parser.ParseFile(im.fset, name, text, parser.SkipObjectResolution); err != nil {
			return nil, err
		}
	}
	im.read[path], err = (&types.Config{Importer: im}).Check(path, im.fset, files, nil)
	return im.read[path], err
}
