package load

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/analysis"
	"github.com/ninjago-dev/ninjago/internal/arrayexpr"
	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/pipeline"
	"github.com/ninjago-dev/ninjago/internal/source"
	"github.com/ninjago-dev/ninjago/semexp"
)

// digest is what importers need to expand a package's small functions. It travels in the package's archive,
// so Go's build cache keeps it current, and only the ninjago that wrote it ever reads it.
type digest struct {
	// Names are those of the small functions and methods. Most calls need nothing more to be ruled out.
	Names       []string
	FP          option.FP
	FPImplied   bool
	ForceStrict bool
	Language    string
	Files       []string
	Imports     excerpt
	// Fingerprint is set for the array library alone.
	Fingerprint string
}

// Extent is how much of a digest is needed.
type Extent uint8

// The extents.
const (
	Whole       Extent = iota
	DriverNames        // the first line, which is all that most importers read, and takes no types to make
)

// Digest returns the unit's digest, or nil if it has no function to expand.
func (u *Unit) Digest(extent Extent) []byte {
	if len(u.Files) == 0 || u.parse() != nil || u.Files[0].Syntax.Name.Name == "main" {
		return nil
	}
	d := digest{FP: u.Config.FP, FPImplied: u.Config.FPImplied, ForceStrict: u.Config.ForceStrict, Language: u.Language}
	if u.Path == semexp.ArrayPath {
		d.Fingerprint = arrayexpr.Fingerprint(u.Files)
	}
	for _, file := range u.Files {
		if u.Config.Bisect != "" { // under which a function's fusions come and go
			break
		}
		d.Files = append(d.Files, string(file.Text))
		for _, decl := range file.Syntax.Decls {
			if fn, ok := decl.(*ast.FuncDecl); ok && fn.Name.IsExported() && analysis.Expandable(fn) {
				d.Names = append(d.Names, fn.Name.Name)
			}
		}
	}
	if len(d.Names) == 0 && d.Fingerprint == "" {
		return nil
	}
	drivers := slices.DeleteFunc(slices.Sorted(maps.Keys(u.drivers())), func(name string) bool { return !slices.Contains(d.Names, name) })
	line := []byte(strings.Join(drivers, " ") + "\n")
	if extent == DriverNames {
		return line
	}
	d.Imports, _ = u.excerpt() // if that fails it is empty, and no importer expands anything
	text, _ := json.Marshal(d) // of strings and numbers
	return append(line, text...)
}

// readDigest returns the two parts of an imported package's digest: the names of its drivers, and the JSON.
func (u *Unit) readDigest(path string, extent Extent) (drivers []string, rest []byte) {
	if u.Digests == nil || u.Imports.Archives[path] == "" && u.Imports.Checked[path] == nil {
		return nil, nil
	}
	line, rest, _ := bytes.Cut(u.Digests(path, extent), []byte("\n"))
	return strings.Fields(string(line)), rest
}

// drivers returns the names of the parsed unit's drivers, and of those that it imports.
func (u *Unit) drivers() map[string]bool {
	if u.driverNames != nil {
		return u.driverNames
	}
	imported := map[string]bool{}
	for _, path := range u.importPaths() {
		names, _ := u.readDigest(cmp.Or(u.Imports.Map[path], path), DriverNames)
		for _, name := range names {
			imported[name] = true
		}
	}
	u.driverNames = analysis.Drivers(u.syntax(), imported)
	return u.driverNames
}

func (u *Unit) callsDriver() bool {
	return slices.ContainsFunc(u.Files, func(f *source.File) bool { return analysis.CallsDriver(f.Syntax, u.drivers()) })
}

// libraries loads the packages that a unit imports, from source, when a loop first calls into them.
type libraries struct {
	unit    *Unit
	pkg     *source.Package
	digests map[string]*digest
	loaded  map[string]*source.Library
}

// digest returns that of an imported package, or nil.
func (l *libraries) digest(path string) *digest {
	d, known := l.digests[path]
	if !known && l.pkg.Import(path) != nil {
		if _, text := l.unit.readDigest(path, Whole); json.Unmarshal(text, &d) != nil {
			d = nil
		}
		l.digests[path] = d
	}
	return d
}

