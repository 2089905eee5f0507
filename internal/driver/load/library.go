package load

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"go/ast"
	"go/constant"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/types/typeutil"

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
	ForceStrict bool
	Language    string
	Files       []string
	// Fingerprint is set for the array library alone.
	Fingerprint string
}

// Digest returns the unit's digest, or nil if it has no function to expand.
func (u *Unit) Digest() []byte {
	if len(u.Files) == 0 || u.parse() != nil || u.Files[0].Syntax.Name.Name == "main" {
		return nil
	}
	d := digest{FP: u.Config.FP, ForceStrict: u.Config.ForceStrict, Language: u.Language}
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
	text, _ := json.Marshal(d) // of strings and numbers
	return append([]byte(strings.Join(drivers, " ")+"\n"), text...)
}

// readDigest returns the two parts of an imported package's digest: the names of its drivers, and the JSON.
func (u *Unit) readDigest(path string) (drivers []string, rest []byte) {
	if u.Digests == nil || u.Imports.Archives[path] == "" && u.Imports.Checked[path] == nil {
		return nil, nil
	}
	line, rest, _ := bytes.Cut(u.Digests(path), []byte("\n"))
	return strings.Fields(string(line)), rest
}

// drivers returns the names of the parsed unit's drivers, and of those that it imports.
func (u *Unit) drivers() map[string]bool {
	if u.driverNames != nil {
		return u.driverNames
	}
	imported, seen := map[string]bool{}, map[string]bool{}
	for _, file := range u.Files {
		for _, spec := range file.Syntax.Imports {
			path, _ := strconv.Unquote(spec.Path.Value) // which has been parsed
			if path = cmp.Or(u.Imports.Map[path], path); !seen[path] {
				seen[path] = true
				names, _ := u.readDigest(path)
				for _, name := range names {
					imported[name] = true
				}
			}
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
		if _, text := l.unit.readDigest(path); json.Unmarshal(text, &d) != nil {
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

func (l *libraries) load(path string, d *digest) *source.Library {
	u := &Unit{Path: path, Config: l.unit.Config}
	u.Config.FP, u.Config.ForceStrict = d.FP, d.ForceStrict
	for i, text := range d.Files {
		u.Files = append(u.Files, &source.File{Name: fmt.Sprintf("%s/%d.go", path, i), Text: []byte(text)})
	}
	if u.parseInto(l.pkg.Fset) != nil {
		return nil
	}
	pkg := &source.Package{Fset: l.pkg.Fset, Files: u.Files, Info: source.NewInfo(), Sizes: l.pkg.Sizes}
	// The build has archives only for the unit's own imports. What depends on others gets no type, and is not expanded.
	complete := true
	conf := types.Config{GoVersion: d.Language, Importer: l, Sizes: pkg.Sizes, Error: func(error) { complete = false }}
	restore := u.hideBodies(analysis.Expandable)
	pkg.Types, _ = conf.Check(path, pkg.Fset, u.syntax(), pkg.Info)
	restore()
	if pipeline.Obstacle(pkg) != nil || !complete && guessesConstants(pkg.Info) {
		return nil
	}
	return &source.Library{Package: pkg, Config: u.Config}
}

// guessesConstants reports whether the type checker may have folded a value or a size that it lacks
// into other constants and the lengths of arrays. Nothing marks those as wrong.
func guessesConstants(info *types.Info) bool {
	for e, tv := range info.Types {
		if tv.Value == nil {
			continue
		}
		if tv.Value.Kind() == constant.Unknown {
			return true
		}
		if call, ok := e.(*ast.CallExpr); ok {
			if callee := typeutil.Callee(info, call); callee != nil && callee.Pkg() == types.Unsafe {
				return true
			}
		}
	}
	return false
}

// known declares what the compiler can expand or calls of the standard library, for when the unit does not import it.
var known = map[string]string{
	"math": `package math
		func Sqrt(float64) float64; func Abs(float64) float64; func FMA(x, y, z float64) float64
		func Floor(float64) float64; func Ceil(float64) float64; func Trunc(float64) float64
		func Exp(float64) float64; func Log(float64) float64; func Log10(float64) float64; func Pow(x, y float64) float64
		func Sin(float64) float64; func Cos(float64) float64; func Tan(float64) float64; func Atan2(y, x float64) float64
		func Asin(float64) float64; func Acos(float64) float64; func Atan(float64) float64
		func Sinh(float64) float64; func Cosh(float64) float64; func Tanh(float64) float64
		func Copysign(x, y float64) float64; func Round(float64) float64; func RoundToEven(float64) float64; func Hypot(x, y float64) float64
		func Min(x, y float64) float64; func Max(x, y float64) float64
		func Inf(int) float64; func IsInf(float64, int) bool; func NaN() float64; func IsNaN(float64) bool
		func Float32bits(float32) uint32; func Float32frombits(uint32) float32
		func Float64bits(float64) uint64; func Float64frombits(uint64) float64
		const MaxFloat32, MaxFloat64 = 0x1p128 - 0x1p104, 0x1p1024 - 0x1p971
		const MaxInt8, MaxInt16, MaxInt32, MaxInt64 = 1<<7 - 1, 1<<15 - 1, 1<<31 - 1, 1<<63 - 1
		const MinInt8, MinInt16, MinInt32, MinInt64 = -1 << 7, -1 << 15, -1 << 31, -1 << 63
		const MaxUint8, MaxUint16, MaxUint32 = 1<<8 - 1, 1<<16 - 1, 1<<32 - 1
		const Pi = 3.14159265358979323846264338327950288419716939937510582097494459
		const E = 2.71828182845904523536028747135266249775724709369995957496696763
		const Sqrt2 = 1.41421356237309504880168872420969807856967187537694807317667974
		const Ln2 = 0.693147180559945309417232121458176568075500134360255254120680009`,
	"cmp": `package cmp; type Ordered interface {
		~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uintptr | ~float32 | ~float64 | ~string }`,
	"math/cmplx": `package cmplx; func Conj(complex128) complex128; func Abs(complex128) float64`,
}

// Import is the importer of libraries.
func (l *libraries) Import(path string) (*types.Package, error) {
	if pkg := l.pkg.Import(path); pkg != nil {
		return pkg, nil
	}
	if path == "unsafe" {
		return types.Unsafe, nil
	}
	fset := token.NewFileSet()
	file, err := parser.ParseFile(fset, path, known[path], parser.SkipObjectResolution)
	if err != nil {
		return nil, fmt.Errorf("package %s is not at hand", path)
	}
	return new(types.Config).Check(path, fset, []*ast.File{file}, nil)
}
