//ninjago:off
package harness

import (
	"math"
	"math/rand/v2"
	"reflect"
	"unsafe"
)

// A flavor is a distribution of data.
type flavor uint8

const (
	whole    flavor = iota // -8 to 8, so that comparisons often tie
	positive               // safe as a divisor and as the count of a shift
	spread                 // every bit of an integer, and floats that round
	boundary               // limits, zeros, NaN and infinities, among others
	flavors
)

// fill writes numbers that suit the present parameter.
func (in *input) fill(data []byte, leaf reflect.Type) {
	size, f := int(leaf.Size()), in.flavor
	switch {
	case in.role == Index:
		in.fillSubscripts(data, size)
		return
	case in.role > Index:
		putInteger(data, in.control(8*size))
		return
	case in.role == Exact:
		f = whole
	case in.oneIn(4):
		f = flavor(in.IntN(int(flavors)))
	}
	repeat(data, pool(leaf, f), in.IntN(poolLength)*size)
}

func (in *input) fillSubscripts(data []byte, size int) {
	n, pattern := len(data)/size, in.IntN(4)
	for i := range n {
		putInteger(data[i*size:][:size], int64([...]int{i, n - 1 - i, in.IntN(in.size + 1), i / 3}[pattern]%max(in.size, 1)))
	}
	if n > 0 && in.goesWrong() {
		putInteger(data[in.IntN(n)*size:][:size], choose(in, -1, int64(in.size), int64(in.size)+4, math.MinInt64, 1<<32))
	}
}

// control returns an integer that steers a loop.
func (in *input) control(bits int) int64 {
	least, size := int64(-1)<<(bits-1), int64(in.size)
	switch {
	case in.role == Extent:
		return choose(in, size, size, size, size, in.Int64N(size+1))
	case in.role == Edge:
		return choose(in, 0, least, least, 1<<31, 1<<32) + choose(in, -1, 0, -size, in.Int64N(2*size+1)-size, -in.Int64N(size+1))
	case in.goesWrong():
		// The large ones come back into range after a few wrapping steps.
		return choose(in, -1, -2, -size, size, least, least-1, least+1, least>>1, -(least>>1)+1, 1<<32, 1<<32+1, 1<<61+1)
	case in.role == Stride:
		return choose[int64](in, 1, 1, 1, 1, 1, 1, 0, 2, 3, -1)
	}
	return choose(in, 0, 0, 1, 2, in.Int64N(9), in.Int64N(70))
}

func putInteger(dst []byte, n int64) {
	switch p := unsafe.Pointer(&dst[0]); len(dst) {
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

// poolLength is prime, so that data never repeats in step with a vector.
const poolLength = 4099

var pools [reflect.Float64 + 1][flavors][]byte

// pool returns numbers to copy from, which is far faster than drawing each.
func pool(leaf reflect.Type, f flavor) []byte {
	kind, size := leaf.Kind(), int(leaf.Size())
	if pools[kind][f] != nil {
		return pools[kind][f]
	}
	data, r := make([]byte, poolLength*size), rand.New(rand.NewPCG(uint64(kind), uint64(f)))
	for i := range poolLength {
		switch kind {
		case reflect.Bool:
			data[i] = byte(r.IntN(2))
		case reflect.Float32:
			view[float32](data)[i] = float32(drawFloat(r, f))
		case reflect.Float64:
			view[float64](data)[i] = drawFloat(r, f)
		default:
			putInteger(data[i*size:][:size], drawInteger(r, f, 8*size))
		}
	}
	pools[kind][f] = data
	return data
}

func drawInteger(r *rand.Rand, f flavor, bits int) int64 {
	switch f {
	case whole:
		return r.Int64N(17) - 8
	case positive:
		return 1 + r.Int64N(70)
	case spread:
		return int64(r.Uint64())
	}
	// Past 2^24 and 2^53 these are also the ties of a conversion to a float.
	return [...]int64{0, 1 << (bits - 1), 1 << r.IntN(bits), -1 << r.IntN(bits), 1<<60 + 1<<36}[r.IntN(5)] + r.Int64N(3) - 1
}

var boundaryFloats = []float64{
	0, 0, 0, 0.5, 1, 1.5, 127.5, 128, 255.5, 256, 32768, 65536, 1 << 24, 1<<31 - 0.5, 1 << 31, 1 << 32, 1<<52 + 1, 1 << 63, 1 << 64,
	math.MaxFloat32, math.MaxFloat64, math.SmallestNonzeroFloat32, math.SmallestNonzeroFloat64, 0x1p-126, math.Inf(1), math.NaN(),
}

func drawFloat(r *rand.Rand, f flavor) float64 {
	switch {
	case f == whole:
		return float64(r.IntN(17) - 8)
	case f == positive:
		return 0.25 + 2*r.Float64()
	case f == spread || r.IntN(3) == 0:
		return math.Ldexp(r.Float64()-0.5, r.IntN(14))
	}
	return math.Copysign(boundaryFloats[r.IntN(len(boundaryFloats))], r.Float64()-0.5)
}
