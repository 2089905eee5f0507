// Package gocmd knows the go command's interface: its flags, its quoting and how to start it.
package gocmd

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/driver/policy"
)

// Verb is a subcommand of go.
type Verb string

// The subcommands that ninjago runs.
const (
	Build   Verb = "build"
	Install Verb = "install"
	List    Verb = "list"
	Run     Verb = "run"
	Test    Verb = "test"
)

// ErrHelp is the result of parsing a command line that asks for help.
var ErrHelp = errors.New("help requested")

// The go command's flags. One that is in neither list is passed on as a switch.
var (
	valueFlags = strings.Fields(`C asmflags buildmode compiler covermode coverpkg debug-actiongraph
		debug-runtime-trace debug-trace exec gccgoflags gcflags installsuffix ldflags mod modfile o
		overlay p pgo pkgdir tags toolexec`)
	switchFlags = strings.Fields(`a asan buildvcs cover json linkshared modcacherw msan n race trimpath v work x`)

	testValueFlags = strings.Fields(`bench benchtime blockprofile blockprofilerate count coverprofile cpu
		cpuprofile fuzz fuzzminimizetime fuzztime list memprofile memprofilerate mutexprofile
		mutexprofilefraction outputdir parallel run shuffle skip timeout trace vet`)
	testSwitchFlags = strings.Fields(`artifacts benchmem c failfast fullpath short v`)
)

// Flag is one flag of the go command. A switch that was given no value has the value "true".
type Flag struct {
	Name, Value string
	// end is the position in Line.Args that follows the flag. It is 0 for a flag from GOFLAGS.
	end int
}

// Line is a command line for go, with ninjago's own flags taken out.
type Line struct {
	Verb Verb
	Args []string
	// Flags lists the go command's flags in the order in which it applies them.
	Flags []Flag
}

// Parse separates the arguments of a subcommand into the go command's and those in own, which it sets.
// It obeys -C by changing directory first, so that relative paths in both mean the same.
func Parse(verb Verb, args []string, own policy.FlagSet) (*Line, error) {
	p := &parser{line: &Line{Verb: verb}, rest: args, own: own}
	for len(p.rest) > 0 {
		if err := p.next(); err != nil {
			return nil, err
		}
	}
	line := p.line
	if len(line.Flags) > 0 && line.Flags[0].Name == "C" && strings.HasPrefix(strings.TrimLeft(line.Args[0], "-"), "C") {
		chdir := line.Flags[0]
		if err := os.Chdir(chdir.Value); err != nil {
			return nil, err
		}
		line.Args, line.Flags = line.Args[chdir.end:], line.Flags[1:]
		for i := range line.Flags {
			line.Flags[i].end -= chdir.end
		}
	}
	for _, set := range p.sets {
		if err := own.Lookup(set.Name).Apply(set.Value); err != nil {
			return nil, err
		}
	}
	return line, nil
}

type parser struct {
	line *Line
	rest []string
	own  policy.FlagSet
	sets []Flag // ninjago's own flags

	sawPackage   bool
	packagesOver bool // go test takes no more packages
	maybeValue   bool // the next argument may belong to a flag of the test binary
}

func (p *parser) pass(n int) {
	p.line.Args = append(p.line.Args, p.rest[:n]...)
	p.rest = p.rest[n:]
}

