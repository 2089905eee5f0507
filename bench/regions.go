package main

import (
	"cmp"
	"fmt"

	"github.com/ninjago-dev/ninjago/bench/regions"
)

// regions times each kind of scalar region, whether or not the cost model would keep it, and then the default build.
func (b *bench) regions() error {
	forced := b.bothWays("--skip-cost")[1]
	forced.name = "forced"
	peers, err := b.goPeers("regions", cmp.Or(b.layouts, methodLayouts), append(b.bothWays(), forced))
	if err != nil {
		return err
	}
	fmt.Printf("Speed-up over go build at %v trips: with every scalar region, and in the default build.\n", regions.Trips)
	var (
		worst        lowest
		every, usual string
	)
	err = b.race(regions.Table, peers, shortPlan, func(r row) {
		worst.add(r.speedUp(), r.kernel.Name, r.extent.N)
		every, usual = every+fmt.Sprintf(" %5.2f", r.times[0]/r.times[2]), usual+fmt.Sprintf(" %5.2f", r.speedUp())
		if r.extent == r.kernel.Extents[len(r.kernel.Extents)-1] {
			fmt.Printf("%-18s%s   %s\n", r.kernel.Name, every, usual)
			every, usual = "", ""
		}
	})
	if err == nil && worst.row != "" {
		b.atLeast("slowest scalar loop ("+worst.row+")", worst.ratio, minAnyLoop)
	}
	return err
}
