package support

import (
	"math"
	"math/big"
	"testing"

	"pgregory.net/rapid"
)

// edgy draws integers near those at which arithmetic wraps, and any others.
var edgy = rapid.OneOf(rapid.Int64(), rapid.Custom(func(t *rapid.T) int64 {
	return rapid.SampledFrom([]int64{0, 0, math.MinInt64, 1 << 62, -1 << 62, 1 << 32}).Draw(t, "edge") + rapid.Int64Range(-9, 9).Draw(t, "off")
}))

// sequence is first + k*step in unbounded arithmetic, and the range that it should be in.
type sequence struct{ first, step, lo, hi int64 }

func drawSequence(t *rapid.T) sequence {
	return sequence{edgy.Draw(t, "first"), edgy.Draw(t, "step"), edgy.Draw(t, "lo"), edgy.Draw(t, "hi")}
}

// side returns -1, 0 or 1 as the value of iteration k is below, in or above the range.
func (s sequence) side(k int64) int {
	v := new(big.Int).Mul(big.NewInt(k), big.NewInt(s.step))
	switch v.Add(v, big.NewInt(s.first)); {
	case v.Cmp(big.NewInt(s.lo)) < 0:
		return -1
	case v.Cmp(big.NewInt(s.hi)) >= 0:
		return 1
	}
	return 0
}

// check runs a property on many more examples than rapid's hundred: the edges are a small part of all.
func check(t *testing.T, property func(*rapid.T)) {
	rapid.Check(t, func(t *rapid.T) {
		for range 100 {
			property(t)
		}
	})
}

func TestFit(t *testing.T) {
	check(t, func(t *rapid.T) {
		s, most := drawSequence(t), edgy.Draw(t, "n")&math.MaxInt64
		n := Fit(most, s.first, s.step, s.lo, s.hi)
		// The sequence is monotonic, so its ends stand for all of it.
		if n < 0 || n > most || n > 0 && (s.side(0) != 0 || s.side(n-1) != 0) {
			t.Fatalf("%d of %d iterations of %+v are not all in range", n, most, s)
		}
		if n < most && s.side(n) == 0 {
			t.Fatalf("%+v is still in range after %d of %d iterations", s, n, most)
		}
	})
}

func TestWait(t *testing.T) {
	check(t, func(t *rapid.T) {
		s, least := drawSequence(t), rapid.Int64Range(0, 20).Draw(t, "n")
		n, side := Wait(least, s.first, s.step, s.lo, s.hi), s.side(0)
		switch approaches := side < 0 && s.step > 0 || side > 0 && s.step < 0; {
		case n < least, side == 0 && n != least:
			t.Fatalf("waits %d for %+v, given %d", n, s, least)
		case s.lo >= s.hi || !approaches || s.side(math.MaxInt64) == side: // it never gets there
		case s.side(n) == side || n > least && s.side(n-1) != side:
			t.Fatalf("%+v does not first reach its range in iteration %d", s, n)
		}
	})
}

func TestBefore(t *testing.T) {
	check(t, func(t *rapid.T) {
		address, step := rapid.Int64Range(-99, 99), rapid.Int64Range(-8, 8)
		n, end, start := rapid.Int64Range(1, 12).Draw(t, "n"), address.Draw(t, "end"), address.Draw(t, "start")
		endStep, startStep := step.Draw(t, "endStep"), step.Draw(t, "startStep")
		want := true
		for j := range n {
			for k := range n {
				want = want && end+j*endStep <= start+k*startStep
			}
		}
		if Before(n, end, endStep, start, startStep) != want {
			t.Fatalf("Before(%d, %d, %d, %d, %d) is not %v", n, end, endStep, start, startStep, want)
		}
	})
}
