// Paths shows which version of a loop does the work. Each loop runs into a page that faults,
// and the program prints the function in which it did.
package main

import (
	"fmt"
	"os"
	"runtime"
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

func show(name string, run func()) {
	defer func() {
		_ = recover()
		pcs := make([]uintptr, 16)
		frames := runtime.CallersFrames(pcs[:runtime.Callers(2, pcs)])
		for f, more := frames.Next(); more; f, more = frames.Next() {
			if f.Function == "runtime.sigpanic" {
				f, _ = frames.Next()
				fmt.Println(name, f.Function)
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
	y := rig.As[float64](memory)
	x, factor := make([]float64, len(y)), 2.0
	show("apart", func() { add(y, x) })
	show("same-slice", func() { add(y, y) })
	show("reads-ahead", func() { add(y[:len(y)-1], y[1:]) })
	show("reads-behind", func() { add(y[1:], y) })
	show("panics-later", func() { add(y, x[:len(x)-1]) })
	show("short", func() { add(y[page/8-2:][:4], x) })
	show("pointer-operand", func() { scale(y, &factor) })
	show("unit-stride", func() { strided(y, len(y), 1) })
	show("other-stride", func() { strided(y, len(y)/2, 2) })
	show("opposite-directions", func() { reverse(y, x) })
	show("late-start", func() { shift(y, x) })
}
