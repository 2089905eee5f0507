package driver

import (
	"errors"
	"fmt"
	"os"
	"sync"

	"github.com/ninjago-dev/ninjago/internal/driver/gocmd"
	"github.com/ninjago-dev/ninjago/internal/driver/load"
	"github.com/ninjago-dev/ninjago/internal/driver/policy"
	"github.com/ninjago-dev/ninjago/internal/driver/toolchain"
	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/remark"
)

// environment is what the go command's configuration and flags say about a whole build.
type environment struct {
	target  option.Target
	tools   toolchain.Toolchain
	gcflags []gocmd.GCFlags
	// cache is GOCACHE.
	cache string
	// unstudied is the release or setting that ninjago does not know, or empty.
	unstudied string
	// refusal is not nil if the whole build is left alone.
	refusal *remark.Refusal
	// advice prints how to rebuild ninjago. The targets of a rewrite share it.
	advice *sync.Once
}

// readEnvironment also adds to line and opts what the environment sets.
func readEnvironment(line *gocmd.Line, opts *policy.Options) (*environment, error) {
	if err := opts.Inherit(os.Getenv); err != nil {
		return nil, err
	}
	values, err := gocmd.Env("GOFLAGS", "GOOS", "GOARCH", "GOAMD64", "GOVERSION", "GOEXPERIMENT", "GOCACHE")
	if err != nil {
		return nil, err
	}
	getenv := func(name string) string { return values[name] }
	line.Inherit(values["GOFLAGS"])
	env := &environment{target: policy.Target(getenv), tools: toolchain.Read(getenv), cache: values["GOCACHE"], advice: new(sync.Once)}
	if env.gcflags, err = line.GCFlags(); err != nil {
		return nil, err
	}
	env.unstudied = env.tools.Unstudied(env.gcflags...)
	if flag := line.Instrumentation(); flag != "" {
		env.refusal = policy.Instrumented(flag)
	} else {
		env.refusal = opts.Refuse(env.unstudied)
	}
	return env, nil
}

func (env *environment) refuses(reason remark.Reason) bool {
	return env.refusal != nil && env.refusal.Reason == reason
}

// mustOptimize returns an error if the whole build is left alone, for a command that then has nothing to do.
func (env *environment) mustOptimize(verb string) error {
	if env.refusal == nil {
		return nil
	}
	message := fmt.Sprintf("%s, so there is nothing to %s", env.refusal.Message, verb)
	if env.refuses(remark.Unstudied) {
		message += policy.TryAnyway
	}
	return errors.New(message)
}

// explain returns the cause of a failure on unit. The first time that it is a Go too new for ninjago, it says what to do.
func (env *environment) explain(unit *load.Unit, failure error) error {
	if !env.tools.TooNewFor(unit) {
		return failure
	}
	env.advice.Do(func() { fmt.Fprintln(os.Stderr, "ninjago:", env.tools.Rebuild()) })
	return env.tools.Unreadable()
}
