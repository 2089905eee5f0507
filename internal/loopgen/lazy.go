package loopgen

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
)

// The package that generated programs have beside their own, and its one file.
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

// withLazy is an importer that also knows package lazy.
type withLazy struct {
	types.Importer
	fset *token.FileSet
	lazy *types.Package // once it has been read
}

func (im *withLazy) Import(path string) (*types.Package, error) {
	if path != lazyPackage {
		return im.Importer.Import(path)
	}
	if im.lazy != nil {
		return im.lazy, nil
	}
	text, err := fixedFiles.ReadFile("testdata/program/" + lazyFile)
	if err != nil {
		return nil, err
	}
	file, err := parser.ParseFile(im.fset, lazyFile, text, parser.SkipObjectResolution)
	if err != nil {
		return nil, err
	}
	im.lazy, err = new(types.Config).Check(path, im.fset, []*ast.File{file}, nil)
	return im.lazy, err
}
