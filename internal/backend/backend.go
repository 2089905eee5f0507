// Package backend is what the other stages know of the instruction sets: it chooses the back end for a target.
package backend

import (
	"github.com/ninjago-dev/ninjago/internal/amd64"
	"github.com/ninjago-dev/ninjago/internal/arm64"
	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/tile"
	"github.com/ninjago-dev/ninjago/internal/vector"
)

// Backend generates kernels for the instruction sets of one architecture.
type Backend interface {
	// ISA is the best of them, and Unit and Machine describe it.
	ISA() option.ISA
	Unit() vector.Unit
	Machine() tile.Machine
	// Lesser returns the back end for the CPUs that have vectors but not the best, or nil.
	Lesser() Backend
	// Select refuses only if none can run k, or, unless skipCost is set, run it faster than scalar code.
	Select(k *vector.Kernel, skipCost bool) (*Code, *remark.Refusal)
	// SelectTile also returns the program for each of the code's instruction sets. Lesser CPUs are served only if shared is set.
	SelectTile(t *tile.Tile, shared bool) (*Code, []*vector.Program, *remark.Refusal)
}

// For returns the back end of a build, or why there can be no kernels.
func For(cfg option.Config) (Backend, *remark.Refusal) {
	switch target := cfg.Target; {
	case target.GOOS == "plan9", target.GOARCH != "amd64" && target.GOARCH != "arm64":
		return nil, remark.Refuse(remark.NoVectorTarget, 0, "there is no vector back end for %s/%s", target.GOOS, target.GOARCH)
	case target.GOOS == "netbsd" && target.GOARCH == "amd64":
		return nil, remark.Refuse(remark.NoVectorTarget, 0, "Go uses no AVX on NetBSD, whose signals corrupt its registers")
	case target.GOARCH == "arm64" && cfg.ISA >= option.NEON:
		return neon{}, nil
	case target.GOARCH == "amd64" && cfg.ISA >= option.AVX2:
		return avx{cfg.ISA}, nil
	}
	return nil, remark.Refuse(remark.NoVectorTarget, 0, "--isa=%v allows no vectors", cfg.ISA)
}

// Code is the instructions of a kernel.
type Code struct {
	// ISAs are those that can run it, in ascending order.
	ISAs []option.ISA
	// Form is text that two kernels share only if they have the same instructions.
	Form     string
	features string
	addTo    func(f *File, name, comment string)
}

// Names returns those of the instruction sets.
func (c *Code) Names() (names []string) {
	for _, isa := range c.ISAs {
		names = append(names, isa.String())
	}
	return names
}

// File is the assembly of one package. Only one of its parts has kernels.
type File struct {
	amd64 *amd64.File
	arm64 *arm64.File

	features string
}

// NewFile returns an empty file whose symbols begin with prefix.
func NewFile(prefix string) *File {
	return &File{amd64: amd64.NewFile(prefix), arm64: arm64.NewFile(prefix)}
}

// Add writes a function.
func (f *File) Add(name, comment string, code *Code) {
	f.features = code.features
	code.addTo(f, name, comment)
}

// Features returns what the kernels need of the CPU, for support.Permitted. It is empty if there is no kernel.
func (f *File) Features() string { return f.features }

// Bytes returns the text of the file, or nil if it has no kernel.
func (f *File) Bytes() []byte { return append(f.amd64.Bytes(), f.arm64.Bytes()...) }

// avx has the instruction sets of amd64 up to a limit.
type avx struct{ limit option.ISA }

func (a avx) Lesser() Backend {
	if a.limit == option.AVX2 {
		return nil
	}
	return avx{option.AVX2}
}

func (a avx) ISA() option.ISA       { return a.limit }
func (avx) Unit() vector.Unit       { return vector.Unit{} }
func (a avx) Machine() tile.Machine { return amd64.Machine(a.limit) }

func (a avx) Select(k *vector.Kernel, skipCost bool) (*Code, *remark.Refusal) {
	code, refusal := amd64.Select(k, a.limit, skipCost)
	return a.wrap(code), refusal
}

func (a avx) SelectTile(t *tile.Tile, shared bool) (*Code, []*vector.Program, *remark.Refusal) {
	code, programs, refusal := amd64.SelectTile(t, a.limit, shared)
	return a.wrap(code), programs, refusal
}

func (avx) wrap(code *amd64.Code) *Code {
	if code == nil {
		return nil
	}
	return &Code{code.ISAs, code.Form(), amd64.Features, func(f *File, name, comment string) { f.amd64.Add(name, comment, code) }}
}

type neon struct{}

func (neon) Lesser() Backend       { return nil }
func (neon) ISA() option.ISA       { return option.NEON }
func (neon) Unit() vector.Unit     { return arm64.Unit }
func (neon) Machine() tile.Machine { return arm64.Machines[0] }

func (n neon) Select(k *vector.Kernel, skipCost bool) (*Code, *remark.Refusal) {
	code, refusal := arm64.Select(k, skipCost)
	return n.wrap(code), refusal
}

func (n neon) SelectTile(t *tile.Tile, _ bool) (*Code, []*vector.Program, *remark.Refusal) {
	code, program, refusal := arm64.SelectTile(t)
	return n.wrap(code), []*vector.Program{program}, refusal
}

func (neon) wrap(code *arm64.Code) *Code {
	if code == nil {
		return nil
	}
	return &Code{[]option.ISA{option.NEON}, code.Form(), arm64.Features, func(f *File, name, comment string) { f.arm64.Add(name, comment, code) }}
}
