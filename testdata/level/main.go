// Level prints the level that the program takes its CPU for, and the function in which a loop runs into a page that faults.
package main

import (
	"fmt"
	"os"
	"runtime"
	"syscall"

	"cases/level/cpu"
	"cases/rig"
)

//go:noinline
func double(x []int32) {
	for i := range x {
		x[i] *= 2
	}
}

func main() {
	rig.PanicOnFault()
	page := os.Getpagesize()
	memory := rig.Guarded(3 * page)
	rig.Protect(memory[page:2*page], syscall.PROT_NONE)
	defer func() {
		_ = recover()
		pc, _, _, _ := runtime.Caller(4) // behind the runtime's three
		fmt.Println("level", cpu.Level(), "in", runtime.FuncForPC(pc).Name())
	}()
	double(rig.As[int32](memory))
}
