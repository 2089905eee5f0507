package main

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/ninjago-dev/ninjago/bench/internal/kernel"
	"github.com/ninjago-dev/ninjago/bench/internal/measure"
	"github.com/ninjago-dev/ninjago/bench/internal/toolchain"
	"github.com/ninjago-dev/ninjago/bench/kernels"
)

// twinsAndGo returns go build and the C twins, built for a mode.
func twinsAndGo(t *testing.T, fp toolchain.FP) (*bench, []measure.Peer) {
	t.Helper()
	tools, err := toolchain.New("go", toolchain.Options{FP: fp}) // ninjago is never run
	if err != nil {
		t.Fatal(err)
	}
	b := &bench{settings: settings{filter: regexp.MustCompile(""), size: small, skew: 1}, tools: tools}
	peers, err := b.goPeers("kernels", 1, b.bothWays()[:1])
	if err != nil {
		t.Fatal(err)
	}
	twins, err := b.cPeers()
	if err != nil {
		t.Fatal(err)
	}
	if len(twins) == 0 {
		t.Skip("no C compiler")
	}
	return b, append(peers, twins...)
}

func TestTwinsAgreeWithGo(t *testing.T) {
	b, peers := twinsAndGo(t, toolchain.Strict)
	rows := 0
	err := b.race(kernels.Table, peers, measure.Plan{}, func(row) { rows++ })
	if err != nil || rows != len(kernels.Table) {
		t.Errorf("measured %d of %d kernels: %v", rows, len(kernels.Table), err)
	}
}

func TestReorderedSumIsNotExact(t *testing.T) {
	b, peers := twinsAndGo(t, toolchain.Fast)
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
