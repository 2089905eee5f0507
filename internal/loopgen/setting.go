package loopgen

import (
	"cmp"
	"runtime"
	"strings"

	"golang.org/x/sys/cpu"

	"github.com/ninjago-dev/ninjago/internal/option"
)

// Setting is how a program is built.
type Setting struct {
	// Arch is a GOARCH, or empty for that of this machine. Programs for another run under qemu.
	Arch string
	// ISA is a value of --isa, or empty for all that the architecture has.
	ISA string
	// FP is strict or fma. In fma mode the reference is ninjago's own build, with every loop left as written.
	FP option.FP
	// V3 builds for GOAMD64=v3, where gc fuses of its own accord.
	V3       bool
	SkipCost bool
	// Pages lays operands across pages, and requires that ninjago's build touches none that the source does not.
	Pages bool
}

// Settings returns the settings that this machine can run for a GOARCH, each as often as it deserves.
// A build for all instruction sets holds the code for lesser CPUs too, and the harness runs that as well.
func Settings(arch string, skipCost bool) []Setting {
	usual := Setting{Arch: arch, SkipCost: skipCost}
	fused, v3, avx2, scalar := usual, usual, usual, usual
	fused.FP, scalar.ISA = option.FMA, option.Scalar.String()
	if arch == "amd64" {
		v3.V3 = cpu.X86.HasAVX2 && cpu.X86.HasFMA && cpu.X86.HasBMI2
		avx2.ISA = option.AVX2.String()
	}
	return []Setting{usual, fused, v3, avx2, scalar, usual, usual, usual, fused, usual}
}

// WithPages returns the settings with the page oracle.
func WithPages(settings []Setting) (paged []Setting) {
	for _, s := range settings {
		s.Pages = true
		paged = append(paged, s)
	}
	return paged
}

func (s Setting) flags() []string {
	flags := []string{"--werror"}
	if s.ISA != "" {
		flags = append(flags, "--isa="+s.ISA)
	}
	if s.FP != option.Strict { // --fp=strict would override the directives
		flags = append(flags, "--fp="+s.FP.String())
	}
	if s.SkipCost {
		flags = append(flags, "--skip-cost")
	}
	return flags
}

func (s Setting) arch() string { return cmp.Or(s.Arch, runtime.GOARCH) }

func (s Setting) environment() []string {
	env := []string{"GOARCH=" + s.arch()}
	if s.V3 {
		return append(env, "GOAMD64=v3")
	} else if s.arch() == "amd64" {
		return append(env, "GOAMD64=v1")
	}
	return env
}

func (s Setting) String() string {
	text := strings.Join(append(s.environment(), s.flags()...), " ")
	if s.Pages {
		text += ", and the page oracle"
	}
	return text
}
