// Package arena owns the memory that every peer maps, so that all of them work on the very same
// physical pages. It lays out operands, fills them and compares results.
package arena

import (
	"errors"
	"fmt"
	"os"
	"syscall"

	"github.com/ninjago-dev/ninjago/bench/internal/kernel"
)

const (
	size      = 1 << 30 // untouched pages cost nothing
	page      = 4096
	cacheLine = 64
	// Operands start at different page offsets, or loads would wait for unrelated stores.
	stagger = 9 * cacheLine
)

// Arena is the shared memory.
type Arena struct {
	File *os.File
	mem  []byte
	skew int
	want []byte // the reference output, kept here to reuse its pages
}

// New returns an arena whose operands start skew elements past a cache line.
func New(skew int) (*Arena, error) {
	file, err := anonymousFile()
	if err != nil {
		return nil, err
	}
	if err := file.Truncate(size); err != nil {
		return nil, errors.Join(err, file.Close())
	}
	mem, err := syscall.Mmap(int(file.Fd()), 0, size, syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_SHARED)
	if err != nil {
		return nil, errors.Join(err, file.Close())
	}
	return &Arena{File: file, mem: mem, skew: skew}, nil
}

// Close releases the memory.
func (a *Arena) Close() error { return errors.Join(syscall.Munmap(a.mem), a.File.Close()) }

// Case is a kernel at one extent, with its operands in an arena. It is valid until the next Load.
type Case struct {
	Kernel kernel.Kernel
	Extent kernel.Extent
	Layout kernel.Layout
	arena  *Arena
}

// Load lays out and fills the operands of a kernel.
func (a *Arena) Load(k kernel.Kernel, e kernel.Extent) (*Case, error) {
	end, placed := 0, 0
	place := func(n, width int) int {
		offset := (end+page-1)/page*page + placed*stagger + a.skew*width
		end, placed = offset+n*width+cacheLine, placed+1
		return offset
	}
	at := kernel.Layout{
		N: e.N, Len: e.Len,
		W: place(e.Len, k.Width), X: place(e.Len, k.Width), Y: place(e.Len, k.Width), Z: place(e.Len, k.Width),
		Scalars: place(3, k.Width), Index: place(e.Len, 4), Start: place(e.N+1, 4),
	}
	if end > len(a.mem) {
		return nil, fmt.Errorf("%s needs %d bytes at n = %d, and the arena has %d", k.Name, end, e.N, len(a.mem))
	}
	c := &Case{Kernel: k, Extent: e, Layout: at, arena: a}
	c.fillInputs()
	c.Reset()
	return c, nil
}

// bytes returns the n elements at an offset.
func (c *Case) bytes(offset, n int) []byte { return c.arena.mem[offset : offset+n*c.Kernel.Width] }
