package load

import (
	"bufio"
	"fmt"
	"go/token"
	"go/types"
	"os"

	"golang.org/x/tools/go/gcexportdata"
)

// Imports says where the compiled form of each imported package is.
type Imports struct {
	// Map gives the package path of imports that are spelt otherwise, as vendored ones are.
	Map map[string]string
	// Archives gives the compiler's output for each package path.
	Archives map[string]string
	// Checked stands in for Archives where another tool has loaded the packages. All their positions are below Base.
	Checked map[string]*types.Package
	Base    int
}

// importer is the only reader of gc's export data. It uses x/tools, because
// go/importer cannot read the data of a newer release than its own.
type importer struct {
	Imports
	fset     *token.FileSet
	packages map[string]*types.Package
	// damage is set when a read has failed. It leaves packages that are marked as complete, but are not.
	damage error
}

// importer returns that of the parsed unit, which reads each package once.
func (u *Unit) importer() *importer {
	if u.imported == nil {
		u.imported = &importer{Imports: u.Imports, fset: u.fset, packages: map[string]*types.Package{}}
	}
	return u.imported
}

func (im *importer) Import(path string) (*types.Package, error) {
	if mapped, ok := im.Map[path]; ok {
		path = mapped
	}
	if path == "unsafe" {
		return types.Unsafe, nil
	}
	if pkg := im.Checked[path]; pkg != nil {
		return pkg, nil
	}
	if im.damage != nil {
		return nil, im.damage
	}
	if pkg := im.packages[path]; pkg != nil && pkg.Complete() {
		return pkg, nil
	}
	archive := im.Archives[path]
	if archive == "" {
		return nil, fmt.Errorf("package %s has not been compiled", path)
	}
	file, err := os.Open(archive)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	data, err := gcexportdata.NewReader(bufio.NewReader(file)) //nolint:staticcheck // the compiler's archive is all that a build provides
	if err != nil {
		return nil, fmt.Errorf("reading the export data of %s: %w", path, err)
	}
	pkg, err := gcexportdata.Read(data, im.fset, im.packages, path)
	if err != nil {
		im.damage = err
		return nil, err
	}
	return pkg, nil
}
