// Package load parses and type-checks as much of a package as the compiler needs, and runs the compiler on it.
package load

import (
	"bytes"
	"cmp"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"go/version"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/analysis"
	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/pipeline"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/source"
)

// bytesPerExpr is about how much source there is for each expression that is type-checked.
const bytesPerExpr = 12

// Unit is one package, as the Go compiler is given it.
type Unit struct {
	Path string
	// Language is the compiler's -lang, such as go1.22. It is empty for the newest.
	Language string
	// Files have their name and text. Parsing adds the syntax.
	Files   []*source.File
	Imports Imports
	Config  option.Config
	// Digests, if not nil, returns at least that much of the Digest of an imported package, or nil.
	Digests  func(path string, extent Extent) []byte
	Compiler source.Compiler

	fset *token.FileSet
	// checked is set by Package.
	checked *source.Package
	// imported is set by importer.
	imported *importer
	// driverNames is set by drivers.
	driverNames map[string]bool
}

// Fault is a panic inside ninjago.
type Fault struct {
	Message string
	Stack   []byte
}

func (f *Fault) Error() string { return "internal error: " + f.Message }

// Optimize is Compile for a build, which has no use for records:
// it stops, with an empty output, as soon as it is plain that nothing will change.
func (u *Unit) Optimize() (out *pipeline.Output, err error) {
	defer catch(&err)
	wanted := slices.ContainsFunc(u.Files, func(f *source.File) bool { return pipeline.Wanted(f.Text, u.Config) })
	if err := u.parse(); err != nil && wanted {
		return nil, err
	} else if err != nil || !slices.ContainsFunc(u.Files, u.hasWork) && !u.callsDriver() {
		return &pipeline.Output{}, nil
	}
	return u.Compile()
}

// Compile runs the compiler. A mistake in a directive is a scanner.ErrorList, and nothing else is.
func (u *Unit) Compile() (out *pipeline.Output, err error) {
	defer catch(&err)
	if err := u.parse(); err != nil {
		return nil, err
	}
	pkg, err := u.check()
	if err != nil {
		return nil, err
	}
	return pipeline.Compile(pkg, u.Config)
}

// Skip returns the records of a package that the build leaves alone.
func (u *Unit) Skip(why *remark.Refusal) ([]remark.Loop, error) {
	if err := u.parse(); err != nil {
		return nil, err
	}
	return pipeline.Skip(&source.Package{Fset: u.fset, Files: u.Files, Types: types.NewPackage(u.Path, "")}, why), nil
}

// OldLanguage reports whether generated code needs a newer language version than the package's own.
func (u *Unit) OldLanguage() bool {
	return u.Language != "" && version.Compare(u.Language, pipeline.MinLanguage) < 0
}

// HasBodylessFunc reports whether the parsed package declares a function without a body.
func (u *Unit) HasBodylessFunc() bool {
	for _, file := range u.Files {
		for _, decl := range file.Syntax.Decls {
			if fn, ok := decl.(*ast.FuncDecl); ok && fn.Body == nil {
				return true
			}
		}
	}
	return false
}

func catch(err *error) {
	if value := recover(); value != nil {
		*err = &Fault{fmt.Sprint(value), debug.Stack()}
	}
}

func (u *Unit) parse() error {
	if u.fset != nil {
		return nil
	}
	fset := token.NewFileSet()
	if u.Imports.Checked != nil { // whose positions must not seem to be in the unit's files
		fset.AddFile("", -1, u.Imports.Base)
	}
	return u.parseInto(fset)
}

func (u *Unit) syntax() (files []*ast.File) {
	for _, file := range u.Files {
		files = append(files, file.Syntax)
	}
	return files
}

func (u *Unit) parseInto(fset *token.FileSet) error {
	for _, file := range u.Files {
		var err error
		if file.Syntax, err = parser.ParseFile(fset, file.Name, file.Text, parser.ParseComments|parser.SkipObjectResolution); err != nil {
			return fmt.Errorf("cannot parse: %s", err.Error()) // not wrapped, lest it pass for a mistake in a directive
		}
	}
	u.fset = fset
	return nil
}

