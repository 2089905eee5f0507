package loops

import (
	"math"

	"cases/rig"
)

// Counters and subscripts that wrap. Most of these loops end only because y runs out.

func IndexWrapsInTheMiddle(y []int32, x *[256]int32, first uint8) {
	for i := range y { // want vectorized
		y[i] = x[first+uint8(i)]
	}
}

func SignedIndexWraps(y, x []float32, first int8) {
	for i := range y { // want vectorized
		y[i] = x[first+int8(i)]
	}
}

// With this stride the first and the last subscript can be in range, and none between them.
func ProductWraps(y []int64, x []int64, n int) {
	stride := math.MaxInt/2 + 1
	for i := range n/4*4 + 1 { // want vectorized
		y[i] = x[i*stride]
	}
}

func AnyAffineIndex(y, x []int32, first, stride int) {
	for i := range y { // want vectorized
		y[i] = x[first+i*stride]
	}
}

var farIndex = int64(1) << 61

// Scaled to bytes, these indexes wrap to offsets that are in range.
func ByteOffsetWraps(y, x []int64) {
	far := farIndex
	for i := range y { // want vectorized
		y[i] = x[far+int64(i)]
	}
}

func UnsignedIndex(y, x []int32, first uint64) {
	for i := range y { // want vectorized
		y[i] = x[first+uint64(i)]
	}
}

func UpToMaxUint8(y []uint8, first, last uint8) (i uint8, k int) {
	defer rig.Recover()
	for i = first; i <= last; i++ { // want vectorized
		y[k] = i
		k++
	}
	return
}

func UpToMaxInt8(y []int16) (k int) {
	defer rig.Recover()
	for i := int8(0); i <= math.MaxInt8; i++ { // want vectorized
		y[k] = int16(i)
		k++
	}
	return
}

func UpToMaxInt64(y []int64, off int64) (i int64, k int) {
	defer rig.Recover()
	for i = math.MaxInt64 - 40; i <= math.MaxInt64-off; i++ { // want vectorized
		y[k] = i
		k++
	}
	return
}

func UpToMaxUint64(y []uint64, first uint64) (k int) {
	defer rig.Recover()
	for i := first - 50; i < math.MaxUint64; i++ { // want vectorized
		y[k] = i
		k++
	}
	return
}

func LimitIsAnUntypedShift(y []uint64, count uint8) {
	for i := uint64(0); i < math.MaxUint64>>(count&63); i++ { // want vectorized
		y[i] = i
	}
}

func AcrossTheSignBit(y []uint64, n uint64) (k int) {
	defer rig.Recover()
	for i := uint64(1<<63 - 30); i < 1<<63-30+n; i++ { // want vectorized
		y[k] = i
		k++
	}
	return
}

func StepsOverTheLimit(y []int32, first, limit, stride int32) (i int32, k int) {
	defer rig.Recover()
	for i = first; i < limit; i += stride { // want vectorized
		y[k] = i
		k++
	}
	return
}

func StepsOverTheLimit64(y []int64, first, limit, stride int64) (i int64, k int) {
	defer rig.Recover()
	for i = first; i <= limit; i += stride { // want vectorized
		y[k] = i
		k++
	}
	return
}

func StepsOverEquality(y []uint8, first, limit, stride uint8) (i uint8, k int) {
	defer rig.Recover()
	for i = first; i != limit; i += stride { // want vectorized
		y[k] = i
		k++
	}
	return
}

func DownToMin(y []int64, first, limit, stride int64) (i int64, k int) {
	defer rig.Recover()
	for i = first; i >= limit; i -= stride { // want vectorized
		y[k] = i
		k++
	}
	return
}

func DownUnsigned(y []uint64, first, limit, stride uint64) (i uint64, k int) {
	defer rig.Recover()
	for i = first; i > limit; i -= stride { // want vectorized
		y[k] = i
		k++
	}
	return
}

func DownPastZero(y []float64, n uint) {
	for i := n - 1; i >= 0; i-- { // want unchanged not-counted
		y[i] = 1
	}
}

func DownUntilWrap(y []float64, n uint32) {
	for i := n - 1; i < n; i-- { // want vectorized
		y[i] = float64(int32(i))
	}
}

func BothSidesMove(y []int64, i, j, up, down int64) (k int) {
	defer rig.Recover()
	for ; i < j; i, j = i+up, j-down { // want vectorized
		y[k] = i ^ j
		k++
	}
	return
}

func BothSidesMoveNarrow(y []uint16, i, j, up, down uint16) (k int) {
	defer rig.Recover()
	for ; i <= j; i, j = i+up, j+down { // want vectorized
		y[k] = i ^ j
		k++
	}
	return
}

func WidenedAfterWrapping(y []int64, a int8, b uint16, c int32) {
	for i := range y { // want vectorized
		y[i] = int64(a) + int64(b) + int64(c)
		a, b, c = a+3, b-700, c+1<<25
	}
}

func CounterToFloat(y []float64, first, stride int64) {
	for i := range y { // want vectorized
		y[i] = float64(first + int64(i)*stride)
	}
}

func CounterToFloatAcrossInt32(y []float32) {
	for i := range y { // want vectorized
		y[i] = float32(uint64(i) + math.MaxInt32 - 50)
	}
}

// The kernel leaves out the last iteration, which is minus one of them when there are none.
func LastValueOfCounterToFloat(y []float64, n int) (last float64) {
	for i := range n { // want vectorized
		last = float64(i)
		y[i] = last
	}
	return last
}
