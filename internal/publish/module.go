package publish

import (
	"bytes"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/rogpeppe/go-internal/diff"
	"golang.org/x/mod/modfile"

	"github.com/ninjago-dev/ninjago/internal/driver/policy"
)

// Module is the user's module, with the files that differ in its copy.
type Module struct {
	root  string
	Files []File
}

// NewModule lays some packages out. It fails if one of the new files has the name of one of the user's.
func NewModule(root string, packages []*Package) (*Module, error) {
	files, err := layout(packages)
	if err != nil {
		return nil, err
	}
	for _, file := range files {
		if _, err := os.Lstat(file.Path); err == nil && !file.replaces() {
			return nil, fmt.Errorf("%s has the name of a generated file: rename it", file.Path)
		}
	}
	return &Module{root, files}, nil
}

func (f File) replaces() bool { return f.Origin != nil && f.Origin.Name == f.Path }

// relative returns the name in the module of a path below its root.
func (m *Module) relative(path string) string {
	name, _ := filepath.Rel(m.root, path)
	return filepath.ToSlash(name)
}

// Diff writes the change in git's form, where an optimized file shows as an edited copy of the user's.
func (m *Module) Diff(w io.Writer) error {
	var out bytes.Buffer
	for _, file := range m.Files {
		name := m.relative(file.Path)
		oldName, old := "/dev/null", []byte(nil)
		if file.Origin == nil {
			fmt.Fprintf(&out, "diff --git a/%s b/%[1]s\nnew file mode 100644\n", name)
		} else {
			from := m.relative(file.Origin.Name)
			oldName, old = "a/"+from, file.Origin.Text
			fmt.Fprintf(&out, "diff --git a/%s b/%s\n", from, name)
			if !file.replaces() {
				fmt.Fprintf(&out, "copy from %s\ncopy to %s\n", from, name)
			}
		}
		_, hunks, _ := bytes.Cut(diff.Diff(oldName, old, "b/"+name, file.Text), []byte("\n"))
		out.Write(hunks)
	}
	_, err := out.WriteTo(w)
	return err
}

// entry is a file of the copy. It has either a text or a file to take that from.
type entry struct {
	text []byte
	from string
	mode fs.FileMode
}

func (e entry) read() ([]byte, error) {
	if e.from == "" {
		return e.text, nil
	}
	return os.ReadFile(e.from)
}

var versionControl = []string{".bzr", ".git", ".hg", ".jj", ".svn"}

// entries lists the files of a copy in dir, by name.
func (m *Module) entries(dir string) (map[string]entry, error) {
	entries := map[string]entry{}
	err := fs.WalkDir(os.DirFS(m.root), ".", func(name string, d fs.DirEntry, err error) error {
		if err != nil || name == "." {
			return err
		}
		path := filepath.Join(m.root, name)
		skip := slices.Contains(versionControl, d.Name()) || d.Name() == manifestName
		if d.IsDir() {
			if _, err := os.Lstat(filepath.Join(path, manifestName)); skip || err == nil || policy.SameFile(path, dir) {
				return fs.SkipDir
			}
		} else if info, err := os.Stat(path); !skip && err == nil && info.Mode().IsRegular() { // also through a link
			entries[name] = entry{from: path, mode: info.Mode().Perm() | 0o200}
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	for _, file := range m.Files {
		entries[m.relative(file.Path)] = entry{text: file.Text, mode: 0o666}
	}
	text, err := m.goMod(dir)
	entries["go.mod"] = entry{text: text, mode: 0o666}
	return entries, err
}

// goMod returns the go.mod of a copy in dir, whose replacements outside the module still lead where they did.
func (m *Module) goMod(dir string) ([]byte, error) {
	name := filepath.Join(m.root, "go.mod")
	text, err := os.ReadFile(name)
	if err != nil {
		return nil, err
	}
	if _, err := os.Stat(filepath.Join(m.root, "vendor", "modules.txt")); err == nil { // which must agree with it, and makes them needless
		return text, nil
	}
	file, err := modfile.Parse(name, text, nil)
	if err != nil {
		return nil, err
	}
	moved := false
	for _, r := range slices.Clone(file.Replace) {
		if r.New.Version != "" || filepath.IsAbs(r.New.Path) || filepath.IsLocal(r.New.Path) {
			continue
		}
		path := filepath.Join(m.root, r.New.Path)
		if relative, err := filepath.Rel(dir, path); err == nil {
			path = relative
		}
		if err := file.AddReplace(r.Old.Path, r.Old.Version, filepath.ToSlash(path), ""); err != nil {
			return nil, err
		}
		moved = true
	}
	if !moved {
		return text, nil
	}
	file.Cleanup()
	return file.Format()
}
