package analysis

import "github.com/ninjago-dev/ninjago/internal/option"

// Flatten returns site as a single loop, in which those inside it are unrolled, and how many copies
// of their bodies that takes at most. It returns nil unless all of them are short and have its settings.
func (s *Survey) Flatten(site *Site) (flat *Site, copies int64) {
	for _, inner := range site.Inner {
		if !unrolls(s.Package.Info, inner.Stmt) || inner.Settings != site.Settings || site.Method != option.Auto || site.Parallel {
			return nil, 0
		}
		within, each := s.Flatten(inner)
		if within == nil {
			return nil, 0
		}
		limit, _ := constantLimit(s.Package.Info, inner.Stmt)
		copies = max(copies, min(max(limit, 1)*each, MaxValues))
	}
	single := *site
	single.Inner, single.Flat = nil, true
	return &single, max(copies, 1)
}
