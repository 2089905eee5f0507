package main

import (
	"github.com/spf13/cobra"

	"github.com/ninjago-dev/ninjago/internal/driver"
	"github.com/ninjago-dev/ninjago/internal/driver/gocmd"
	"github.com/ninjago-dev/ninjago/internal/driver/policy"
)

func benchCommand() *cobra.Command {
	opts := policy.Defaults()
	cmd := &cobra.Command{
		Use:   "bench [flags] [packages] [go test flags]",
		Short: "Run benchmarks under go and under ninjago, and compare them",
		Long: `Run benchmarks under go and under ninjago in turn, and print each speed-up with its uncertainty.

The flags of go test are passed on. The defaults are -bench=. and -benchtime=100ms,
and -count is the number of rounds: 10 unless given, and at least 6.`,
		Example: `  ninjago bench ./...
  ninjago bench --fp=fast ./solver -bench=Relax -count=20`,
	}
	wrapGo(cmd, gocmd.Test, flagsWithout(&opts, "dump"), func(line *gocmd.Line) error {
		table, err := driver.Bench(line, opts, cmd.ErrOrStderr())
		if err != nil {
			return err
		}
		return table.Write(cmd.OutOrStdout())
	})
	return cmd
}
