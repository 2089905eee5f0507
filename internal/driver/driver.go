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
	"github.com/ninjago-dev/ninjago/internal/driver/load"
	"github.com/ninjago-dev/ninjago/internal/driver/policy"
	"github.com/ninjago-dev/ninjago/internal/driver/toolexec"
	"github.com/ninjago-dev/ninjago/internal/remark"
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
	switch {
	case env.refuses(remark.Instrumented):
		note(env.refusal)
		return chainFlag(chain)
	case env.refuses(remark.Unstudied):
		if err := opts.WarnUnstudied(env.refusal); err != nil {
			return nil, err
		}
		// Only a compile step can tell whether a requirement is part of this build. It then optimizes nothing.
		if !policy.FindMainModules().Mention(load.RequireDirective) {
			return chainFlag(chain)
		}
	default:
		env.noteInstrumentation()
	}
	hook := toolexec.Hook{
		Options: opts, Chain: chain, GCFlags: env.gcflags, Unstudied: env.unstudied,
		RecordedGCFlags: line.Value("gcflags"), Overlay: line.Value("overlay"),
	}
	return hook.GoFlags(env.cache)
}

// noteInstrumentation says so if the compiler's flags leave some packages alone.
func (env *environment) noteInstrumentation() {
	for _, entry := range append([]gocmd.GCFlags{{}}, env.gcflags...) {
		if flag := env.tools.Instrumentation(entry.Flags); flag != "" {
			note(policy.Instrumented(flag))
			return
		}
	}
}

func note(why *remark.Refusal) { fmt.Fprintln(os.Stderr, "ninjago:", why.Message) }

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
