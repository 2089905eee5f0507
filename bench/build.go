package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"github.com/ninjago-dev/ninjago/bench/internal/footprint"
	"github.com/ninjago-dev/ninjago/bench/internal/toolchain"
)

const noOpRounds = 5

// sandbox is a folder with a build cache for each compiler, so that cold builds leave the user's alone.
type sandbox string

func inSandbox(job func(sandbox) error) error {
	dir, err := os.MkdirTemp("", "ninjago-bench")
	if err != nil {
		return err
	}
	return errors.Join(job(sandbox(dir)), os.RemoveAll(dir))
}

// costs are those of one build by each compiler.
type costs struct{ plain, ninjago footprint.Usage }

func (c costs) timeRatio() float64   { return float64(c.ninjago.Time) / float64(c.plain.Time) }
func (c costs) memoryRatio() float64 { return float64(c.ninjago.Peak) / float64(c.plain.Peak) }

// build builds the package in dir with each compiler.
func (s sandbox) build(tools *toolchain.Tools, dir string, flags ...string) (c costs, err error) {
	run := func(name string, build toolchain.Builder) (footprint.Usage, error) {
		cmd := build(append([]string{"-o", filepath.Join(string(s), name)}, flags...)...)
		cmd.Dir = dir
		cmd.Env = append(cmd.Environ(), "GOCACHE="+filepath.Join(string(s), name+"-cache"))
		return footprint.Run(cmd)
	}
	if c.plain, err = run("go", tools.Go); err == nil {
		c.ninjago, err = run("ninjago", tools.Ninjago)
	}
	return c, err
}

func printCostHeading() {
	fmt.Printf("%-12s %9s %10s %7s %9s %12s %7s\n", "build", "go, s", "ninjago, s", "ratio", "go, MiB", "ninjago, MiB", "ratio")
}

func (c costs) print(name string) {
	fmt.Printf("%-12s %9.3f %10.3f %6.2fx %9d %12d %6.2fx", name, c.plain.Time.Seconds(), c.ninjago.Time.Seconds(),
		c.timeRatio(), c.plain.Peak>>20, c.ninjago.Peak>>20, c.memoryRatio())
}

// build measures what ninjago adds to the build of a real program.
func (b *bench) build() error {
	fmt.Println("A program that uses gonum's mat and stat, with -tags=noasm. The cold build includes the standard library.")
	printCostHeading()
	program := filepath.Join(b.tools.Root, "internal", "program")
	return inSandbox(func(s sandbox) error {
		cold, err := s.build(b.tools, program, "-tags=noasm")
		if err != nil {
			return err
		}
		cold.print("cold")
		fmt.Println()

		noOp := cold
		for range noOpRounds {
			c, err := s.build(b.tools, program, "-tags=noasm")
			if err != nil {
				return err
			}
			noOp = costs{faster(noOp.plain, c.plain), faster(noOp.ninjago, c.ninjago)}
		}
		noOp.print("no-op")
		fmt.Println()

		b.atMost("cold build", cold.timeRatio(), maxCold, "x")
		b.atMost("added to a no-op build", float64(noOp.ninjago.Time-noOp.plain.Time)/float64(time.Millisecond), maxNoOpMS, " ms")
		b.atMost("peak memory of a cold build", cold.memoryRatio(), maxMemory, "x")
		return nil
	})
}

func faster(a, b footprint.Usage) footprint.Usage {
	if b.Time < a.Time {
		return b
	}
	return a
}
