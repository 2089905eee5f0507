//ninjago:off
package harness

import (
	"fmt"
	"os"
	"slices"
	"unsafe"
)

// The page oracle finds the pages of its operands that a call touches. All are closed at first.
// Each fault opens one more, and the call starts again with fresh inputs.

// paged turns the oracle on, and lays operands across the boundaries of pages.
var paged bool

var pageSize = os.Getpagesize()

// A page belongs to a buffer, and starts at a byte of its space.
type page struct{ buffer, at int }

// callPaged is call, and also lists the pages that were touched.
func callPaged(c *Case, number int) outcome {
	var open []page
	for {
		in := newInput(c, number)
		for _, r := range in.buffers {
			setAccessible(r.pages(), false)
		}
		for _, p := range open {
			setAccessible(spaces[p.buffer][p.at:][:pageSize], true)
		}
		o := in.call(c)
		for _, r := range in.buffers {
			setAccessible(r.pages(), true)
		}
		if p, ok := in.pageOf(o.fault); ok && !slices.Contains(open, p) {
			open = append(open, p)
			continue
		}
		for _, p := range open {
			r := in.buffers[p.buffer]
			o.pages = append(o.pages, fmt.Sprintf("%s%+d", r.name, p.at-r.origin))
		}
		return o
	}
}

// pages returns the whole pages that a buffer's region lies in.
func (r *region) pages() []byte { return r.space[r.lo&-pageSize : (r.hi+pageSize-1)&-pageSize] }

func (in *input) pageOf(address uintptr) (page, bool) {
	for i, r := range in.buffers {
		if at := address - uintptr(unsafe.Pointer(&r.space[0])); at < spaceSize {
			return page{i, int(at) & -pageSize}, true
		}
	}
	return page{}, false
}

// straddle returns a place for a buffer, such that a page starts in it or right beside it.
func (in *input) straddle(unit, size int) int {
	n := size / unit
	used := min(in.size, n)
	before := choose(in, in.IntN(n+1), in.IntN(used+1), in.IntN(used+1), in.IntN(used+1), in.IntN(4), in.IntN(70), n-in.IntN(4), used-in.IntN(20))
	return spaceSize/2 - min(max(before, 0), n)*unit
}

// apart returns the elements to add to the pitch of a matrix, so that at times no two of its rows share a page.
func (in *input) apart(rows int, element uintptr) int {
	const mostRows = 24 // each costs one more call
	if !paged || rows > mostRows || in.oneIn(2) {
		return 0
	}
	return pageSize/int(element) + choose(in, 0, 0, 1, -1, in.IntN(64))
}
