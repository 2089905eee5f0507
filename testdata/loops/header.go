package loops

import (
	"reflect"
	"runtime"
	"sync/atomic"
	"unsafe"

	"cases/rig"
)

// Slice headers, rows and counters that change while the loop runs.

func ShrinksInTheBody(y []int32) {
	for i := 0; i < len(y); i++ { // want vectorized
		y[i]++
		y = y[1:]
	}
}

func RowsSwapInTheBody(rows [][]int32, n int) {
	for j := range n { // want unchanged header-changes
		rows[0][j]++
		rows[0], rows[1] = rows[1], rows[0]
	}
}

func PointerMoves(y []int32, p *int32) {
	for i := range y { // want unchanged header-changes
		y[i] += *p
		p = &y[i/2]
	}
}

func ShrinksInACallee(y []int32, n int) {
	shrink := func() { y = y[:len(y)-1] }
	for i := range n { // want unchanged call
		y[i]++
		shrink()
	}
}

func ShrinksThroughItsLength(y []int32, n int) {
	header := (*reflect.SliceHeader)(unsafe.Pointer(&y))
	for i := range n { // want unchanged header-changes
		y[i]++
		header.Len--
	}
}

func LimitChanges(y []int32, n int) {
	for i := 0; i < n; i++ { // want unchanged not-counted
		if y[i] < 0 {
			n--
		}
	}
}

func CounterSkips(y []int32) {
	for i := 0; i < len(y); i++ { // want unchanged not-counted
		if y[i]++; y[i]&3 == 0 {
			i++
		}
	}
}

func RangeIgnoresChanges(y []int, n int) int {
	for i := range n { // want vectorized
		y[i] = n
		n--
		i += 5
	}
	return n
}

// A block that ends by leaving the loop can still go on to the next iteration.
func RangeIgnoresChangesOnTheWayOut(y, x []int32) {
	for i := range x { // want vectorized
		if y[i]&15 == 0 {
			i += 2
			if len(x) > 5 {
				x = x[:len(x)-2]
				continue
			}
			return
		}
		y[i] += 2
	}
}

func RangeIgnoresChangesBeforeAGoto(y []int32) {
	for i := range y { // want vectorized
		if y[i]&15 == 0 {
			i /= 2
			goto rare
		}
		y[i] += 2
		continue
	rare:
		y[i]++
	}
}

// RowChangesInAnotherGoroutine switches a row between a long slice and a short one before a guard
// page. Testing one row and then using the other would touch that page.
//
//rig:alone
func RowChangesInAnotherGoroutine() {
	runtime.GOMAXPROCS(2)
	guarded := rig.As[int32](rig.Guarded(1))
	long, short := make([]int32, 500), guarded[len(guarded)-10:]
	shared := &holder{&long}
	var stop atomic.Bool
	defer stop.Store(true)
	go func() {
		for k := 0; !stop.Load(); k++ { // want unchanged not-counted
			atomic.StorePointer((*unsafe.Pointer)(unsafe.Pointer(&shared.row)), unsafe.Pointer([]*[]int32{&long, &short}[k&1]))
		}
	}()
	for range 20000 { // want unchanged outer-loop
		func() {
			defer func() {
				_, faulted := recover().(interface{ Addr() uintptr })
				rig.Require(!faulted, "the loop ran past the short row")
			}()
			for i := range 500 { // want vectorized
				(*shared.row)[i]++
			}
		}()
	}
}

type holder struct{ row *[]int32 }
