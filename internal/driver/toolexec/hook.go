// Package toolexec is the side of ninjago that the go command runs in front of each of its tools.
package toolexec

import (
	"cmp"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/driver/gocmd"
	"github.com/ninjago-dev/ninjago/internal/driver/policy"
	"github.com/ninjago-dev/ninjago/internal/driver/toolchain"
)

// hookFlag carries a Hook from a ninjago command to the copies of ninjago that go starts.
// An environment variable would also reach the user's program, and the builds that it runs.
const hookFlag = "--hook="

// Hook is what every step of one build knows.
type Hook struct {
	Options policy.Options
	// Chain is the user's own -toolexec, which runs the tools in turn.
	Chain []string
	// GCFlags are the user's -gcflags. A plain -toolexec can know only those in GOFLAGS.
	GCFlags []gocmd.GCFlags
	// Unstudied is the release or setting that was found to be so before the build began, or empty.
	Unstudied string

	// These fields are set only when a ninjago command started the build.

	// Self is that command's build ID.
	Self string
	// RecordedGCFlags is the -gcflags that go build would record in the binary.
	RecordedGCFlags string
	// Overlay is the user's -overlay.
	Overlay string

	// Each step finds these for itself. go run PACKAGE@VERSION may switch to another toolchain than go env does.
	version string
	tools   toolchain.Toolchain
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
// version is ninjago's own.
func Main(args []string, version string) error {
	hook := &Hook{Options: policy.Defaults(), version: version, tools: toolchain.Read(os.Getenv)}
	command, err := hook.parse(args)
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
	tool, args := gocmd.Tool{Chain: hook.Chain, Path: command[at], Release: hook.tools.Release}, command[at+1:]

	name := strings.TrimSuffix(filepath.Base(tool.Path), ".exe")
	asksVersion := slices.Equal(args, []string{"-V=full"})
	switch {
	case asksVersion && (name == "link" || name == "compile" && !hook.marked()):
		return hook.identify(tool)
	case name == "compile" && !asksVersion:
		return hook.compile(tool, args)
	case name == "link":
		return hook.link(tool, args)
	}
	return tool.Exec(args)
}

// parse sets h from the start of args, and returns the rest.
func (h *Hook) parse(args []string) ([]string, error) {
	args, err := gocmd.Expand(args, h.tools.Release)
	if err != nil {
		return nil, err
	}
	encoded, ok := strings.CutPrefix(args[0], hookFlag)
	if !ok {
		rest, err := SetFlags(&h.Options, args)
		return rest, cmp.Or(err, h.inherit())
	}
	text, err := base64.RawURLEncoding.DecodeString(encoded)
	if err == nil {
		err = json.Unmarshal(text, h)
	}
	if err != nil {
		return nil, fmt.Errorf("damaged %s argument: %w", hookFlag, err)
	}
	return args[1:], nil
}

// inherit takes from the environment what a ninjago command would have passed.
func (h *Hook) inherit() (err error) {
	var line gocmd.Line
	line.Inherit(os.Getenv("GOFLAGS"))
	h.GCFlags, err = line.GCFlags()
	h.Unstudied = h.tools.Unstudied(h.GCFlags...)
	return cmp.Or(err, h.Options.Inherit(os.Getenv))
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
// cache is the go command's GOCACHE.
func (h *Hook) GoFlags(cache string) ([]string, error) {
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
	program := self
	if filepath.IsAbs(cache) { // else the go command refuses to build
		if program, err = h.launcher(cache, self); err != nil {
			fmt.Fprintln(os.Stderr, "ninjago: warning: a package of very many files may fail with \"argument list too long\":", err)
			program = self
		}
	}
	command, err := gocmd.JoinQuoted(program, hookFlag+base64.RawURLEncoding.EncodeToString(text))
	if err != nil {
		return nil, err
	}
	gcflags, err := gocmd.GCFlagsArgs(h.markedGCFlags())
	return append(gcflags, "-toolexec="+command), err
}
