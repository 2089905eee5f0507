package loops

import "math/bits"

// The cost model leaves these alone: each was measured slower when optimized.

var (
	separators = []rune("/-_ .")
	weights    = []int32{1, 4, 6, 4, 1}
	grown      = []int32{1}
)

func SearchesAShortList(c rune) bool {
	for _, v := range separators { // want vectorized; cost: unchanged short-trip
		if v == c&63 {
			return true
		}
	}
	return false
}

func WeighsByAShortList(x []int32) (sum int32) {
	for i, w := range weights { // want vectorized; cost: unchanged short-trip
		sum += w * x[i]
	}
	return sum
}

func SumsAListThatGrows(x []int32) (sum int32) {
	grown = append(grown[:1], x...)
	return sumOfGrown()
}

func sumOfGrown() (sum int32) {
	for _, v := range grown { // want vectorized
		sum += v
	}
	return sum
}

func ReadsOneOfTwoHistories(y, x, old []int32, n int) {
	for i := range y { // want vectorized; cost: unchanged short-trip
		if j := i - n&7; j >= 0 {
			y[i] = x[j]
		} else {
			y[i] = old[len(old)+j]
		}
	}
}

func HashesInFourLanes(x []uint32) (a, b, c, d uint32) {
	for i := 0; i+4 <= len(x); i += 4 { // want vectorized; scalar: versioned recurrence; cost: versioned recurrence
		a = bits.RotateLeft32(a+x[i]*2246822519, 13) * 2654435761
		b = bits.RotateLeft32(b+x[i+1]*2246822519, 13) * 2654435761
		c = bits.RotateLeft32(c+x[i+2]*2246822519, 13) * 2654435761
		d = bits.RotateLeft32(d+x[i+3]*2246822519, 13) * 2654435761
	}
	return a, b, c, d
}
