package main

import (
	"errors"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/ninjago-dev/ninjago/bench/blas"
	"github.com/ninjago-dev/ninjago/bench/gemm"
	"github.com/ninjago-dev/ninjago/bench/internal/arena"
	"github.com/ninjago-dev/ninjago/bench/internal/kernel"
	"github.com/ninjago-dev/ninjago/bench/internal/measure"
	"github.com/ninjago-dev/ninjago/bench/internal/toolchain"
	"github.com/ninjago-dev/ninjago/bench/kernels"
	"github.com/ninjago-dev/ninjago/bench/mixed"
	"github.com/ninjago-dev/ninjago/bench/nests"
	"github.com/ninjago-dev/ninjago/bench/products"
)

// goAlone returns go build of a package's worker.
func goAlone(t *testing.T, pkg string, fp toolchain.FP) (*bench, []measure.Peer) {
	t.Helper()
	tools, err := toolchain.New("go", toolchain.Options{FP: fp}) // ninjago is never run
	if err != nil {
		t.Fatal(err)
	}
	b := &bench{settings: settings{filter: regexp.MustCompile(""), size: small, skew: 1}, tools: tools}
	peers, err := b.goPeers(pkg, 1, b.bothWays()[:1])
	if err != nil {
		t.Fatal(err)
	}
	return b, peers
}

// twinsAndGo returns go build and the C twins of a package, built for a mode.
func twinsAndGo(t *testing.T, pkg string, fp toolchain.FP) (*bench, []measure.Peer) {
	t.Helper()
	b, peers := goAlone(t, pkg, fp)
	twins, err := b.twinPeers(pkg, toolchain.CCompilers...)
	if err != nil {
		t.Fatal(err)
	}
	if len(twins) == 0 {
		t.Skip("no C compiler")
	}
	return b, append(peers, twins...)
}

func TestTwinsAgreeWithGo(t *testing.T) {
	for pkg, table := range map[string][]kernel.Kernel{"kernels": kernels.Table, "mixed": mixed.Table, "nests": nests.Table} {
		t.Run(pkg, func(t *testing.T) {
			b, peers := twinsAndGo(t, pkg, toolchain.Strict)
			rows := 0
			err := b.race(table, peers, measure.Plan{}, func(row) { rows++ })
			if err != nil || rows != len(table) {
				t.Errorf("measured %d of %d kernels: %v", rows, len(table), err)
			}
		})
	}
}

// The second peer is too slow for the larger order, and must sit it out.
func TestProductsAgreeWithOpenBLAS(t *testing.T) {
	for pkg, table := range map[string][]kernel.Kernel{"products": products.Table, "gemm": gemm.Table, "blas": blas.Gemms} {
		t.Run(pkg, func(t *testing.T) {
			b, peers := goAlone(t, pkg, toolchain.FMA)
			openBLAS, _, err := b.openBLAS()
			if errors.Is(err, toolchain.ErrNoOpenBLAS) {
				t.Skip(err)
			} else if err != nil {
				t.Fatal(err)
			}
			peers[0].Match, peers[0].MaxN = arena.Rounded, 100
			timed := 0
			err = b.race(table, []measure.Peer{openBLAS, peers[0]}, measure.Plan{}, func(r row) {
				if !math.IsNaN(r.times[1]) {
					timed++
				}
			})
			if err != nil || timed != len(table) {
				t.Errorf("timed %d rows of %d kernels: %v", timed, len(table), err)
			}
		})
	}
}

func TestReorderedSumIsNotExact(t *testing.T) {
	b, peers := twinsAndGo(t, "kernels", toolchain.Fast)
	ddot := slices.DeleteFunc(slices.Clone(kernels.Table), func(k kernel.Kernel) bool { return k.Name != "Ddot" })
	if err := b.race(ddot, peers, measure.Plan{}, func(row) {}); err != nil {
		t.Errorf("in fast mode: %v", err)
	}
	peers[1].Match = peers[0].Match
	err := b.race(ddot, peers, measure.Plan{}, func(row) {})
	if err == nil || !strings.Contains(err.Error(), "differs from go") {
		t.Errorf("asking for an exact match: got %v, want a difference", err)
	}
}
