package loops

// Branches in the body, and reductions.

func Clamp(y, x []float32, low, high float32) {
	for i, v := range x { // want vectorized
		if v < low {
			v = low
		} else if v > high {
			v = high
		}
		y[i] = v
	}
}

func StoresOnBothSides(a, b, x []int32) {
	for i := range x { // want vectorized
		if d := x[i] - 5; d&1 == 0 {
			a[i] = d
		} else {
			b[i] = a[i]
		}
	}
}

func LoadAfterAConditionalStore(y, x []int64) {
	for i := range y { // want vectorized
		if x[i] > 0 {
			y[i] = 1
		}
		x[i] = y[i]
	}
}

func Continues(y, x []int32) (sum, skipped int32) {
	for i := range y { // want vectorized
		if x[i]&1 == 0 {
			if x[i]&2 == 0 {
				skipped++
				continue
			}
			y[i] = 0
		}
		{
			if x[i]&4 == 0 {
				continue
			}
			sum += x[i]
		}
		y[i]++
	}
	return sum, skipped
}

func MaskOfAnotherWidth(y []float64, flags []uint8) {
	for i := range y { // want vectorized
		if flags[i] > 100 && y[i] < 1 {
			y[i] = 0
		}
	}
}

func MaskedBytes(y []uint8, x []float64) {
	for i := range y { // want vectorized
		if x[i] > 0 {
			y[i]++
		}
	}
}

func MaskedAgainstTheFlow(y, a, b []int32) {
	for i := range y { // want vectorized
		if a[i] < b[i] {
			y[len(y)-1-i] = a[i]
		}
	}
}

func Search(x []float64, limit float64) int {
	for i, v := range x { // want vectorized
		if v <= limit || v != v {
			continue
		} else {
			return i
		}
	}
	return -1
}

func BreakOnTheCounter(y []int32, n int) {
	for i := range y { // want vectorized
		if i == n {
			break
		}
		y[i]++
	}
}

func BreakAfterAStore(y, x []int32) {
	for i, v := range x { // want vectorized
		y[i] = v
		if v&31 == 0 {
			break
		}
	}
}

func IntegerReductions(x []int32) (sum, product, and, or, xor int32) {
	product, and = 1, -1
	for _, v := range x { // want vectorized
		sum -= v
		product *= v | 1
		and &= v | 0x7fff0fff
		or |= v & 0x100f
		xor ^= v
	}
	return
}

func ExtremesByComparison(x []int64, low, high int64) (int64, int64) {
	for _, v := range x { // want vectorized
		if v < low {
			low = v
		}
		if v >= high {
			high = v
		}
	}
	return low, high
}

// A comparison treats NaN and the zeros otherwise than max does.
func FloatExtremeByComparison(x []float64, high float64) float64 {
	for _, v := range x { // want vectorized
		if v > high {
			high = v
		}
	}
	return high
}

func WideningSum(x []uint8) (sum uint64, zeros uint8) {
	for _, v := range x { // want vectorized
		sum += uint64(v)
		if v == 0 {
			zeros++
		}
	}
	return
}

func NarrowSumOfWideData(x []int64) (sum int8) {
	for i := len(x) - 1; i >= 0; i-- { // want vectorized
		sum += int8(x[i] >> 3)
	}
	return sum
}

func SumWithoutMemory(n int) (sum int) {
	for i := range n { // want vectorized
		sum += i * i
	}
	return sum
}

func NotQuiteReductions(x []uint32) (a, b, c, d uint32) {
	for _, v := range x { // want versioned recurrence
		a = v - a
	}
	for _, v := range x { // want versioned recurrence
		b = b*31 + v
	}
	for _, v := range x { // want versioned recurrence
		c += c + v
	}
	for _, v := range x { // want versioned recurrence
		if d += v; v&7 == 0 {
			d = 0
		}
	}
	return
}
