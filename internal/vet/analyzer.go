package vet

import (
	"cmp"
	"go/ast"
	"go/build"
	"go/token"
	"go/types"
	"go/version"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"

	framework "golang.org/x/tools/go/analysis"

	"github.com/ninjago-dev/ninjago/internal/driver/load"
	"github.com/ninjago-dev/ninjago/internal/driver/policy"
	"github.com/ninjago-dev/ninjago/internal/driver/toolchain"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/source"
)

const doc = `report loops that panic, or that one change would let ninjago vectorize

The analyzer reports loops that are certain to index out of range, array shapes that
cannot conform, mistaken //ninjago: directives, loops that break //ninjago:require,
and loops that ninjago would vectorize after one stated change.`

// Flags returns those of ninjago's flags that can change a finding.
func Flags(opts *policy.Options) policy.FlagSet {
	names := []string{"fp", "isa", "method", "scope", "allow-unstudied"}
	return slices.DeleteFunc(opts.Flags(), func(f policy.Flag) bool { return !slices.Contains(names, f.Name) })
}

// NewAnalyzer returns Check as an analyzer, with flags of its own. The analyzer that it requires provides its facts.
func NewAnalyzer() *framework.Analyzer {
	opts := policy.Defaults()
	units := &framework.Analyzer{
		Name: "ninjagounit", Doc: "read a package as ninjago does, and export its small functions",
		Run:       func(pass *framework.Pass) (any, error) { return read(pass, &opts) },
		FactTypes: []framework.Fact{&digest{}}, ResultType: reflect.TypeFor[*input](),
	}
	a := &framework.Analyzer{
		Name: "ninjago", Doc: doc, Requires: []*framework.Analyzer{units},
		Run: func(pass *framework.Pass) (any, error) { return nil, report(pass, pass.ResultOf[units].(*input)) },
	}
	for _, f := range Flags(&opts) {
		define := a.Flags.Func
		if f.Value == "" {
			define = a.Flags.BoolFunc
		}
		define(f.Name, strings.ReplaceAll(f.Usage, "\n", " "), f.Set)
	}
	return a
}

// digest carries to importers what the build keeps in a package's archive.
type digest struct{ Text []byte }

func (*digest) AFact() {}

func (*digest) String() string { return "small functions" }

// input is the arguments of Check.
type input struct {
	unit      *load.Unit
	optimized bool
	// unstudied is not nil if the release or a setting in the environment keeps the build from optimizing.
	unstudied *remark.Refusal
}

// read makes a unit of the pass's text and imports. It does not use the pass's syntax and types,
// which other analyzers share: the compiler adds to them.
func read(pass *framework.Pass, opts *policy.Options) (*input, error) {
	unit := &load.Unit{
		Path: pass.Pkg.Path(), Language: version.Lang(pass.Pkg.GoVersion()),
		Imports: load.Imports{Map: map[string]string{}, Checked: map[string]*types.Package{}, Base: pass.Fset.Base()},
	}
	digests := map[string][]byte{}
	for _, imported := range pass.Pkg.Imports() {
		var d digest
		pass.ImportPackageFact(imported, &d)
		unit.Imports.Checked[imported.Path()], digests[imported.Path()] = imported, d.Text
	}
	unit.Digests = func(path string, _ load.Extent) []byte { return digests[path] }

	pkg := policy.Package{Path: unit.Path}
	for _, syntax := range pass.Files {
		name := pass.Fset.File(syntax.FileStart).Name()
		text, err := pass.ReadFile(name)
		if err != nil {
			return nil, err
		}
		unit.Files = append(unit.Files, &source.File{Name: name, Text: text})
		for _, spec := range syntax.Imports {
			if imported := pass.TypesInfo.PkgNameOf(spec); imported != nil {
				unit.Imports.Map[strings.Trim(spec.Path.Value, "\"`")] = imported.Imported().Path()
			}
		}
	}
	if module := pass.Module; module != nil && module.Path != "" && module.Path != "std" && module.Path != "cmd" {
		pkg.Main = module.Version == ""
	} else {
		pkg.Standard = isStandard(unit.Path)
		pkg.Main = !pkg.Standard
	}
	environment := map[string]string{"GOOS": build.Default.GOOS, "GOARCH": build.Default.GOARCH, "GOAMD64": os.Getenv("GOAMD64")}
	unit.Config = opts.Config(pkg, unit.Files, policy.Target(func(name string) string { return environment[name] }))

	unstudied := opts.Refuse(toolchain.Read(os.Getenv).Unstudied())
	in := &input{unit, opts.Scope.Exclude(pkg) == nil && unstudied == nil, unstudied}
	if opts.Scope.Lends(pkg) {
		if text := unit.Digest(load.Whole); text != nil {
			pass.ExportPackageFact(&digest{text})
		}
	}
	return in, nil
}

// isStandard tells the packages of the standard library from others that are in no module.
func isStandard(path string) bool {
	info, err := os.Stat(filepath.Join(build.Default.GOROOT, "src", path))
	return err == nil && info.IsDir()
}

func report(pass *framework.Pass, in *input) error {
	if len(pass.Files) == 0 {
		return nil
	}
	found, err := Check(in.unit, in.optimized)
	for _, f := range found {
		d := framework.Diagnostic{Pos: locate(pass, f.At), Category: string(f.Category), Message: f.Message}
		if f.Fix != nil {
			file := pass.Files[slices.IndexFunc(in.unit.Files, func(file *source.File) bool { return file.Name == f.Fix.File })]
			fix := framework.SuggestedFix{Message: f.Fix.Message}
			for _, e := range f.Fix.Edits {
				fix.TextEdits = append(fix.TextEdits, framework.TextEdit{
					Pos: file.FileStart + token.Pos(e.From), End: file.FileStart + token.Pos(e.To), NewText: []byte(e.Text),
				})
			}
			d.SuggestedFixes = []framework.SuggestedFix{fix}
		}
		pass.Report(d)
	}
	return err
}

// locate finds the syntax at a position that line directives may have moved, or else some on its line.
func locate(pass *framework.Pass, at token.Position) token.Pos {
	var exact, near token.Pos
	consider := func(n ast.Node) {
		if p := pass.Fset.Position(n.Pos()); p.Line == at.Line && p.Filename == at.Filename {
			if near = cmp.Or(near, n.Pos()); p.Column == at.Column {
				exact = cmp.Or(exact, n.Pos())
			}
		}
	}
	for _, file := range pass.Files {
		for n := range ast.Preorder(file) {
			consider(n)
		}
		for _, group := range file.Comments {
			for _, comment := range group.List {
				consider(comment)
			}
		}
	}
	return cmp.Or(exact, near, pass.Files[0].Package)
}
