package loops

import "fmt"

// Panics other than a plain index, and which of several comes first.

func DivisorInTheData(y, x []int32) {
	for i := range y { // want vectorized
		y[i] /= x[i]
	}
}

func DivisorIsTheCounter(y []int32, n int32) {
	for i := range y { // want vectorized
		y[i] %= n/2 - int32(i)
	}
}

func DivisorIsInvariant(y []int64, d int64) {
	for i := range y { // want vectorized; avx2+cost: versioned no-instruction; arm64+cost: versioned no-instruction
		y[i] /= d
	}
}

func ShiftCountInTheData(y []uint32, x []int8) {
	for i := range y { // want vectorized
		y[i] >>= x[i]
	}
}

func ShiftCountFalls(y []int64, n int) {
	for i := range y { // want vectorized
		y[i] <<= n/2 - i
	}
}

func ShiftCountIsInvariant(y []uint16, off int) {
	for i := range y { // want vectorized
		y[i] >>= off
	}
}

func ReslicePastCapacity(y, x []int32, off, n int) {
	x = x[:len(x)/2]
	for i := range n { // want vectorized
		y[i] = x[i : i+off+1][0]
	}
}

func ResliceBoundsCross(y []int, x []int32, hi int) {
	for i := range y { // want vectorized
		y[i] = len(x[i:hi]) + cap(x[:hi/2:len(x)-i])
	}
}

func ResliceString(y []byte, s string, off int) {
	for i := range y { // want vectorized
		y[i] = s[off:][i:][0]
	}
}

func ResliceToArray(y, x []int32) {
	for i := range y { // want vectorized
		y[i] = (*[4]int32)(x[i:])[3]
	}
}

func NilArrayPointer(p *[100]float32, n int) {
	for i := range n { // want vectorized
		p[i]++
	}
}

func UnusedOperands(y, x []int32, p *int32, off int32) {
	for i := range y { // want vectorized
		_ = x[i]
		_, _ = *p, 1/off
		y[i] = 0 * x[i+1]
	}
}

func WhichComesFirst(y, a, b []float64, p *float64, n int) {
	for i := range n { // want vectorized
		y[i] = a[i] +
			*p -
			b[i]
	}
}

func StoreBeforeThePanic(a, b []int32, n int) {
	for i := range n { // want vectorized
		a[i] = 1
		b[i] = 2
	}
}

func TupleStoreBeforeThePanic(a, b []int32, n int) {
	for i := range n { // want vectorized
		a[i], b[i] = 1, 2
	}
}

func DataCheckAfterAStore(y, z []int32, index []int) {
	for i, j := range index { // want versioned indirect-access
		y[i]++
		z[j]++
	}
}

func CheckNeedsALoadAfterAStore(y, z, index []int32) {
	for i := range index { // want unchanged check-after-store
		y[i]++
		z[index[i]]++
	}
}

func OwnPanic(y []float64) {
	for i, v := range y { // want vectorized
		if v > 1.98 {
			panic(fmt.Errorf("element %d is %v", i, v))
		}
		y[i] = -v
	}
}

func PanicsWheneverReached(y []int32) {
	for i := range y { // want unchanged always-fails
		zero := int32(0)
		y[i] /= zero
	}
}

type signal []float32

func (s signal) add(x signal) {
	for i := range s { // want vectorized
		s[i] += x[i]
	}
}

func PanicInAnInlinedMethod(y, x []float32) { signal(y).add(x) }

// Which of the two panics comes first depends on whether gc has seen the array's address taken.
func TwoPanicsInOneAssignment(x []int32, n int) (squares [40]int32) {
	for i := n - 1; i >= 0; i-- { // want unchanged unsupported-statement
		squares[i], squares[1] = 1, x[1]
	}
	return squares
}
