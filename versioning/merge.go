package versioning

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
)

// A window is the checks of subscripts that lie from lo to hi beyond that of the first, within one limit.
type window struct {
	first  *loop.Value
	lo, hi int64
}

// mergeChecks makes one check of those of pix[j] to pix[j+3], where no bound covers them. An iteration that fails
// any of them goes to the user's loop, so it does not matter which. It returns how many checks are gone.
func mergeChecks(l *loop.Loop) (gone int) {
	s := solver{l.Builder(), l.Evolution(), map[question]answer{}}
	var windows []*window
	of := map[*loop.Value]*window{}
	for _, check := range l.Body {
		if check.Op != loop.Check || check.Cause != loop.Bounds || check.Args[0].Op != loop.Below || check.Args[0].Args[1].Varies {
			continue
		}
		if _, solved := s.solve(check.Args[0], true); solved {
			continue
		}
		if i := slices.IndexFunc(windows, func(w *window) bool { return w.take(check) }); i >= 0 {
			of[check], of[windows[i].first] = windows[i], windows[i]
			gone++
		} else {
			windows = append(windows, &window{first: check})
		}
	}
	if gone == 0 {
		return 0
	}
	l.Rewrite(func(b *loop.Builder, v *loop.Value) *loop.Value {
		w := of[v]
		if w == nil {
			return nil
		}
		if test := v.Args[0]; v == w.first {
			limit := b.Do(loop.Max, b.Plus(test.Args[1], w.lo-w.hi), b.Int64(0))
			b.Check(loop.Bounds, b.Do(loop.Below, b.Plus(test.Args[0], w.lo), limit))
		}
		return b.Bool(true)
	})
	return gone
}

// take widens w to hold a check, if it can.
func (w *window) take(check *loop.Value) bool {
	const widest = 64
	test, first := check.Args[0], w.first.Args[0]
	if check.Mask != w.first.Mask || test.Args[1] != first.Args[1] {
		return false
	}
	d, known := loop.Difference(test.Args[0], first.Args[0])
	if !known || max(d, -d) > widest {
		return false
	}
	w.lo, w.hi = min(w.lo, d), max(w.hi, d)
	return true
}
