package loopgen

import (
	"context"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/testtool/qemu"
)

//go:embed harness/*.go testdata/program/*.go testdata/program/*/*.go
var fixedFiles embed.FS

// Runner builds and runs programs, one at a time, in a module of its own.
type Runner struct {
	ninjago, dir string
	// emulator is what the latest programs need to run here.
	emulator []string
	// paged says that they run with the page oracle.
	paged bool
}

// NewRunner returns a runner for the given ninjago command. It keeps its files in dir, which must be empty.
func NewRunner(ninjago, dir string) (*Runner, error) {
	for from, to := range map[string]string{"harness": "harness", "testdata/program": "."} {
		files, err := fs.Sub(fixedFiles, from)
		if err != nil {
			return nil, err
		}
		if err := os.CopyFS(filepath.Join(dir, to), files); err != nil {
			return nil, err
		}
	}
	checkout, err := goList("-m", "-f={{.Dir}}", module)
	if err != nil {
		return nil, err
	}
	r := &Runner{ninjago: ninjago, dir: dir}
	return r, r.write("go.mod", fmt.Sprintf("module loopgen\n\ngo 1.26.0\n\nrequire %s v0.0.0\n\nreplace %[1]s => %q\n", module, checkout))
}

const (
	module       = "github.com/ninjago-dev/ninjago"
	arrayPackage = module + "/runtime/array"
)

// goList asks the go command about the checkout that holds the working directory.
func goList(args ...string) (string, error) {
	out, err := exec.Command("go", append([]string{"list"}, args...)...).Output()
	if err != nil {
		return "", fmt.Errorf("go list %s, which must run in ninjago's source tree: %w", strings.Join(args, " "), err)
	}
	return strings.TrimSpace(string(out)), nil
}

func (r *Runner) write(name, text string) error {
	return os.WriteFile(filepath.Join(r.dir, name), []byte(text), 0o666)
}

// A RejectedError says that ninjago failed on a program.
type RejectedError struct{ Output string }

func (e *RejectedError) Error() string { return "ninjago failed:\n" + e.Output }

// The programs. The literal one is not optimized, so it makes the loads that gc would move or drop.
const (
	literal   = "literal.exe"
	reference = "reference.exe"
	subject   = "subject.exe"
)

func (r *Runner) buildReference(source string, s Setting) error {
	if s.FP == option.Strict {
		return r.build("go", reference, source, s)
	}
	// With the array library out of scope, its expressions are left to it.
	return r.build(r.ninjago, reference, withBarriers(source), s, append(s.flags(), "--scope=main")...)
}

func (r *Runner) buildSubject(source string, s Setting) error {
	flags := s.flags()
	if s.FP == option.Strict && strings.Contains(source, arrayPackage) { // which would make fma the default
		flags = append(flags, "--fp=strict")
	}
	return r.build(r.ninjago, subject, source, s, flags...)
}

func (r *Runner) build(tool, program, source string, s Setting, flags ...string) (err error) {
	if r.emulator, err = qemu.Prefix(s.arch()); err != nil {
		return err
	}
	if r.paged = s.Pages; r.paged { // a fault on another goroutine would be fatal
		source = strings.ReplaceAll(source, parallelDirective, "//")
	}
	if err := errors.Join(r.write("cases.go", source), r.writeLazy(program == reference && tool == r.ninjago)); err != nil {
		return err
	}
	// Debug information takes time, and changes no instruction.
	args := append([]string{"build", "-o", program, "-gcflags=-dwarf=false", "-ldflags=-s -w"}, flags...)
	out, err := r.command(s, tool, args...).CombinedOutput()
	if _, ran := errors.AsType[*exec.ExitError](err); ran && tool == r.ninjago {
		return &RejectedError{string(out)}
	} else if err != nil {
		return fmt.Errorf("%s build: %w\n%s", tool, err, out)
	}
	return nil
}

func (r *Runner) command(s Setting, tool string, args ...string) *exec.Cmd {
	cmd := exec.Command(tool, args...)
	cmd.Dir = r.dir
	cmd.Env = slices.Concat(cmd.Environ(), s.environment(), []string{"GOFLAGS=-buildvcs=false", "GOWORK=off", "GOGC=400"})
	return cmd
}

// start returns the command that runs one of the programs, as it was last built.
func (r *Runner) start(ctx context.Context, program string, args ...string) *exec.Cmd {
	words := slices.Concat(r.emulator, []string{filepath.Join(r.dir, program)}, args)
	if r.paged {
		words = append(words, "pages")
	}
	return exec.CommandContext(ctx, words[0], words[1:]...)
}
