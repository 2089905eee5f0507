package loops

import (
	"runtime"
	"slices"
	"sync/atomic"

	"cases/rig"
)

// These cases have data races on purpose. Their values are arbitrary, but they must stay memory-safe.

// meddle calls change over and over in another goroutine, while work runs many times.
func meddle(change func(turn int), work func()) {
	var stop atomic.Bool
	done := make(chan bool)
	go func() {
		for turn := 0; !stop.Load(); turn++ { // want unchanged not-counted
			change(turn)
			if turn%1024 == 0 {
				runtime.Gosched()
			}
		}
		close(done)
	}()
	for range 2000 { // want unchanged call
		func() {
			defer func() {
				_, faulted := recover().(interface{ Addr() uintptr })
				rig.Require(!faulted, "an access left its slice")
			}()
			work()
		}()
	}
	stop.Store(true)
	<-done
}

// A row is checked and used through one private copy of its header, so each pass changes one whole row.
// The rows have equal lengths because Go itself can tear a header.
//
//rig:alone
func RowsReplaced() {
	versions := [2][]int32{make([]int32, 1024), make([]int32, 1024)}
	rows := [][]int32{versions[0]}
	replace := func(turn int) { rows[0] = versions[turn&1] }
	meddle(replace, func() { incrementRows(rows) })
	meddle(replace, func() { incrementRowsMerged(rows) })
	meddle(replace, func() { incrementRowsGeneral(rows) })
	for _, row := range versions { // want unchanged call
		// An emulated CPU may lack vectors, and then the loop runs as written.
		rig.Require(rig.MayLackKernels() || slices.Min(row) == slices.Max(row), "a pass was split between two rows")
	}
}

// go build reads the header anew for each element, and promises nothing.
func modelRowsReplaced() {}

//go:noinline
func incrementRows(rows [][]int32) {
	for i := range rows { // want tiled uses=rows
		for j := 0; j < 1024; j++ { // want vectorized
			rows[i][j]++
		}
	}
}

//ninjago:method restricted
//go:noinline
func incrementRowsMerged(rows [][]int32) {
	for i := range rows { // want versioned outer-loop
		for j := 0; j < 1024; j++ { // want vectorized
			rows[i][j]++
		}
	}
}

//ninjago:method general
//go:noinline
func incrementRowsGeneral(rows [][]int32) {
	for i := range rows { // want versioned outer-loop
		for j := 0; j < 1024; j++ { // want vectorized
			rows[i][j]++
		}
	}
}

// An index that turns bad after its inspection is clamped. Unclamped, it would reach unmapped memory.
//
//rig:alone
func IndexReplaced() {
	index, y, x := make([]int, 512), make([]float64, 512), make([]float64, 8)
	meddle(func(turn int) { index[500] = turn & 1 << 30 }, func() { gatherTwice(y, x, index) })
}

//ninjago:method inspector
func gatherTwice(y, x []float64, index []int) {
	for range 2 { // want unchanged outer-loop
		for i, from := range index { // want vectorized method=inspector; cost: versioned indirect-access
			y[i] = x[from]
		}
	}
}

// The safe region of the outer loop is found for one offset, and the body may then read another.
//
//rig:alone
//ninjago:method compact
func OffsetReplaced() {
	y, x, offset := make([]int32, 8), make([]int32, 512), 0
	meddle(func(turn int) { offset = turn & 1 << 30 }, func() {
		for i := range x { // want versioned outer-loop method=compact
			x[i+offset]++
			for j := range y { // want vectorized
				y[j]++
			}
		}
	})
}
