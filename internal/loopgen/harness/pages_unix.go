//go:build linux || darwin

//ninjago:off
package harness

import "syscall"

// guarded returns memory between two pages that fault when touched.
func guarded(size int) []byte {
	page := syscall.Getpagesize()
	all, err := syscall.Mmap(-1, 0, size+2*page, syscall.PROT_NONE, syscall.MAP_ANON|syscall.MAP_PRIVATE)
	if err != nil {
		panic(err)
	}
	inner := all[page : page+size]
	if err := syscall.Mprotect(inner, syscall.PROT_READ|syscall.PROT_WRITE); err != nil {
		panic(err)
	}
	return inner
}