func (p *parser) next() error {
	arg, test := p.rest[0], p.line.Verb == Test
	maybeValue := p.maybeValue
	p.maybeValue = false

	name, value, hasValue := SplitFlag(arg)
	switch {
	case arg == "--", test && name == "args", name == "" && p.line.Verb == Run, name == "" && p.packagesOver && !maybeValue:
		p.pass(len(p.rest)) // all that follows is for the user's program
		return nil
	case name == "":
		p.sawPackage = true
		p.pass(1)
		return nil
	case name == "h" || name == "help":
		return ErrHelp
	}

	// A test binary may have a -dump or -scope of its own, so there ninjago's need two dashes.
	twoDashes := strings.HasPrefix(arg, "--")
	if p.own.Lookup(name) != nil && (twoDashes || !test) {
		set, n, err := ReadOwn(p.rest, p.own)
		p.sets, p.rest = append(p.sets, set), p.rest[n:]
		return err
	}

	if test {
		name = strings.TrimPrefix(name, "test.")
	}
	takesValue := slices.Contains(valueFlags, name) || test && slices.Contains(testValueFlags, name)
	known := takesValue || slices.Contains(switchFlags, name) || test && slices.Contains(testSwitchFlags, name)
	if !known {
		misspelt := twoDashes || p.own.Resembles(name)
		if test {
			misspelt = twoDashes && p.own.Resembles(name) && !p.sawPackage
		}
		if misspelt {
			written, _, _ := strings.Cut(arg, "=")
			return p.own.Unknown(written)
		}
		p.packagesOver, p.maybeValue = test, !hasValue
		p.pass(1)
		return nil
	}

	p.packagesOver = p.packagesOver || test && p.sawPackage
	n := 1
	switch {
	case hasValue:
	case !takesValue:
		value = "true"
	case len(p.rest) == 1:
		p.pass(1) // the go command reports the missing value
		return nil
	default:
		value, n = p.rest[1], 2
	}
	p.pass(n)
	p.line.Flags = append(p.line.Flags, Flag{name, value, len(p.line.Args)})
	return nil
}

// ReadOwn reads the flag of own that args starts with, and returns how many arguments it spans.
func ReadOwn(args []string, own policy.FlagSet) (Flag, int, error) {
	name, value, hasValue := SplitFlag(args[0])
	flag := own.Lookup(name)
	switch {
	case flag == nil:
		written, _, _ := strings.Cut(args[0], "=")
		return Flag{}, 0, own.Unknown(written)
	case hasValue:
		return Flag{Name: name, Value: value}, 1, nil
	case flag.Value == "":
		return Flag{Name: name, Value: "true"}, 1, nil
	case len(args) > 1:
		return Flag{Name: name, Value: args[1]}, 2, nil
	case flag.Choices != nil:
		return Flag{}, 0, fmt.Errorf("--%s needs a value: one of %s", name, strings.Join(flag.Choices, ", "))
	}
	return Flag{}, 0, fmt.Errorf("--%s needs a value: --%[1]s=%s", name, flag.Value)
}

// SplitFlag takes -name, --name or -name=value apart. The name is empty if arg is not a flag.
func SplitFlag(arg string) (name, value string, hasValue bool) {
	if !strings.HasPrefix(arg, "-") {
		return "", "", false
	}
	return strings.Cut(strings.TrimPrefix(arg[1:], "-"), "=")
}

// Inherit puts the flags of a GOFLAGS value before the line's own.
// It skips what is malformed, which the go command reports.
func (l *Line) Inherit(goflags string) {
	fields, _ := SplitQuoted(goflags)
	var flags []Flag
	for _, field := range fields {
		name, value, hasValue := SplitFlag(field)
		if !hasValue {
			value = "true"
		}
		if l.Verb == Test || !slices.Contains(testValueFlags, name) {
			flags = append(flags, Flag{Name: name, Value: value})
		}
	}
	l.Flags = append(flags, l.Flags...)
}

// Values returns every value that the flag called name was given.
func (l *Line) Values(name string) []string {
	var values []string
	for _, flag := range l.Flags {
		if flag.Name == name {
			values = append(values, flag.Value)
		}
	}
	return values
}

// Value returns the last value of the flag called name, or "".
func (l *Line) Value(name string) string {
	values := l.Values(name)
	if len(values) == 0 {
		return ""
	}
	return values[len(values)-1]
}

// Override returns the line's arguments with extra flags
// placed so that they follow every flag that has one of the given names.
func (l *Line) Override(extra []string, names ...string) []string {
	at := 0
	for _, flag := range l.Flags {
		if slices.Contains(names, flag.Name) {
			at = flag.end
		}
	}
	return slices.Concat(l.Args[:at], extra, l.Args[at:])
}

// Instrumentation returns the flag under which the whole build is left alone, or "".
func (l *Line) Instrumentation() string {
	for _, name := range []string{"race", "msan", "asan", "cover"} {
		if on, _ := strconv.ParseBool(l.Value(name)); on {
			return "-" + name
		}
	}
	for _, name := range []string{"covermode", "coverpkg", "coverprofile", "fuzz"} {
		if l.Value(name) != "" {
			return "-" + name
		}
	}
	if l.Value("compiler") == "gccgo" {
		return "-compiler=gccgo"
	}
	return ""
}
