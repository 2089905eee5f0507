// Package footprint measures the time and memory that a command and its descendants take.
package footprint

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"time"
)

// Usage is what a command took.
type Usage struct {
	Time time.Duration
	// Peak is the most bytes that were resident at once. Without Linux's /proc it counts only the
	// largest single process.
	Peak int64
}

// Run runs a command to its end.
func Run(cmd *exec.Cmd) (Usage, error) {
	var messages bytes.Buffer
	cmd.Stderr = &messages
	start := time.Now()
	if err := cmd.Start(); err != nil {
		return Usage{}, err
	}
	done := make(chan error)
	go func() { done <- cmd.Wait() }()
	var peak int64
	for tick := time.Tick(25 * time.Millisecond); ; {
		select {
		case <-tick:
			peak = max(peak, resident(fmt.Sprint(cmd.Process.Pid)))
		case err := <-done:
			if err != nil {
				return Usage{}, fmt.Errorf("%s: %w\n%s", cmd, err, bytes.TrimSpace(messages.Bytes()))
			}
			return Usage{time.Since(start), max(peak, largestProcess(cmd.ProcessState))}, nil
		}
	}
}

// resident sums over a tree of processes, because -toolexec keeps a wrapper alive beside each
// compiler. A process that ends while it is being read counts as nothing.
func resident(pid string) int64 {
	statm, _ := os.ReadFile("/proc/" + pid + "/statm")
	var mapped, pages int64
	if _, err := fmt.Sscan(string(statm), &mapped, &pages); err != nil {
		return 0
	}
	total := pages * int64(os.Getpagesize())
	lists, _ := filepath.Glob("/proc/" + pid + "/task/*/children")
	for _, list := range lists {
		children, _ := os.ReadFile(list)
		for child := range strings.FieldsSeq(string(children)) {
			total += resident(child)
		}
	}
	return total
}

func largestProcess(state *os.ProcessState) int64 {
	peak := int64(state.SysUsage().(*syscall.Rusage).Maxrss)
	if runtime.GOOS == "darwin" {
		return peak
	}
	return peak << 10
}
