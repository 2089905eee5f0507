package searches

import "cases/rig"

func size8(d uint8) int {
	if d < 128 {
		return int(d)
	}
	return 256 - int(d)
}

func FilterUntilWorse(w, x, y []uint8, best uint16, n int) (sum int) {
	defer rig.Recover()
	for i := 0; i < n; i++ { // want vectorized
		w[i] = x[i] - y[i]
		if sum += size8(w[i]); sum >= int(best) {
			break
		}
	}
	return sum
}

func DistanceUntilWorse(x, y []uint8, best uint16) (sum uint32, at int) {
	for i, v := range x { // want vectorized
		if sum += uint32(max(v, y[i]) - min(v, y[i])); sum > uint32(best) {
			return sum, i
		}
	}
	return sum, -1
}

func NthMatch(x []uint8, wanted uint8) int {
	seen := 0
	for i, v := range x { // want vectorized
		if v&3 != 0 {
			continue
		}
		if seen++; seen == int(wanted) {
			return i
		}
	}
	return -seen
}

// Terms may be negative or huge, and the sum may start anywhere.
//
//rig:table
func WeightedChoice(weights []int32, sum, limit int32) (int, int32) {
	for i, w := range weights { // want vectorized
		if sum += w; sum > limit {
			return i, sum
		}
	}
	return -1, sum
}

func WideTermsTestedFirst(x []uint64, y []int16, limit uint64, n int) (sum uint64, other int16) {
	defer rig.Recover()
	for i := 0; i < n && sum < limit; i++ { // want vectorized
		other ^= y[i]
		sum += x[i] >> 20
	}
	return sum, other
}

func SumThatIsNotKept(x []uint8, limit uint16) (sum int) {
	for _, v := range x { // want versioned early-exit
		next := sum + int(v)
		if next > int(limit) {
			break
		}
		if v&1 == 0 {
			sum = next
		}
	}
	return sum
}
