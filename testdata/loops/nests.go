package loops

// Hazards of splitting outer loops, and of hoisting inspectors out of them.

// The counter wraps on the step that would have ended the loop, so the limit does not give the trip count.
//
//ninjago:method restricted
func MergedCounterWraps(off int) (trips int) {
	for range 2 { // want versioned outer-loop method=restricted
		for j := uint8(250 - off); int(j) < 255; j += 7 { // want versioned no-work method=restricted
			trips++
		}
	}
	return trips
}

// Nothing needs the copy of the row, but taking it may panic.
//
//ninjago:method restricted
func MergedOperandUnused(y []int32, rows [][4]int32, n int) {
	for i := 0; i < n; i++ { // want versioned outer-loop method=restricted
		for j, v := range rows[i] { // want vectorized method=restricted; cost: unchanged short-trip
			_ = v
			y[j]++
		}
	}
}

//ninjago:method compact
func OuterRedefinesInt(y, x []int32) {
	for i := range x { // want versioned outer-loop method=compact
		for j := range y { // want vectorized method=compact
			y[j] ^= 5
		}
		type int = int8
		x[i] += int32(int(i))
	}
}

// The second subscript is always in range, but it may divide by zero, and the first panic must stay first.
//
//ninjago:method compact
func OuterPanicOrder(y, x []int32, index []int, n int) {
	for i := 0; i < 3; i++ { // want versioned outer-loop method=compact
		y[0] = y[index[0]] + x[(n/i)&1]
		for j := range y { // want vectorized method=compact
			y[j]++
		}
	}
}

// A label may be declared only once, even in code that never runs.
//
//ninjago:method general
func DeadLabel(y []int32) {
	const verbose = false
	for i := range y { // want vectorized method=compact
		if verbose {
		again:
			if y[i]--; y[i] > 0 {
				goto again
			}
		}
		y[i]++
	}
}

// Each round has other indexes at the same address.
//
//ninjago:method inspector
func IndexesRedeclared(y, x []float64) {
	var tables [2][64]int
	tables[1][9] = len(x)
	for round := range 2 { // want unchanged outer-loop
		var scale, index = 2.0, tables[round]
		for i := range len(index) { // want vectorized method=inspector; arm64+cost: unchanged short-trip
			y[i] += x[index[i]] / scale
		}
	}
}

// gc builds a short string in the same buffer each time.
//
//ninjago:method inspector
func IndexesConcatenated(y []float64, x *[16]float64) {
	const head, tails = "\x01\x02\x03", "\x04\x7f"
	for round := range 2 { // want unchanged outer-loop
		index := head + tails[round:round+1]
		for i := range len(index) { // want vectorized method=inspector; cost: versioned indirect-access
			y[i] += x[index[i]]
		}
	}
}

// The first iteration of each row is outside the safe region, so the rows cannot be merged.
//
//ninjago:method restricted
func NeverWhole(y, x [][]int32, n int) {
	for i := range y { // want unchanged outer-loop
		for j := 0; j < n; j++ { // want vectorized method=restricted
			if j > 0 {
				y[i][j] = x[i][j-1]
			}
		}
	}
}
