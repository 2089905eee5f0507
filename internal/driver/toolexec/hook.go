// Package toolexec is the side of ninjago that the go command runs in front of each of its tools.
package toolexec

import (
	"cmp"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/driver/gocmd"
	"github.com/ninjago-dev/ninjago/internal/driver/policy"
)

// hookFlag carries a Hook from a ninjago command to the copies of ninjago that go starts.
// An environment variable would also reach the user's program, and the builds that it runs.
const hookFlag = "--hook="

// Hook is what every step of one build knows.
type Hook struct {
	Options policy.Options
	// Chain is the user's own -toolexec, which runs the tools in turn.
	Chain []string

	// The other fields are set only when a ninjago command started the build.

	// Self is that command's build ID.
	Self string
	// GCFlags are the user's -gcflags.
	GCFlags []gocmd.GCFlags
	// RecordedGCFlags is the -gcflags that go build would record in the binary.
	RecordedGCFlags string
	// Overlay is the user's -overlay.
	Overlay string
}

// marked reports whether the packages to optimize carry a mark among their compiler flags.
// Otherwise ninjago is a plain -toolexec, and tells the build cache through the compiler's version.
func (h *Hook) marked() bool { return h.Self != "" }

// Invoked reports whether args come from the go command, given the names of ninjago's own commands.
// Go runs not only its tools through -toolexec, but also a vet tool and the C compiler, under any name.
func Invoked(args, commands []string) bool {
	at := slices.IndexFunc(args, func(arg string) bool { return inToolDir(arg) || slices.Contains(commands, arg) })
	if at >= 0 {
		return inToolDir(args[at])
	}
	operand := slices.ContainsFunc(args, func(arg string) bool { return !strings.HasPrefix(arg, "-") })
	return operand && os.Getenv("GOTOOLDIR") != ""
}

// inToolDir reports whether path has the form of a tool of the Go distribution: .../pkg/tool/os_arch/name.
func inToolDir(path string) bool {
	return filepath.IsAbs(path) && filepath.Base(filepath.Dir(filepath.Dir(path))) == "tool"
}

// Main runs one tool. Its arguments are ninjago's flags, any further -toolexec command, the tool and the tool's arguments.
func Main(args []string) error {
	hook, command, err := parseHook(args)
	if err != nil {
		return err
	}
	command = slices.Concat(hook.Chain, command)
	if len(command) == 0 {
		return errors.New("no command given: see ninjago --help")
	}
	at := slices.IndexFunc(command, inToolDir)
	if at < 0 {
		return gocmd.Exec(command)
	}
	hook.Chain = command[:at]
	tool, args := tool{hook.Chain, command[at]}, command[at+1:]

	name := strings.TrimSuffix(filepath.Base(tool.path), ".exe")
	version := slices.Equal(args, []string{"-V=full"})
	switch {
	case version && (name == "link" || name == "compile" && !hook.marked()):
		return hook.version(tool)
	case name == "compile" && !version:
		return hook.compile(tool, args)
	case name == "link":
		return hook.link(tool, args)
	}
	return tool.exec(args)
}

func parseHook(args []string) (*Hook, []string, error) {
	hook := &Hook{Options: policy.Defaults()}
	encoded, ok := strings.CutPrefix(args[0], hookFlag)
	if !ok {
		rest, err := SetFlags(&hook.Options, args)
		return hook, rest, cmp.Or(err, hook.Options.Inherit(os.Getenv))
	}
	text, err := base64.RawURLEncoding.DecodeString(encoded)
	if err == nil {
		err = json.Unmarshal(text, hook)
	}
	if err != nil {
		return nil, nil, fmt.Errorf("damaged %s argument: %w", hookFlag, err)
	}
	return hook, args[1:], nil
}

// SetFlags sets opts from the flags that follow ninjago in a -toolexec, and returns the other arguments.
func SetFlags(opts *policy.Options, args []string) ([]string, error) {
	own := policy.FlagSet(opts.Flags())
	for len(args) > 0 && strings.HasPrefix(args[0], "-") {
		flag, n, err := gocmd.ReadOwn(args, own)
		if err == nil {
			err = own.Lookup(flag.Name).Apply(flag.Value)
		}
		if err != nil {
			return nil, err
		}
		args = args[n:]
	}
	return args, nil
}

// GoFlags returns the -toolexec and -gcflags under which the go command runs h. They replace the user's.
func (h *Hook) GoFlags() ([]string, error) {
	self, err := os.Executable()
	if err != nil {
		return nil, err
	}
	if h.Self, err = selfID(); err != nil {
		return nil, err
	}
	text, err := json.Marshal(h)
	if err != nil {
		return nil, err
	}
	command, err := gocmd.JoinQuoted(h.launcher(self, hookFlag+base64.RawURLEncoding.EncodeToString(text))...)
	if err != nil {
		return nil, err
	}
	gcflags, err := gocmd.GCFlagsArgs(h.markedGCFlags())
	return append(gcflags, "-toolexec="+command), err
}

// launcher returns the command that goes in front of each tool. The flag has no character that a shell treats specially.
//
// Most steps of a cold build are for the standard library and need nothing from ninjago, which takes three times as
// long to start as a shell. So a shell picks out the others, but only on Linux: that of macOS drops DYLD_ variables.
func (h *Hook) launcher(self, flag string) []string {
	const shell = "/bin/sh"
	if _, err := os.Stat(shell); err != nil || runtime.GOOS != "linux" || len(h.Chain) > 0 {
		return []string{self, flag}
	}
	script := fmt.Sprintf(`case "$*" in *"/link "* | *" %s"*) exec "$0" %s "$@"; esac; exec "$@"`, markFlag, flag)
	return []string{shell, "-c", script, self}
}

// tool is a program of the Go distribution, run through the user's own -toolexec.
type tool struct {
	chain []string
	path  string
}

func (t tool) argv(args []string) []string { return slices.Concat(t.chain, []string{t.path}, args) }

// exec hands the process over to the tool.
func (t tool) exec(args []string) error { return gocmd.Exec(t.argv(args)) }

func (t tool) command(args ...string) *exec.Cmd {
	argv := t.argv(args)
	return exec.Command(argv[0], argv[1:]...)
}

// sibling returns another tool of the same distribution.
func (t tool) sibling(name string) tool {
	return tool{t.chain, filepath.Join(filepath.Dir(t.path), name+filepath.Ext(t.path))}
}
