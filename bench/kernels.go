package main

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"golang.org/x/sys/cpu"

	"github.com/ninjago-dev/ninjago/bench/internal/kernel"
	"github.com/ninjago-dev/ninjago/bench/internal/measure"
	"github.com/ninjago-dev/ninjago/bench/internal/toolchain"
	"github.com/ninjago-dev/ninjago/bench/kernels"
	"github.com/ninjago-dev/ninjago/bench/mixed"
)

var kernelPlan = measure.Plan{Sample: 500 * time.Microsecond, Budget: 120 * time.Millisecond}

// chartTitles name the vectorizable kernels of each package.
var chartTitles = map[string]string{"kernels": "Vectorizable loops", "mixed": "Branches and searches"}

// group is a set of rows that are averaged together.
type group struct {
	class  kernel.Class
	cached bool
}

func (b *bench) kernels() error { return b.kernelTable("kernels", kernels.Table, minOfC) }

func (b *bench) mixed() error { return b.kernelTable("mixed", mixed.Table, minMixedOfC) }

// kernelTable compares ninjago with go build and C on the kernels of a package.
func (b *bench) kernelTable(pkg string, table []kernel.Kernel, targetOfC float64) error {
	peers, report, err := b.againstC(pkg, cmp.Or(b.layouts, 1), toolchain.CCompilers...)
	if err != nil {
		return err
	}
	hasC := len(peers) > 2

	fmt.Println("Nanoseconds per element. Above 1x, ninjago is faster. * is vectorizable in strict mode.")
	printHeading(peers)
	if hasC {
		fmt.Printf(" %7s", "vs C")
	}
	fmt.Println("   status")
	var worst lowest
	vsGo, vsC := map[group][]float64{}, map[group][]float64{}
	err = b.race(table, peers, kernelPlan, func(r row) {
		g := group{r.kernel.Class, r.extent.Cached}
		vsGo[g] = append(vsGo[g], r.speedUp())
		worst.add(r.speedUp(), r.kernel.Name, r.extent.N)
		r.printTimes()
		if hasC {
			ratio := slices.Min(r.times[2:]) / r.times[1]
			vsC[g] = append(vsC[g], ratio)
			fmt.Printf(" %6.2fx", ratio)
		}
		mark := " "
		if r.kernel.Class == kernel.Vector {
			mark = "*"
			b.chart(chartTitles[pkg], "C", r)
		}
		fmt.Println("", mark, report.Status(r.kernel.Name))
	})
	if err != nil || len(vsGo) == 0 {
		return err
	}
	printMeans(vsGo, vsC)

	headline := group{kernel.Vector, true}
	if !b.usesAVX512() || b.tools.FP != toolchain.Strict {
		fmt.Println("The targets for the means hold only in strict mode on AVX-512.")
	} else if len(vsGo[headline]) > 0 {
		b.atLeast("vectorizable kernels in cache against go build", measure.Geomean(vsGo[headline]), minSpeedUp)
		if hasC {
			b.atLeast("vectorizable kernels in cache against the faster C", measure.Geomean(vsC[headline]), targetOfC)
		}
	}
	b.atLeast("slowest kernel ("+worst.row+")", worst.ratio, minAnyLoop)
	return nil
}

func (b *bench) usesAVX512() bool {
	return cpu.X86.HasAVX512 && (b.tools.ISA == toolchain.Best || b.tools.ISA == toolchain.AVX512)
}

func printMeans(vsGo, vsC map[group][]float64) {
	fmt.Println("\nGeometric means:")
	for _, g := range []struct {
		group
		title string
	}{
		{group{kernel.Vector, true}, "vectorizable, in cache"},
		{group{kernel.Vector, false}, "vectorizable, out of cache"},
		{group{kernel.Scalar, true}, "others, in cache"},
		{group{kernel.Scalar, false}, "others, out of cache"},
	} {
		ratios := vsGo[g.group]
		if len(ratios) == 0 {
			continue
		}
		fmt.Printf("  %-27s %2d rows %6.2fx go", g.title, len(ratios), measure.Geomean(ratios))
		if ratios := vsC[g.group]; len(ratios) > 0 {
			fmt.Printf(" %5.2fx C", measure.Geomean(ratios))
		}
		fmt.Println()
	}
}
