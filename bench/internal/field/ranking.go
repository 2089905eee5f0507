package field

import (
	"cmp"
	"fmt"
	"maps"
	"path/filepath"
	"slices"

	"github.com/ninjago-dev/ninjago/bench/internal/toolchain"
)

// Reason is one of ninjago's codes for why a loop is not vectorized, or one of the two below.
type Reason string

// The time that no refusal holds.
const (
	Vectorized Reason = "(vectorized)"
	NoLoop     Reason = "(no loop)"
)

// Share is a part of one package's time: that of a loop, or all that is in no loop.
type Share struct {
	Reason   Reason  `json:"reason"`
	Percent  float64 `json:"percent"`
	Position string  `json:"position,omitempty"`
	Function string  `json:"function,omitempty"`
	Status   string  `json:"status,omitempty"`
	Message  string  `json:"message,omitempty"`
}

// divide returns shares that add up to 100%.
func divide(report toolchain.Report) (shares []Share) {
	rest := 100.0
	for _, loop := range report {
		if loop.CPUPercent == 0 {
			continue
		}
		rest -= loop.CPUPercent
		shares = append(shares, Share{
			Reason:   cmp.Or(Reason(loop.Reason), Vectorized),
			Percent:  loop.CPUPercent,
			Position: fmt.Sprintf("%s/%s:%d", loop.Package, filepath.Base(loop.File), loop.Line),
			Function: loop.Function,
			Status:   loop.Status,
			Message:  loop.Message,
		})
	}
	// The report rounds its figures, so a little may be left over, or lacking.
	if rest > 0.005 {
		shares = append(shares, Share{Reason: NoLoop, Percent: rest})
	}
	return shares
}

// Holding is the time that one reason holds.
type Holding struct {
	Reason   Reason  `json:"reason"`
	Percent  float64 `json:"percent"`  // of the whole suite
	Packages int     `json:"packages"` // in how many it holds any
	Places   []Place `json:"-"`        // the largest first
}

// Place is a share, and the package whose time it is a share of.
type Place struct {
	Package string
	Share
}

// Rank orders the reasons by their time. Each package that has a profile weighs the same.
func Rank(results []Result) []Holding {
	profiled := slices.DeleteFunc(slices.Clone(results), func(r Result) bool { return r.Profile == nil })
	byReason := map[Reason]Holding{}
	for _, r := range profiled {
		for _, share := range r.Profile {
			h := byReason[share.Reason]
			if len(h.Places) == 0 || h.Places[len(h.Places)-1].Package != r.Name {
				h.Packages++
			}
			h.Reason = share.Reason
			h.Percent += share.Percent / float64(len(profiled))
			h.Places = append(h.Places, Place{r.Name, share})
			byReason[share.Reason] = h
		}
	}
	for _, h := range byReason {
		slices.SortStableFunc(h.Places, func(a, b Place) int { return cmp.Compare(b.Percent, a.Percent) })
	}
	return slices.SortedFunc(maps.Values(byReason), func(a, b Holding) int {
		return cmp.Or(cmp.Compare(b.Percent, a.Percent), cmp.Compare(a.Reason, b.Reason))
	})
}
