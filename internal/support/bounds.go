package support

// Fit shortens n to the number of iterations k, from 0 on, in which lo <= first + k*step < hi.
func Fit(n, first, step, lo, hi int64) int64 {
	if first < lo || first >= hi {
		return 0
	}
	room := uint64(hi - 1 - first)
	if step < 0 {
		room, step = uint64(first-lo), -step
	}
	if step != 0 && room/uint64(step) < uint64(n) {
		return int64(room/uint64(step)) + 1
	}
	return n
}

// FitAny is Fit for a step that is not constant, where inlining would gain little.
//
//go:noinline
func FitAny(n, first, step, lo, hi int64) int64 { return Fit(n, first, step, lo, hi) }

// Wait lengthens n to the number of iterations before lo <= first + k*step < hi.
// If the value moves away it may yet wrap around, so a few iterations are worth a try.
func Wait(n, first, step, lo, hi int64) int64 {
	wait := int64(8)
	switch {
	case first >= lo && first < hi:
		return n
	case first < lo && step > 0:
		wait = int64(uint64(lo-1-first)/uint64(step)) + 1
	case first >= hi && step < 0:
		wait = int64(uint64(first-hi)/uint64(-step)) + 1
	}
	if wait > n {
		return wait
	}
	return n
}

// Before reports whether, over n iterations, one stream ends at or before the start of another.
// In the first iteration they are end and start; each then moves by its step.
func Before(n, end, endStep, start, startStep int64) bool {
	if endStep > 0 {
		end += (n - 1) * endStep
	}
	if startStep < 0 {
		start += (n - 1) * startStep
	}
	return end <= start
}
