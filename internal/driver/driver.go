// Package driver carries out ninjago's commands: it runs the go command
// with ninjago in front of the compiler, and reports what such a build does.
package driver

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/driver/gocmd"
	"github.com/ninjago-dev/ninjago/internal/driver/policy"
	"github.com/ninjago-dev/ninjago/internal/driver/toolexec"
)

// Go hands the process over to the go command, with optimization added.
func Go(line *gocmd.Line, opts policy.Options) error {
	env, err := readEnvironment(line, &opts)
	if err != nil {
		return err
	}
	extra, err := env.hookFlags(line, opts)
	if err != nil {
		return err
	}
	return gocmd.Exec(append([]string{"go", string(line.Verb)}, line.Override(extra, "gcflags", "toolexec")...))
}

// hookFlags returns the flags that put ninjago into the build.
func (env *environment) hookFlags(line *gocmd.Line, opts policy.Options) ([]string, error) {
	chain, err := userToolexec(line)
	if err != nil {
		return nil, err
	}
	if flag := line.Instrumentation(); flag != "" {
		note(flag)
		return chainFlag(chain)
	}
	for _, entry := range env.gcflags {
		if flag := gocmd.CompilerInstrumentation(entry.Flags); flag != "" {
			note(flag)
			break
		}
	}
	hook := toolexec.Hook{
		Options: opts, Chain: chain, GCFlags: env.gcflags,
		RecordedGCFlags: line.Value("gcflags"), Overlay: line.Value("overlay"),
	}
	return hook.GoFlags(env.cache)
}

func note(flag string) { fmt.Fprintln(os.Stderr, "ninjago:", policy.Instrumented(flag).Message) }

// plainFlags returns the flags that keep ninjago out of the build, even if GOFLAGS names it.
func plainFlags(line *gocmd.Line) ([]string, error) {
	chain, err := userToolexec(line)
	if err != nil {
		return nil, err
	}
	return chainFlag(chain)
}

// chainFlag returns the -toolexec of a go command that runs without ninjago.
func chainFlag(chain []string) ([]string, error) {
	command, err := gocmd.JoinQuoted(chain...)
	return []string{"-toolexec=" + command}, err
}

// userToolexec returns the user's own -toolexec. If that starts with ninjago, as it may
// in GOFLAGS, then ninjago and its flags are dropped, so that no package is rewritten twice.
func userToolexec(line *gocmd.Line) ([]string, error) {
	chain, err := gocmd.SplitQuoted(line.Value("toolexec"))
	if err != nil {
		return nil, fmt.Errorf("invalid value %q for flag -toolexec: %w", line.Value("toolexec"), err)
	}
	if len(chain) == 0 || !isNinjago(chain[0]) {
		return chain, nil
	}
	return toolexec.SetFlags(&policy.Options{}, chain[1:])
}

func isNinjago(command string) bool {
	if strings.TrimSuffix(filepath.Base(command), ".exe") == "ninjago" {
		return true
	}
	path, _ := exec.LookPath(command)
	return toolexec.IsSelf(path)
}
