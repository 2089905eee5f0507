// Package toolchain judges the user's Go: whether ninjago knows what its release, experiments and compiler flags do to a loop.
package toolchain

import (
	"fmt"
	"go/version"
	"os"
	"runtime"
	"slices"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/driver/gocmd"
	"github.com/ninjago-dev/ninjago/internal/driver/load"
	"github.com/ninjago-dev/ninjago/internal/option"
)

// Toolchain is what holds for every run of the compiler in a build.
type Toolchain struct {
	// Release is as in GOVERSION, or empty if it is not known.
	Release string
	// experiments and debug are GOEXPERIMENT and GOCOMPILEDEBUG.
	experiments, debug string
}

// Read returns the toolchain that the go command's variables describe.
func Read(getenv func(string) string) Toolchain {
	return Toolchain{getenv("GOVERSION"), getenv("GOEXPERIMENT"), os.Getenv("GOCOMPILEDEBUG")} // go env does not know the last
}

// Unstudied returns the release, or as the user would write it a setting, under which a rewrite might change what a program does.
// It returns "" if there is none. One package's flags count for all, because it may inline or instantiate the code of others.
func (t Toolchain) Unstudied(gcflags ...gocmd.GCFlags) string {
	if t.Release != "" && !option.Studied(t.Release) {
		return t.Release
	}
	found := t.find(unstudied, nil)
	for _, entry := range gcflags {
		if found == "" {
			found = t.find(unstudied, entry.Flags)
		}
	}
	return found
}

// Instrumentation returns, as the user would write it, a setting under which a package with the given flags is left alone, or "".
func (t Toolchain) Instrumentation(flags []string) string { return t.find(instruments, flags) }

// Tunes reports whether gc may not fuse by its usual rules in a package with the given flags.
func (t Toolchain) Tunes(flags []string) bool {
	return t.find(tunes, flags) != "" || t.find(unstudied, flags) != ""
}

// find returns the first setting in force that has the effect.
func (t Toolchain) find(wanted effect, flags []string) string {
	all := slices.Concat(experimentSettings(t.experiments), flagSettings(flags), debugSettings("GOCOMPILEDEBUG=", t.debug))
	for i, s := range all {
		overridden := slices.ContainsFunc(all[i+1:], func(later setting) bool { return later.name == s.name })
		if !overridden && s.effect() == wanted {
			return s.spelling
		}
	}
	return ""
}

// Outruns reports whether the release is later than the one that built ninjago, whose parser and type checker it has.
func (t Toolchain) Outruns() bool {
	return t.Release != "" && option.Before(runtime.Version(), t.Release)
}

// TooNewFor reports whether the release outruns ninjago, which cannot parse or type-check a unit that the release compiles.
func (t Toolchain) TooNewFor(unit *load.Unit) bool {
	if !t.Outruns() {
		return false
	}
	_, err := unit.Package()
	return err != nil
}

// Unreadable stands in for the errors of a unit for which the release is too new. They would blame the user's code.
func (t Toolchain) Unreadable() error {
	return fmt.Errorf("only a ninjago that is built by %s can read it", t.Release)
}

// Rebuild tells the user how to get a ninjago that the release does not outrun.
func (t Toolchain) Rebuild() string {
	command := "go install ./cmd/ninjago"
	name, _, _ := strings.Cut(t.Release, " ")
	if name, _, _ = strings.Cut(name, "-"); version.IsValid(name) && !strings.Contains(t.Release, "devel") {
		command = "GOTOOLCHAIN=" + name + " " + command
	}
	return fmt.Sprintf("this ninjago was built by %s. To rebuild it with %s, run in its source directory: %s", runtime.Version(), t.Release, command)
}
