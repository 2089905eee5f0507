package driver

import (
	"errors"
	"os"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/driver/gocmd"
	"github.com/ninjago-dev/ninjago/internal/option"
)

// Target is a machine that the copy of a module has optimized code for.
type Target struct {
	// name is the build tag that sets it apart, and suffix ends the names of its files.
	name, suffix string
	// env holds the go command's variables that differ from the user's.
	env map[string]string
	// optional is set if the user has not asked for it, so that it must not make a rewrite fail.
	optional bool
}

var targets = []Target{
	{name: "amd64", suffix: "_amd64", env: map[string]string{"GOARCH": "amd64", "GOAMD64": "v1"}},
	{name: "amd64.v3", suffix: "_v3", env: map[string]string{"GOARCH": "amd64", "GOAMD64": "v3"}},
	{name: "arm64", suffix: "_arm64", env: map[string]string{"GOARCH": "arm64"}},
}

// TargetNames lists the targets that have a vector back end.
func TargetNames() (names []string) {
	for _, t := range targets {
		names = append(names, t.name)
	}
	return names
}

// ParseTargets reads names with commas between them. Their order does not change the copy.
func ParseTargets(list string) (chosen []Target, err error) {
	wanted := make([]bool, len(targets))
	for name := range strings.SplitSeq(list, ",") {
		i, err := option.Parse[uint8]("target", TargetNames(), strings.TrimSpace(name))
		if err != nil {
			return nil, err
		}
		wanted[i] = true
	}
	for i, t := range targets {
		if wanted[i] {
			chosen = append(chosen, t)
		}
	}
	chosen[0].suffix = ""
	return chosen, nil
}

// defaultTargets returns that of the go command and, if it has vectors, the other architecture that has.
// The names of the files do not depend on which of the two the user works on.
func defaultTargets() ([]Target, error) {
	env, err := gocmd.Env("GOARCH")
	if err != nil {
		return nil, err
	}
	other := func(arch, suffix string) Target {
		return Target{name: arch, suffix: suffix, env: map[string]string{"GOARCH": arch}, optional: true}
	}
	switch arch := env["GOARCH"]; arch {
	case "amd64":
		return []Target{{name: arch}, other("arm64", "_arm64")}, nil
	case "arm64":
		return []Target{{name: arch, suffix: "_arm64"}, other("amd64", "")}, nil
	default:
		return []Target{{name: arch}}, nil
	}
}

// within runs f with the target in the environment, where every go command that f starts will find it.
func (t Target) within(f func() error) (err error) {
	for name, value := range t.env {
		before := os.Getenv(name) // to the go command, an empty variable is not set
		if err := os.Setenv(name, value); err != nil {
			return err
		}
		defer func() { err = errors.Join(err, os.Setenv(name, before)) }()
	}
	return f()
}