// hasWork reports whether a file may have a directive to check or a function to rewrite.
func (u *Unit) hasWork(file *source.File) bool {
	if !pipeline.Wanted(file.Text, u.Config) {
		return false
	}
	found := bytes.Contains(file.Text, []byte("ninjago:")) || mentionsArrays(file)
	ast.Inspect(file.Syntax, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.FuncDecl:
			found = found || node.Body != nil && pipeline.Needed(file.Syntax, node, u.Config)
			return false
		case *ast.FuncLit: // in the value of a package-level variable
			found = true
		}
		return !found
	})
	return found
}

func mentionsArrays(file *source.File) bool { return pipeline.MentionsArrays(file.Text) }

func (u *Unit) check() (*source.Package, error) {
	if u.checked != nil {
		return u.checked, nil
	}
	// The Go compiler checks the bodies that are hidden here, but not against a version that is raised for it.
	// A whole-array expression may stand in any function, and apply any other.
	// What gc fuses in a function depends on its callers.
	partial := !u.OldLanguage() && !slices.ContainsFunc(u.Files, mentionsArrays) && !u.Config.Target.Fuses()
	unchecked := map[*ast.FuncDecl]bool{}
	if partial {
		needed := analysis.Callees(u.syntax(), u.drivers())
		for _, file := range u.Files {
			for _, decl := range file.Syntax.Decls {
				if fn, ok := decl.(*ast.FuncDecl); ok && pipeline.Needed(file.Syntax, fn, u.Config) {
					needed[fn] = true
				}
			}
		}
		defer u.hideBodies(func(fn *ast.FuncDecl) bool {
			unchecked[fn] = !needed[fn]
			return needed[fn]
		})()
	}
	var first error
	conf := types.Config{
		GoVersion: u.Language,
		Importer:  u.importer(),
		Sizes:     types.SizesFor("gc", u.Config.Target.GOARCH),
		Error: func(err error) {
			if !isTooNew(err) && (!partial || !isUnusedImport(err)) {
				first = cmp.Or(first, err)
			}
		},
	}
	if conf.Sizes == nil {
		return nil, fmt.Errorf("unknown architecture %q", u.Config.Target.GOARCH)
	}
	pkg := &source.Package{Fset: u.fset, Files: u.Files, Info: source.NewInfo(), Sizes: conf.Sizes, Unchecked: unchecked, Drivers: u.drivers(), Compiler: u.Compiler}
	imports := &libraries{u, pkg, map[string]*digest{}, map[string]*source.Library{}}
	pkg.Library, pkg.Fingerprint, pkg.Check = imports.library, imports.fingerprint, imports.check
	size := 0
	for _, file := range u.Files {
		size += len(file.Text)
	}
	// Growing this map from nothing takes a quarter of the type checker's time.
	pkg.Info.Types = make(map[ast.Expr]types.TypeAndValue, size/bytesPerExpr)
	pkg.Types, _ = conf.Check(u.Path, u.fset, u.syntax(), pkg.Info) // conf.Error has seen every error
	if first != nil {
		return nil, fmt.Errorf("cannot type-check: %w", first)
	}
	return pkg, nil
}

// isTooNew reports an error that is no obstacle by itself: a construct that is new gets an error of its own.
func isTooNew(err error) bool { return strings.Contains(err.Error(), " requires newer Go version ") }

func isUnusedImport(err error) bool {
	return strings.Contains(err.Error(), " imported ") && strings.HasSuffix(err.Error(), " and not used")
}

// hideBodies replaces each body that the compiler does not need with for {},
// which is valid whatever the signature, and returns the function that puts them back.
func (u *Unit) hideBodies(needed func(*ast.FuncDecl) bool) (restore func()) {
	hidden := map[*ast.FuncDecl]*ast.BlockStmt{}
	for _, file := range u.Files {
		for _, decl := range file.Syntax.Decls {
			if fn, ok := decl.(*ast.FuncDecl); ok && fn.Body != nil && !needed(fn) {
				hidden[fn] = fn.Body
			}
		}
	}
	for fn, body := range hidden {
		forever := &ast.ForStmt{For: body.Lbrace, Body: &ast.BlockStmt{Lbrace: body.Lbrace, Rbrace: body.Rbrace}}
		fn.Body = &ast.BlockStmt{Lbrace: body.Lbrace, List: []ast.Stmt{forever}, Rbrace: body.Rbrace}
	}
	return func() {
		for fn, body := range hidden {
			fn.Body = body
		}
	}
}
