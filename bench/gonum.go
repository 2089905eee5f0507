package main

import (
	"fmt"

	"github.com/ninjago-dev/ninjago/bench/blas"
	"github.com/ninjago-dev/ninjago/bench/internal/arena"
)

// gonum compares gonum's Go loops, built both ways, with its hand-written assembly.
func (b *bench) gonum() error {
	ways := append(b.bothWays("-tags=noasm"), goBuild{name: "asm", build: b.tools.Go, match: arena.Rounded})
	peers, err := b.goPeers("blas", 1, ways)
	if err != nil {
		return err
	}
	fmt.Println("Nanoseconds per multiply-add on one thread. go and ninjago have -tags=noasm; asm is gonum's default.")
	if b.tools.Arch != "amd64" {
		fmt.Println("Gonum has assembly for these only on amd64, so here its default is Go too.")
	}
	printHeading(peers)
	fmt.Printf(" %7s\n", "vs asm")
	return b.race(blas.Table, peers, kernelPlan, func(r row) {
		r.printTimes()
		fmt.Printf(" %6.2fx\n", r.times[2]/r.times[1])
	})
}
