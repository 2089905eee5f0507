package driver

import (
	"os"

	"github.com/ninjago-dev/ninjago/internal/driver/gocmd"
	"github.com/ninjago-dev/ninjago/internal/driver/policy"
	"github.com/ninjago-dev/ninjago/internal/option"
)

// environment is what the go command's configuration and flags say about a whole build.
type environment struct {
	target  option.Target
	gcflags []gocmd.GCFlags
	// cache is GOCACHE.
	cache string
}

// readEnvironment also adds to line and opts what the environment sets.
func readEnvironment(line *gocmd.Line, opts *policy.Options) (*environment, error) {
	if err := opts.Inherit(os.Getenv); err != nil {
		return nil, err
	}
	values, err := gocmd.Env("GOFLAGS", "GOOS", "GOARCH", "GOAMD64", "GOVERSION", "GOCACHE")
	if err != nil {
		return nil, err
	}
	getenv := func(name string) string { return values[name] }
	line.Inherit(values["GOFLAGS"])
	env := &environment{target: policy.Target(getenv), cache: values["GOCACHE"]}
	env.gcflags, err = line.GCFlags()
	return env, err
}
