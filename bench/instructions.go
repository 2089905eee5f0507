package main

import (
	"cmp"
	"errors"
	"fmt"
	"path"
	"strings"

	"github.com/ninjago-dev/ninjago/bench/internal/arena"
	"github.com/ninjago-dev/ninjago/bench/internal/count"
	"github.com/ninjago-dev/ninjago/bench/internal/kernel"
	"github.com/ninjago-dev/ninjago/bench/internal/measure"
	"github.com/ninjago-dev/ninjago/bench/internal/toolchain"
	"github.com/ninjago-dev/ninjago/bench/kernels"
	"github.com/ninjago-dev/ninjago/bench/mixed"
	"github.com/ninjago-dev/ninjago/bench/nests"
)

// census is a run of the instructions section.
type census struct {
	*bench
	emulator *count.Emulator
	arena    *arena.Arena
	// tiles counts the rows that have a schedule, and spills names those among them that use the stack.
	tiles  int
	spills []string
}

// instructions counts what go build, ninjago and clang execute on arm64, whatever this machine is.
func (b *bench) instructions() (err error) {
	c, err := b.newCensus()
	if errors.Is(err, count.ErrNoEmulator) || errors.Is(err, toolchain.ErrNoCrossCompiler) {
		fmt.Println("The instructions section is left out:", err)
		return nil
	} else if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, c.arena.Close()) }()
	fmt.Println("Instructions executed on arm64, which are not times. Below 1x, ninjago executes fewer.")
	fmt.Println("loop is the length of ninjago's hottest loop, and stack the most accesses to the stack in a hot loop of its kernels.")
	for _, t := range []struct {
		pkg, unit string
		table     []kernel.Kernel
		scale     float64
	}{{"kernels", "for an element", kernels.Table, 1}, {"mixed", "for an element", mixed.Table, 1}, {"nests", "millions in a call", nests.Table, 1e-6}} {
		if c.selects(t.table) {
			fmt.Printf("\n%s: %s\n", t.pkg, t.unit)
			if err := c.table(t.pkg, t.table, t.scale); err != nil {
				return err
			}
		}
	}
	b.targets = append(b.targets, c.targets...)
	if c.tiles > 0 {
		b.target(len(c.spills) == 0, fmt.Sprintf("no register tile spills on arm64: %d of %d rows do %v", len(c.spills), c.tiles, c.spills))
	}
	return nil
}

func (b *bench) newCensus() (c *census, err error) {
	c = &census{bench: &bench{settings: b.settings, tools: b.tools.ForARM64()}}
	c.size, c.noC = small, false
	if c.emulator, err = count.NewEmulator(b.tools.Product("")); err != nil {
		return nil, err
	}
	if err := c.tools.CheckCrossCompiler(); err != nil {
		return nil, err
	}
	c.arena, err = arena.New(b.skew)
	return c, err
}

// table prints the rows of a package, and their means.
func (c *census) table(pkg string, table []kernel.Kernel, scale float64) error {
	peers, report, err := c.againstC(pkg, 1, toolchain.Clang)
	if err != nil {
		return err
	}
	printHeading(peers)
	fmt.Printf(" %8s %5s %5s schedule or status\n", "vs clang", "loop", "stack")
	var ofGo, ofClang []float64
	var above []string
	err = c.count(table, peers, func(r row, tallies []tally) {
		plain, ours, theirs := tallies[0].perElement, tallies[1].perElement, tallies[2].perElement
		ofGo, ofClang = append(ofGo, ours/plain), append(ofClang, ours/theirs)
		if ours/theirs > maxOfClang {
			above = append(above, fmt.Sprintf("%s %.2fx", r.kernel.Name, ours/theirs))
		}
		schedule, hottest := strings.Join(report.Schedules(r.kernel.Name), " | "), 0
		if len(tallies[1].loops) > 0 {
			hottest = len(tallies[1].loops[0])
		}
		if schedule != "" {
			c.tiles++
			if tallies[1].stackAccesses() > 0 {
				c.spills = append(c.spills, r.kernel.Name)
			}
		}
		r.printName()
		fmt.Printf(" %8.3f %8.3f %8.3f %7.2fx %7.2fx %5d %5d %s\n", plain*scale, ours*scale, theirs*scale, ours/plain, ours/theirs,
			hottest, tallies[1].stackAccesses(), cmp.Or(schedule, report.Status(r.kernel.Name)))
		if c.listLoops {
			printLoops(peers[1:], tallies[1:])
		}
	})
	if err != nil {
		return err
	}
	fmt.Printf("Geometric mean of %d rows: %.2fx go, %.2fx clang\n", len(ofGo), measure.Geomean(ofGo), measure.Geomean(ofClang))
	fmt.Printf("Above %gx of clang: %s\n", maxOfClang, cmp.Or(strings.Join(above, ", "), "none"))
	c.atMost("instructions of "+pkg+" on arm64 against clang", measure.Geomean(ofClang), maxOfClang, "x")
	return nil
}

func printLoops(peers []measure.Peer, tallies []tally) {
	for i, t := range tallies {
		for _, loop := range t.loops {
			fmt.Printf("    %s, in %s:\n%v", peers[i].Name, path.Base(loop[0].Function), loop)
		}
	}
}
