package loops

import (
	"unsafe"

	"cases/rig"
)

// The rig overlaps slices and pointers of one type at many distances.

func LimitInTheSlice(y []int, at int) {
	limit := &y[uint(at)%uint(len(y))]
	*limit = len(y)
	for i := 0; i < *limit; i++ { // want vectorized
		y[i] = i / 2
	}
}

func ScaleThroughPointer(y []float64, factor *float64) {
	for i := range y { // want vectorized
		y[i] *= *factor
	}
}

func ScaleIsAnElement(y []float32, off int) {
	for i := range y { // want vectorized
		y[i] /= y[off]
	}
}

func ScaleBehindAFallingLoop(y []int16, off int) {
	for i := len(y) - 1; i >= 0; i-- { // want vectorized
		y[i] -= y[off]
	}
}

func SumThroughPointer(x []int64, sum *int64) {
	for i := range x { // want vectorized
		*sum += x[i]
	}
}

func SumIsAnElement(y, x []int32, off int) {
	for i := range x { // want vectorized
		y[off] += x[i]
	}
}

func TwoSums(x []uint32, a, b *uint32) {
	for _, v := range x { // want vectorized
		*a += v
		*b ^= v
	}
}

func TwoElementsOfOneSlice(y, x []int32, off1, off2 int) {
	for _, v := range x { // want vectorized
		y[off1] += v + y[off2]
	}
}

func CounterInMemory(y []uint8, k *uint8) {
	for i := range y { // want vectorized
		y[i] = *k
		*k += 3
	}
}

func CellAndScatter(y []int32, index []uint8, sum *int32) {
	for _, j := range index { // want versioned indirect-access
		y[j&7] += *sum
		*sum++
	}
}

var globalWeights [64]int32

func GlobalInTheSlice(x []int32) [64]int32 {
	y := globalWeights[:]
	clear(y)
	for i, v := range x { // want vectorized
		y[i] = v + globalWeights[20]
	}
	return globalWeights
}

func LocalInTheSlice(n int) int {
	local := 1
	y := unsafe.Slice(&local, 1)
	for i := range n { // want vectorized
		y[0] += i + local
	}
	return local
}

func RowsOverlap(rows [][]float64, n int) {
	for i := 1; i < len(rows); i++ { // want tiled uses=rows
		for j := range n { // want vectorized
			rows[i][j] += rows[i-1][j]
		}
	}
}

func StrideSmallerThanRow(a []int32, off, n int) {
	for i := 1; i < 3; i++ { // want tiled uses=rows
		for j := range n / 2 { // want vectorized
			a[i*off+j] += a[(i-1)*off+j]
		}
	}
}

func TwoStores(a, b, x []int16) {
	for i := range x { // want vectorized
		a[i] = x[i] + 1
		b[i] = x[i] - a[i]
	}
}

func StoreThenLoad(a, b, x []float32) {
	for i := range x { // want vectorized
		a[i] = 2
		b[i] = x[i]
	}
}

func FallingStores(a, b, x []uint8) {
	for i := len(x) - 1; i >= 0; i-- { // want vectorized
		a[i] = x[i]
		b[i] += x[i]
	}
}

func Swap(a, b []float64) {
	for i := range a { // want vectorized
		a[i], b[i] = b[i], a[i]
	}
}

func ReadsAhead(a []int32) {
	for i := range len(a) - 1 { // want vectorized
		a[i] += a[i+1]
	}
}

func ReadsBehind(a []int32) {
	for i := 1; i < len(a); i++ { // want versioned dependence; 386: versioned no-vector-target
		a[i] += a[i-1]
	}
}

func ReadsAVectorBehind(a []int64) {
	for i := 8; i < len(a); i++ { // want vectorized
		a[i] += a[i-8]
	}
}

func ReadsTwoBehind(a, x []uint32) {
	for i := 2; i < len(a); i++ { // want versioned dependence; 386: versioned no-vector-target
		a[i] = a[i-1]*3 + a[i-2] + x[i]
	}
}

func ReadsBehindFalling(a, x []uint8) {
	for i := len(a) - 2; i >= 0; i-- { // want versioned dependence; 386: versioned no-vector-target
		a[i] = a[i+1] ^ x[i]
	}
}

func ReadsBehindAfterTheStore(a, x []int64) (sum int64) {
	for i := 1; i < len(a); i++ { // want vectorized
		a[i] = x[i]
		sum += a[i-1]
	}
	return sum
}

func RunTimeDistance(a []float64, off, n int) {
	for i := range n { // want vectorized
		a[i+off] = a[i] + 1
	}
}

func bytesOf(x []uint32) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(x))), 4*len(x))
}

func WidthsOverlap(y, x []uint32, off int) {
	narrow := bytesOf(x)[off:]
	for i := range y { // want vectorized
		y[i] = uint32(narrow[i]) * 0x01020304
	}
}

func PartsOfElementsOverlap(y, x []uint32, off int) {
	bytes := bytesOf(x)[off:]
	skewed := rig.As[uint32](bytes)
	for i, v := range skewed { // want vectorized
		y[i] = v + 1
	}
}

func CellOverlapsAByte(x []uint32, sum *uint32) {
	bytes := bytesOf(x)
	for i := range bytes { // want vectorized
		bytes[i] += uint8(*sum >> 24)
	}
}

func ManyStreams(a, b, c, d, e, f, g, h, k []int32) {
	for i := range a { // want vectorized
		a[i] = b[i] + c[i] - d[i] + e[i] - f[i] + g[i] - h[len(a)-1-i] + k[i]
	}
}
