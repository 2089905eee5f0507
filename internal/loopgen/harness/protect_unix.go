//go:build linux || darwin

//ninjago:off
package harness

import "syscall"

// guarded returns memory between two pages that fault when touched.
func guarded(size int) []byte {
	all, err := syscall.Mmap(-1, 0, size+2*pageSize, syscall.PROT_NONE, syscall.MAP_ANON|syscall.MAP_PRIVATE)
	if err != nil {
		panic(err)
	}
	inner := all[pageSize : pageSize+size]
	setAccessible(inner, true)
	return inner
}

// setAccessible opens or closes whole pages of what guarded has returned.
func setAccessible(pages []byte, accessible bool) {
	protection := syscall.PROT_NONE
	if accessible {
		protection = syscall.PROT_READ | syscall.PROT_WRITE
	}
	if err := syscall.Mprotect(pages, protection); err != nil {
		panic(err)
	}
}
