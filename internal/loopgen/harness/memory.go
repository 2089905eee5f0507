//ninjago:off
package harness

import (
	"reflect"
	"unsafe"
)

const (
	spaceSize = 32 << 20
	// margin is how many bytes on each side of a buffer are watched too: a few of the widest vectors.
	margin   = 256
	sentinel = 0x5a
)

// spaces each lie between two guard pages. Every call uses them again.
var spaces [][]byte

// A region is memory that is compared after the call: the bytes lo to hi of a space.
type region struct {
	name   string
	space  []byte
	lo, hi int
	// origin is where the buffer that names the region starts, and size its length in bytes.
	origin, size int
	leaf         reflect.Type
	kind         reflect.Kind
	readOnly     bool
}

func (r *region) bytes() []byte { return r.space[r.lo:r.hi] }

// leafOf returns the number that t is made of, or nil if it holds pointers. The generator mixes no types in a struct.
func leafOf(t reflect.Type) reflect.Type {
	switch t.Kind() {
	case reflect.Array:
		return leafOf(t.Elem())
	case reflect.Struct:
		return leafOf(t.Field(0).Type)
	case reflect.Complex64:
		return reflect.TypeFor[float32]()
	case reflect.Complex128:
		return reflect.TypeFor[float64]()
	case reflect.Slice, reflect.Pointer, reflect.String:
		return nil
	}
	return t
}

func isInteger(k reflect.Kind) bool { return reflect.Int <= k && k <= reflect.Uintptr }

// watch adds a variable to what is compared, and returns its bytes.
func (in *input) watch(name string, p unsafe.Pointer, t reflect.Type) []byte {
	leaf, size := leafOf(t), int(t.Size())
	r := &region{name: name, space: unsafe.Slice((*byte)(p), size), hi: size, leaf: leaf, kind: leaf.Kind()}
	in.regions = append(in.regions, r)
	return r.space
}

// buffer returns count filled elements, in a space of their own or on top of an earlier buffer.
func (in *input) buffer(element reflect.Type, count int) unsafe.Pointer {
	leaf, size := leafOf(element), count*int(element.Size())
	r, at := in.overlap(leaf, size)
	if r == nil {
		r, at = in.fresh(leaf, int(leaf.Size()), size)
	}
	return in.occupy(r, at, size, leaf)
}

// uncut returns a buffer of its own, which the boundary of a page does not cut.
func (in *input) uncut(t reflect.Type) unsafe.Pointer {
	size := int(t.Size())
	r, at := in.fresh(leafOf(t), size, size)
	return in.occupy(r, at, size, r.leaf)
}

// text returns a string that no other buffer will overlap.
func (in *input) text(size int) string {
	r, at := in.fresh(reflect.TypeFor[byte](), 1, size)
	r.readOnly = true
	return unsafe.String((*byte)(in.occupy(r, at, size, r.leaf)), size)
}

// occupy fills a part of a region's space, and extends the region around it.
func (in *input) occupy(r *region, at, size int, leaf reflect.Type) unsafe.Pointer {
	lo, hi := min(r.lo, max(at-margin, 0)), max(r.hi, min(at+size+margin, spaceSize))
	for _, added := range [][]byte{r.space[lo:r.lo], r.space[r.hi:hi]} {
		repeat(added, sentinels[:], 0)
	}
	r.lo, r.hi = lo, hi
	in.fill(r.space[at:at+size], leaf)
	return unsafe.Add(unsafe.Pointer(&r.space[0]), at)
}

var sentinels = func() (s [4096]byte) {
	for i := range s {
		s[i] = sentinel
	}
	return s
}()

// fresh starts a region that touches a guard page, or has any alignment. A page may start between any two units.
func (in *input) fresh(leaf reflect.Type, unit, size int) (*region, int) {
	if len(in.buffers) == len(spaces) {
		spaces = append(spaces, guarded(spaceSize))
	}
	at := choose(in, 0, spaceSize-size, spaceSize-size, 8192, 8192+in.IntN(64)*int(leaf.Size()), 8192+in.IntN(64)*int(leaf.Size()))
	if paged {
		at = in.straddle(unit, size)
	}
	r := &region{name: in.name, space: spaces[len(in.buffers)], lo: at, hi: at, origin: at, size: size, leaf: leaf, kind: leaf.Kind()}
	in.buffers, in.regions = append(in.buffers, r), append(in.regions, r)
	return r, at
}

// overlap sometimes returns a place in or near an earlier buffer. Only integers overlap with other types
// or off the boundaries of elements: a part of a NaN would show which NaN it is.
func (in *input) overlap(leaf reflect.Type, size int) (*region, int) {
	if len(in.buffers) == 0 || in.IntN(100) >= in.overlapPercent {
		return nil, 0
	}
	unit, first := int(leaf.Size()), in.IntN(len(in.buffers))
	for i := range in.buffers {
		r := in.buffers[(first+i)%len(in.buffers)]
		integers := isInteger(r.kind) && isInteger(leaf.Kind())
		if r.readOnly || r.kind != leaf.Kind() && !integers {
			continue
		}
		near := in.between(-2, 2) * unit
		distance := choose(in, 0, near, near, in.between(-70, 70)*unit, choose(in, -512, -64, -32, 32, 64, 512)+near,
			in.between(0, r.size/unit)*unit, in.between(0, min(in.size, r.size/unit))*unit, in.size*unit+near, r.size/unit*unit+near, near-size)
		if integers && in.oneIn(4) {
			distance += in.between(-7, 7)
		}
		if in.extents != nil && in.oneIn(3) {
			distance = 0 // a product in place
		}
		if at := r.origin + distance; at >= 0 && at+size <= spaceSize {
			return r, at
		}
	}
	return nil, 0
}

// repeat fills dst with pattern, from the given byte on and around again.
func repeat(dst, pattern []byte, from int) {
	for ; len(dst) > 0; from = 0 {
		dst = dst[copy(dst, pattern[from:]):]
	}
}
