package gocmd

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strings"
)

// ExitError asks for an exit status, when a child process has already said what went wrong.
type ExitError int

func (e ExitError) Error() string { return fmt.Sprintf("exit status %d", int(e)) }

// Status turns the failure of a child process into an ExitError with its status.
// Other errors, such as death by a signal, still have to be shown.
func Status(err error) error {
	if exit, ok := errors.AsType[*exec.ExitError](err); ok && exit.ExitCode() > 0 {
		return ExitError(exit.ExitCode())
	}
	return err
}

// Output runs cmd and returns its standard output. The error holds its standard error.
func Output(cmd *exec.Cmd) ([]byte, error) {
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if message := strings.TrimSpace(stderr.String()); err != nil && message != "" {
		return nil, errors.New(message)
	}
	return out, err
}

// runAttached runs a command with the streams of this process.
func runAttached(argv []string) error {
	// The terminal interrupts the child too, and the child decides what that means.
	signal.Notify(make(chan os.Signal, 1), os.Interrupt)
	cmd := exec.Command(argv[0], argv[1:]...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = os.Stdin, os.Stdout, os.Stderr
	return Status(cmd.Run())
}

// Env returns the go command's values of the named variables.
func Env(names ...string) (map[string]string, error) {
	cmd := exec.Command("go", append([]string{"env"}, names...)...)
	cmd.Stderr = os.Stderr // a toolchain download shows its progress there
	out, err := cmd.Output()
	if err != nil {
		return nil, Status(err)
	}
	values := strings.Split(string(out), "\n")
	if len(values) < len(names) {
		return nil, fmt.Errorf("go env printed %q for %s", out, strings.Join(names, " "))
	}
	env := map[string]string{}
	for i, name := range names {
		env[name] = values[i]
	}
	return env, nil
}

// FirstInBuild reports whether no step of the go command's build has raised a topic yet, given one step's scratch directory.
func FirstInBuild(objDir, topic string) bool {
	return os.Mkdir(filepath.Join(filepath.Dir(objDir), "ninjago-"+topic), 0o777) == nil
}
