// Package qemu runs programs that were built for another CPU.
package qemu

import (
	"fmt"
	"os/exec"
	"runtime"
)

var machines = map[string]string{"amd64": "x86_64", "arm64": "aarch64", "386": "i386"}

// Find returns the emulator of Linux programs for a GOARCH.
func Find(arch string) (string, error) {
	machine, ok := machines[arch]
	if !ok {
		return "", fmt.Errorf("no emulator is known for %s: choose amd64, arm64 or 386", arch)
	}
	if runtime.GOOS != "linux" {
		return "", fmt.Errorf("qemu-%s runs only on Linux", machine)
	}
	path, err := exec.LookPath("qemu-" + machine)
	if err != nil {
		return "", fmt.Errorf("%w (on Debian, install qemu-user)", err)
	}
	return path, nil
}

// Prefix returns the words that go before the command line of a program for a GOARCH: none, if it is this machine's.
func Prefix(arch string) ([]string, error) {
	if arch == runtime.GOARCH {
		return nil, nil
	}
	path, err := Find(arch)
	if err != nil {
		return nil, err
	}
	return []string{path}, nil
}
