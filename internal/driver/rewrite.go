package driver

import (
	"errors"
	"fmt"
	"go/ast"
	"go/build"
	"maps"
	"os"
	"os/exec"
	"slices"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/driver/gocmd"
	"github.com/ninjago-dev/ninjago/internal/driver/load"
	"github.com/ninjago-dev/ninjago/internal/driver/policy"
	"github.com/ninjago-dev/ninjago/internal/publish"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/source"
	"github.com/ninjago-dev/ninjago/semexp"
)

// rewriter optimizes one module for one target.
type rewriter struct {
	*reporter
	module  *listedModule
	machine Target
}

// rewritten is what has become of one package. It has no Package if nothing has changed.
type rewritten struct {
	*publish.Package
	summary string
}

func (r rewritten) hasKernels() bool { return r.Output.Assembly != nil }

// rewriteAll returns the packages that have changed. The go command has compiled them, so that no broken copy is written.
func (r *rewriter) rewriteAll() (changed []rewritten, err error) {
	context, err := buildContext(r.line)
	if err != nil {
		return nil, err
	}
	target := &publish.Target{Context: context, Language: r.named[0].language(r.target.Release)}
	own := slices.DeleteFunc(r.closure(r.named...), func(p *listedPackage) bool { return !r.owns(p) })
	results, err := each(own, r.rewrite)
	if err != nil {
		return nil, err
	}
	for i, result := range results {
		if result.Package == nil {
			continue
		}
		var dirs []string
		for _, p := range r.closure(own[i]) {
			dirs = append(dirs, p.Dir)
		}
		if result.Condition, err = target.Condition(dirs); err != nil {
			return nil, err
		}
		result.summary = fmt.Sprintf("%s for %s: %s\n\t//go:build %s", own[i].path(), r.machine.name, result.summary, result.Condition)
		changed = append(changed, result)
	}
	module, err := newModule(r.module.Dir, changed)
	if err != nil {
		return nil, err
	}
	if err := compileWith(r.line, module.Files); err != nil {
		return nil, fmt.Errorf("the rewritten source does not compile, which is a bug in ninjago; //ninjago:off leaves a function out:\n%w", err)
	}
	return changed, nil
}

func newRewriter(line *gocmd.Line, opts policy.Options, machine Target) (*rewriter, error) {
	if slices.Contains(line.Args, "-test") {
		return nil, errors.New("rewrite copies tests as they are: leave -test out")
	}
	base, err := newReporter(line, opts)
	if err != nil {
		return nil, err
	}
	if err := base.mustOptimize("rewrite"); err != nil {
		return nil, err
	}
	for _, name := range []string{"overlay", "modfile"} {
		if line.Value(name) != "" {
			return nil, fmt.Errorf("rewrite copies the module as it is on disk: leave -%s out", name)
		}
	}
	if len(base.named) == 0 {
		return nil, errors.New("no package to rewrite")
	}
	r := &rewriter{base, base.named[0].Module, machine}
	for _, p := range r.named {
		switch {
		case p.Module == nil || !p.Module.Main || p.path() == "command-line-arguments":
			return nil, fmt.Errorf("%s is not a package of the main module: run rewrite inside the module, and name packages, not files", p.path())
		case !r.owns(p):
			return nil, fmt.Errorf("the packages are in two modules, %s and %s: rewrite one at a time", r.module.Path, p.Module.Path)
		}
	}
	r.staysPlain = func(p *listedPackage) bool { return !r.owns(p) || len(p.CgoFiles) > 0 }
	r.mainModules = policy.MainModules{r.module.Dir} // the others of a workspace are dependencies of the copy
	return r, nil
}

func (r *rewriter) owns(p *listedPackage) bool {
	return p.Module != nil && p.Module.Path == r.module.Path
}

