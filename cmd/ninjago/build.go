package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/ninjago-dev/ninjago/internal/driver"
	"github.com/ninjago-dev/ninjago/internal/driver/gocmd"
	"github.com/ninjago-dev/ninjago/internal/driver/policy"
)

func buildCommands() []*cobra.Command {
	return []*cobra.Command{
		buildCommand(gocmd.Build, "[packages]", "Compile packages with optimized loops", `  ninjago build -o app ./cmd/app
  ninjago build --fp=fast --isa=avx2 ./...
  ninjago build --fp=gonum.org/...=fma --dump=generated .`),
		buildCommand(gocmd.Run, "package [arguments]", "Compile and run a program with optimized loops", `  ninjago run . input.txt
  ninjago run --fp=fma ./cmd/simulate -steps=1000`),
		buildCommand(gocmd.Test, "[packages] [test flags]", "Test packages with optimized loops", `  ninjago test --werror ./...
  ninjago test ./solver -run=NONE -bench=.`),
		buildCommand(gocmd.Install, "[packages]", "Compile and install packages with optimized loops", `  ninjago install ./cmd/app
  ninjago install --scope=all -trimpath ./cmd/...`),
	}
}

func buildCommand(verb gocmd.Verb, operands, short, example string) *cobra.Command {
	opts := policy.Defaults()
	cmd := &cobra.Command{
		Use:     fmt.Sprintf("%s [flags] [go flags] %s", verb, operands),
		Short:   short,
		Long:    fmt.Sprintf("%s.\n\nEvery flag and argument of go %s is passed on to it: see go help %[2]s.", short, verb),
		Example: example,
	}
	wrapGo(cmd, verb, opts.Flags(), func(line *gocmd.Line) error { return driver.Go(line, opts) })
	return cmd
}
