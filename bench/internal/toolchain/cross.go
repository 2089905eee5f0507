package toolchain

import (
	"errors"
	"fmt"
	"os/exec"
	"strings"
)

// ForARM64 returns tools that build static programs for Linux on any arm64 CPU, whatever this machine is.
// Of the C compilers, only Clang can.
func (t *Tools) ForARM64() *Tools {
	cross := *t
	cross.Arch, cross.Fuses, cross.cross = "arm64", true, true
	if cross.ISA != Scalar {
		cross.ISA = Best
	}
	return &cross
}

var (
	crossEnv   = []string{"GOOS=linux", "GOARCH=arm64", "GOARM64=v8.0", "CGO_ENABLED=0"}
	crossFlags = []string{"--target=aarch64-linux-gnu", "-static"}
)

// ErrNoCrossCompiler says that clang cannot link a program for arm64.
var ErrNoCrossCompiler = errors.New("it needs clang, and a C library and linker for arm64 (on Debian, libc6-dev-arm64-cross and gcc-aarch64-linux-gnu)")

// CheckCrossCompiler returns an error unless the tools of ForARM64 can build twins.
func (t *Tools) CheckCrossCompiler() error {
	clang, ok := Clang.Find()
	if !ok {
		return ErrNoCrossCompiler
	}
	probe := exec.Command(clang, append([]string{"-o", t.Product("empty-arm64"), "-xc", "-"}, crossFlags...)...)
	probe.Stdin = strings.NewReader("#include <math.h>\nint main(void) {}\n")
	if _, err := Output(probe); err != nil {
		return fmt.Errorf("%w: %w", ErrNoCrossCompiler, err)
	}
	return nil
}
