package main

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ninjago-dev/ninjago/internal/driver"
	"github.com/ninjago-dev/ninjago/internal/driver/gocmd"
	"github.com/ninjago-dev/ninjago/internal/driver/policy"
)

func rewriteCommand() *cobra.Command {
	opts, dir, diff := policy.Defaults(), "", false
	var targets []driver.Target
	opts.Scope = policy.Main // whoever imports the copy chooses the versions of its dependencies
	cmd := &cobra.Command{
		Use:   "rewrite -o DIR [flags] [go build flags] [packages]",
		Short: "Write a copy of the module that plain go builds with optimized loops",
		Long: `Write a copy of the module that plain go builds with optimized loops.

The named packages are rewritten, with those of the module that they import. The copy has
kernels for amd64 and arm64, and the original code for other targets. Your source is never changed.
DIR must be new, empty, or an earlier copy.`,
		Example: `  ninjago rewrite -o ../release ./...
  ninjago rewrite -o ../release --target=amd64,amd64.v3 ./...
  ninjago rewrite --diff ./solver`,
	}
	own := append(policy.FlagSet{
		pathFlag("o", "DIR", &dir, "where to write"),
		{Name: "diff", Set: policy.Switch(&diff), Usage: "show the change, and write nothing"},
		{
			Name: "target", Value: "LIST", Choices: driver.TargetNames(),
			Usage: "machines to optimize for, of " + strings.Join(driver.TargetNames(), ", ") + " (default amd64,arm64)",
			Set: func(list string) (err error) {
				targets, err = driver.ParseTargets(list)
				return err
			},
		},
	}, flagsWithout(&opts, "dump")...)
	wrapGo(cmd, gocmd.List, own, func(line *gocmd.Line) error {
		if dir == "" && !diff {
			return usageError{errors.New("rewrite needs -o DIR to write a copy, or --diff to show the change")}
		}
		module, summary, err := driver.Rewrite(line, opts, targets)
		if err != nil {
			return err
		}
		if diff {
			err = module.Diff(cmd.OutOrStdout())
		} else {
			err = module.Write(dir)
		}
		if err == nil {
			_, err = fmt.Fprintln(cmd.ErrOrStderr(), cmp.Or(strings.Join(summary, "\n"), "no package has changed: ninjago report says why"))
		}
		return err
	})
	return cmd
}
