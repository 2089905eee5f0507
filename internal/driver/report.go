package driver

import (
	"cmp"
	"errors"
	"fmt"
	"go/scanner"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/ninjago-dev/ninjago/internal/driver/gocmd"
	"github.com/ninjago-dev/ninjago/internal/driver/load"
	"github.com/ninjago-dev/ninjago/internal/driver/policy"
	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/pipeline"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/report"
	"github.com/ninjago-dev/ninjago/internal/source"
	"github.com/ninjago-dev/ninjago/rewrite"
)

// reporter holds what is the same for all the packages of one report.
type reporter struct {
	*environment
	line        *gocmd.Line
	opts        policy.Options
	mainModules policy.MainModules
	overlay     map[string]string
	archives    map[string]string
	listed      map[string]*listedPackage
	// named are the packages on the command line.
	named []*listedPackage
	// staysPlain, if not nil, tells the imports that will be built as written, whatever their floating-point mode.
	staysPlain func(*listedPackage) bool
	// digests holds, for each path and extent, a function that makes the digest once.
	digests sync.Map
}

// Report returns what a build with the same flags does with each loop of the packages that line names.
func Report(line *gocmd.Line, opts policy.Options) (*report.Report, error) {
	parts, err := collect(line, opts, (*reporter).report)
	if err != nil {
		return nil, err
	}
	whole := &report.Report{Sources: map[string][]byte{}, Generated: map[string]rewrite.Result{}}
	for _, part := range parts {
		whole.Loops, whole.Fused = append(whole.Loops, part.Loops...), append(whole.Fused, part.Fused...)
		maps.Copy(whole.Sources, part.Sources)
		maps.Copy(whole.Generated, part.Generated)
	}
	whole.Dir, err = os.Getwd()
	return whole, err
}

// collect joins what examine finds in each of the packages that line names.
func collect[T any](line *gocmd.Line, opts policy.Options, examine func(*reporter, *listedPackage) ([]T, error)) ([]T, error) {
	r, err := newReporter(line, opts)
	if err != nil {
		return nil, err
	}
	if r.refuses(remark.Unstudied) {
		if err := opts.WarnUnstudied(r.refusal); err != nil {
			return nil, err
		}
	}
	found, err := each(r.named, func(pkg *listedPackage) ([]T, error) { return examine(r, pkg) })
	return slices.Concat(found...), err
}

func newReporter(line *gocmd.Line, opts policy.Options) (*reporter, error) {
	env, err := readEnvironment(line, &opts)
	if err != nil {
		return nil, err
	}
	r := &reporter{
		environment: env, line: line, opts: opts, mainModules: policy.FindMainModules(),
		archives: map[string]string{}, listed: map[string]*listedPackage{},
	}
	packages, err := listPackages(line)
	if err != nil {
		return nil, err
	}
	if r.overlay, err = readOverlay(line.Value("overlay")); err != nil {
		return nil, err
	}
	for _, pkg := range packages {
		r.archives[pkg.ImportPath], r.listed[pkg.ImportPath] = pkg.Export, pkg
	}
	packages = slices.DeleteFunc(packages, func(pkg *listedPackage) bool { return pkg.DepOnly })
	// With -test a package is listed again with its test files, and that listing is the one to keep.
	slices.SortFunc(packages, func(a, b *listedPackage) int {
		return cmp.Or(cmp.Compare(a.path(), b.path()), cmp.Compare(len(b.GoFiles), len(a.GoFiles)))
	})
	r.named = slices.CompactFunc(packages, func(a, b *listedPackage) bool { return a.path() == b.path() })
	return r, nil
}

// each calls f for the packages, several at a time.
func each[T any](packages []*listedPackage, f func(*listedPackage) (T, error)) ([]T, error) {
	results, errs := make([]T, len(packages)), make([]error, len(packages))
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, pkg := range packages {
		group.Go(func() error {
			results[i], errs[i] = f(pkg)
			return nil
		})
	}
	_ = group.Wait() // errs has them all, in a fixed order
	return results, errors.Join(errs...)
}

func (r *reporter) policy(listed *listedPackage) policy.Package {
	return policy.Package{Path: listed.path(), Standard: listed.Standard, Main: !listed.Standard && r.mainModules.Contains(listed.path(), listed.Dir)}
}

// digest returns what the build would leave in the archive of an imported package.
func (r *reporter) digest(path string, extent load.Extent) []byte {
	type key struct {
		path   string
		extent load.Extent
	}
	once, _ := r.digests.LoadOrStore(key{path, extent}, sync.OnceValue(func() []byte { return r.makeDigest(path, extent) }))
	return once.(func() []byte)()
}

