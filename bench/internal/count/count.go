// Package count runs arm64 workers under qemu, and counts the instructions that their kernels execute.
package count

import (
	_ "embed" // for the plugin
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/ninjago-dev/ninjago/bench/internal/arena"
	"github.com/ninjago-dev/ninjago/bench/internal/toolchain"
	"github.com/ninjago-dev/ninjago/bench/internal/worker"
	"github.com/ninjago-dev/ninjago/internal/testtool/qemu"
)

//go:embed plugin/count.c
var pluginSource string

// Emulator is qemu and the plugin that counts.
type Emulator struct{ qemu, dir string }

// ErrNoEmulator says that this machine cannot count.
var ErrNoEmulator = errors.New("it needs Linux, a C compiler and qemu-aarch64 with plugins")

const plugin = "count.so"

// NewEmulator builds the plugin in dir, which also takes its output.
func NewEmulator(dir string) (*Emulator, error) {
	path, err := qemu.Find("arm64")
	if err == nil {
		err = buildPlugin(path, filepath.Join(dir, plugin))
	}
	if err != nil {
		return nil, fmt.Errorf("%w: %w", ErrNoEmulator, err)
	}
	return &Emulator{path, dir}, nil
}

func buildPlugin(emulator, library string) error {
	help, err := toolchain.Output(exec.Command(emulator, "-h"))
	if err != nil {
		return err
	}
	if !strings.Contains(string(help), "-plugin") {
		return fmt.Errorf("%s has no -plugin", emulator)
	}
	banner, err := toolchain.Output(exec.Command(emulator, "-version"))
	if err != nil {
		return err
	}
	var release int
	if _, err := fmt.Sscanf(string(banner), "qemu-aarch64 version %d", &release); err != nil {
		return fmt.Errorf("reading %q: %w", banner, err)
	}
	version := "-DINTERFACE=1"
	if release >= 9 { // which refuses the first
		version = "-DINTERFACE=2"
	}
	cmd := exec.Command("cc", "-O2", "-shared", "-fPIC", version, "-o", library, "-xc", "-")
	cmd.Stdin = strings.NewReader(pluginSource)
	_, err = toolchain.Output(cmd)
	return err
}

// Worker is a worker under the emulator.
type Worker struct {
	*worker.Process
	program *program
	counts  string
}

// Start runs a worker's binary, which must be linked statically, on an arena.
func (e *Emulator) Start(binary string, a *arena.Arena) (*Worker, error) {
	p, err := readProgram(binary)
	if err != nil {
		return nil, err
	}
	w := &Worker{program: p, counts: filepath.Join(e.dir, filepath.Base(binary)+".counts")}
	escape := strings.NewReplacer(",", ",,").Replace
	option := fmt.Sprintf("file=%s,mark=%d,out=%s", escape(filepath.Join(e.dir, plugin)), p.mark, escape(w.counts))
	w.Process, err = worker.Start([]string{e.qemu, "-plugin", option, binary}, a.File, worker.OneThread+"=1", "GOGC=off", "GODEBUG=asyncpreemptoff=1")
	return w, err
}

// Count makes one call of a case.
func (w *Worker) Count(c *arena.Case) (Profile, error) {
	if _, err := w.Run(c.Kernel.Name, c.Layout, 1); err != nil {
		return nil, err
	}
	text, err := os.ReadFile(w.counts)
	if err != nil {
		return nil, err
	}
	counts := map[uint64]int{}
	for line := range strings.Lines(string(text)) {
		var address, length uint64
		var count int
		if _, err := fmt.Sscan(line, &address, &length, &count); err != nil {
			return nil, fmt.Errorf("%s: %w", w.counts, err)
		}
		for i := range length { // blocks overlap where a branch leads into the middle of one
			counts[address+i*instructionSize] += count
		}
	}
	return w.program.profile(counts)
}
