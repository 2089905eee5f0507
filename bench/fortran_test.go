package main

import (
	"testing"

	"github.com/ninjago-dev/ninjago/bench/fortran"
	"github.com/ninjago-dev/ninjago/bench/internal/measure"
	"github.com/ninjago-dev/ninjago/bench/internal/toolchain"
)

func TestFortranAgreesWithGo(t *testing.T) {
	b, peers := goAlone(t, "fortran", toolchain.Strict)
	twins, err := b.twinPeers("fortran", toolchain.Fortran)
	if err != nil {
		t.Fatal(err)
	}
	if len(twins) == 0 {
		t.Skip("no Fortran compiler")
	}
	rows := 0
	if err := b.race(fortran.Table, append(peers, twins...), measure.Plan{}, func(row) { rows++ }); err != nil || rows != len(fortran.Table) {
		t.Errorf("measured %d of %d kernels: %v", rows, len(fortran.Table), err)
	}
}