func (l *libraries) fingerprint() string {
	if d := l.digest(semexp.ArrayPath); d != nil {
		return d.Fingerprint
	}
	return ""
}

// check adds a generated file to the unit's package.
func (l *libraries) check(file *source.File) (first error) {
	if err := (&Unit{Files: []*source.File{file}}).parseInto(l.pkg.Fset); err != nil {
		return err
	}
	conf := &types.Config{Importer: l, Sizes: l.pkg.Sizes, Error: func(err error) {
		if !isUnusedImport(err) { // the file gets more code later
			first = cmp.Or(first, err)
		}
	}}
	imports := slices.Clone(l.pkg.Types.Imports())
	_ = types.NewChecker(conf, l.pkg.Fset, l.pkg.Types, l.pkg.Info).Files([]*ast.File{file.Syntax}) // conf.Error has seen every error
	l.pkg.Types.SetImports(imports)
	return first
}

func (l *libraries) library(path, function string) *source.Library {
	d := l.digest(path)
	if d == nil || !slices.Contains(d.Names, function) {
		return nil
	}
	if _, known := l.loaded[path]; !known {
		l.loaded[path] = l.load(path, d)
	}
	return l.loaded[path]
}

// load type-checks a library's declarations and small functions. After any error it returns nil:
// the type checker then goes on with guesses, and nothing marks what they have reached.
func (l *libraries) load(path string, d *digest) *source.Library {
	u := &Unit{Path: path, Config: l.unit.Config}
	u.Config.FP, u.Config.FPImplied, u.Config.ForceStrict = d.FP, d.FPImplied, d.ForceStrict
	for i, text := range d.Files {
		u.Files = append(u.Files, &source.File{Name: fmt.Sprintf("%s/%d.go", path, i), Text: []byte(text)})
	}
	imports, err := d.Imports.importer()
	if err != nil || u.parseInto(l.pkg.Fset) != nil {
		return nil
	}
	pkg := &source.Package{Fset: l.pkg.Fset, Files: u.Files, Info: source.NewInfo(), Sizes: l.pkg.Sizes}
	complete := true
	conf := types.Config{GoVersion: d.Language, Importer: imports, Sizes: pkg.Sizes, Error: func(err error) {
		complete = complete && (isUnusedImport(err) || isTooNew(err))
	}}
	restore := u.hideBodies(analysis.Expandable)
	pkg.Types, _ = conf.Check(path, pkg.Fset, u.syntax(), pkg.Info)
	restore()
	if !complete || !pipeline.Lends(pkg, u.Config) {
		return nil
	}
	return &source.Library{Package: pkg, Config: u.Config}
}

// mathStub declares what the loops of whole-array expressions call of package math, for a unit that does not import it.
const mathStub = `package math
	func Sqrt(float64) float64; func Abs(float64) float64
	func Exp(float64) float64; func Log(float64) float64; func Log10(float64) float64; func Pow(x, y float64) float64
	func Sin(float64) float64; func Cos(float64) float64; func Tan(float64) float64; func Atan2(y, x float64) float64
	func Asin(float64) float64; func Acos(float64) float64; func Atan(float64) float64
	func Sinh(float64) float64; func Cosh(float64) float64; func Tanh(float64) float64`

// Import is the importer of generated files.
func (l *libraries) Import(path string) (*types.Package, error) {
	if pkg := l.pkg.Import(path); pkg != nil {
		return pkg, nil
	}
	if path == "unsafe" {
		return types.Unsafe, nil
	}
	if path != "math" {
		return nil, fmt.Errorf("package %s is not at hand", path)
	}
	fset := token.NewFileSet()
	file, err := parser.ParseFile(fset, path, mathStub, parser.SkipObjectResolution)
	if err != nil {
		return nil, err
	}
	return new(types.Config).Check(path, fset, []*ast.File{file}, nil)
}
