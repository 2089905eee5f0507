//go:build unix

package gocmd

import (
	"fmt"
	"os"
	"os/exec"
	"syscall"
)

// Exec replaces this process with a command, which so has its streams, signals and exit status.
func Exec(argv []string) error {
	path, err := exec.LookPath(argv[0])
	if err != nil {
		return err
	}
	return fmt.Errorf("%s: %w", path, syscall.Exec(path, argv, os.Environ()))
}
