// Package npy reads and writes arrays in NumPy's .npy format.
//
//	a, err := npy.Read2[float64](r)
//	err = npy.Write(w, a)
//
// The Read functions accept format versions 1 to 3, both element orders and
// both byte orders. The rank and element type must be those of the file, which
// [ReadHeader] reports. A column-major file gives an array with column-major
// strides, and the same element at each index as in NumPy.
//
// A read consumes exactly one array, so a stream may hold several. After the
// last one the error wraps [io.EOF]; for a truncated one it wraps
// [io.ErrUnexpectedEOF]. Memory grows with the data that is really there, not
// with what the header claims.
package npy

import (
	"encoding/binary"
	"reflect"
	"slices"
	"strconv"
	"unsafe"

	"github.com/ninjago-dev/ninjago/runtime/array"
)

// Element is the set of element types that a file can hold. The types int, uint
// and uintptr stand for the integer type of their size on this platform.
type Element interface{ ~bool | array.Number }

// A Format is the way that a file arranges its elements. The zero value is
// row-major and little-endian.
type Format struct {
	ColumnMajor bool // NumPy's fortran_order
	BigEndian   bool
}

// A Header describes the array in a file.
type Header struct {
	Kind  reflect.Kind // of the elements; never Int, Uint or Uintptr
	Shape []int
	Format
}

// A dtype is an element type as NumPy spells it: a class and a size in bytes.
type dtype struct {
	class byte
	size  int
}

var dtypes = map[reflect.Kind]dtype{
	reflect.Bool:       {'b', 1},
	reflect.Int8:       {'i', 1},
	reflect.Int16:      {'i', 2},
	reflect.Int32:      {'i', 4},
	reflect.Int64:      {'i', 8},
	reflect.Uint8:      {'u', 1},
	reflect.Uint16:     {'u', 2},
	reflect.Uint32:     {'u', 4},
	reflect.Uint64:     {'u', 8},
	reflect.Float32:    {'f', 4},
	reflect.Float64:    {'f', 8},
	reflect.Complex64:  {'c', 8},
	reflect.Complex128: {'c', 16},
}

func (d dtype) String() string { return string(d.class) + strconv.Itoa(d.size) }

// kindOf returns the kind of T as a key of dtypes.
func kindOf[T Element]() reflect.Kind {
	t := reflect.TypeFor[T]()
	switch t.Kind() {
	case reflect.Int:
		if t.Size() == 4 {
			return reflect.Int32
		}
		return reflect.Int64
	case reflect.Uint, reflect.Uintptr:
		if t.Size() == 4 {
			return reflect.Uint32
		}
		return reflect.Uint64
	}
	return t.Kind()
}

var nativeBigEndian = binary.NativeEndian.Uint16([]byte{0, 1}) == 1

// swap converts whole elements between native and file byte order, in place.
func (h Header) swap(data []byte) {
	d := dtypes[h.Kind]
	if h.BigEndian == nativeBigEndian || d.size == 1 {
		return
	}
	if d.class == 'c' {
		d.size /= 2
	}
	for number := range slices.Chunk(data, d.size) {
		slices.Reverse(number)
	}
}

// axes returns the axes from the one that varies fastest in the file to the
// one that varies slowest.
func (h Header) axes() []int {
	axes := make([]int, len(h.Shape))
	for k := range axes {
		axes[k] = k
	}
	if !h.ColumnMajor {
		slices.Reverse(axes)
	}
	return axes
}

func bytesOf[T Element](s []T) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(s))), len(s)*int(unsafe.Sizeof(s[0])))
}

func intsOf[R array.Rank](r R) []int {
	ints := make([]int, len(r))
	for k := range ints {
		ints[k] = r[k]
	}
	return ints
}
