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

type scanner struct {
	at   int
	text []uint8
}

// The counter is in memory, so the first iterations return no variable.
func (s *scanner) restart() {
	for s.at = 0; s.at < len(s.text) && s.text[s.at]&31 != 0; s.at++ { // want vectorized
	}
}

func (s *scanner) skip() {
	for s.at < len(s.text) && s.text[s.at]&31 == 0 { // want vectorized; cost: unchanged inlining
		s.at++
	}
}

func HeadMovesAField(text []uint8) int {
	s := &scanner{text: text}
	s.restart()
	s.skip()
	return s.at
}

func HeadMovesACell(x []uint8, at *int) {
	for *at = 0; *at < len(x); *at++ { // want vectorized
		if x[*at]&31 == 0 {
			break
		}
	}
}
