package idioms

import "cases/rig"

// Bodies that their authors have unrolled.

func AddsFives(y, x []float64, a float64, n int) (i int) {
	defer rig.Recover()
	for ; i+5 <= n; i += 5 { // want vectorized; 386: versioned stride
		y[i] += float64(a * x[i])
		y[i+1] += float64(a * x[i+1])
		y[i+2] += float64(a * x[i+2])
		y[i+3] += float64(a * x[i+3])
		y[i+4] += float64(a * x[i+4])
	}
	return i
}

func XorsSixes(y, x []byte) {
	for ; len(x) >= 6; x, y = x[6:], y[6:] { // want vectorized
		y[5] ^= x[5]
		y[4] ^= x[4]
		y[3] ^= x[3]
		y[2] ^= x[2]
		y[1] ^= x[1]
		y[0] ^= x[0]
	}
}

func LoadsAllFirst(y, x []int32, n int) {
	for i := 0; i+5 <= n; i += 5 { // want vectorized; 386: versioned stride
		y[i], y[i+1], y[i+2], y[i+3], y[i+4] = -x[i], -x[i+1], -x[i+2], -x[i+3], -x[i+4]
	}
}

func ShiftsUpAtOnce(y []int32, n int) {
	for i := 0; i+6 <= n; i += 5 { // want versioned stride
		y[i+1], y[i+2], y[i+3], y[i+4], y[i+5] = y[i], y[i+1], y[i+2], y[i+3], y[i+4]
	}
}

func ShiftsDownAtOnce(y []int32, n int) {
	for i := 0; i+6 <= n; i += 5 { // want vectorized; 386: versioned stride
		y[i], y[i+1], y[i+2], y[i+3], y[i+4] = y[i+1], y[i+2], y[i+3], y[i+4], y[i+5]
	}
}

func SumsEights(x []uint8, n int) (sum int) {
	for i := 0; i+8 <= n; i += 8 { // want vectorized
		s := x[i : i+8 : i+8]
		sum += int(s[0]) + int(s[1]) + int(s[2]) + int(s[3])
		sum += int(s[7]) + int(s[6]) + int(s[5]) + int(s[4])
	}
	return sum
}

func SumsDifferences(x, z []int16, n int) (sum int32) {
	for i := 0; i+8 <= n; i += 8 { // want vectorized
		for k := range 8 { // want unchanged short-trip
			sum += int32(x[i+k]) - int32(z[i+k])
		}
	}
	return sum
}

func ClampsFives(y []int32, n int) {
	clamp := func(i int) {
		if y[i] < 0 {
			y[i] = 0
		}
	}
	for i := 0; i+5 <= n; i += 5 { // want vectorized; 386: versioned stride
		clamp(i)
		clamp(i + 1)
		clamp(i + 2)
		clamp(i + 3)
		clamp(i + 4)
	}
}

func OneCopyDiffers(y []int32, n int) {
	for i := 0; i+5 <= n; i += 5 { // want versioned stride
		y[i], y[i+1], y[i+2], y[i+3], y[i+4] = 1, 1, 1, 2, 1
	}
}

func CopiesUseTheCounter(y []int, n int) {
	for i := 0; i+5 <= n; i += 5 { // want versioned stride
		y[i], y[i+1], y[i+2], y[i+3], y[i+4] = i, i, i, i, i
	}
}

func SumsFloatsInOrder(x []float32, y []int32, n int) (sum float32) {
	for i := 0; i+5 <= n; i += 5 { // want versioned stride
		sum = sum + x[i] + x[i+1] + x[i+2] + x[i+3] + x[i+4]
		y[i], y[i+1], y[i+2], y[i+3], y[i+4] = 1, 1, 1, 1, 1
	}
	return sum
}

// Narrow totals are emptied between rounds.
func SumsInRounds() (sum int) {
	x := make([]uint8, 1<<21+3)
	for i := 0; i+8 <= len(x); i += 8 { // want vectorized
		x[i], x[i+1], x[i+2], x[i+3], x[i+4], x[i+5], x[i+6], x[i+7] = 255, 255, 255, 255, 255, 255, 255, 255
	}
	for ; len(x) >= 5; x = x[5:] { // want vectorized
		sum += int(x[0]) + int(x[1]) + int(x[2]) + int(x[3]) + int(x[4])
	}
	return sum
}
