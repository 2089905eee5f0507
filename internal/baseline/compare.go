package baseline

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/remark"
)

// rank is 0 for the best status, and negative for an unknown one.
func rank(s remark.Status) int {
	return slices.Index([]remark.Status{remark.Vectorized, remark.Versioned, remark.Unchanged}, s)
}

// key is what two records must share to be taken for one loop. It has no position, since lines and checkouts move.
type key struct {
	pkg, function, fingerprint, message string
	status                              remark.Status
	checks, trips                       int
}

// likenesses are the ways to recognize a loop, surest first. Each pairs off records that the earlier ones have left.
// Where there is a doubt, loops of equal status are paired: a new or deleted loop then raises no alarm.
// A record with no fingerprint, from an older ninjago, counts as an edited loop.
var likenesses = []struct {
	needsText bool
	key       func(*remark.Loop) key
}{
	// The same text in the same function.
	{true, func(l *remark.Loop) key {
		return key{function: l.Function, fingerprint: l.Fingerprint, status: l.Status}
	}},
	{true, func(l *remark.Loop) key { return key{function: l.Function, fingerprint: l.Fingerprint} }},
	// Moved to another function, and no worse for it.
	{true, func(l *remark.Loop) key { return key{fingerprint: l.Fingerprint, status: l.Status} }},
	// Edited, and no worse for it.
	{false, func(l *remark.Loop) key {
		return key{function: l.Function, status: l.Status, message: l.Message, checks: l.ChecksRemoved, trips: l.MinTrips}
	}},
	{false, func(l *remark.Loop) key { return key{function: l.Function, status: l.Status} }},
	// Moved, or edited, with another status.
	{true, func(l *remark.Loop) key { return key{fingerprint: l.Fingerprint} }},
	{false, func(l *remark.Loop) key { return key{function: l.Function} }},
}

// Compare sets Was in each of the loops that had a better status before.
// It fails if the two reports have no package in common, for then it could find nothing, or are for two architectures.
func Compare(before, loops []remark.Loop) error {
	earlier, later := bestFirst(before), bestFirst(loops)
	packages := map[string]bool{}
	for _, l := range earlier {
		packages[l.Package] = true
	}
	if len(earlier) > 0 && !slices.ContainsFunc(later, func(l *remark.Loop) bool { return packages[l.Package] }) {
		return fmt.Errorf("this report has no loop in any package of the baseline, such as %s: name the same packages, or write a new baseline", earlier[0].Package)
	}
	if was, is := architecture(before), architecture(loops); was != "" && is != "" && was != is {
		return fmt.Errorf("the baseline is for %s, and this report for %s: set GOARCH=%[1]s, or keep a baseline for each", was, is)
	}
	paired := map[*remark.Loop]bool{}
	for _, likeness := range likenesses {
		keyOf := func(l *remark.Loop) key {
			k := likeness.key(l)
			k.pkg = l.Package
			return k
		}
		waiting := map[key][]*remark.Loop{}
		for _, l := range earlier {
			if k := keyOf(l); !paired[l] && (l.Fingerprint != "" || !likeness.needsText) {
				waiting[k] = append(waiting[k], l)
			}
		}
		for _, l := range later {
			k := keyOf(l)
			if paired[l] || len(waiting[k]) == 0 {
				continue
			}
			old := waiting[k][0]
			waiting[k], paired[old], paired[l] = waiting[k][1:], true, true
			if rank(old.Status) < rank(l.Status) {
				l.Was = old.Status
			}
		}
	}
	return nil
}

// architecture returns the GOARCH that the kernels of a report are for, or "" if it has none.
func architecture(loops []remark.Loop) string {
	for _, l := range loops {
		switch {
		case slices.Contains(l.ISAs, option.NEON.String()):
			return "arm64"
		case slices.Contains(l.ISAs, option.AVX2.String()), slices.Contains(l.ISAs, option.AVX512.String()):
			return "amd64"
		}
	}
	return ""
}

// bestFirst orders loops by status and then by position. An outer loop comes late, since the loop in it has the real reason.
func bestFirst(loops []remark.Loop) (list []*remark.Loop) {
	for i := range loops {
		list = append(list, &loops[i])
	}
	order := func(l *remark.Loop) int {
		if l.Reason == remark.OuterLoop {
			return 2*rank(l.Status) + 1
		}
		return 2 * rank(l.Status)
	}
	slices.SortStableFunc(list, func(a, b *remark.Loop) int {
		return cmp.Or(cmp.Compare(order(a), order(b)), cmp.Compare(a.File, b.File), cmp.Compare(a.Line, b.Line))
	})
	return list
}
