package array

import (
	"sync"
	_ "unsafe" // for go:linkname
)

// ninjago compiles an expression to a loop of its own. If that needs a
// temporary it links to these functions, because it cannot import sync.

var scratchPool = sync.Pool{New: func() any { return new([]uint64) }}

// borrowScratch returns at least the given number of words, with any contents.
//
//go:linkname borrowScratch
func borrowScratch(words int) *[]uint64 {
	scratch := scratchPool.Get().(*[]uint64)
	if !suits(len(*scratch), words) {
		*scratch = make([]uint64, words)
	}
	return scratch
}

//go:linkname returnScratch
func returnScratch(scratch *[]uint64) { scratchPool.Put(scratch) }

// suits reports whether a recycled temporary can serve for size elements. A
// much larger one is dropped, or small assignments would keep it alive.
func suits(capacity, size int) bool { return size <= capacity && capacity/16 <= max(size, blockLen) }
