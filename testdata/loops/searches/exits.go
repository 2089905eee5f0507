package searches

import "cases/rig"

func find[T uint8 | int16 | float32 | int64](x []T, key T) int {
	for i, v := range x { // want vectorized
		if v == key {
			return i
		}
	}
	return -1
}

//go:noinline
func findLast[T uint8 | int16 | float32 | int64](x []T, key T) (i int) {
	for i = len(x) - 1; i >= 0 && x[i] != key; i-- { // want vectorized
	}
	return i
}

//go:noinline
func copyUntil[T uint8 | int16 | float32 | int64](y, x []T, key T) (last T, count int) {
	for i, v := range x { // want vectorized
		if v == key {
			break
		}
		if y[i], last = v, v; v > 50 {
			count++
		}
	}
	return last, count
}

// everyPlace puts the key at each place of a slice, for several alignments. It lies just outside the slice too.
//
//ninjago:off
func everyPlace[T uint8 | int16 | float32 | int64]() {
	const n, key = 333, 101
	buffer := make([]T, n+70)
	for k := range n * 5 { // want unchanged off
		start, at := 1+k/n*13, k%n
		for i := range buffer { // want unchanged off
			buffer[i] = T(i % 100)
		}
		x, y := buffer[start:][:n], make([]T, n+start)[start:]
		buffer[start-1], buffer[start+n], x[at] = key, key, key
		rig.Require(find(x, key) == at && findLast(x, key) == at && find(x[:at], key) == -1, "no key at %d", at)
		last, count := copyUntil(y, x, key)
		rig.Note(last, count, y[max(at, 1)-1], y[at], y[min(at+1, n-1)])
	}
}

func KeyAtEveryPlace() {
	everyPlace[uint8]()
	everyPlace[int16]()
	everyPlace[float32]()
	everyPlace[int64]()
}

//ninjago:off
func KeyAcrossKernelCalls() {
	x := make([]uint8, 1_500_000)
	for _, at := range []int{len(x) - 1, 1 << 20, 1 << 19, 1 << 17, 0} { // want unchanged off
		x[at] = 1
		rig.Require(find(x, 1) == at, "no key at %d", at)
	}
}

func Mismatch(x, y []byte) (i int) {
	defer rig.Recover()
	for i < len(x) && x[i] == y[i] { // want vectorized
		i++
	}
	return i
}

func TwoWaysOut(x []int32, y []float64) (sum int32, most float64, why string) {
	defer rig.Recover()
	for i, v := range x { // want vectorized
		if sum += v; v&127 == 5 {
			return sum, most, "five"
		}
		if v&3 == 0 {
			if y[i] == 3 {
				panic("three")
			}
		}
		if y[i] > most {
			most = y[i]
		}
	}
	return
}

func LabelledSearch(rows [][]int16) (hits int) {
next:
	for _, row := range rows { // want unchanged outer-loop
	scan:
		for j, v := range row { // want vectorized
			switch {
			case v&63 == 0:
				hits += j
				continue next
			case v&63 == 1:
				break scan
			}
		}
		hits--
	}
	return hits
}

func DivisorsAndCounts(w, x, y []int32) {
	for i, v := range x { // want vectorized
		if d := y[i] & 127; v > 0 {
			w[i] = v/d + 1<<(d-1)
		}
	}
}

func ExitSeesTheStore(y, x []int32) {
	for i := range x { // want vectorized
		if x[i]&255 == 9 {
			return
		}
		y[i] = x[i] + 1
	}
}

func CheckedGather(w, x []float32, index []int32) {
	for i, at := range index { // want vectorized; cost: versioned indirect-access
		w[i] = x[at^1]
	}
}

func GatherInABranch(w, x []float32, index []int32) {
	for i, at := range index { // want versioned indirect-access
		if at >= 0 {
			w[i] = x[at^1]
		}
	}
}

// Only the check on data says that the element is within x.
func WindowOfVaryingLength(x []int32, size []uint8) (sum int32) {
	defer rig.Recover()
	for i, n := range size { // want versioned data-dependent-check
		sum += x[i : i+int(n)][3]
	}
	return sum
}

func ExitOnTheTotal(x []uint16, limit uint32) (sum uint32) {
	for _, v := range x { // want vectorized
		if sum += uint32(v); sum > limit {
			break
		}
	}
	return sum
}

func InspectedGatherInABranch(w, x []float32, index []int32) {
	for i, at := range index { // want vectorized method=inspector; scalar: versioned indirect-access; cost: unchanged indirect-access
		if at != 3 {
			w[i] = x[at]
		}
	}
}

func ExitAmongPairs(x []int32) (sum int32) {
	for i := range len(x) / 2 { // want vectorized
		u, v := x[2*i], x[2*i+1]
		if u > v && u&63 == 0 {
			break
		}
		sum += u
	}
	return sum
}

// Each way to write a counter must tell a break from the end of the head start.
func BreaksAroundTheHeadStart(x []uint8, n int, lo uint8) {
	for stop := 13; stop < 20; stop++ { // want unchanged outer-loop
		i, visits := 0, 0
		for i = 0; i <= n; i++ { // want vectorized
			if visits++; x[i]|1 == 1 || i&int(x[i]|31) == stop {
				i += 3
				break
			}
		}
		for j := range x { // want vectorized
			if visits++; j&int(x[j]|31) == stop {
				j = 100
				break
			}
		}
		for j := uint8(250); j >= lo+1; j -= 1 { // want vectorized
			if visits++; int(250-j)&int(x[j]|31) == stop || j == 0 {
				break
			}
		}
		rig.Note(i, visits)
	}
}
