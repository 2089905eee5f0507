// Paths shows which version of a loop does the work. Each loop runs into a page that faults,
// and the program prints the function in which it did, and its callers as far as the user's own.
package main

import (
	"fmt"
	"math"
	"os"
	"runtime"
	"strings"
	"syscall"

	"cases/rig"
)

//go:noinline
func add(y, x []float64) {
	for i := range y {
		y[i] += x[i]
	}
}

//go:noinline
func scale(y []float64, factor *float64) {
	for i := range y {
		y[i] *= *factor
	}
}

//go:noinline
func strided(y []float64, n, step int) {
	for i := range n {
		y[i*step]++
	}
}

//go:noinline
func reverse(y, x []float64) {
	for i := range y {
		y[i] = x[len(x)-1-i]
	}
}

//go:noinline
func shift(y, x []float64) {
	for i := range y {
		if i > 0 {
			y[i] = x[i-1]
		}
	}
}

//ninjago:method exact
//go:noinline
func padExact(y, x []float64, by int) {
	for i := range y {
		if y[i] = 0; i >= by {
			y[i] = x[i-by]
		}
	}
}

//ninjago:method general
//go:noinline
func padGeneral(y, x []float64, by int) {
	for i := range y {
		if y[i] = 0; i >= by {
			y[i] = x[i-by]
		}
	}
}

//ninjago:method restricted
//go:noinline
func rows(y [][]float64, n int) {
	for i := range y {
		for j := range n {
			if j < len(y[i]) {
				y[i][j]++
			}
		}
	}
}

//ninjago:method inspector
//go:noinline
func gather(y, x []float64, index []int64) {
	for i, from := range index {
		y[i] = math.Sqrt(x[from])
	}
}

func show(name string, run func()) {
	defer func() {
		_ = recover()
		pcs := make([]uintptr, 16)
		frames := runtime.CallersFrames(pcs[:runtime.Callers(2, pcs)])
		for f, more := frames.Next(); more; f, more = frames.Next() {
			if f.Function == "runtime.sigpanic" {
				fmt.Print(name)
				for generated := true; generated; generated = strings.HasPrefix(f.Function, "main.nj") {
					f, _ = frames.Next()
					fmt.Print(" ", f.Function)
				}
				fmt.Println()
			}
		}
	}()
	run()
}

func main() {
	rig.PanicOnFault()
	page := os.Getpagesize()
	memory := rig.Guarded(3 * page)
	rig.Protect(memory[page:2*page], syscall.PROT_NONE)
	if len(os.Args) > 1 {
		showAVX2(memory, page)
		return
	}
	y := rig.As[float64](memory)
	x, factor := make([]float64, len(y)), 2.0
	show("apart", func() { add(y, x) })
	show("same-slice", func() { add(y, y) })
	show("reads-ahead", func() { add(y[:len(y)-1], y[1:]) })
	show("reads-behind", func() { add(y[1:], y) })
	show("neighbours", func() { add(y[page/8-16:][:32], y[page/8-48:][:32]) })
	show("panics-later", func() { add(y, x[:len(x)-1]) })
	show("short", func() { add(y[page/8-2:][:4], x) })
	show("pointer-operand", func() { scale(y, &factor) })
	show("unit-stride", func() { strided(y, len(y), 1) })
	show("other-stride", func() { strided(y, len(y)/2, 2) })
	show("opposite-directions", func() { reverse(y, x) })
	show("late-start", func() { shift(y, x) })
	show("exact-before", func() { padExact(y, x, len(y)-1) })
	show("exact-inside", func() { padExact(y, x, 3) })
	show("general-before", func() { padGeneral(y, x, len(y)-1) })
	show("general-inside", func() { padGeneral(y, x, 3) })
	show("merged", func() { rows([][]float64{x, y}, len(y)) })
	show("short-row", func() { rows([][]float64{x, y[:len(y)-1]}, len(y)) })
	show("merged-again", func() { rows([][]float64{x, x[:9], x, y}, len(y)) })
	if runtime.GOARCH == "amd64" {
		showSerial(rig.As[float32](memory))
	}
	clear(memory[:page]) // an inspector stops at the page of the first index that is out of range
	show("inspector", func() { gather(x, []float64{1}, rig.As[int64](memory)[page/8-100:][:200]) })
	show("executor", func() { gather(y, x, make([]int64, len(y))) })
}
