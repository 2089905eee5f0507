package worker

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"time"

	"github.com/ninjago-dev/ninjago/bench/internal/kernel"
)

// Process is a running worker.
type Process struct {
	cmd      *exec.Cmd
	requests io.WriteCloser
	answers  *bufio.Reader
}

// Start runs a worker's command line on an arena, with more variables in its environment.
func Start(command []string, arena *os.File, env ...string) (*Process, error) {
	cmd := exec.Command(command[0], command[1:]...)
	cmd.ExtraFiles, cmd.Stderr = []*os.File{arena}, os.Stderr
	cmd.Env = append(cmd.Environ(), env...)
	requests, err := cmd.StdinPipe()
	if err != nil {
		return nil, err
	}
	answers, err := cmd.StdoutPipe()
	if err != nil {
		return nil, err
	}
	return &Process{cmd, requests, bufio.NewReader(answers)}, cmd.Start()
}

// Run returns how long the worker takes to repeat a kernel.
func (p *Process) Run(name string, at kernel.Layout, times int) (time.Duration, error) {
	var taken time.Duration
	_, err := fmt.Fprintf(p.requests, requestFormat, name, times,
		at.N, at.Len, at.Scalars, at.W, at.X, at.Y, at.Z, at.Index, at.Start)
	if err == nil {
		_, err = fmt.Fscanln(p.answers, &taken)
	}
	if err != nil {
		return 0, fmt.Errorf("%s gave no answer: %w", p.cmd, err)
	}
	return taken, nil
}

// Allocations returns how many allocations a Go worker makes in one call of a kernel.
func (p *Process) Allocations(name string, at kernel.Layout) (int, error) {
	count, err := p.Run(name, at, countAllocations)
	return int(count), err
}

// Close ends the worker and waits for it.
func (p *Process) Close() error { return errors.Join(p.requests.Close(), p.cmd.Wait()) }
