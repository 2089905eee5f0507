package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/ninjago-dev/ninjago/bench/abstractions"
	"github.com/ninjago-dev/ninjago/bench/internal/arena"
	"github.com/ninjago-dev/ninjago/bench/internal/measure"
)

// The targets for an abstraction, in cache.
const (
	maxOverFlat  = 1.15 // times the flat loop under ninjago
	minOverPlain = 4    // against the flat loop under go build
)

// abstractions compares code that uses an abstraction with the flat loop that does the same work.
func (b *bench) abstractions() error {
	var peers []measure.Peer
	for _, worker := range []string{"flat", "abstractions"} {
		both, err := b.goPeers(worker, cmp.Or(b.layouts, 1), b.bothWays())
		if err != nil {
			return err
		}
		peers = append(peers, both...)
	}
	const flatGo, flat, abstractGo, abstract = 0, 1, 2, 3
	peers[flatGo].Name, peers[flat].Name = "flat, go", "flat, nj"
	if b.tools.Fuses { // gc need not fuse the two forms alike
		peers[abstractGo].Match, peers[abstract].Match = arena.Rounded, arena.Rounded
	}

	fmt.Println("Nanoseconds per element: the flat loop under go build and ninjago, then the abstraction under each.")
	printHeading(peers)
	fmt.Printf(" %8s %6s\n", "of flat", "allocs")
	var (
		overFlat, overPlain lowest
		allocations         []int
		failure             error
	)
	err := b.race(abstractions.Abstract(), peers, kernelPlan, func(r row) {
		count, err := measure.Allocations(peers[abstract], r.kernel, r.extent)
		allocations, failure = append(allocations, count), errors.Join(failure, err)
		fmt.Printf("%-14s %-7s %9d", r.kernel.Name, r.kernel.Type, r.extent.N)
		for _, t := range r.times {
			fmt.Printf(" %8.4f", t)
		}
		fmt.Printf(" %7.2fx %7.2fx %6d\n", r.times[flatGo]/r.times[abstract], r.times[abstract]/r.times[flat], count)
		if r.extent.Cached {
			overFlat.add(r.times[flat]/r.times[abstract], r.kernel.Name, r.extent.N)
			overPlain.add(r.times[flatGo]/r.times[abstract], r.kernel.Name, r.extent.N)
		}
	})
	if err = errors.Join(err, failure); err != nil || overFlat.row == "" {
		return err
	}
	b.atMost("dearest abstraction in cache against its flat loop ("+overFlat.row+")", 1/overFlat.ratio, maxOverFlat, "x")
	b.atLeast("slowest abstraction in cache against its flat loop under go build ("+overPlain.row+")", overPlain.ratio, minOverPlain)
	b.atMost("allocations in a call of an abstraction", float64(slices.Max(allocations)), 0, "")
	return nil
}
