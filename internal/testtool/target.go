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

// Level returns the one that a program for a GOARCH finds here, natively or under Emulator. It is 1 if no kernel can run.
func Level(arch string) int {
	x := &cpu.X86
	switch {
	case arch == "arm64", arch == "amd64" && runtime.GOARCH != arch:
		return 2
	case arch != "amd64" || runtime.GOOS == "netbsd" || !x.HasAVX2 || !x.HasFMA || !x.HasBMI2:
		return 1
	case !x.HasAVX512F || !x.HasAVX512CD || !x.HasAVX512BW || !x.HasAVX512DQ || !x.HasAVX512VL:
		return 2
	case !x.HasAVX512VBMI || !x.HasAVX512BITALG || !x.HasAVX512VPOPCNTDQ:
		return 3
	}
	return 4
}

// RunsKernels reports whether such a program runs vector kernels.
func RunsKernels(arch string) bool { return Level(arch) > 1 }
