// Package policy turns ninjago's own flags into a decision for each package:
// whether it is optimized, and under which settings. The build and the report share it.
package policy

import (
	"errors"
	"fmt"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/bisect"
	"github.com/ninjago-dev/ninjago/internal/option"
)

// Options holds ninjago's own flags.
type Options struct {
	// Base has the settings that are the same for every package.
	Base  option.Config
	Scope Scope
	// MainFP is the default mode of the main modules. It is Strict when no flag sets it.
	MainFP option.FP
	// Rules give other packages a default mode. The last one that matches holds.
	Rules []Rule
	// Werror makes it an error to fall back to a package's original source.
	Werror bool
	// AllowUnstudied optimizes under releases and settings of Go that ninjago has not been studied with.
	AllowUnstudied bool
	// Dump is the absolute path of the directory that keeps generated code, or empty.
	Dump string
}

// Rule is one --fp=PATTERN=MODE.
type Rule struct {
	Pattern Pattern
	FP      option.FP
}

// Defaults returns the options of a command line with no flags.
func Defaults() Options {
	return Options{Base: option.Config{ISA: option.AVX512}, Scope: Deps}
}

// Flag describes one of ninjago's own flags. Parsing, help and completion all read it.
type Flag struct {
	Name string
	// Value names the flag's value in help. It is empty for a switch.
	Value   string
	Choices []string
	Usage   string
	Hidden  bool
	Set     func(value string) error
}

// Flags returns the flags that set o.
func (o *Options) Flags() []Flag {
	return []Flag{
		{
			Name: "fp", Value: "[PATTERN=]MODE", Choices: option.FPNames(), Set: o.setFP,
			Usage: "floating-point mode of the main module, or of the packages\nthat match PATTERN: strict, fma or fast; may be repeated",
		},
		Enum("isa", "instruction set", option.ISANames(), &o.Base.ISA, "widest instruction set to generate"),
		Enum("method", "method", option.MethodNames(), &o.Base.Method, "how to split loops"),
		Enum("scope", "scope", scopeNames, &o.Scope, "packages to optimize"),
		{Name: "werror", Set: Switch(&o.Werror), Usage: "fail where ninjago would warn and compile the original source"},
		{Name: "allow-unstudied", Set: Switch(&o.AllowUnstudied), Usage: "optimize also under a Go release, experiment or compiler\nflag that ninjago has not been studied with"},
		{Name: "dump", Value: "DIR", Set: o.setDump, Usage: "keep the generated Go and assembly in DIR/<package path>/"},
		{Name: "bisect", Value: "PATTERN", Set: o.setBisect, Usage: "make only the rewrites that PATTERN selects, for the\nbisect tool (default $" + bisectVariable + ")"},
		{Name: "skip-cost", Hidden: true, Set: Switch(&o.Base.SkipCost), Usage: "apply every legal rewrite, profitable or not"},
	}
}

// Args spells the flags that have a bearing on the code, with their defaults, in a fixed order.
func (o *Options) Args() (args []string) {
	add := func(given bool, flag string) {
		if given {
			args = append(args, "--"+flag)
		}
	}
	add(o.MainFP != option.Strict, "fp="+o.MainFP.String())
	for _, rule := range o.Rules {
		add(true, fmt.Sprintf("fp=%s=%v", rule.Pattern, rule.FP))
	}
	add(o.Base.ForceStrict, "fp="+option.Strict.String())
	add(true, "isa="+o.Base.ISA.String())
	add(true, "method="+o.Base.Method.String())
	add(true, "scope="+scopeNames[o.Scope])
	add(o.AllowUnstudied, "allow-unstudied")
	add(o.Base.Bisect != "", "bisect="+string(o.Base.Bisect))
	add(o.Base.SkipCost, "skip-cost")
	return args
}

// Enum returns a flag that stores in *dst the position of its value among names.
// The present value of *dst is the default.
func Enum[T ~uint8](name, what string, names []string, dst *T, usage string) Flag {
	return Flag{
		Name: name, Value: strings.ToUpper(name), Choices: names,
		Usage: fmt.Sprintf("%s: %s (default %s)", usage, strings.Join(names, ", "), names[*dst]),
		Set: func(value string) (err error) {
			*dst, err = option.Parse[T](what, names, value)
			return err
		},
	}
}

// Switch returns the Set of a flag that needs no value.
func Switch(dst *bool) func(string) error {
	return func(value string) (err error) {
		if *dst, err = strconv.ParseBool(value); err != nil {
			return fmt.Errorf("unknown value %q: choose true or false", value)
		}
		return nil
	}
}

func (o *Options) setFP(value string) error {
	text, name, hasPattern := strings.Cut(value, "=")
	if !hasPattern {
		name = value
	}
	mode, err := option.ParseFP(name)
	switch {
	case err != nil:
		return err
	case hasPattern:
		pattern, err := ParsePattern(text)
		if err != nil {
			return err
		}
		o.Rules = append(o.Rules, Rule{pattern, mode})
	case mode == option.Strict:
		o.Base.ForceStrict = true
	default:
		o.MainFP = mode
	}
	return nil
}

func (o *Options) setDump(value string) (err error) {
	if value == "" {
		return errors.New("the directory's name is empty")
	}
	o.Dump, err = filepath.Abs(value)
	return err
}

func (o *Options) setBisect(value string) (err error) {
	o.Base.Bisect, err = bisect.Parse(value)
	return err
}

// bisectVariable carries a pattern through scripts and makefiles.
const bisectVariable = "NINJAGO_BISECT"

// Inherit takes from the environment what no flag has set.
func (o *Options) Inherit(getenv func(string) string) error {
	if o.Base.Bisect != "" {
		return nil
	}
	if err := o.setBisect(getenv(bisectVariable)); err != nil {
		return fmt.Errorf("%s: %w", bisectVariable, err)
	}
	return nil
}

// FavorsMain reports whether a package's code depends on its being in a main module.
func (o *Options) FavorsMain() bool {
	for _, rule := range o.Rules {
		if rule.Pattern == workPattern {
			return true
		}
	}
	return o.Scope == Main || o.MainFP != option.Strict
}
