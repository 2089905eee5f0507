package main

import (
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/ninjago-dev/ninjago/internal/driver"
	"github.com/ninjago-dev/ninjago/internal/driver/gocmd"
	"github.com/ninjago-dev/ninjago/internal/driver/policy"
	"github.com/ninjago-dev/ninjago/internal/remark"
)

type format uint8

const (
	textFormat format = iota
	jsonFormat
)

var formatNames = []string{"text", "json"}

func reportCommand() *cobra.Command {
	opts, view := policy.Defaults(), textFormat
	cmd := &cobra.Command{
		Use:   "report [flags] [go build flags] [packages]",
		Short: "Say what the build does with each loop, and why",
		Long: `Say what a build with the same flags does with each loop, and why.

A loop is vectorized, versioned (it stays scalar, without bounds checks) or unchanged.`,
		Example: `  ninjago report ./...
  ninjago report --fp=fast -tags=noasm gonum.org/v1/gonum/floats
  GOARCH=arm64 ninjago report --format=json . > loops.json`,
	}
	own := slices.DeleteFunc(opts.Flags(), func(flag policy.Flag) bool { return flag.Name == "dump" })
	own = append(own, policy.Enum("format", "format", formatNames, &view, "form of the report"))
	wrapGo(cmd, gocmd.List, own, func(line *gocmd.Line) error {
		loops, err := driver.Report(line, opts)
		if err != nil {
			return err
		}
		if view == jsonFormat {
			return remark.WriteJSON(cmd.OutOrStdout(), loops)
		}
		dir, err := os.Getwd()
		if err != nil {
			return err
		}
		return remark.WriteText(cmd.OutOrStdout(), loops, dir)
	})
	return cmd
}
