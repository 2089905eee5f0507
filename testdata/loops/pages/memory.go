// Package pages gives loops slices that are longer than the memory that can be read. A read too many is fatal.
package pages

import (
	"os"
	"syscall"
	"unsafe"

	"cases/rig"
)

// far is how many bytes each slice claims to have beyond the readable ones.
const far = 2048

// An island is readable pages between two that are not.
type island []byte

func newIsland(pages int) island { return rig.Guarded(pages * os.Getpagesize()) }

// upTo returns a slice of which only the first n elements can be read. They end so many bytes beyond the island.
func upTo[T any](in island, n, over int) []T {
	size := int(unsafe.Sizeof(*new(T)))
	clear(in)
	return unsafe.Slice((*T)(unsafe.Pointer(&in[len(in)-n*size+over])), n+far/size)
}

// downTo returns a slice of which only the last n elements can be read.
func downTo[T any](in island, n int) []T {
	size := int(unsafe.Sizeof(*new(T)))
	clear(in)
	return unsafe.Slice((*T)(unsafe.Add(unsafe.Pointer(&in[0]), -far/size*size)), far/size+n)
}

// nowhere returns a pointer that cannot be followed.
func nowhere[T any]() *T { return &upTo[T](newIsland(1), 1, 0)[1] }

// striped returns elements from some byte of a page on, of which every other page cannot be read, and which ones can.
func striped[T any](skip int) (x []T, readable []bool) {
	page, size := os.Getpagesize(), int(unsafe.Sizeof(*new(T)))
	all := rig.Guarded(5 * page)
	//ninjago:off
	for i := range all { // want unchanged off
		all[i] = byte(i * 7 % 61)
	}
	if !rig.Emulated() { // qemu faults on the lanes that a mask leaves out
		rig.Protect(all[page:2*page], syscall.PROT_NONE)
		rig.Protect(all[3*page:4*page], syscall.PROT_NONE)
	}
	x = rig.As[T](all[skip:])
	readable = make([]bool, len(x))
	//ninjago:off
	for i := range x { // want unchanged off
		first, last := (skip+i*size)/page, (skip+i*size+size-1)/page
		readable[i] = first == last && first%2 == 0 && (i%5 != 0 || i/200%2 == 0)
	}
	return x, readable
}

// each calls f with lengths on both sides of a vector, an unrolled step and a page, for elements of any size.
//
//go:noinline
func each(f func(n int)) {
	//ninjago:off
	for _, from := range []int{1, 250, 1010, 4080} { // want unchanged off
		for n := from; n < from+90; n++ { // want unchanged off
			f(n)
		}
	}
}

func fill[T any](x []T, value T) {
	//ninjago:off
	for i := range x { // want unchanged off
		x[i] = value
	}
}
