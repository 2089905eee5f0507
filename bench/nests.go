package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/ninjago-dev/ninjago/bench/internal/kernel"
	"github.com/ninjago-dev/ninjago/bench/internal/measure"
	"github.com/ninjago-dev/ninjago/bench/internal/toolchain"
	"github.com/ninjago-dev/ninjago/bench/nests"
)

// A sample of a fast peer holds several calls, so that most find their operands in cache.
var nestPlan = measure.Plan{Sample: 2 * time.Millisecond, Budget: 150 * time.Millisecond}

const tinyLayouts = 4

// nests compares ninjago with go build and C on textbook algorithms, and with go build on tiny matrices.
func (b *bench) nests() error {
	var worst lowest
	if b.selects(nests.Table) {
		if err := b.algorithms(&worst); err != nil {
			return err
		}
	}
	if b.selects(nests.Tiny) {
		if err := b.tinyNests(&worst); err != nil {
			return err
		}
	}
	if worst.row == "" {
		fmt.Println(noRows)
		return nil
	}
	b.atLeast("slowest nest ("+worst.row+")", worst.ratio, minAnyLoop)
	return nil
}

func (b *bench) algorithms(worst *lowest) error {
	peers, report, err := b.againstC("nests", cmp.Or(b.layouts, 1), toolchain.CCompilers...)
	if err != nil {
		return err
	}
	hasC := len(peers) > 2

	fmt.Println("Microseconds a call. Above 1x, ninjago is faster.")
	printHeading(peers)
	if hasC {
		fmt.Printf(" %7s", "vs C")
	}
	fmt.Println(" schedule or status")
	var vsGo, vsC []float64
	err = b.race(nests.Table, peers, nestPlan, func(r row) {
		vsGo = append(vsGo, r.speedUp())
		b.chart("Loop nests", "C", r)
		worst.add(r.speedUp(), r.kernel.Name, r.extent.N)
		r.printName()
		for _, t := range r.times {
			fmt.Printf(" %8.1f", t/1e3)
		}
		fmt.Printf(" %7.2fx", r.speedUp())
		if hasC {
			vsC = append(vsC, slices.Min(r.times[2:])/r.times[1])
			fmt.Printf(" %6.2fx", vsC[len(vsC)-1])
		}
		fmt.Println("", cmp.Or(strings.Join(report.Schedules(r.kernel.Name), " | "), report.Status(r.kernel.Name)))
	})
	if err != nil {
		return err
	}
	fmt.Printf("Geometric mean of %d rows: %.2fx go", len(vsGo), measure.Geomean(vsGo))
	if len(vsC) > 0 {
		fmt.Printf(", %.2fx C", measure.Geomean(vsC))
	}
	fmt.Println()
	if !b.usesAVX512() || b.tools.FP != toolchain.Strict {
		fmt.Println("The targets for the means hold only in strict mode on AVX-512.")
		return nil
	}
	b.atLeast("nests against go build", measure.Geomean(vsGo), minNestSpeedUp)
	if len(vsC) > 0 {
		b.atLeast("nests against the faster C", measure.Geomean(vsC), minNestOfC)
	}
	return nil
}

func (b *bench) tinyNests(worst *lowest) error {
	peers, err := b.goPeers("nests", cmp.Or(b.layouts, tinyLayouts), b.bothWays())
	if err != nil {
		return err
	}
	fmt.Printf("\nTiny matrices: nanoseconds a call, averaged over the faster half of %d code layouts.\n", len(peers[0].Binaries))
	printHeading(peers)
	fmt.Println()
	return b.race(nests.Tiny, peers, shortPlan, func(r row) {
		worst.add(r.speedUp(), r.kernel.Name, r.extent.N)
		r.printName()
		fmt.Printf(" %8.2f %8.2f %7.2fx\n", r.times[0], r.times[1], r.speedUp())
	})
}

// selects reports whether the flags select a row of a table, without which its peers need not be built.
func (b *bench) selects(table []kernel.Kernel) bool {
	return slices.ContainsFunc(table, func(k kernel.Kernel) bool {
		return slices.ContainsFunc(k.Extents, func(e kernel.Extent) bool { return b.selectsRow(k, e) })
	})
}
