package gocmd

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"syscall"
)

// Tool is a program of the Go distribution.
type Tool struct {
	// Chain is the user's own -toolexec, which runs the tool.
	Chain []string
	// Path is absolute, or else a name for go tool to look up.
	Path string
	// Release is the distribution's, as in GOVERSION.
	Release string
	// Env is what Run adds to the environment.
	Env []string
}

// Sibling returns another tool of the same distribution.
func (t Tool) Sibling(name string) Tool {
	t.Path = filepath.Join(filepath.Dir(t.Path), name+filepath.Ext(t.Path))
	return t
}

// Version returns the tool's answer to -V=full.
func (t Tool) Version() ([]byte, error) { return Output(t.command([]string{"-V=full"})) }

// Run runs the tool, and returns what it has written to both streams.
func (t Tool) Run(args []string) (messages []byte, err error) {
	run := func(args []string) (err error) {
		messages, err = t.command(args).CombinedOutput()
		return err
	}
	err = t.fit(args, run, run)
	return messages, err
}

// Exec hands the process over to the tool.
func (t Tool) Exec(args []string) error {
	return t.fit(args,
		func(args []string) error { return Exec(t.argv(args)) },
		func(args []string) error { return runAttached(t.argv(args)) }) // this process must stay, to remove the file
}

// CompileAside runs the compiler with flags that dump its passes, which go to dir.
func (t Tool) CompileAside(dir string, flags, args []string) ([]byte, error) {
	t.Env = append(slices.Clip(t.Env), "GOSSADIR="+dir)
	return t.Run(slices.Concat(flags, []string{"-c=1"}, args)) // dumps need a single thread
}

// safeLength is a length of command line that every system takes. Windows takes little more.
const safeLength = 30 << 10

// fit calls direct with args, or if they are too long, indirect with a response file that holds them.
func (t Tool) fit(args []string, direct, indirect func([]string) error) (err error) {
	length := 0
	for _, arg := range t.argv(args) {
		length += len(arg) + len(` ""`)
	}
	// The go command gives no response file to a -toolexec, so that gets one only if the system insists.
	if length <= safeLength || len(t.Chain) > 0 && runtime.GOOS != "windows" {
		if err := direct(args); !errors.Is(err, syscall.E2BIG) {
			return err
		}
	}
	file, err := os.CreateTemp("", "ninjago-args")
	if err != nil {
		return err
	}
	defer func() { _ = os.Remove(file.Name()) }()
	_, err = file.WriteString(responseFormat(t.Release).join(args))
	if err := errors.Join(err, file.Close()); err != nil {
		return err
	}
	return indirect([]string{"@" + file.Name()})
}

func (t Tool) argv(args []string) []string {
	if !filepath.IsAbs(t.Path) {
		return slices.Concat([]string{"go", "tool", t.Path}, args)
	}
	return slices.Concat(t.Chain, []string{t.Path}, args)
}

func (t Tool) command(args []string) *exec.Cmd {
	argv := t.argv(args)
	cmd := exec.Command(argv[0], argv[1:]...)
	cmd.Env = append(cmd.Environ(), t.Env...)
	return cmd
}
