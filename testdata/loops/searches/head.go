package searches

// gc inlines these, so with the cost model their first iterations run in a generated function.

func HeadCopies(y, x []uint8) (i int) {
	for i = 0; i < len(x); i++ { // want vectorized
		if x[i]&15 == 0 {
			break
		}
		y[i] = x[i]
	}
	return i
}

func HeadFalls(x []int32, n int) int {
	for i := n; i >= 0; i-- { // want vectorized
		if x[i]&31 == 0 {
			return i
		}
	}
	return -1
}

func HeadCounts(x []uint16) (sum uint16) {
	for _, v := range x { // want vectorized
		if v&15 == 0 {
			break
		}
		sum += v
	}
	return sum
}

func HeadCompares(x, y []uint8) bool {
	for i := range x { // want vectorized
		if (x[i]^y[i])&15 == 0 {
			return false
		}
	}
	return true
}

func HeadReadsCell(x []int64, key *int64) int {
	for i := range x { // want vectorized
		if x[i]&15 == *key&15 {
			return i
		}
	}
	return -1
}

func HeadStoresFirst(x []int32) {
	for i := range x { // want vectorized
		if x[i]++; x[i]&15 == 0 {
			return
		}
	}
}

func HeadHasNarrowCounter(x []uint8, n uint8) uint8 {
	for i := uint8(100); i != n; i++ { // want vectorized
		if x[i]&63 == 0 {
			return i
		}
	}
	return 0
}
