package loops

import "cases/rig"

// What a deferred function, or the code after the loop, can see.

func NamedResults(x []int32, n int) (i int, sum, last int32) {
	defer rig.Recover()
	for i = 0; i < n; i++ { // want vectorized
		last = x[i]
		sum += last
	}
	return
}

func HalfAnIteration(x, z []int64, n int) (before, after, count int64) {
	defer rig.Recover()
	for i := range n { // want vectorized
		before += x[i]
		count++
		after += z[i]
	}
	return
}

func SeenByADeferredClosure(y, x []float64, n int) {
	var i int
	var sum float64
	defer func() { rig.Note(i, sum) }()
	for i = 0; i < n; i++ { // want versioned float-reduction
		sum += x[i]
		y[i] = x[i] / 2
	}
}

func SeenThroughAPointer(x []uint16, n int) {
	var high uint16
	defer rig.Note(&high)
	for i := range n { // want vectorized
		high = max(high, x[i])
	}
}

var globalCount, globalSum int

func SeenInGlobals(x []int, n int) {
	globalSum = 0
	defer rig.Note(&globalCount, &globalSum)
	for globalCount = 0; globalCount < n; globalCount++ { // want vectorized
		globalSum -= x[globalCount]
	}
}

type tally struct {
	count int
	sum   int64
	low   float32
	odd   bool
}

func SeenInFields(x []int64, v []float32) (t tally) {
	defer rig.Recover()
	for i := range x { // want vectorized
		t.count++
		t.sum += x[i]
		t.low = min(t.low, v[i])
		t.odd = x[i]&1 != 0
	}
	return
}

func WholeStructIsCarried(x []float32) (p point) {
	defer rig.Recover()
	for i := range x { // want versioned recurrence
		p = point{p.y, p.x + x[i+1]}
	}
	return
}

func PreviousElement(y, x []int32) (previous int32) {
	for i, v := range x { // want vectorized; 386: versioned recurrence
		y[i], previous = v-previous, v
	}
	return previous
}

func RunningSum(y, x []int32) (sum int32) {
	for i, v := range x { // want versioned recurrence
		sum += v
		y[i] = sum
	}
	return sum
}

func LastMatch(x []int8) int {
	last := -1
	for i, v := range x { // want vectorized
		if v > 100 {
			last = i
		}
	}
	return last
}

func OnlyTheLastValue(x []float64) (last float64) {
	for _, v := range x { // want versioned no-work
		last = v
	}
	return last
}

func CounterAfterABreak(x []uint8, n int) (i int) {
	for i = 0; i < n; i++ { // want vectorized
		if x[i] == 0 {
			break
		}
	}
	return i
}

// Longer than one call of a kernel, so state passes from call to call.
//
//go:noinline
func AcrossKernelCalls() {
	for _, n := range []int{1 << 17, 1<<19 - 1, 1 << 19, 600001} { // want unchanged outer-loop
		y := make([]float32, n)
		var sum, cell, count int
		var last float32
		func() {
			defer rig.Recover()
			local := 0
			for i := range n + 1 { // want vectorized
				last = float32(i)
				y[i] = last
				local += i
				cell ^= i * i
				count += 3
				sum = i
			}
			rig.Note(local)
		}()
		rig.Note(y, sum, cell, count, last)
	}
}
