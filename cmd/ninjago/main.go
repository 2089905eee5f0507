// Ninjago builds Go programs as the go command does, with faster loops.
//
// Run ninjago --help for its commands.
package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/ninjago-dev/ninjago/internal/driver/gocmd"
	"github.com/ninjago-dev/ninjago/internal/driver/toolexec"
	"github.com/ninjago-dev/ninjago/internal/vet"
)

func main() {
	err := run(os.Args[1:])
	if err == nil {
		return
	}
	if status, ok := errors.AsType[gocmd.ExitError](err); ok {
		os.Exit(int(status))
	}
	fmt.Fprintln(os.Stderr, "ninjago:", err)
	if _, ok := errors.AsType[usageError](err); ok {
		os.Exit(2)
	}
	os.Exit(1)
}

// usageError is a mistake on the command line.
type usageError struct{ error }

func run(args []string) error {
	if vet.Invoked(args) {
		return vet.Main(args)
	}
	root := rootCommand()
	commands := []string{"help", "completion", cobra.ShellCompRequestCmd, cobra.ShellCompNoDescRequestCmd} // cobra adds these
	for _, cmd := range root.Commands() {
		commands = append(commands, cmd.Name())
	}
	if toolexec.Invoked(args, commands) {
		return toolexec.Main(args, versionName())
	}
	root.SetArgs(args)
	cmd, err := root.ExecuteC()
	if err != nil && cmd == root {
		return usageError{err}
	}
	return err
}

func rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "ninjago",
		Short: "Build Go programs with faster loops",
		Long: `Ninjago builds Go programs as the go command does, with faster loops.

It tests once, before a loop, that nothing in it can panic or overlap, and then
runs the loop in vector registers. Results and panics stay as they were.
Your source is never changed.`,
		Example: `  ninjago build ./...                 in place of go build ./...
  ninjago test -bench=. ./solver      in place of go test
  ninjago report ./solver             what happens to each loop, and why
  ninjago vet ./solver                what to change
  ninjago bench ./solver              how much faster its benchmarks run
  go build -toolexec=ninjago ./...    where the go command cannot be replaced`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetVersionTemplate("ninjago version {{.Version}}\n")
	root.SetFlagErrorFunc(func(_ *cobra.Command, err error) error { return usageError{err} })
	root.AddCommand(buildCommands()...)
	root.AddCommand(reportCommand(), vetCommand(), explainCommand(), benchCommand(), rewriteCommand(), versionCommand())
	return root
}
