package testtool

import (
	"runtime"
	"testing"

	"golang.org/x/sys/cpu"

	"github.com/ninjago-dev/ninjago/internal/testtool/qemu"
)

// Emulator returns the words that go before a program for a GOARCH, which are none for this machine's.
// It skips the test if the program cannot run here.
func Emulator(tb testing.TB, arch string) []string {
	tb.Helper()
	words, err := qemu.Prefix(arch)
	if err != nil {
		tb.Skip(err)
	}
	return words
}

// RunsKernels reports whether a program for a GOARCH runs vector kernels here, natively or under Emulator.
func RunsKernels(arch string) bool {
	if arch == "amd64" && runtime.GOARCH == "amd64" {
		return cpu.X86.HasAVX2 && cpu.X86.HasFMA && cpu.X86.HasBMI2
	}
	return arch == "amd64" || arch == "arm64"
}
