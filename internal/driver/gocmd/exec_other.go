//go:build !unix

package gocmd

import (
	"os"
	"os/exec"
	"os/signal"
)

// Exec runs a command in place of this process, with its streams and exit status.
func Exec(argv []string) error {
	// The console interrupts the child too, and the child decides what that means.
	signal.Notify(make(chan os.Signal, 1), os.Interrupt)
	cmd := exec.Command(argv[0], argv[1:]...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = os.Stdin, os.Stdout, os.Stderr
	return Status(cmd.Run())
}
