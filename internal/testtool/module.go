package testtool

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

const module = "github.com/ninjago-dev/ninjago"

// patience is how long a command may take before it counts as hung.
const patience = 10 * time.Minute

// Module is the directory of a user's module, named m, that may import the array library.
type Module string

// NewModule returns one with no packages. more is added to its go.mod.
func NewModule(tb testing.TB, more string) Module {
	tb.Helper()
	dir, err := filepath.EvalSymlinks(tb.TempDir())
	if err != nil {
		tb.Fatal(err)
	}
	// The library stays where it is, so that the build cache has it.
	root, err := runGo("list", "-m", "-f", "{{.Dir}}")
	if err != nil {
		tb.Fatal(err)
	}
	m := Module(dir)
	m.Write(tb, "go.mod", fmt.Sprintf("module m\ngo 1.26.0\nrequire %s v0.0.0\nreplace %[1]s => %q\n%s", module, strings.TrimSpace(root), more))
	return m
}

// Write creates or replaces a file of the module.
func (m Module) Write(tb testing.TB, name, text string) {
	tb.Helper()
	name = filepath.Join(string(m), name)
	err := os.MkdirAll(filepath.Dir(name), 0o777)
	if err == nil {
		err = os.WriteFile(name, []byte(text), 0o666)
	}
	if err != nil {
		tb.Fatal(err)
	}
}

// Run runs a command in the module, for baseline amd64 unless words like GOAMD64=v3 precede it.
// The command ninjago is that of Binary.
func (m Module) Run(tb testing.TB, words ...string) (stdout, stderr string, err error) {
	tb.Helper()
	env := append(os.Environ(), "GOARCH=amd64", "GOAMD64=v1", "GOWORK=off", "GOGC=400")
	for strings.Contains(words[0], "=") && !filepath.IsAbs(words[0]) {
		env, words = append(env, words[0]), words[1:]
	}
	name := words[0]
	if name == "ninjago" {
		name = Binary(tb)
	}
	var out, messages bytes.Buffer
	ctx, cancel := context.WithTimeout(tb.Context(), patience)
	defer cancel()
	cmd := exec.CommandContext(ctx, name, words[1:]...)
	cmd.Dir, cmd.Env, cmd.Stdout, cmd.Stderr = string(m), env, &out, &messages
	err = cmd.Run()
	return out.String(), messages.String(), err
}
