// Package testtool gives tests the ninjago command, built from this checkout.
package testtool

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"testing"
	"time"
)

const (
	command = "github.com/ninjago-dev/ninjago/cmd/ninjago"
	// keep is how long a binary that no test has asked for stays on disk.
	keep = 2 * time.Hour
)

// The directory and environment that the test started in: tests change both.
var (
	startDir, _ = os.Getwd()
	startEnv    = os.Environ()
)

var binary = sync.OnceValues(build)

// Binary returns the path of the ninjago command. It is linked once for each state of
// the source and shared by the tests of all packages, so callers must not change or remove it.
func Binary(tb testing.TB) string {
	tb.Helper()
	path, err := binary()
	if err != nil {
		tb.Fatalf("building ninjago: %v", err)
	}
	return path
}

func build() (string, error) {
	if err := dependOnSource(); err != nil {
		return "", err
	}
	ids, err := runGo("list", "-export", "-deps", "-f", "{{.BuildID}}", command)
	if err != nil {
		return "", err
	}
	root := filepath.Join(os.TempDir(), fmt.Sprintf("ninjago-test-%d", os.Getuid()))
	dir := filepath.Join(root, fmt.Sprintf("%.8x", sha256.Sum256([]byte(ids))))
	name := "ninjago"
	if runtime.GOOS == "windows" {
		name += ".exe"
	}
	path := filepath.Join(dir, name)
	if now := time.Now(); os.Chtimes(dir, now, now) == nil {
		return path, nil
	}

	if err := os.MkdirAll(root, 0o700); err != nil {
		return "", err
	}
	prune(root)
	staging, err := os.MkdirTemp(root, "staging")
	if err != nil {
		return "", err
	}
	defer func() { _ = os.RemoveAll(staging) }()
	if _, err := runGo("build", "-o", filepath.Join(staging, name), command); err != nil {
		return "", err
	}
	// The rename fails when the tests of another package got there first, which is as good.
	_ = os.Rename(staging, dir)
	_, err = os.Stat(path)
	return path, err
}

// dependOnSource reads the command's directories, so that go test
// does not reuse a cached result after one of their files has changed.
func dependOnSource() error {
	dirs, err := runGo("list", "-deps", "-f", "{{if and .Module .Module.Main}}{{.Dir}}{{end}}", command)
	if err != nil {
		return err
	}
	for dir := range strings.Lines(dirs) {
		if _, err := os.ReadDir(strings.TrimSpace(dir)); err != nil {
			return err
		}
	}
	return nil
}

func prune(root string) {
	entries, _ := os.ReadDir(root)
	for _, entry := range entries {
		if info, err := entry.Info(); err == nil && time.Since(info.ModTime()) > keep {
			_ = os.RemoveAll(filepath.Join(root, entry.Name()))
		}
	}
}

func runGo(args ...string) (string, error) {
	var stderr bytes.Buffer
	cmd := exec.Command("go", args...)
	cmd.Dir, cmd.Env, cmd.Stderr = startDir, startEnv, &stderr
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w\n%s", args[0], err, &stderr)
	}
	return string(out), nil
}
