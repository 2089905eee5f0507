package policy

import (
	"bytes"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/mod/modfile"
)

// MainModules holds the root directories of the modules that the user is working in.
type MainModules []string

// FindMainModules looks from the current directory for the workspace or module, as the go
// command does. It starts no process, because each compile step needs the answer.
// A damaged go.work gives no modules: the go command reports it.
func FindMainModules() MainModules {
	cwd, err := os.Getwd()
	if err != nil || os.Getenv("GO111MODULE") == "off" {
		return nil
	}
	work := os.Getenv("GOWORK")
	if work == "" || work == "auto" {
		work = "off"
		if dir := findUp(cwd, "go.work"); dir != "" {
			work = filepath.Join(dir, "go.work")
		}
	}
	if work != "off" {
		return workspaceModules(work)
	}
	if root := findUp(cwd, "go.mod"); root != "" {
		return MainModules{root}
	}
	return nil
}

func workspaceModules(work string) MainModules {
	text, err := os.ReadFile(work)
	if err != nil {
		return nil
	}
	file, err := modfile.ParseWork(work, text, nil)
	if err != nil {
		return nil
	}
	var roots MainModules
	for _, use := range file.Use {
		root := use.Path
		if !filepath.IsAbs(root) {
			root = filepath.Join(filepath.Dir(work), root)
		}
		roots = append(roots, root)
	}
	return roots
}

// Paths returns the module paths, sorted. Unlike the directories, they are the same on every machine.
func (m MainModules) Paths() []string {
	var paths []string
	for _, root := range m {
		paths = append(paths, modulePath(root))
	}
	slices.Sort(paths)
	return paths
}

// Contains reports whether the package in dir is the user's own.
// Where there is no main module, that is any package outside a module.
func (m MainModules) Contains(importPath, dir string) bool {
	if strings.TrimSuffix(importPath, "_test") == "command-line-arguments" {
		return true
	}
	root := findUp(dir, "go.mod")
	if len(m) == 0 {
		return os.Getenv("GO111MODULE") == "off" || root == "" && !strings.Contains(dir, "@v")
	}
	sep := string(filepath.Separator)
	if root == "" || strings.HasPrefix(dir, filepath.Join(root, "vendor")+sep) {
		return false
	}
	return slices.ContainsFunc(m, func(main string) bool { return SameFile(main, root) })
}

// Mention reports whether a Go file in one of the modules has the given text.
func (m MainModules) Mention(text string) (found bool) {
	for _, root := range m {
		// The go command reports what it needs and cannot read.
		_ = fs.WalkDir(os.DirFS(root), ".", func(path string, entry fs.DirEntry, err error) error {
			if found || err != nil || entry.IsDir() && (path == "vendor" || path == ".git") {
				return fs.SkipDir
			}
			if filepath.Ext(path) == ".go" {
				code, _ := os.ReadFile(filepath.Join(root, path))
				found = bytes.Contains(code, []byte(text))
			}
			return nil
		})
	}
	return found
}

// SameFile reports whether two paths lead to one existing file.
func SameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

// findUp returns the nearest directory at or above dir that has a file called name, or "".
func findUp(dir, name string) string {
	for {
		if info, err := os.Stat(filepath.Join(dir, name)); err == nil && !info.IsDir() {
			return dir
		}
		parent := filepath.Dir(dir)
		if parent == dir {
			return ""
		}
		dir = parent
	}
}

func modulePath(root string) string {
	text, _ := os.ReadFile(filepath.Join(root, "go.mod")) // the go command reports a missing one
	return modfile.ModulePath(text)
}
