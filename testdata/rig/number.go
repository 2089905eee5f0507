//ninjago:off

package rig

import (
	"math"
	"reflect"
	"unsafe"
)

// A flavour says which numbers a trial's data holds.
type flavour string

const (
	ordinary flavour = "ordinary"
	boundary flavour = "boundary"
	indexes  flavour = "indexes" // integers are below the length, with few exceptions
	whole    flavour = "whole"
	pairs    flavour = "pairs" // boundary values in order
)

// boundaries is the number of boundary values of each type.
const boundaries = 48

// boundaryIntegers are cut to each width. They include the shift counts around every width,
// and integers that lie at or just off a tie between two floats.
var boundaryIntegers = [boundaries]int64{
	0, 1, 2, 3, 7, 8, 9, 15, 16, 17, 31, 32, 33, 63, 64, 65, 100, 127, 128, 255, 256, 257,
	-1, -2, -3, -7, -127, -129, 1<<15 - 1, 1 << 15, 1<<16 - 1, 1 << 16, -1 << 15, 1<<24 + 1,
	1<<31 - 1, 1 << 31, 1<<31 + 1, 1<<32 - 1, 1 << 32, 1<<32 + 1, -1 << 31, 1<<53 + 1, 1<<60 + 1<<36 + 1,
	math.MaxInt64, math.MinInt64, math.MinInt64 + 1, math.MinInt64 + 1<<39 + 1, 0x5555_5555_5555_5555,
}

// boundaryFloats include the ends of every integer type.
var boundaryFloats = [boundaries]float64{
	0, math.Copysign(0, -1), 1, -1, 0.5, -0.5, 1.5, -1.5, 2.5, 0.1, 1.0 / 3, 3, 1 + 0x1p-23, 1 + 0x1p-24, 1 + 0x1p-52, 1 - 0x1p-53,
	math.NaN(), -math.NaN(), math.Inf(1), math.Inf(-1), math.MaxFloat64, -math.MaxFloat64, math.MaxFloat32, -math.MaxFloat32,
	math.SmallestNonzeroFloat64, -math.SmallestNonzeroFloat32, 0x1p-1022, 0x1p-126, 127.5, 128, -129, 255.5, 256, 32768, -32769, 65536.5,
	0x1p23 - 0.5, 0x1p31 - 1, 0x1p31, -0x1p31, -0x1p31 - 1, 0x1p32 - 1, 0x1p32 + 512, 0x1p52 - 0.5, 0x1p63 - 1024, 0x1p63, -0x1p63, 0x1p64,
}

// setNumber stores a number or a boolean at p. place is its position among the boundary values.
func (t *trial) setNumber(p unsafe.Pointer, typ reflect.Type, place int) {
	if t.flavour == boundary {
		place = t.IntN(boundaries)
	}
	switch typ.Kind() {
	case reflect.Bool:
		*(*bool)(p) = t.IntN(2) == 0
	case reflect.Float32:
		*(*float32)(p) = float32(t.float(place))
	case reflect.Float64:
		*(*float64)(p) = t.float(place)
	default:
		switch n := t.integer(place); typ.Size() {
		case 1:
			*(*int8)(p) = int8(n)
		case 2:
			*(*int16)(p) = int16(n)
		case 4:
			*(*int32)(p) = int32(n)
		default:
			*(*int64)(p) = n
		}
	}
}

func (t *trial) float(place int) float64 {
	switch t.flavour {
	case boundary, pairs:
		return boundaryFloats[place%boundaries]
	case whole:
		return float64(t.IntN(9) - 4)
	}
	return float64(int64(t.Uint64())) / (1 << 61)
}

func (t *trial) integer(place int) int64 {
	switch t.flavour {
	case boundary, pairs:
		return boundaryIntegers[place%boundaries]
	case indexes, whole:
		return int64(t.IntN(t.length + 1))
	}
	return int64(t.Uint64())
}
