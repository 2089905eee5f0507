package loops

// Versions that are not worth their size.

func UnitStridesReturn(y, x []float64, n, step1, step2 int) {
	if step1 == 1 && step2 == 1 {
		return
	}
	for i := range n { // want vectorized; cost: versioned stride
		y[i*step1] += x[i*step2]
	}
}

func UnitStrideElsewhere(y []float64, n, step int) {
	if step != 1 {
		for i := range n { // want vectorized; cost: versioned stride
			y[i*step]++
		}
	}
}

// The other stride may be why the branch was not taken.
func UnitStrideStillPossible(y []float64, n, step1, step2 int) {
	if step1 == 1 && step2 == 1 {
		return
	}
	for i := range n { // want vectorized
		y[i*step1]++
	}
}

//go:noinline
func SumWaitsForItself(x, y []float64, n int) (sum float64) {
	for i := range n { // want versioned float-reduction; cost: unchanged float-reduction
		sum += x[i] * y[i]
	}
	return sum
}

// With no scalar loop behind the kernel, the user's loop assigns last, after any number of rounds.
func LastAfterRounds() (last int32) {
	y := make([]int32, 1<<18)
	for i := range y { // want vectorized
		last = int32(i) * 3
		y[i] = last
	}
	return last + y[len(y)/2]
}

// One test for overlap serves both stores and the first two factors. The stores reach each factor in turn.
func AdjacentFactors(y []int32, off, n int) {
	factors := (*[4]int32)(y[len(y)/2+off:])
	for i := range n / 2 { // want vectorized
		y[2*i] = y[2*i]*factors[1] + factors[3]
		y[2*i+1] = y[2*i+1]*factors[0] + 1
	}
}
