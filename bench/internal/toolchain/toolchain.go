// Package toolchain builds programs with go, ninjago and the C compilers.
package toolchain

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// Options are the settings that ninjago is given and the C compilers imitate.
type Options struct {
	FP  FP
	ISA ISA
}

// FP is a value of ninjago's --fp.
type FP string

// The floating-point modes.
const (
	Strict FP = "strict"
	FMA    FP = "fma"
	Fast   FP = "fast"
)

// ISA is a value of ninjago's --isa.
type ISA string

// The instruction sets.
const (
	Best   ISA = "" // no cap
	Scalar ISA = "scalar"
	AVX2   ISA = "avx2"
	AVX512 ISA = "avx512"
	NEON   ISA = "neon"
)

// Tools are the compilers, and the place for what they build.
type Tools struct {
	Options
	Root    string // of the bench module
	Version string // of Go
	Arch    string
	// Fuses is set where gc itself fuses multiplications and additions.
	Fuses   bool
	ninjago string
	cross   bool // see ForARM64
}

// New finds the tools. If ninjago is empty, it builds the compiler of the enclosing checkout.
func New(ninjago string, options Options) (*Tools, error) {
	out, err := Output(exec.Command("go", "env", "GOMOD", "GOVERSION", "GOARCH", "GOAMD64"))
	if err != nil {
		return nil, err
	}
	env := strings.Split(string(out), "\n")
	t := &Tools{Options: options, Root: filepath.Dir(env[0]), Version: env[1], Arch: env[2]}
	t.Fuses = t.Arch != "amd64" || env[3] >= "v3"
	if _, err := os.Stat(t.cWorker()); err != nil {
		return nil, fmt.Errorf("run this in the bench folder: %w", err)
	}
	if err := os.MkdirAll(t.Product(""), 0o777); err != nil {
		return nil, err
	}
	if ninjago == "" {
		t.ninjago = t.Product("ninjago")
		_, err = Output(exec.Command("go", "build", "-C", filepath.Dir(t.Root), "-o", t.ninjago, "./cmd/ninjago"))
		return t, err
	}
	if ninjago, err = exec.LookPath(ninjago); err != nil {
		return nil, err
	}
	t.ninjago, err = filepath.Abs(ninjago)
	return t, err
}

// Product returns the path for a binary. Binaries are kept, so that the next run need not link them.
func (t *Tools) Product(name string) string { return filepath.Join(t.Root, ".build", name) }

// Builder returns a build command with the given arguments.
type Builder func(args ...string) *exec.Cmd

// Go is the Builder for go build.
func (t *Tools) Go(args ...string) *exec.Cmd {
	return t.inRoot(exec.Command("go", append([]string{"build"}, args...)...))
}

func (t *Tools) inRoot(cmd *exec.Cmd) *exec.Cmd {
	cmd.Dir = t.Root
	if t.cross {
		cmd.Env = append(os.Environ(), crossEnv...)
	}
	return cmd
}

// Ninjago is the Builder for ninjago build.
func (t *Tools) Ninjago(args ...string) *exec.Cmd {
	return t.Command("build", append([]string{"--werror"}, args...)...)
}

// Command returns a command of ninjago, with the flags that the options ask for.
func (t *Tools) Command(verb string, args ...string) *exec.Cmd {
	all := []string{verb, "--fp=" + string(t.FP)}
	if t.FP != Strict {
		all = append(all, "--fp=gonum.org/...="+string(t.FP))
	}
	if t.ISA != Best {
		all = append(all, "--isa="+string(t.ISA))
	}
	return t.inRoot(exec.Command(t.ninjago, append(all, args...)...))
}

// Worker builds the worker for a package's table, and returns the binary.
func (t *Tools) Worker(build Builder, pkg, label string, flags ...string) (string, error) {
	binary := t.Product(pkg + "-" + label + "-" + t.Arch)
	args := append([]string{"-o", binary}, flags...)
	_, err := Output(build(append(args, "./internal/workers/"+pkg)...))
	return binary, err
}

// Shifted returns the build flags that move the code of a package that imports internal/pad.
// The distance is rounded down to a multiple of 4 bytes, and is less than a cache line.
func Shifted(distance int) []string {
	define := "-asmflags=./internal/pad="
	for bytes := 4; bytes <= 32; bytes *= 2 {
		if distance&bytes != 0 {
			define += fmt.Sprintf("-D=PAD%d ", bytes)
		}
	}
	// The usual alignment of functions would swallow the distance.
	return []string{define, "-ldflags=-w -funcalign=4"}
}

// Output runs a command and returns what it prints. An error includes the command's own messages.
func Output(cmd *exec.Cmd) ([]byte, error) {
	var messages bytes.Buffer
	cmd.Stderr = &messages
	out, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("%s: %w\n%s", cmd, err, bytes.TrimSpace(messages.Bytes()))
	}
	return out, nil
}
