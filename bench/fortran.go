package main

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/ninjago-dev/ninjago/bench/fortran"
	"github.com/ninjago-dev/ninjago/bench/internal/toolchain"
)

// minOfFortran is the target for each application.
const minOfFortran = 1

// fortran compares two applications on runtime/array with their Fortran twins.
func (b *bench) fortran() error {
	peers, err := b.goPeers("fortran", cmp.Or(b.layouts, 1), b.bothWays())
	if err != nil {
		return err
	}
	twins, err := b.twinPeers("fortran", toolchain.Fortran)
	if err != nil {
		return err
	}
	peers = slices.Concat(peers, twins)
	fmt.Println("Nanoseconds per grid point. Above 1x, ninjago is faster.")
	printHeading(peers)
	if len(twins) > 0 {
		fmt.Printf(" %10s", "vs Fortran")
	}
	fmt.Println()
	var worst lowest
	err = b.race(fortran.Table, peers, nestPlan, func(r row) {
		b.chart("Array applications", "Fortran", r)
		r.printTimes()
		if len(twins) > 0 {
			worst.add(r.times[2]/r.times[1], r.kernel.Name, r.extent.N)
			fmt.Printf(" %9.2fx", r.times[2]/r.times[1])
		}
		fmt.Println()
	})
	if err == nil && worst.row != "" {
		b.atLeast("slowest application against Fortran ("+worst.row+")", worst.ratio, minOfFortran)
	}
	return err
}
