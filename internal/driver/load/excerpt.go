package load

import (
	"bytes"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"strconv"
	"strings"

	"golang.org/x/tools/go/gcexportdata"

	"github.com/ninjago-dev/ninjago/internal/analysis"
)

// An excerpt is the part of a package's imports that its declarations and small functions mention.
// A build has archives only for direct imports, so an importer needs this to type-check those functions.
type excerpt struct {
	// Imports holds the package that each import path in the source means.
	Imports map[string]packageName
	// Data is the export data of a made-up package, which has a stand-in for each object that is mentioned.
	// It includes every type that those refer to, and no position, so it is the same in any directory.
	Data []byte
}

type packageName struct{ Path, Name string }

// standInPrefix makes the name of a stand-in exported. The object's name, a space and its package's path follow.
const standInPrefix = "X"

// standInPath is the path of the made-up package. No real one has a space.
const standInPath = "stand ins"

// excerpt returns that of the parsed unit.
func (u *Unit) excerpt() (_ excerpt, err error) {
	defer catch(&err)
	names, standIns := u.exportedNames(), types.NewPackage(standInPath, "_")
	imports := map[string]packageName{}
	for _, path := range u.importPaths() {
		pkg, err := u.importer().Import(path)
		if err != nil {
			return excerpt{}, err
		}
		imports[path] = packageName{pkg.Path(), pkg.Name()}
		for name := range names {
			if object := pkg.Scope().Lookup(name); object != nil && pkg != types.Unsafe {
				standIns.Scope().Insert(redeclare(object, standIns, standInPrefix+name+" "+pkg.Path()))
			}
		}
	}
	var data bytes.Buffer
	if err := gcexportdata.Write(&data, token.NewFileSet(), standIns); err != nil {
		return excerpt{}, err
	}
	return excerpt{imports, data.Bytes()}, nil
}

// exportedNames returns all that may name an object of another package, also under an import with a dot.
func (u *Unit) exportedNames() map[string]bool {
	defer u.hideBodies(analysis.Expandable)()
	names := map[string]bool{}
	for _, file := range u.Files {
		for n := range ast.Preorder(file.Syntax) {
			if name, ok := n.(*ast.Ident); ok && name.IsExported() {
				names[name.Name] = true
			}
		}
	}
	return names
}

// importPaths returns the imports of the parsed unit as they are spelt, each once.
func (u *Unit) importPaths() (paths []string) {
	seen := map[string]bool{}
	for _, file := range u.Files {
		for _, spec := range file.Syntax.Imports {
			path, _ := strconv.Unquote(spec.Path.Value) // which has been parsed
			if !seen[path] {
				paths, seen[path] = append(paths, path), true
			}
		}
	}
	return paths
}

// redeclare returns an object of the same type and value. For a type that is a variable, which draws the type into export data.
func redeclare(object types.Object, pkg *types.Package, name string) types.Object {
	switch object := object.(type) {
	case *types.Const:
		return types.NewConst(token.NoPos, pkg, name, object.Type(), object.Val())
	case *types.Func:
		return types.NewFunc(token.NoPos, pkg, name, object.Signature())
	}
	return types.NewVar(token.NoPos, pkg, name, object.Type())
}

// excerptImporter holds the packages of an excerpt, by the paths that the source spells.
type excerptImporter map[string]*types.Package

// importer rebuilds the packages. They share no type with those of any other importer.
func (e excerpt) importer() (excerptImporter, error) {
	imports, packages := excerptImporter{}, map[string]*types.Package{"unsafe": types.Unsafe}
	for spelt, name := range e.Imports {
		if packages[name.Path] == nil {
			packages[name.Path] = types.NewPackage(name.Path, name.Name)
			packages[name.Path].MarkComplete()
		}
		imports[spelt] = packages[name.Path]
	}
	standIns, err := gcexportdata.Read(bytes.NewReader(e.Data), token.NewFileSet(), packages, standInPath)
	if err != nil {
		return nil, err
	}
	for _, standIn := range standIns.Scope().Names() {
		name, path, _ := strings.Cut(strings.TrimPrefix(standIn, standInPrefix), " ")
		if pkg := packages[path]; pkg.Scope().Lookup(name) == nil { // a type is there already
			pkg.Scope().Insert(redeclare(standIns.Scope().Lookup(standIn), pkg, name))
		}
	}
	return imports, nil
}

func (im excerptImporter) Import(path string) (*types.Package, error) {
	if im[path] == nil {
		return nil, fmt.Errorf("package %s is not in the excerpt", path)
	}
	return im[path], nil
}
