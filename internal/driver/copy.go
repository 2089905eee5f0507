package driver

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/ninjago-dev/ninjago/internal/driver/gocmd"
	"github.com/ninjago-dev/ninjago/internal/driver/policy"
	"github.com/ninjago-dev/ninjago/internal/publish"
)

// Rewrite optimizes the packages that line names, and those of their module that they import, for some targets or
// for the default ones. It returns the module, and a note on each package and target that has changed.
func Rewrite(line *gocmd.Line, opts policy.Options, chosen []Target) (module *publish.Module, summary []string, err error) {
	if chosen == nil {
		if chosen, err = defaultTargets(); err != nil {
			return nil, nil, err
		}
	}
	var changed []rewritten
	var root string
	var advice sync.Once
	for i, target := range chosen {
		r, results, err := rewriteFor(line, opts, target, &advice)
		switch {
		case err != nil && target.optional:
			fmt.Fprintf(os.Stderr, "ninjago: note: the copy is not optimized for %s, which --target=%s leaves out:\n\t%s\n",
				target.name, chosen[0].name, strings.ReplaceAll(err.Error(), "\n", "\n\t"))
		case err != nil && target.env != nil:
			return nil, nil, fmt.Errorf("for %s: %w", target.name, err)
		case err != nil:
			return nil, nil, err
		case !target.optional || slices.ContainsFunc(results, rewritten.hasKernels): // scalar code is not worth a second set of files
			changed = append(changed, results...)
		}
		if i == 0 {
			root = r.module.Dir
			r.warnOfDependencies()
		}
	}
	slices.SortFunc(changed, func(a, b rewritten) int {
		return cmp.Or(strings.Compare(a.Dir, b.Dir), strings.Compare(a.Suffix, b.Suffix))
	})
	for _, p := range changed {
		summary = append(summary, p.summary)
	}
	module, err = newModule(root, changed)
	return module, summary, err
}

func rewriteFor(line *gocmd.Line, opts policy.Options, target Target, advice *sync.Once) (r *rewriter, changed []rewritten, err error) {
	err = target.within(func() (err error) {
		if target.optional { // newRewriter would print the go command's errors as if they were fatal
			if err := compileWith(line, nil); err != nil {
				return err
			}
		}
		if r, err = newRewriter(line, opts, target); err == nil {
			r.advice = advice
			changed, err = r.rewriteAll()
		}
		return err
	})
	return r, changed, err
}

func newModule(root string, changed []rewritten) (*publish.Module, error) {
	var packages []*publish.Package
	for _, p := range changed {
		packages = append(packages, p.Package)
	}
	return publish.NewModule(root, packages)
}

// compileWith has the go command compile the packages that line names, with some files in place of the user's.
func compileWith(line *gocmd.Line, files []publish.File) (err error) {
	dir, err := os.MkdirTemp("", "ninjago-rewrite")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	overlay := struct{ Replace map[string]string }{map[string]string{}}
	for i, file := range files {
		overlay.Replace[file.Path] = filepath.Join(dir, fmt.Sprint(i, filepath.Ext(file.Path)))
		if err := os.WriteFile(overlay.Replace[file.Path], file.Text, 0o666); err != nil {
			return err
		}
	}
	text, _ := json.Marshal(overlay) // of strings
	path := filepath.Join(dir, "overlay.json")
	if err := os.WriteFile(path, text, 0o666); err != nil {
		return err
	}
	flags, err := plainFlags(line)
	if err != nil {
		return err
	}
	args := append([]string{"list", "-export"}, line.Override(append(flags, "-overlay="+path), "toolexec")...)
	_, err = gocmd.Output(exec.Command("go", args...))
	return err
}
