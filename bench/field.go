package main

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/ninjago-dev/ninjago/bench/internal/field"
	"github.com/ninjago-dev/ninjago/bench/internal/toolchain"
)

const (
	minAnyPackage = 0.95 // of go build

	fieldSample = 100 * time.Millisecond
	// profileSamples is the length of a benchmark's profile, in timings. The profiler looks only every 10 ms.
	profileSamples = 8
)

// fieldSettings are the flags of the field section.
type fieldSettings struct {
	rounds             int
	noTests, noProfile bool
	listBenchmarks     bool
	topLoops           int
	jsonFile           string
}

// fieldRun is what -json writes.
type fieldRun struct {
	Go       string          `json:"go"`
	Arch     string          `json:"arch"`
	FP       toolchain.FP    `json:"fp"`
	ISA      toolchain.ISA   `json:"isa,omitempty"`
	Summary  field.Summary   `json:"summary"`
	Packages []field.Result  `json:"packages"`
	Reasons  []field.Holding `json:"reasons,omitempty"`
}

// field runs the tests and benchmarks of public modules. A package that fails does not stop the others.
func (b *bench) field() error {
	fmt.Println("Speed of ninjago on each package's own benchmarks, over that of go and of the package's assembly.")
	fmt.Printf("%-17s %8s %8s  %-6s %s\n", "package", "vs go", "vs asm", "tests", "worst benchmark")
	run := fieldRun{Go: b.tools.Version, Arch: b.tools.Arch, FP: b.tools.FP, ISA: b.tools.ISA}
	var failures []error
	for _, p := range field.Suite() {
		if !b.filter.MatchString(p.Name) {
			continue
		}
		result, err := b.measurePackage(p)
		if err != nil {
			fmt.Printf("%-17s failed: see below\n", p.Name)
			failures = append(failures, fmt.Errorf("%s: %w", p.Name, err))
			continue
		}
		b.printPackage(result)
		run.Packages = append(run.Packages, result)
		// Another mode may change the digits that a test expects.
		if result.Tests.Verdict == field.Fail && b.tools.FP == toolchain.Strict {
			failures = append(failures, fmt.Errorf("%s: tests fail under ninjago alone: see %s", p.Name, result.Tests.Log))
		}
	}
	if run.Packages != nil {
		run.Summary, run.Reasons = field.Summarize(run.Packages), field.Rank(run.Packages)
		b.printReasons(run.Reasons)
		printSummary(run.Summary, len(run.Packages))
		b.atLeast("slowest package of the field suite ("+run.Summary.WorstName+")", run.Summary.Worst, minAnyPackage)
		failures = append(failures, b.writeRun(run))
	}
	return errors.Join(failures...)
}

func (b *bench) measurePackage(p field.Package) (result field.Result, err error) {
	workspace := field.Workspace{Tools: b.tools, Module: filepath.Join(b.tools.Root, "field"), Products: b.tools.Product("field")}
	build, err := workspace.Build(p)
	if err != nil {
		return result, err
	}
	plan := field.Plan{Sample: cmp.Or(b.budget, fieldSample), Rounds: b.rounds}
	if result, err = build.Measure(plan); err != nil {
		return result, err
	}
	if !b.noProfile {
		if result.Profile, err = build.Profile(result.Benchmarks, profileSamples*plan.Sample); err != nil {
			return result, err
		}
	}
	if !b.noTests {
		result.Tests, err = build.Test()
	}
	return result, err
}

func (b *bench) printPackage(r field.Result) {
	worst := r.Worst()
	fmt.Printf("%-17s %7.2fx %8s  %-6s %.2fx %s\n",
		r.Name, r.SpeedUp(), optionalRatio(r.OfAssembly()), cmp.Or(r.Tests.Verdict, "-"), worst.SpeedUp(), worst.Name)
	if b.listBenchmarks {
		for _, each := range r.Benchmarks {
			fmt.Printf("%17s %7.2fx %8s  %s: %.1f ns under go, %.1f ns under ninjago\n",
				"", each.SpeedUp(), optionalRatio(each.OfAssembly()), each.Name, each.Go.Best(), each.Ninjago.Best())
		}
		if r.Excluded != nil {
			fmt.Printf("%17s benchmark loops kept as written: %s\n", "", strings.Join(r.Excluded, ", "))
		}
	}
	if failed := r.Tests.Failed; failed != nil {
		fmt.Printf("%17s %d fail under ninjago alone, first %s: see %s\n", "", len(failed), failed[0], r.Tests.Log)
	}
}

func optionalRatio(ratio float64, ok bool) string {
	if !ok {
		return ""
	}
	return fmt.Sprintf("%.2fx", ratio)
}

func (b *bench) printReasons(reasons []field.Holding) {
	if len(reasons) == 0 {
		return
	}
	fmt.Println("\nThe time under ninjago, by the reason that its loop is not vectorized. A loop's share is of its own package's time.")
	for _, h := range reasons {
		fmt.Printf("%5.1f%%  %s, in %d of the packages\n", h.Percent, h.Reason, h.Packages)
		for _, p := range h.Places[:min(b.topLoops, len(h.Places))] {
			line := fmt.Sprintf("%12.1f%%  %-17s %s %s", p.Percent, p.Package, strings.TrimPrefix(p.Position, "github.com/"), p.Function)
			if p.Message != "" {
				line += ": " + p.Message
			}
			fmt.Println(strings.TrimRight(line, " "))
		}
	}
}

func printSummary(s field.Summary, packages int) {
	fmt.Printf("\nOver %d packages: geometric mean %.2fx, median %.2fx, worst %.2fx (%s).\n", packages, s.Geomean, s.Median, s.Worst, s.WorstName)
	if s.OfAssembly != 0 {
		fmt.Printf("Against the assembly of those that have some: geometric mean %.2fx.\n", s.OfAssembly)
	}
}

func (b *bench) writeRun(run fieldRun) error {
	if b.jsonFile == "" {
		return nil
	}
	text, err := json.MarshalIndent(run, "", "\t")
	if err != nil {
		return err
	}
	return os.WriteFile(b.jsonFile, append(text, '\n'), 0o666)
}
