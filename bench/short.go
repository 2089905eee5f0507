package main

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/ninjago-dev/ninjago/bench/internal/measure"
	"github.com/ninjago-dev/ninjago/bench/short"
)

var shortPlan = measure.Plan{Sample: 40 * time.Microsecond, Budget: 90 * time.Millisecond}

const shortLayouts = 8

// short looks for loops that ninjago makes slower. A second go build, in the layouts in between,
// shows how large a difference means nothing.
func (b *bench) short() error {
	ways := append(b.bothWays(), goBuild{name: "control", build: b.tools.Go, shift: 4})
	peers, err := b.goPeers("short", cmp.Or(b.layouts, shortLayouts), ways)
	if err != nil {
		return err
	}
	fmt.Printf("Speed-up over go build by trip count, averaged over the faster half of %d code layouts.\n", len(peers[0].Binaries))
	fmt.Printf("%-18s", "kernel")
	for _, trips := range short.Trips {
		fmt.Printf(" %5d", trips)
	}
	fmt.Println("  go, ns a call")

	var (
		worst, worstControl lowest
		noise               []float64
		first               row
	)
	err = b.race(short.Table, peers, shortPlan, func(r row) {
		control := r.times[0] / r.times[2]
		worst.add(r.speedUp(), r.kernel.Name, r.extent.N)
		worstControl.add(control, r.kernel.Name, r.extent.N)
		noise = append(noise, math.Abs(control-1))
		if r.extent == r.kernel.Extents[0] {
			first = r
			fmt.Printf("%-18s", r.kernel.Name)
		}
		fmt.Printf(" %5.2f", r.speedUp())
		if r.extent == r.kernel.Extents[len(r.kernel.Extents)-1] {
			fmt.Printf("  %.1f to %.1f\n", first.times[0], r.times[0])
		}
	})
	if err != nil || len(noise) == 0 {
		return err
	}
	slices.Sort(noise)
	fmt.Printf("Noise floor, go against go: half of the cells are within %.1f%% and 95%% within %.1f%%; the lowest is %.3fx (%s).\n",
		100*noise[len(noise)/2], 100*noise[len(noise)*95/100], worstControl.ratio, worstControl.row)
	b.atLeast("slowest short loop ("+worst.row+")", worst.ratio, minAnyLoop)
	return nil
}
