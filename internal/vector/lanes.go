package vector

import (
	"slices"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/schedule"
)

// A bundle has a value for each lane, or nil where any will do.
type bundle [4]*loop.Value

func (b bundle) first() *loop.Value { return schedule.Members(b[:])[0] }

func (b bundle) all(holds func(*loop.Value) bool) bool {
	return !slices.ContainsFunc(b[:], func(v *loop.Value) bool { return v != nil && !holds(v) })
}

// fixed reports whether no lane varies.
func (b bundle) fixed() bool { return b.all(func(v *loop.Value) bool { return !v.Varies }) }

// each returns what f gives for each value, which may be nil.
func (b bundle) each(f func(*loop.Value) *loop.Value) bundle {
	for i, v := range b {
		if v != nil {
			b[i] = f(v)
		}
	}
	return b
}

// covers reports whether b will do for other.
func (b bundle) covers(other bundle) bool {
	for i, v := range other {
		if v != nil && v != b[i] {
			return false
		}
	}
	return true
}
