//ninjago:off

package rig

import (
	"os"
	"reflect"
	"syscall"
	"unsafe"
)

// A layout says where the slices and pointers of a trial lie.
type layout string

const (
	atEnd       layout = "at-end"   // each ends at a guard page
	atStart     layout = "at-start" // each starts after one
	apart       layout = "apart"    // each has an alignment of its own
	same        layout = "same"     // those of one type start at one address
	overlapping layout = "overlapping"
)

const (
	arenaSize = 1 << 20
	// margin is how many bytes on either side of a slice are watched for stray stores.
	margin = 128
)

// arenas lie between guard pages. Each holds one kind of number, so that NaNs can be told apart.
var arenas = map[arenaKey][]byte{}

type arenaKey struct {
	kind reflect.Kind
	slot int
}

// A window is a run of numbers whose contents are compared.
type window struct {
	start unsafe.Pointer
	typ   reflect.Type
	count int
}

// Guarded returns at least size bytes between two pages that fault when touched.
func Guarded(size int) []byte {
	page := os.Getpagesize()
	size = (size + page - 1) / page * page
	all, err := syscall.Mmap(-1, 0, size+2*page, syscall.PROT_NONE, syscall.MAP_PRIVATE|syscall.MAP_ANON)
	Require(err == nil, "mmap: %v", err)
	if *emulated {
		Protect(all, syscall.PROT_READ)
	}
	usable := all[page : page+size : page+size]
	Protect(usable, syscall.PROT_READ|syscall.PROT_WRITE)
	return usable
}

// Protect sets the access to whole pages from Guarded.
func Protect(pages []byte, access int) {
	err := syscall.Mprotect(pages, access)
	Require(err == nil, "mprotect: %v", err)
}

// As returns bytes as numbers.
func As[T any](bytes []byte) []T {
	return unsafe.Slice((*T)(unsafe.Pointer(unsafe.SliceData(bytes))), uintptr(len(bytes))/unsafe.Sizeof(*new(T)))
}

// allocate returns count filled elements, each made of one kind of number.
func (t *trial) allocate(element reflect.Type, count int) unsafe.Pointer {
	number := leaf(element)
	unit, size := int(number.Size()), count*int(element.Size())
	key, offset := arenaKey{number.Kind(), len(t.windows) % 16}, 2*margin
	switch t.layout {
	case atEnd:
		offset = arenaSize - size
	case atStart:
		offset = 0
	case apart:
		offset += unit * t.IntN(64)
	case same:
		key.slot = 0
	case overlapping:
		key.slot = 0
		offset += unit * t.IntN(pick(t, 3, 10, 70, 600))
	}
	if arenas[key] == nil {
		arenas[key] = Guarded(arenaSize)
	}
	base := unsafe.Pointer(unsafe.SliceData(arenas[key]))
	from, to := max(offset-margin, 0), min(offset+size+margin, arenaSize)
	w := window{unsafe.Add(base, from), number, (to - from) / unit}
	for i := range w.count {
		// Of two slices in a row, one steps through the boundary values and the other repeats each.
		place := i + boundaries*boundaries - (offset-from)/unit
		if len(t.windows)%2 == 1 {
			place /= boundaries
		}
		t.setNumber(unsafe.Add(w.start, i*unit), number, place)
	}
	t.windows = append(t.windows, w)
	return unsafe.Add(base, offset)
}

// leaf returns the one type of number that typ is made of, or nil.
func leaf(typ reflect.Type) reflect.Type {
	switch kind := typ.Kind(); {
	case reflect.Bool <= kind && kind <= reflect.Float64:
		return typ
	case kind == reflect.Array:
		return leaf(typ.Elem())
	case kind != reflect.Struct || typ.NumField() == 0:
		return nil
	}
	first := leaf(typ.Field(0).Type)
	for field := range typ.Fields() {
		if leaf(field.Type) != first {
			return nil
		}
	}
	return first
}
