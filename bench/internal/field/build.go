package field

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ninjago-dev/ninjago/bench/internal/toolchain"
)

// Workspace is where packages are built.
type Workspace struct {
	Tools    *toolchain.Tools
	Module   string // the folder of a module that requires them
	Products string // the folder for binaries, profiles and logs
}

// Build holds the test binaries of a package.
type Build struct {
	Package
	workspace Workspace
	source    source
	// The binaries. There is none with assembly unless the package has a PlainTag.
	plain, optimized, assembly string
	// excluded are the rewrites of benchmark loops that the optimized binary is without.
	excluded []rewrite
}

// source is what go list says of a package.
type source struct {
	Dir    string
	Module struct{ Dir, Version string }
}

// Build compiles a package's tests. With a warm build cache it links nothing.
func (w Workspace) Build(p Package) (*Build, error) {
	if err := os.MkdirAll(w.Products, 0o777); err != nil {
		return nil, err
	}
	b := &Build{Package: p, workspace: w}
	listing, err := toolchain.Output(b.goCommand("list", "-json=Dir,Module", p.Path))
	if err != nil {
		return nil, err
	}
	if err := json.Unmarshal(listing, &b.source); err != nil {
		return nil, fmt.Errorf("reading the output of go list: %w", err)
	}
	b.plain = b.product("go.test")
	if _, err := toolchain.Output(b.goCommand("test", "-c", "-vet=off", b.tags(), "-o", b.plain, p.Path)); err != nil {
		return nil, err
	}
	if p.PlainTag != "" {
		b.assembly = b.product("asm.test")
		if _, err := toolchain.Output(b.goCommand("test", "-c", "-vet=off", "-o", b.assembly, p.Path)); err != nil {
			return nil, err
		}
	}
	return b, b.optimize()
}

// optimize builds with ninjago until no benchmark loop is rewritten. Without a nest, the loops in it may be
// rewritten one by one, so that can take several passes. Each has its own binary, which stays up to date.
func (b *Build) optimize() error {
	for pass := 1; ; pass++ {
		b.optimized = b.product(fmt.Sprintf("%s%d.test", b.workspace.Tools.FP, pass))
		cmd := b.ninjagoCommand("test", "-c", "-vet=off", "-o", b.optimized, "--bisect="+allBut(b.excluded), b.Path)
		out, err := cmd.CombinedOutput()
		if err != nil {
			return fmt.Errorf("%s: %w\n%s", cmd, err, marker.ReplaceAll(out, nil))
		}
		found, err := benchmarkRewrites(out, cmd.Dir)
		if err != nil || len(found) == 0 {
			return err
		}
		if slices.Contains(b.excluded, found[0]) {
			return fmt.Errorf("%s still rewrites the loop at %s", cmd, found[0])
		}
		b.excluded = append(b.excluded, found...)
	}
}

func (b *Build) tags() string { return "-tags=" + b.PlainTag }

func (b *Build) product(suffix string) string {
	return filepath.Join(b.workspace.Products, strings.ReplaceAll(b.Name, "/", "-")+"-"+suffix)
}

func (b *Build) goCommand(args ...string) *exec.Cmd {
	cmd := exec.Command("go", args...)
	cmd.Dir = b.workspace.Module
	return cmd
}

func (b *Build) ninjagoCommand(verb string, args ...string) *exec.Cmd {
	tools := b.workspace.Tools
	// Without a pattern, a mode reaches only the main module.
	cmd := tools.Command(verb, append([]string{"--werror", "--fp=all=" + string(tools.FP), b.tags()}, args...)...)
	cmd.Dir = b.workspace.Module
	return cmd
}
