package publish

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/driver/policy"
)

// manifestName is the file in which a copy lists what ninjago has written, with a hash of each.
// Only a file that is listed, and still has that hash, is ever replaced or removed.
const (
	manifestName = ".ninjago-rewrite"
	manifestHead = "# The files that ninjago rewrite has written here, and so may replace.\n"
)

type written struct{ name, hash string }

func hash(text []byte) string { return fmt.Sprintf("%.16x", sha256.Sum256(text)) }

// Write makes dir a copy of the module. It changes nothing unless it can do so without touching a file of the user's.
func (m *Module) Write(dir string) (err error) {
	if dir, err = filepath.Abs(dir); err != nil {
		return err
	}
	if m.isWithin(dir) {
		return fmt.Errorf("%s holds the module's own source: choose a new directory", dir)
	}
	entries, err := m.entries(dir)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	// A root follows no link that leads out of it.
	root, err := os.OpenRoot(dir)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, root.Close()) }()
	before, err := readManifest(root)
	if err != nil {
		return err
	}
	after, names := map[written]bool{}, map[string]bool{}
	for name, e := range entries {
		text, err := e.read()
		if err != nil {
			return err
		}
		after[written{name, hash(text)}] = true
	}
	both := maps.Clone(before)
	maps.Copy(both, after)
	for w := range both {
		names[w.name] = true
	}
	var outdated []string
	for _, name := range slices.Sorted(maps.Keys(names)) {
		present, err := ownHash(root, name, before)
		if err != nil {
			return err
		}
		if !after[written{name, present}] {
			outdated = append(outdated, name)
		}
	}

	// With both listed, a run that is interrupted can be repeated.
	if err := writeManifest(root, both); err != nil {
		return err
	}
	for _, name := range outdated {
		if e, wanted := entries[name]; wanted {
			err = put(root, name, e)
		} else if err = root.Remove(name); errors.Is(err, fs.ErrNotExist) {
			err = nil
		}
		if err != nil {
			return err
		}
	}
	return writeManifest(root, after)
}

// isWithin reports whether dir is the module's root or above it.
func (m *Module) isWithin(dir string) bool {
	above, _ := filepath.EvalSymlinks(m.root)
	for ; !policy.SameFile(above, dir); above = filepath.Dir(above) {
		if above == filepath.Dir(above) {
			return false
		}
	}
	return true
}

// ownHash returns the hash of a file that ninjago has written, or "" if there is no file.
func ownHash(root *os.Root, name string, own map[written]bool) (string, error) {
	info, err := root.Lstat(name)
	if errors.Is(err, fs.ErrNotExist) {
		return "", nil
	} else if err != nil {
		return "", err
	}
	if info.Mode().IsRegular() {
		text, err := root.ReadFile(name)
		if err != nil || own[written{name, hash(text)}] {
			return hash(text), err
		}
	}
	return "", fmt.Errorf("%s was not written by ninjago, or has been edited since: move it away, or choose another directory", filepath.Join(root.Name(), name))
}

// put writes a file in one step. That also spares any other link to the old one.
func put(root *os.Root, name string, e entry) error {
	text, err := e.read()
	if err != nil {
		return err
	}
	if err := root.MkdirAll(path.Dir(name), 0o777); err != nil {
		return err
	}
	temporary := fmt.Sprintf("%s.%d.tmp", manifestName, os.Getpid())
	if err = root.WriteFile(temporary, text, e.mode); err == nil {
		err = root.Rename(temporary, name)
	}
	if err != nil {
		_ = root.Remove(temporary) // the first error is the one to tell
	}
	return err
}

// readManifest accepts a directory without one only if that is empty, or a repository with no files yet.
func readManifest(root *os.Root) (map[written]bool, error) {
	own := map[written]bool{}
	text, err := root.ReadFile(manifestName)
	if errors.Is(err, fs.ErrNotExist) {
		entries, err := fs.ReadDir(root.FS(), ".")
		if slices.ContainsFunc(entries, func(e fs.DirEntry) bool { return !slices.Contains(versionControl, e.Name()) }) {
			return nil, fmt.Errorf("%s has files that ninjago did not write: choose a new or empty directory", root.Name())
		}
		return own, err
	} else if err != nil {
		return nil, err
	}
	for line := range strings.Lines(string(text)) {
		if strings.HasPrefix(line, "#") {
			continue
		}
		sum, quoted, _ := strings.Cut(strings.TrimSpace(line), " ")
		name, err := strconv.Unquote(quoted)
		if err != nil || !fs.ValidPath(name) {
			return nil, fmt.Errorf("%s is damaged at %.60q: choose a new directory", filepath.Join(root.Name(), manifestName), line)
		}
		own[written{name, sum}] = true
	}
	return own, nil
}

func writeManifest(root *os.Root, files map[written]bool) error {
	text := []byte(manifestHead)
	for _, w := range slices.SortedFunc(maps.Keys(files), func(a, b written) int { return strings.Compare(a.name, b.name) }) {
		text = fmt.Appendf(text, "%s %q\n", w.hash, w.name)
	}
	return put(root, manifestName, entry{text: text, mode: 0o666})
}
