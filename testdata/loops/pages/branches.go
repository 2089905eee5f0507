package pages

import "cases/rig"

func sumPresent[T uint8 | int16 | int32 | int64](data []T, present []bool) (sum int) {
	for i, ok := range present { // want vectorized
		if ok {
			sum += int(data[i])
		}
	}
	return sum
}

func reversePresent(to, data []uint16, present []bool) {
	for i := range to { // want vectorized
		if j := len(to) - 1 - i; present[j] {
			to[i] = data[j]
		}
	}
}

func sumHeights(v []vertex, present []bool) (sum int32) {
	for i, ok := range present { // want vectorized
		if ok {
			sum += v[i].x
		}
	}
	return sum
}

func sumGreens(p []rgb, present []bool) (sum int32) {
	for i, ok := range present { // want vectorized
		if ok {
			sum += int32(p[i].g)
		}
	}
	return sum
}

func LoadsInBranches() {
	for _, skip := range []int{0, 8, 24, 1000} { // want unchanged call
		rig.Note(sumPresent(striped[uint8](skip+1)), sumPresent(striped[int16](skip)), sumPresent(striped[int32](skip)), sumPresent(striped[int64](skip)))
		rig.Note(sumHeights(striped[vertex](skip)), sumGreens(striped[rgb](skip)))
		data, present := striped[uint16](skip)
		to := make([]uint16, len(data))
		reversePresent(to, data, present)
		rig.Note(to)
	}
}

func lookUpSome(y, table []int32, x []uint8) {
	table = table[:256]
	for i, v := range x { // want vectorized; cost: unchanged indirect-access
		if v < 10 {
			y[i] = table[v]
		}
	}
}

func translateSome(y []uint8, table *[256]uint8, x []uint8, below uint8) {
	for i, v := range x { // want vectorized
		if v < below {
			y[i] = table[v]
		}
	}
}

func translate(y, table, x []uint8) {
	table = table[:256]
	for i, v := range x { // want vectorized
		y[i] = table[v]
	}
}

func Tables() {
	in, y, bytes := newIsland(1), make([]int32, 256), make([]uint8, 256)
	x, _ := striped[uint8](0)
	lookUpSome(y, upTo[int32](in, 10, 0), x[:256])
	translateSome(bytes, nowhere[[256]uint8](), x[:256], 0)
	translate(bytes, upTo[uint8](in, 61, 0), x[:256])
	rig.Note(y, bytes)
}

func partnerOfBest(x, y []float32) (best, partner float32) {
	for i, v := range x { // want vectorized
		if v > best {
			best, partner = v, y[i]
		}
	}
	return best, partner
}

func bestValid(x []float32, valid []bool) (best float32) {
	for i, v := range x { // want versioned speculative-read
		if v > best && valid[i] {
			best = v
		}
	}
	return best
}

// BranchOnARunningValue has its greatest element early, so that only lanes of their own would take the branch later.
func BranchOnARunningValue() {
	in, x := newIsland(1), make([]float32, 300)
	fill(x, 1)
	x[40], x[100] = 3, 2
	rig.Note(partnerOfBest(x, upTo[float32](in, 41, 0)))
	valid := upTo[bool](in, 41, 0)
	fill(valid[:41], true)
	rig.Note(bestValid(x, valid))
}

type tally struct{ count, flags int32 }

func replaceNegative(x []float32, with *float32) {
	for i, v := range x { // want vectorized
		if v < 0 {
			x[i] = *with
		}
	}
}

func countNegative(x []float32, t *tally) {
	for i, v := range x { // want vectorized
		if v < 0 {
			t.count++
			t.flags |= int32(i)
		}
	}
}

func scaleUntilZero(x []float32, gain *float32) {
	for i, v := range x { // want vectorized
		if v == 0 {
			break
		}
		x[i] = v * *gain
	}
}

func scale(y, x []float32, gain *float32) {
	defer rig.Recover()
	for i := range y { // want vectorized
		v := x[i]
		y[i] = v * *gain
	}
}

func FixedAddresses() {
	x := make([]float32, 300)
	replaceNegative(x, nowhere[float32]())
	countNegative(x, nowhere[tally]())
	scaleUntilZero(x, nowhere[float32]())
	scale(x, nil, nowhere[float32]())
}

func ReplaceNegative(x []float32, with *float32) { replaceNegative(x, with) }
func CountNegative(x []float32, t *tally)        { countNegative(x, t) }
func ScaleUntilZero(x []float32, gain *float32)  { scaleUntilZero(x, gain) }

func bestOfValid(x []float32, valid []bool, best int) int {
	for i, v := range x[:len(valid)] { // want vectorized; 386: versioned indirect-access
		if valid[i] && v > x[best] {
			best = i
		}
	}
	return best
}

func KeyThatIsNeverRead() {
	rig.Note(bestOfValid(upTo[float32](newIsland(1), 300, 0), make([]bool, 300), 400))
}
