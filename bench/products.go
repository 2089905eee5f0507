package main

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/ninjago-dev/ninjago/bench/gemm"
	"github.com/ninjago-dev/ninjago/bench/internal/arena"
	"github.com/ninjago-dev/ninjago/bench/internal/kernel"
	"github.com/ninjago-dev/ninjago/bench/internal/measure"
	"github.com/ninjago-dev/ninjago/bench/internal/toolchain"
	"github.com/ninjago-dev/ninjago/bench/products"
)

var productPlan = measure.Plan{Sample: 4 * time.Millisecond, Budget: 200 * time.Millisecond}

// slowLimit is the largest order at which a slow peer is worth waiting for.
const slowLimit = 500

// matmul compares the textbook matrix product with one thread of OpenBLAS.
func (b *bench) matmul() error {
	fused := b.fused()
	ours, err := fused.goPeers("products", 1, fused.bothWays())
	if err != nil {
		return err
	}
	return b.besideOpenBLAS(products.Table, ours[1], ours[0], func(vsBLAS, _ lowest) {
		b.atLeast("slowest textbook product against OpenBLAS ("+vsBLAS.row+")", vsBLAS.ratio, minProductOfBLAS)
	})
}

// gemm compares blas.Gemm with OpenBLAS and with gonum's assembly.
func (b *bench) gemm() error {
	fused := b.fused()
	ours, err := fused.goPeers("gemm", 1, fused.bothWays()[1:])
	if err != nil {
		return err
	}
	gonum, err := b.goPeers("blas", 1, []goBuild{{name: "gonum", build: b.tools.Go}})
	if err != nil {
		return err
	}
	fmt.Println("The digit after a routine's name is the number of threads.")
	return b.besideOpenBLAS(gemm.Table, ours[0], gonum[0], func(vsBLAS, vsGonum lowest) {
		b.atLeast("slowest blas.Gemm against OpenBLAS ("+vsBLAS.row+")", vsBLAS.ratio, minGemmOfBLAS)
		if vsGonum.row != "" {
			b.atLeast("slowest blas.Gemm against gonum ("+vsGonum.row+")", vsGonum.ratio, minGemmOfGonum)
		}
	})
}

// fused returns a copy of b that builds in fma mode.
func (b *bench) fused() *bench {
	tools := *b.tools
	tools.FP = toolchain.FMA
	return &bench{settings: b.settings, tools: &tools}
}

// besideOpenBLAS prints a table of products by OpenBLAS, by ninjago and by a slower peer. If the
// comparison is fair, judge gets ninjago's lowest ratio to each of the two.
func (b *bench) besideOpenBLAS(table []kernel.Kernel, ninjago, slow measure.Peer, judge func(vsBLAS, vsSlow lowest)) error {
	openBLAS, twins, err := b.openBLAS()
	if errors.Is(err, toolchain.ErrNoOpenBLAS) {
		fmt.Println("This section is left out:", err)
		return nil
	} else if err != nil {
		return err
	}
	slow.Match, slow.MaxN = arena.Rounded, slowLimit
	peers := []measure.Peer{openBLAS, ninjago, slow}
	fmt.Printf("GFLOPS in fma mode, beside %s.\n", twins.Version)
	fmt.Printf("%-14s %-7s %9s %8s %8s %8s %11s %8s\n", "kernel", "type", "n", openBLAS.Name, ninjago.Name, slow.Name, "vs OpenBLAS", "vs "+slow.Name)
	var vsBLAS, vsSlow lowest
	err = b.race(table, peers, productPlan, func(r row) {
		r.printName()
		fmt.Printf(" %8.1f %8.1f", 2/r.times[0], 2/r.times[1])
		vsBLAS.add(r.times[0]/r.times[1], r.kernel.Name, r.extent.N)
		if math.IsNaN(r.times[2]) {
			fmt.Printf(" %8s %10.2fx\n", "", r.times[0]/r.times[1])
			return
		}
		vsSlow.add(r.times[2]/r.times[1], r.kernel.Name, r.extent.N)
		fmt.Printf(" %8.1f %10.2fx %7.2fx\n", 2/r.times[2], r.times[0]/r.times[1], r.times[2]/r.times[1])
	})
	switch {
	case err != nil || vsBLAS.row == "":
	case twins.AVX512 != b.usesAVX512():
		fmt.Println("Only one of ninjago and OpenBLAS uses AVX-512, so no target is judged. OPENBLAS_CORETYPE overrides OpenBLAS's choice.")
	default:
		judge(vsBLAS, vsSlow)
	}
	return err
}

func (b *bench) openBLAS() (measure.Peer, toolchain.Twins, error) {
	twins, err := b.tools.OpenBLAS("products")
	return measure.Peer{
		Name: "OpenBLAS", Binaries: twins.Binaries, Combine: slices.Min[[]float64],
		// Its idle threads would spin for 2^26 cycles, into the next peer's turn.
		Env: []string{"OPENBLAS_NUM_THREADS=2", "OPENBLAS_THREAD_TIMEOUT=19"},
	}, twins, err
}
