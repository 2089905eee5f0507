package loops

import (
	"math"
	"os"
	"runtime"
	"sync/atomic"
	"syscall"
	"time"

	"cases/rig"
)

// Edge tiles and packing must stay within the operands, and a long nest must let the runtime in.

// atPageEnd returns n numbers that end at a guard page, or that start after one.
func atPageEnd[T float32 | float64](n int, atEnd bool, seed int) []T {
	all := rig.As[T](rig.Guarded(8 * n))
	if atEnd {
		all = all[len(all)-n:]
	}
	return fillUneven(all[:n:n], seed)
}

func TileEdgesAtGuardPages() {
	for i, m := range tileEdges { // want unchanged outer-loop
		for _, atEnd := range []bool{true, false} { // want unchanged call
			n, p := tileEdges[(5*i+3)%len(tileEdges)], tileEdges[(7*i+6)%len(tileEdges)]
			c, a, b := atPageEnd[float64](m*n, atEnd, 1), atPageEnd[float64](m*p, atEnd, 2), atPageEnd[float64](p*n, atEnd, 3)
			stridedProduct(m, n, p, c, n, a, p, b, n)
			productInto(m, n, p, c, n, a, b)
			square, narrow := atPageEnd[float64](m*m, atEnd, 4), atPageEnd[float32](m*n, atEnd, 5)
			lowerProduct(m, p, square, m, a)
			stridedProduct(m, n, p, narrow, n, atPageEnd[float32](m*p, atEnd, 6), p, atPageEnd[float32](p*n, atEnd, 7), n)
			rig.Note(c, square, narrow)
		}
	}
}

// TileRowsAtGuardPages has a guard page after every row.
func TileRowsAtGuardPages() {
	for _, n := range []int{1, 7, 9, 25} { // want unchanged outer-loop
		rows := make([][]float64, 3*n)
		for i := range rows { // want unchanged call
			rows[i] = atPageEnd[float64](n, true, i)
		}
		productOfRows(n, rows[:n], rows[n:2*n], rows[2*n:])
		for _, row := range rows[:n] { // want unchanged call
			rig.Note(row)
		}
	}
}

// TileStoresOnlyItsElements makes read-only all that follows each row of the result, and both inputs.
// Writing back a value that was read would fault, as it would lose another goroutine's store.
func TileStoresOnlyItsElements() {
	const m, n = 13, 13
	page := os.Getpagesize()
	memory, inputs, perPage := rig.Guarded(2*m*page), rig.Guarded(8*m*n), page/8
	all, a := fillUneven(rig.As[float64](memory), 1), fillUneven(rig.As[float64](inputs), 2)
	rig.Protect(inputs, syscall.PROT_READ)
	for i := range m { // want unchanged call
		rig.Protect(memory[(2*i+1)*page:][:page], syscall.PROT_READ)
	}
	stridedProduct(m, n, n, all[perPage-n:], 2*perPage, a, n, a, n)
	productInto(m, n, n, all[perPage-n:], 2*perPage, a, a)
	rig.Note(all)
	// Each diagonal element is the last of its page.
	lowerProduct(m, n, all[perPage-1:], 2*perPage-1, a)
	rig.Note(all)
}

func stackProduct(depth int) (sum float64) {
	var c, a [17 * 17]float64
	fillUneven(a[:], depth)
	stridedProduct(17, 17, 17, c[:], 17, a[:], 17, a[:], 17)
	if depth > 0 {
		sum = stackProduct(depth - 1)
	}
	return sum + c[depth]
}

// TileOperandsOnAGrowingStack move when the nest's own frames make the stack grow.
func TileOperandsOnAGrowingStack() float64 {
	result := make(chan float64)
	go func() { result <- stackProduct(200) }()
	return <-result
}

// TileScratchIsPrivate runs nests that pack their operands on several goroutines, while the collector runs.
func TileScratchIsPrivate() {
	const workers, n = 4, 101
	var results [workers]chan []float64
	for w := range results { // want unchanged outer-loop
		results[w] = make(chan []float64)
		go func() {
			c := uneven[float64](n*n, w)
			for round := range 4 { // want unchanged call
				productInto(n, n, n, c, n, uneven[float64](n*n, w+round), uneven[float64](n*n, w+9))
				runtime.GC()
			}
			results[w] <- c
		}()
	}
	for _, result := range results { // want unchanged call
		rig.Note(<-result)
	}
}

func endlessSums(rounds, terms int64, y, x []float64) {
	for range rounds { // want tiled uses=hold
		for i := range y { // want tiled
			sum := 0.0
			for range terms { // want tiled
				sum += x[i]
			}
			y[i] = sum
		}
	}
}

// TileEndlessNests would run for centuries, in their outer loop, in their summed loop, or in both.
// The case ends only if the scheduler and the collector can stop each.
//
//rig:alone
func TileEndlessNests() {
	runtime.GOMAXPROCS(1)
	const forever = math.MaxInt64 - 1
	trips := [][2]int64{{forever, 9}, {9, forever}, {1 << 32, 1 << 32}, {forever, 0}}
	var started atomic.Int32
	for _, trip := range trips { // want unchanged variable-escapes
		go func() {
			started.Add(1)
			endlessSums(trip[0], trip[1], make([]float64, 49), make([]float64, 49))
		}()
	}
	for int(started.Load()) < len(trips) { // want unchanged call
		time.Sleep(time.Millisecond)
	}
	runtime.GC()
}
