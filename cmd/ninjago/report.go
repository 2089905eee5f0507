package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/ninjago-dev/ninjago/internal/baseline"
	"github.com/ninjago-dev/ninjago/internal/driver"
	"github.com/ninjago-dev/ninjago/internal/driver/gocmd"
	"github.com/ninjago-dev/ninjago/internal/driver/policy"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/report"
)

// reportFlags are those that the build does not have.
type reportFlags struct {
	format            report.Format
	baseline, profile string
}

func reportCommand() *cobra.Command {
	opts, flags := policy.Defaults(), reportFlags{format: report.Text}
	cmd := &cobra.Command{
		Use:   "report [flags] [go build flags] [packages]",
		Short: "Say what the build does with each loop, and why",
		Long: `Say what a build with the same flags does with each loop, and why.

A loop is vectorized, versioned (it stays scalar, without bounds checks) or unchanged.`,
		Example: `  ninjago report ./...
  ninjago report --fp=fast -tags=noasm gonum.org/v1/gonum/floats
  ninjago report --profile=cpu.pprof --format=html ./... > loops.html
  ninjago report --format=json ./... > loops.json
  ninjago report --baseline=loops.json ./...`,
	}
	own := append(flagsWithout(&opts, "dump"),
		policy.Enum("format", "format", report.FormatNames(), &flags.format, "form of the report"),
		pathFlag("profile", "FILE", &flags.profile, "rank loops by their time in a CPU profile, misses first"),
		pathFlag("baseline", "FILE", &flags.baseline, "fail if a loop had a better status in an earlier JSON report"))
	wrapGo(cmd, gocmd.List, own, func(line *gocmd.Line) error {
		r, err := flags.report(line, opts)
		if err != nil {
			return err
		}
		if err := r.Write(cmd.OutOrStdout(), flags.format); err != nil || len(r.Lost()) == 0 {
			return err
		}
		if !flags.format.ForLog() {
			if err := r.Write(cmd.ErrOrStderr(), report.Text); err != nil {
				return err
			}
		}
		return gocmd.ExitError(1)
	})
	return cmd
}

// report reads the files that the flags name before it compiles anything, so that a mistake in them costs no time.
func (f *reportFlags) report(line *gocmd.Line, opts policy.Options) (r *report.Report, err error) {
	mistake := func(flag string, err error) error { return usageError{fmt.Errorf("--%s: %w", flag, err)} }
	var before []remark.Loop
	if f.baseline != "" {
		if before, err = baseline.Read(f.baseline); err != nil {
			return nil, mistake("baseline", err)
		}
	}
	var profile *report.Profile
	if f.profile != "" {
		if profile, err = report.ReadProfile(f.profile); err != nil {
			return nil, mistake("profile", err)
		}
	}
	if r, err = driver.Report(line, opts); err != nil {
		return nil, err
	}
	r.Version = versionName()
	if r.Compared = f.baseline != ""; r.Compared {
		if err := baseline.Compare(before, r.Loops); err != nil {
			return nil, mistake("baseline", err)
		}
	}
	if profile != nil {
		if err := r.Rank(profile); err != nil {
			return nil, mistake("profile", err)
		}
	}
	return r, nil
}
