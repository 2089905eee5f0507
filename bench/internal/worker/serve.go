// Package worker runs kernels in processes of their own, one for each build that is compared.
//
// A worker finds the arena open as descriptor 3. For each line on its standard input it repeats a
// kernel, and answers with a line that holds the nanoseconds taken. c/worker.c is the same
// in C.
package worker

import (
	"bufio"
	"fmt"
	"os"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/ninjago-dev/ninjago/bench/internal/kernel"
)

// requestFormat holds a kernel's name, how often to repeat it, and the fields of its layout.
const requestFormat = "%s %d %d %d %d %d %d %d %d %d %d\n"

// countAllocations, in place of a number of repeats, asks a Go worker how many allocations one call makes.
const countAllocations = 0

// OneThread names a variable of the environment that keeps a Go worker from moving between threads.
const OneThread = "WORKER_ONE_THREAD"

// mark is called before and after the repeats, for an emulator that counts their instructions.
//
//go:noinline
func mark() {}

// IsMark reports whether a symbol is the mark of a worker in Go or in C.
func IsMark(symbol string) bool { return symbol == "mark" || strings.HasSuffix(symbol, "/worker.mark") }

// Main serves requests for the kernels of a table until standard input is closed.
func Main(table []kernel.Kernel) {
	if err := serve(table); err != nil {
		fmt.Fprintln(os.Stderr, "worker:", err)
		os.Exit(1)
	}
}

func serve(table []kernel.Kernel) error {
	if os.Getenv(OneThread) != "" {
		runtime.LockOSThread()
	}
	const arena = 3
	var stat syscall.Stat_t
	if err := syscall.Fstat(arena, &stat); err != nil {
		return fmt.Errorf("finding the arena: %w", err)
	}
	mem, err := syscall.Mmap(arena, 0, int(stat.Size), syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_SHARED)
	if err != nil {
		return fmt.Errorf("mapping the arena: %w", err)
	}
	requests := bufio.NewScanner(os.Stdin)
	for requests.Scan() {
		var (
			name  string
			times int
			at    kernel.Layout
		)
		if _, err := fmt.Sscanf(requests.Text(), requestFormat, &name, &times,
			&at.N, &at.Len, &at.Scalars, &at.W, &at.X, &at.Y, &at.Z, &at.Index, &at.Start); err != nil {
			return err
		}
		i := slices.IndexFunc(table, func(k kernel.Kernel) bool { return k.Name == name })
		if i < 0 {
			return fmt.Errorf("no kernel %s", name)
		}
		runtime.GOMAXPROCS(max(table[i].Threads, 1))
		repeat := table[i].Repeat(mem, at)
		if times == countAllocations {
			fmt.Println(int(testing.AllocsPerRun(1, func() { repeat(1) })))
			continue
		}
		mark()
		start := time.Now()
		repeat(times)
		taken := time.Since(start)
		mark()
		if table[i].Finish != nil {
			table[i].Finish()
		}
		fmt.Println(taken.Nanoseconds())
	}
	return requests.Err()
}
