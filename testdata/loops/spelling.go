// Package loops holds the cases that need no package of their own. This file has the ways to spell a counted loop.
package loops

func Up(y, x []float64, a float64, lo, n int) {
	for i := lo; i < n; i++ { // want vectorized fp=strict isas=avx2,avx512; v3: unchanged fp-contraction
		y[i] += a * x[i]
	}
}

func UpInclusive(y, x []int32, lo, hi int) {
	for i := lo; i <= hi; i++ { // want vectorized
		y[i] = x[i] + int32(i)
	}
}

func LimitFirst(y, x []float32, n int) {
	for i := 0; n > i; i += 1 { // want vectorized; v3: vectorized
		y[i] -= x[i]
	}
}

func UntilEqual(y, x []uint16, lo, n int) {
	for i := lo; i != n; i = i + 1 { // want vectorized
		y[i] ^= x[i]
	}
}

func Down(y, x []float64, n int) {
	for i := n - 1; i >= 0; i-- { // want vectorized
		y[i] = x[i] + float64(i)
	}
}

func DownExclusive(y, x []uint8, lo, hi int) {
	for i := hi; i > lo; i -= 1 { // want vectorized
		y[i-1] += x[i-1]
	}
}

func ConstantStep(y, x []float64, n int) {
	for i := 0; i < n; i += 3 { // want versioned stride
		y[i] = x[i+1]
	}
}

func InvariantStep(y, x []float64, lo, n, step int) {
	for i := lo; i < n; i += step { // want vectorized
		y[i] = -x[i]
	}
}

func InvariantStepDown(y []int64, hi, step int) {
	for i := hi; i >= 0; i -= step { // want vectorized
		y[i]++
	}
}

func TwoCounters(x []int16) {
	for i, j := 0, len(x)-1; i < j; i, j = i+1, j-1 { // want vectorized
		x[i], x[j] = x[j], x[i]
	}
}

func ConditionOnly(y, x []int32, n int) int {
	i := 0
	for i < n { // want vectorized
		y[i] = x[i] * 3
		i++
	}
	return i
}

func NoInit(y []float32, lo, n int) int {
	for ; lo < n; lo++ { // want vectorized
		y[lo] = 1
	}
	return lo
}

func AssigningInit(y []uint64, n int) (i int) {
	for i = 2; i+1 < n; i++ { // want vectorized
		y[i] <<= 1
	}
	return i
}

func TwoLimits(y, x []float64) {
	for i := 0; i < len(y) && i < len(x); i++ { // want vectorized
		y[i] = x[i]
	}
}

func CountDownToZero(y, x []int32, n int) {
	for k := 0; n > 0; n-- { // want vectorized
		y[k] = x[k] - int32(n)
		k++
	}
}

func RangeKey(y, x []float64) {
	for i := range y { // want vectorized
		y[i] /= x[i]
	}
}

func RangeValue(x []int64) (sum int64) {
	for _, v := range x { // want vectorized
		sum += v
	}
	return sum
}

func RangeBoth(y, x []float32) {
	for i, v := range x { // want vectorized
		y[i] = v * v
	}
}

func RangeNeither(y, x []int32) {
	k := 0
	for range x { // want vectorized
		y[k] = 7
		k++
	}
}

func RangeAssigns(y, x []int32) (i int, v int32) {
	i, v = -1, -1
	for i, v = range x { // want vectorized
		y[i] = v + 1
	}
	return i, v
}

func RangeExpression(y, x []float64, lo, hi int) {
	for i, v := range x[lo:hi] { // want vectorized
		y[i] = v
	}
}

func RangeInt(y []int, n int) {
	for i := range n { // want vectorized
		y[i] = i * i
	}
}

func RangeConstant(y []float32) {
	for i := range 100 { // want vectorized
		y[i] = float32(i)
	}
}

func RangeArray(y []int32, a [70]int32) {
	for i, v := range a { // want vectorized
		y[i] = v
	}
}

func RangeArrayPointer(y []float64, p *[70]float64) {
	for i, v := range p { // want vectorized
		y[i] += v
	}
}

type index int32

func NamedCounter(y []int32, n index) {
	for i := range n { // want vectorized
		y[i] = int32(i)
	}
}

func CounterTypes(y []int64, n int) {
	for i := int8(0); i < int8(n); i++ { // want vectorized
		y[i]++
	}
	for i := range uint8(n) { // want vectorized
		y[i] += int64(i)
	}
	for i := int16(n) - 1; i >= 0; i-- { // want vectorized
		y[i] *= 3
	}
	for i := range uint16(n) { // want vectorized
		y[i] ^= int64(i)
	}
	for i := uint32(0); i < uint32(n); i++ { // want vectorized
		y[i] -= 5
	}
	for i := range int64(n) { // want vectorized
		y[i] += i
	}
	for i := uint64(n); i > 0; i-- { // want vectorized
		y[i-1] += int64(i)
	}
	for i := uintptr(0); i < uintptr(n); i++ { // want vectorized
		y[i] = ^y[i]
	}
}

func addInto[S ~[]E, E ~float64, N ~int](y, x S, n N) {
	for i := range n { // want vectorized
		y[i] += x[i]
	}
}

func Generic(y, x []float64, n int) { addInto(y, x, n) }

func InClosure(y, x []float64) {
	func() {
		for i := range y { // want vectorized
			y[i] = x[i] * 2
		}
	}()
}

func InRangeFunc(y []int32) (sum int32) {
	twice := func(yield func(int32) bool) { _ = yield(1) && yield(2) }
	for k := range twice { // want unchanged outer-loop
		for i := range y { // want vectorized
			y[i] += k
			sum += y[i]
		}
	}
	return sum
}
