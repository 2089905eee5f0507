package driver

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"go/version"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/driver/gocmd"
)

// listedPackage is the part of go list's answer that a report needs.
type listedPackage struct {
	ImportPath, Dir, Export            string
	Standard, DepOnly                  bool
	GoFiles, CgoFiles, CompiledGoFiles []string
	ImportMap                          map[string]string
	Imports                            []string
	Module                             *listedModule
}

type listedModule struct {
	Path, Dir, GoVersion string
	Main                 bool
}

// path returns the import path, without the program that a variant of the package is compiled for.
func (p *listedPackage) path() string {
	path, _, _ := strings.Cut(p.ImportPath, " ")
	return path
}

// language returns the -lang that the given release of the go command uses for the package.
func (p *listedPackage) language(release string) string {
	if p.Module == nil {
		return version.Lang(release)
	}
	return version.Lang("go" + cmp.Or(p.Module.GoVersion, "1.16"))
}

// listPackages compiles the packages and their imports without ninjago, for their export data.
// The go command itself tells the user what is wrong with a broken one.
func listPackages(line *gocmd.Line) ([]*listedPackage, error) {
	toolexec, err := plainFlags(line)
	if err != nil {
		return nil, err
	}
	const fields = "ImportPath,Dir,Export,Standard,DepOnly,GoFiles,CgoFiles,CompiledGoFiles,ImportMap,Imports,Module"
	args := []string{"list", "-json=" + fields}
	if line.Instrumentation() == "" { // else no package is type-checked
		args = append(args, "-deps", "-export", "-compiled")
	}
	cmd := exec.Command("go", append(args, line.Override(toolexec, "toolexec")...)...)
	cmd.Stderr = os.Stderr
	out, err := cmd.Output()
	if err != nil {
		return nil, gocmd.Status(err)
	}
	var packages []*listedPackage
	for decoder := json.NewDecoder(bytes.NewReader(out)); decoder.More(); {
		pkg := &listedPackage{}
		if err := decoder.Decode(pkg); err != nil {
			return nil, fmt.Errorf("reading the output of go list: %w", err)
		}
		packages = append(packages, pkg)
	}
	return packages, nil
}

// readOverlay returns the file that an -overlay puts in place of each absolute path.
func readOverlay(path string) (map[string]string, error) {
	if path == "" {
		return nil, nil
	}
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var overlay struct{ Replace map[string]string }
	if err := json.Unmarshal(text, &overlay); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	files := map[string]string{}
	for name, replacement := range overlay.Replace {
		if name, err = filepath.Abs(name); err != nil {
			return nil, err
		}
		files[name] = replacement
	}
	return files, nil
}
