package main

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/ninjago-dev/ninjago/bench/internal/arena"
	"github.com/ninjago-dev/ninjago/bench/internal/kernel"
	"github.com/ninjago-dev/ninjago/bench/internal/measure"
	"github.com/ninjago-dev/ninjago/bench/internal/toolchain"
)

// goBuild is one way to build a Go worker.
type goBuild struct {
	name  string
	build toolchain.Builder
	match arena.Match
	flags []string
	shift int // bytes added to the distance of each layout
}

// bothWays returns go build, which is the reference, and ninjago.
func (b *bench) bothWays(flags ...string) []goBuild {
	match := arena.Rounded
	if b.tools.FP == toolchain.Strict {
		match = arena.Exact
	}
	return []goBuild{
		{name: "go", build: b.tools.Go, flags: flags},
		{name: "ninjago", build: b.tools.Ninjago, flags: flags, match: match},
	}
}

// goPeers builds the worker for a package's table in each of the ways. Several layouts are spread
// evenly over a cache line, so that every peer meets lucky and unlucky ones equally often. A single
// layout is the linker's own.
func (b *bench) goPeers(pkg string, layouts int, ways []goBuild) ([]measure.Peer, error) {
	const cacheLine = 64
	var peers []measure.Peer
	for _, way := range ways {
		peer := measure.Peer{Name: way.name, Combine: measure.FasterHalf, Match: way.match}
		for i := range layouts {
			label, flags := way.name, way.flags
			if layouts > 1 {
				distance := i*cacheLine/layouts + way.shift
				label, flags = fmt.Sprint(label, "-", distance), slices.Concat(flags, toolchain.Shifted(distance))
			}
			binary, err := b.tools.Worker(way.build, pkg, label, flags...)
			if err != nil {
				return nil, err
			}
			peer.Binaries = append(peer.Binaries, binary)
		}
		peers = append(peers, peer)
	}
	return peers, nil
}

// againstC returns the peers of a package with twins, which are go build, ninjago and then those of the compilers
// that are installed, and what ninjago does with its loops.
func (b *bench) againstC(pkg string, layouts int, compilers ...toolchain.CCompiler) ([]measure.Peer, toolchain.Report, error) {
	peers, err := b.goPeers(pkg, layouts, b.bothWays())
	if err != nil {
		return nil, nil, err
	}
	twins, err := b.twinPeers(pkg, compilers...)
	if err != nil {
		return nil, nil, err
	}
	report, err := b.tools.Report(filepath.Join(b.tools.Root, pkg))
	return append(peers, twins...), report, err
}

// twinPeers builds a package's twins with each of the compilers that is installed, and prints a note on each.
func (b *bench) twinPeers(pkg string, compilers ...toolchain.CCompiler) ([]measure.Peer, error) {
	if b.noC {
		return nil, nil
	}
	// Where gc fuses, a C compiler need not choose the same operations.
	match := arena.Rounded
	if b.tools.FP == toolchain.Strict && !b.tools.Fuses {
		match = arena.Exact
	}
	var peers []measure.Peer
	for _, compiler := range compilers {
		command, ok := compiler.Find()
		if !ok {
			fmt.Printf("%s is not installed, so its column is left out.\n", compiler.Name)
			continue
		}
		twins, err := b.tools.Twins(command, pkg)
		if err != nil {
			return nil, err
		}
		note := "builds for " + b.tools.Arch
		if twins.AVX512 {
			note = "emits AVX-512; a row has the faster of its 256-bit and 512-bit builds"
		} else if b.tools.Arch == "amd64" {
			note = "emits no AVX-512"
		}
		fmt.Printf("%s %s %s.\n", compiler.Name, twins.Version, note)
		peers = append(peers, measure.Peer{Name: compiler.Name, Binaries: twins.Binaries, Combine: slices.Min[[]float64], Match: match})
	}
	return peers, nil
}

// row is the time of each peer for a kernel at one extent, in nanoseconds for a unit of work.
type row struct {
	kernel kernel.Kernel
	extent kernel.Extent
	times  []float64
}

// speedUp is that of ninjago, in a table that starts with bothWays.
func (r row) speedUp() float64 { return r.times[0] / r.times[1] }

// race measures the rows of a table that the flags select, and passes each to show as it comes.
func (b *bench) race(table []kernel.Kernel, peers []measure.Peer, plan measure.Plan, show func(row)) (err error) {
	session, err := measure.Start(peers, b.skew)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, session.Close()) }()
	plan.Budget = cmp.Or(b.budget, plan.Budget)
	rows := 0
	for _, k := range table {
		for _, e := range k.Extents {
			if !b.selectsRow(k, e) {
				continue
			}
			times, err := session.Measure(k, e, plan)
			if err != nil {
				return err
			}
			show(row{k, e, times})
			rows++
		}
	}
	if rows == 0 {
		fmt.Println(noRows)
	}
	return nil
}

const noRows = "No row matches -run, -size and -n."

func (b *bench) selectsRow(k kernel.Kernel, e kernel.Extent) bool {
	sized := b.size == allSizes || e.Cached == (b.size == small)
	return sized && b.filter.MatchString(k.Name) && (b.n == 0 || b.n == e.N)
}

// printHeading starts the line above rows that printTimes starts.
func printHeading(peers []measure.Peer) {
	fmt.Printf("%-14s %-7s %9s", "kernel", "type", "n")
	for _, peer := range peers {
		fmt.Printf(" %8s", peer.Name)
	}
	fmt.Printf(" %8s", "vs go")
}

func (r row) printName() { fmt.Printf("%-14s %-7s %9d", r.kernel.Name, r.kernel.Type, r.extent.N) }

func (r row) printTimes() {
	r.printName()
	for _, t := range r.times {
		fmt.Printf(" %8.4f", t)
	}
	fmt.Printf(" %7.2fx", r.speedUp())
}
