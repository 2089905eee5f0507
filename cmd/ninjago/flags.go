package main

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ninjago-dev/ninjago/internal/driver/gocmd"
	"github.com/ninjago-dev/ninjago/internal/driver/policy"
)

// wrapGo makes cmd take the flags in own among those of a go subcommand.
// Cobra knows them only for help: it cannot parse the go command's.
func wrapGo(cmd *cobra.Command, verb gocmd.Verb, own policy.FlagSet, run func(*gocmd.Line) error) {
	cmd.DisableFlagParsing = true
	cmd.DisableFlagsInUseLine = true
	cmd.Flags().SortFlags = false
	for _, flag := range own {
		if flag.Value == "" {
			cmd.Flags().Bool(flag.Name, false, flag.Usage)
		} else {
			cmd.Flags().Var(valueName(flag.Value), flag.Name, flag.Usage)
		}
		cmd.Flags().Lookup(flag.Name).Hidden = flag.Hidden || len(flag.Name) == 1 // cobra would list -o as --o
	}
	cmd.ValidArgsFunction = func(_ *cobra.Command, args []string, word string) ([]string, cobra.ShellCompDirective) {
		return completeValue(own, args, word)
	}
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		line, err := gocmd.Parse(verb, args, own)
		if _, badDir := errors.AsType[*fs.PathError](err); badDir {
			return err
		}
		switch {
		case errors.Is(err, gocmd.ErrHelp):
			return cmd.Help()
		case err != nil:
			return usageError{err}
		}
		for _, arg := range line.Args {
			name, _, _ := gocmd.SplitFlag(arg)
			if instead := misplaced[cmd.Name()][name]; instead != "" && name == "json" { // go takes it, to no effect
				cmd.PrintErrf("ninjago: warning: -json has no effect on %s: %s\n", cmd.Name(), instead)
			} else if instead != "" {
				return usageError{fmt.Errorf("%s has no flag -%s: %s", cmd.Name(), name, instead)}
			}
		}
		return run(line)
	}
}

// misplaced holds, by command, the flags that users bring from other go commands, and what to do instead.
var misplaced = map[string]map[string]string{
	"report": {"json": "use --format=json", "o": "redirect its output with >"},
	"vet": {
		"json": "use go vet -json -vettool=$(which ninjago)",
		"fix":  "use go fix -fixtool=$(which ninjago)",
		"diff": "use go fix -diff -fixtool=$(which ninjago)",
	},
}

// flagsWithout returns the flags that set opts, except those named.
func flagsWithout(opts *policy.Options, names ...string) policy.FlagSet {
	return slices.DeleteFunc(opts.Flags(), func(flag policy.Flag) bool { return slices.Contains(names, flag.Name) })
}

// pathFlag returns a flag whose value is the name of a file or a directory.
func pathFlag(name, value string, dst *string, usage string) policy.Flag {
	return policy.Flag{Name: name, Value: value, Usage: usage, Set: func(path string) error {
		if *dst = path; path == "" {
			return errors.New("the name is empty")
		}
		return nil
	}}
}

// valueName is a flag value that only names itself in help.
type valueName string

func (valueName) String() string   { return "" }
func (valueName) Set(string) error { return nil }
func (v valueName) Type() string   { return string(v) }

// completeValue offers the choices of the flag whose value is being typed, and otherwise files.
func completeValue(own policy.FlagSet, args []string, word string) ([]string, cobra.ShellCompDirective) {
	name, typed, joined := gocmd.SplitFlag(word)
	if name == "" && len(args) > 0 {
		if previous, _, hasValue := gocmd.SplitFlag(args[len(args)-1]); !hasValue {
			name, typed, joined = previous, word, true
		}
	}
	flag := own.Lookup(name)
	if !joined || flag == nil || flag.Choices == nil {
		return nil, cobra.ShellCompDirectiveDefault
	}
	var choices []string
	for _, choice := range flag.Choices {
		if strings.HasPrefix(choice, typed) {
			choices = append(choices, choice)
		}
	}
	return choices, cobra.ShellCompDirectiveNoFileComp
}
