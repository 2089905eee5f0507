package arena

import (
	"os"

	"golang.org/x/sys/unix"
)

// anonymousFile returns a file with no disk behind it, so that no write-back disturbs a timing.
func anonymousFile() (*os.File, error) {
	fd, err := unix.MemfdCreate("arena", unix.MFD_CLOEXEC)
	if err != nil {
		return nil, os.NewSyscallError("memfd_create", err)
	}
	return os.NewFile(uintptr(fd), "arena"), nil
}
