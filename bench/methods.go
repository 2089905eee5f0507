package main

import (
	"cmp"
	"fmt"

	"github.com/ninjago-dev/ninjago/bench/internal/kernel"
	"github.com/ninjago-dev/ninjago/bench/internal/measure"
	"github.com/ninjago-dev/ninjago/bench/internal/toolchain"
	"github.com/ninjago-dev/ninjago/bench/methods"
)

// The alignment of a scalar loop can matter more than its method.
const methodLayouts = 4

// methods compares the versioning methods on a nest, and the inspector with the loop that checks each index.
func (b *bench) methods() error {
	fmt.Println("Nanoseconds per element under each --method.")
	peers, err := b.raceMethods(methods.Nests, "auto", "exact", "general", "compact", "restricted")
	if err != nil {
		return err
	}
	for _, k := range methods.Nests {
		fmt.Printf("%-28s", k.Name+", bytes of code")
		for _, peer := range peers {
			size, err := toolchain.CodeSize(peer.Binaries[0], "methods."+k.Name)
			if err != nil {
				return err
			}
			fmt.Printf(" %10d", size)
		}
		fmt.Println()
	}
	fmt.Println("\nThe inspector. Under compact, the safe region checks each index as it goes.")
	_, err = b.raceMethods(methods.Indexed, "auto", "compact", "inspector")
	return err
}

// raceMethods prints a table with a column for go build and one for each method.
func (b *bench) raceMethods(table []kernel.Kernel, names ...string) ([]measure.Peer, error) {
	ways := b.bothWays()[:1]
	for _, name := range names {
		way := b.bothWays("--method=" + name)[1]
		way.name = name
		ways = append(ways, way)
	}
	peers, err := b.goPeers("methods", cmp.Or(b.layouts, methodLayouts), ways)
	if err != nil {
		return nil, err
	}
	fmt.Printf("%-18s %9s", "kernel", "n")
	for _, peer := range peers {
		fmt.Printf(" %10s", peer.Name)
	}
	fmt.Println()
	return peers, b.race(table, peers, kernelPlan, func(r row) {
		fmt.Printf("%-18s %9d", r.kernel.Name, r.extent.N)
		for _, t := range r.times {
			fmt.Printf(" %10.3f", t)
		}
		fmt.Println()
	})
}
