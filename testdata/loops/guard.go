package loops

import "cases/rig"

// A guard runs ahead of the loop, so it must not trip over what the loop would never have reached.

func NilNotReached(y []float64, p *float64, n int) {
	for i := 0; i < n; i++ { // want vectorized
		y[i] = *p
	}
}

func NilBehindItsTest(y []int32, p *int32) {
	for i := range y { // want vectorized
		if p != nil {
			y[i] += *p
		}
	}
}

type link struct{ next *scale }

func NilChainInABranch(y []float64, l *link) {
	for i := range y { // want vectorized
		if y[i] > 1.99 {
			y[i] = l.next.factor
		}
	}
}

func DivisionNotReached(y []int, n, off int) {
	for i := 0; i < n; i++ { // want vectorized
		y[i] = 1000 / off
	}
}

func DivisionBehindItsTest(y []int32, off int32) {
	for i := range y { // want vectorized
		if off != 0 && y[i]%off == 0 {
			y[i] = 100 / off
		}
	}
}

func RowNotReached(rows [][]float64, off, n int) {
	for j := 0; j < n; j++ { // want vectorized
		rows[off+2][j] = 0
	}
}

func SliceOnlyInABranch(y, x []float32, use bool) {
	for i := range y { // want vectorized
		if use {
			y[i] = x[i]
		}
	}
}

func EdgesBehindTheirTests(y, x []int32) {
	for i := range y { // want vectorized
		sum := x[i]
		if i > 0 {
			sum += x[i-1]
		}
		if i+1 < len(x) {
			sum += x[i+1]
		}
		y[i] = sum
	}
}

func LateStart(y, x []float64, off int, total *float64) {
	for i := range y { // want versioned speculative-read
		if i >= off {
			*total += x[i-off]
		}
	}
}

func ElementBehindAVaryingCheck(y, x []int64, off int) {
	for i := range y { // want vectorized; cost: versioned stride
		y[i] = x[:i+1][off]
	}
}

func LimitPanics(y []int32, limits [][]uint8, off1, off2 int) {
	for i := 0; i < int(limits[off1][off2])/off1; i++ { // want vectorized
		y[i]++
	}
}

func LimitPanicsOnAnotherLine(y []int32, s *scale) {
	for i := 0; i < // want vectorized
		s.
			n; i++ {
		y[i]++
	}
}

func SecondLimitNotReached(y []int32, s *scale, n int) {
	for i := 0; i < n && i < s.n; i++ { // want vectorized
		y[i]++
	}
}

func noted[T any](v T) T {
	rig.Note(v)
	return v
}

func HeaderRunsOnce(y, x []int32, lo, n int) {
	for i := noted(lo); i < n; i++ { // want vectorized
		y[i]++
	}
	for i, v := range noted(x) { // want vectorized
		y[i] += v
	}
	for i := range noted(n) { // want vectorized
		y[i]--
	}
}

func LimitIsACall(y []int32, n int) {
	for i := 0; i < noted(n); i++ { // want unchanged call
		y[i]++
	}
}
