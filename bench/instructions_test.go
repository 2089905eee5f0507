package main

import (
	"errors"
	"math"
	"regexp"
	"testing"

	"github.com/ninjago-dev/ninjago/bench/internal/count"
	"github.com/ninjago-dev/ninjago/bench/internal/toolchain"
	"github.com/ninjago-dev/ninjago/bench/kernels"
)

// A loop without branches gives a second way to its count: its length over the elements of one turn.
func TestCountsAreThoseOfTheLoop(t *testing.T) {
	tools, err := toolchain.New("go", toolchain.Options{FP: toolchain.Strict}) // ninjago is never run
	if err != nil {
		t.Fatal(err)
	}
	c, err := (&bench{settings: settings{filter: regexp.MustCompile("^(Daxpy|Sum64|XorBytes)$")}, tools: tools}).newCensus()
	if errors.Is(err, count.ErrNoEmulator) || errors.Is(err, toolchain.ErrNoCrossCompiler) {
		t.Skip(err)
	} else if err != nil {
		t.Fatal(err)
	}
	peers, err := c.goPeers("kernels", 1, c.bothWays()[:1])
	if err != nil {
		t.Fatal(err)
	}
	clang, err := c.twinPeers("kernels", toolchain.Clang)
	if err != nil {
		t.Fatal(err)
	}
	rows := 0
	err = c.count(kernels.Table, append(peers, clang...), func(r row, tallies []tally) {
		rows++
		for i, got := range tallies {
			perTurn := float64(len(got.loops[0])) / got.perElement
			if isGo := i == 0; math.Abs(perTurn/math.Round(perTurn)-1) > 0.01 || isGo != (perTurn < 1.5) {
				t.Errorf("%s: peer %d does %g elements in a turn of\n%v", r.kernel.Name, i, perTurn, got.loops[0])
			}
		}
	})
	if err := errors.Join(err, c.arena.Close()); err != nil || rows != 3 {
		t.Errorf("counted %d rows: %v", rows, err)
	}
}
