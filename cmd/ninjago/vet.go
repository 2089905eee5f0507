package main

import (
	"os"

	"github.com/spf13/cobra"

	"github.com/ninjago-dev/ninjago/internal/driver"
	"github.com/ninjago-dev/ninjago/internal/driver/gocmd"
	"github.com/ninjago-dev/ninjago/internal/driver/policy"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/vet"
)

func vetCommand() *cobra.Command {
	opts := policy.Defaults()
	cmd := &cobra.Command{
		Use:   "vet [flags] [go build flags] [packages]",
		Short: "Report loops that panic, or that one change would vectorize",
		Long: `Report loops that are certain to index out of range, array shapes that cannot conform,
mistaken directives, unmet requirements, and loops that one stated change would vectorize.

The exit status is 1 if there are any. Ninjago also serves as a tool of go vet and go fix.`,
		Example: `  ninjago vet ./...
  go vet -vettool=$(which ninjago) ./...
  go fix -fixtool=$(which ninjago) -diff ./...    show the suggested fixes`,
	}
	wrapGo(cmd, gocmd.List, vet.Flags(&opts), func(line *gocmd.Line) error {
		found, err := driver.Vet(line, opts)
		dir, _ := os.Getwd() // without it, names stay absolute
		for _, f := range found {
			f.At.Filename = remark.ShortPath(f.At.Filename, dir)
			cmd.PrintErrf("%v: %s\n", f.At, f.Message)
		}
		if err == nil && len(found) > 0 {
			return gocmd.ExitError(1)
		}
		return err
	})
	return cmd
}