// closure returns some packages and all that they import, outside the standard library.
func (r *rewriter) closure(roots ...*listedPackage) []*listedPackage {
	found := map[*listedPackage]bool{}
	for work := slices.Clone(roots); len(work) > 0; work = work[1:] {
		if p := work[0]; p != nil && !p.Standard && !found[p] {
			found[p] = true
			for _, path := range p.Imports {
				work = append(work, r.listed[path])
			}
		}
	}
	return slices.SortedFunc(maps.Keys(found), func(a, b *listedPackage) int { return strings.Compare(a.ImportPath, b.ImportPath) })
}

func (r *rewriter) rewrite(listed *listedPackage) (rewritten, error) {
	if len(listed.CgoFiles) > 0 {
		const why = "go build takes no Go assembly in a package that uses cgo"
		if r.opts.Werror {
			return rewritten{}, fmt.Errorf("%s is not optimized (--werror): %s", listed.path(), why)
		}
		fmt.Fprintf(os.Stderr, "ninjago: warning: %s is not optimized: %s\n", listed.path(), why)
		return rewritten{}, nil
	}
	unit, why, err := r.read(listed)
	if err != nil {
		return rewritten{}, err
	}
	checked, err := unit.Package() // if it fails, so does compile
	if err != nil && unit.HasRequirement() {
		return rewritten{}, fmt.Errorf("%s is not optimized (%s): %w", listed.path(), load.RequireDirective, r.explain(unit, err))
	}
	out, err := r.compile(listed, unit, why)
	if err != nil {
		return rewritten{}, err
	}
	for _, l := range out.Loops {
		if l.Unmet() && !r.machine.optional {
			err = errors.Join(err, fmt.Errorf("%v: %s", l.Place(), l.Complaint()))
		}
	}
	if err != nil || len(out.Edited) == 0 {
		return rewritten{}, err
	}
	var changed []ast.Node
	unit.Subjects(out.Loops, func(l *remark.Loop, _ *source.File, n ast.Node) {
		if l.Status != remark.Unchanged {
			changed = append(changed, n)
		}
	})
	return rewritten{&publish.Package{
		Dir: listed.Dir, Files: unit.Files, Output: out.Result, GOARCH: r.target.GOARCH, Suffix: r.machine.suffix,
		Assumptions: publish.Assumptions(checked, changed, r.origin),
	}, remark.Totals(out.Loops)}, nil
}

func (r *rewriter) origin(path string) publish.Origin {
	switch p := r.listed[path]; {
	case p == nil || p.Standard:
		return publish.Standard
	case r.owns(p):
		return publish.ThisModule
	}
	return publish.OtherModule
}

func (r *rewriter) warnOfDependencies() {
	foreign := slices.DeleteFunc(r.closure(r.named...), r.owns)
	switch {
	case r.opts.Scope != policy.Main && len(foreign) > 0:
		fmt.Fprintln(os.Stderr, "ninjago: warning: beyond --scope=main, the copy may hold code of its dependencies, and is right only with their present versions")
	case slices.ContainsFunc(foreign, func(p *listedPackage) bool { return p.path() == semexp.ArrayPath }):
		fmt.Fprintln(os.Stderr, "ninjago: note: calls into runtime/array are optimized only under --scope=deps, which ties the copy to its present version")
	}
}

// buildContext returns the go command's target and tags.
func buildContext(line *gocmd.Line) (build.Context, error) {
	const format = `{{with context}}{{.GOOS}} {{.GOARCH}} {{.CgoEnabled}} {{join .BuildTags " "}} {{join .ToolTags " "}} {{join .ReleaseTags " "}}{{end}}`
	out, err := gocmd.Output(exec.Command("go", "list", "-f="+format, "-tags="+line.Value("tags"), "-mod="+line.Value("mod"), "unsafe"))
	if err != nil {
		return build.Context{}, err
	}
	words := strings.Fields(string(out))
	if len(words) < 3 {
		return build.Context{}, fmt.Errorf("go list printed %q for its build context", out)
	}
	return build.Context{GOOS: words[0], GOARCH: words[1], CgoEnabled: words[2] == "true", BuildTags: words[3:], Compiler: "gc"}, nil
}
