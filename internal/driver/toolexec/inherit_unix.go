//go:build unix

package toolexec

import (
	"os"

	"golang.org/x/sys/unix"
)

// inheritableFile creates a file in dir that child processes have under the same descriptor.
// Cmd.ExtraFiles would put it in the place of one that ninjago has inherited.
func inheritableFile(dir string) (*os.File, error) {
	file, err := os.CreateTemp(dir, "ninjago-export")
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	const lowest = 128 // starting a process reuses the numbers just above its pipes
	descriptor, err := unix.FcntlInt(file.Fd(), unix.F_DUPFD, lowest)
	if err != nil {
		return nil, err
	}
	return os.NewFile(uintptr(descriptor), file.Name()), nil
}