func (r *reporter) makeDigest(path string, extent load.Extent) []byte {
	if listed := r.listed[path]; listed != nil && r.opts.Scope.Lends(r.policy(listed)) {
		if unit, why, err := r.read(listed); err == nil && (why == nil || why.Reason == remark.OutOfScope) {
			if r.staysPlain != nil && r.staysPlain(listed) {
				unit.Config.FP, unit.Config.ForceStrict = option.Strict, true
			}
			return unit.Digest(extent)
		}
	}
	return nil
}

// read returns a package's source and settings, and why the build leaves it alone if it does.
func (r *reporter) read(listed *listedPackage) (*load.Unit, *remark.Refusal, error) {
	path, pkg := listed.path(), r.policy(listed)
	unit := &load.Unit{Path: path, Language: listed.language(r.target.Release), Imports: load.Imports{Map: listed.ImportMap, Archives: r.archives}}

	why := r.opts.Scope.Exclude(pkg)
	switch flag := r.tools.Instrumentation(r.compilerFlags(pkg)); {
	case !r.opts.Scope.Lends(pkg):
	case r.refusal != nil:
		why = r.refusal
	case flag != "":
		why = policy.Instrumented(flag)
	}
	names := listed.CompiledGoFiles
	if why != nil { // as the user wrote them, without what cover adds
		names = slices.Concat(listed.GoFiles, listed.CgoFiles)
	}
	var err error
	if unit.Files, err = r.readFiles(listed.Dir, names); err != nil {
		return nil, nil, err
	}
	unit.Config, unit.Digests = r.opts.Config(pkg, unit.Files, r.target), r.digest
	unit.Config.Target.Tuned = r.tools.Tunes(r.compilerFlags(pkg))
	unit.Compiler = func(dir string, args []string) ([]byte, error) { return r.compileAside(listed, dir, args) }
	return unit, why, nil
}

func (r *reporter) readFiles(dir string, names []string) (files []*source.File, err error) {
	for _, name := range names {
		if !filepath.IsAbs(name) {
			name = filepath.Join(dir, name)
		}
		text, err := os.ReadFile(cmp.Or(r.overlay[name], name))
		if err != nil {
			return nil, err
		}
		files = append(files, &source.File{Name: name, Text: text})
	}
	return files, nil
}

func (r *reporter) report(listed *listedPackage) ([]*report.Report, error) {
	unit, why, err := r.read(listed)
	if err != nil {
		return nil, err
	}
	out, err := r.compile(listed, unit, why)
	if err != nil {
		return nil, err
	}
	if len(out.Loops) > 0 { // else the unit may have no syntax
		unit.Identify(out.Loops)
	}
	part := &report.Report{Loops: out.Loops, Fused: out.Fused, Sources: map[string][]byte{}, Generated: map[string]rewrite.Result{unit.Path: out.Result}}
	files, err := r.readFiles(listed.Dir, listed.CgoFiles) // the unit has what cgo made of them
	for _, file := range slices.Concat(unit.Files, files) {
		part.Sources[file.Name] = file.Text
	}
	return []*report.Report{part}, err
}

// compile does with a unit what the build does. If that is to leave it alone, the output has only records.
func (r *reporter) compile(listed *listedPackage, unit *load.Unit, why *remark.Refusal) (*pipeline.Output, error) {
	if why == nil && len(unit.Files) > 0 {
		out, err := unit.Compile()
		if err == nil {
			return out, nil
		}
		if mistakes, ok := errors.AsType[scanner.ErrorList](err); ok && r.policy(listed).Main {
			var text strings.Builder
			scanner.PrintError(&text, mistakes)
			return nil, fmt.Errorf("%s has mistaken directives:\n%s", unit.Path, strings.TrimSpace(text.String()))
		}
		if err = r.explain(unit, err); r.opts.Werror {
			return nil, fmt.Errorf("%s is not optimized (--werror): %w", unit.Path, err)
		}
		fmt.Fprintf(os.Stderr, "ninjago: warning: %s is not optimized: %v\n", unit.Path, err)
		why = &remark.Refusal{Reason: remark.Fallback, Message: err.Error()}
	}
	loops, err := unit.Skip(why)
	if err != nil && r.tools.Outruns() { // the other packages are still worth a report
		if why == nil || why.Reason != remark.Fallback {
			fmt.Fprintf(os.Stderr, "ninjago: warning: %s is left out: %v\n", unit.Path, r.explain(unit, err))
		}
		err = nil
	}
	return &pipeline.Output{Loops: loops}, err
}

// compilerFlags returns the user's -gcflags for a package that is named on the command line.
func (r *reporter) compilerFlags(pkg policy.Package) []string {
	for _, entry := range slices.Backward(r.gcflags) {
		if pattern, err := policy.ParsePattern(cmp.Or(entry.Pattern, "all")); err == nil && pattern.Match(pkg) {
			return entry.Flags
		}
	}
	return nil
}
