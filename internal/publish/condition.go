package publish

import (
	"go/ast"
	"go/build"
	"go/build/constraint"
	"go/parser"
	"go/token"
	"go/types"
	"go/version"
	"io"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/pipeline"
)

// Target finds the build constraint under which generated code stays right.
type Target struct {
	// Context has the target and the tags that the code was generated for.
	Context build.Context
	// Language is the module's, such as go1.22.
	Language string

	tags map[string][]string
}

// Condition returns the constraint of a package, given its directory and those of all that it imports, outside the standard library.
// Constants, types and small functions from any of them may be in the code, so each tag that selects among their files is pinned.
func (t *Target) Condition(dirs []string) (constraint.Expr, error) {
	tags := map[string]bool{}
	for _, dir := range dirs {
		found, err := t.tagsOf(dir)
		if err != nil {
			return nil, err
		}
		for _, tag := range found {
			tags[tag] = true
		}
	}
	// Plan 9 allows no vector registers in a note handler. By convention purego turns assembly off. The sanitizers cannot see into kernels.
	pinned := []string{t.Context.GOARCH, "plan9", "gc", "purego", "race", "asan", "msan"}
	if t.Context.GOARCH == "amd64" { // from v3 on, gc fuses; and NetBSD's signals corrupt the registers of AVX
		pinned = slices.Insert(pinned, 1, "amd64.v3", "netbsd")
	}
	if !t.holds(option.FirstUnstudied) { // which may compile the original otherwise, or link no kernel
		pinned = append(pinned, option.FirstUnstudied)
	}
	if version.Compare(t.Language, pipeline.MinLanguage) < 0 { // which also raises the language of the file
		pinned = append(pinned, pipeline.MinLanguage)
	}
	var all constraint.Expr
	for _, tag := range pinned {
		all = and(all, t.pin(tag))
	}
	for _, tag := range slices.Sorted(maps.Keys(tags)) {
		arch, _, _ := strings.Cut(tag, ".")
		switch {
		case slices.Contains(pinned, tag), tag == "ignore", tag == "gccgo":
		case arch != t.Context.GOARCH && types.SizesFor("gc", arch) != nil:
		case tags[t.Context.GOOS] && t.isOtherSystem(tag):
		case !version.IsValid(tag) || !t.holds(tag):
			all = and(all, t.pin(tag))
		case version.Compare(tag, t.Language) > 0 && version.Compare(tag, pipeline.MinLanguage) > 0:
			// By itself the tag would raise the language of the file, which can change what a loop means.
			all = and(all, &constraint.OrExpr{X: t.pin(tag), Y: &constraint.NotExpr{X: t.pin("gc")}})
		}
	}
	return all, nil
}

// pin returns the constraint that a tag is as it is now.
func (t *Target) pin(tag string) constraint.Expr {
	if t.holds(tag) {
		return &constraint.TagExpr{Tag: tag}
	}
	return &constraint.NotExpr{X: &constraint.TagExpr{Tag: tag}}
}

func (t *Target) holds(tag string) bool { return t.builds("x.go", "//go:build "+tag+"\n\n") }

// isOtherSystem reports whether tag is a GOOS that the target's excludes. Three systems have the tag of another too.
func (t *Target) isOtherSystem(tag string) bool {
	return !t.builds("x_"+tag+".go", "") && !slices.Contains([]string{"android", "illumos", "ios"}, tag)
}

// builds reports whether go would build a file with that name and beginning.
func (t *Target) builds(name, head string) bool {
	context := t.Context
	context.OpenFile = func(string) (io.ReadCloser, error) { return io.NopCloser(strings.NewReader(head + "package x")), nil }
	match, err := context.MatchFile("", name)
	return match && err == nil
}

// tagsOf returns the tags that a package depends on, apart from its tests.
func (t *Target) tagsOf(dir string) ([]string, error) {
	if tags, known := t.tags[dir]; known {
		return tags, nil
	}
	context := t.Context
	context.ReadDir = func(dir string) (files []fs.FileInfo, err error) {
		entries, err := os.ReadDir(dir)
		for _, entry := range entries {
			if info, err := entry.Info(); err == nil && !strings.HasSuffix(entry.Name(), "_test.go") {
				files = append(files, info)
			}
		}
		return files, err
	}
	pkg, err := context.ImportDir(dir, 0)
	if err != nil {
		return nil, err
	}
	tags := pkg.AllTags
	if len(pkg.CgoFiles) > 0 || slices.ContainsFunc(pkg.GoFiles, func(name string) bool { return namesSystem(filepath.Join(dir, name)) }) {
		tags = append(tags, t.Context.GOOS)
	}
	if t.tags == nil {
		t.tags = map[string][]string{}
	}
	t.tags[dir] = tags
	return tags, nil
}

// systemPackages are the standard packages whose constants and types differ among operating systems.
var systemPackages = []string{"os", "path/filepath", "runtime", "syscall"}

// namesSystem reports whether a file may use one of systemPackages other than by calling it.
func namesSystem(name string) bool {
	file, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.SkipObjectResolution)
	if err != nil {
		return true
	}
	imported := map[string]bool{}
	for _, spec := range file.Imports {
		switch imports, _ := strconv.Unquote(spec.Path.Value); {
		case !slices.Contains(systemPackages, imports):
		case spec.Name != nil:
			imported[spec.Name.Name] = true
		default:
			imported[path.Base(imports)] = true
		}
	}
	called := map[ast.Expr]bool{}
	for n := range ast.Preorder(file) {
		switch n := n.(type) {
		case *ast.CallExpr:
			called[n.Fun] = true
		case *ast.SelectorExpr:
			if x, ok := n.X.(*ast.Ident); ok && imported[x.Name] && !called[n] {
				return true
			}
		}
	}
	return imported["."]
}
