package array

import (
	"testing"

	"pgregory.net/rapid"
)

// Sections of one array must be told apart exactly: a false alarm costs a
// temporary, and a miss gives a wrong result.
func TestOverlapIsExactForSections(t *testing.T) {
	const n = 7
	base := New3[int](n, n, n)
	section := rapid.Custom(func(t *rapid.T) Array3[int] {
		var r [3]Range
		for axis := range r {
			lo := rapid.IntRange(0, n-1).Draw(t, "lo")
			r[axis] = Span(lo, n-rapid.IntRange(0, n-1-lo).Draw(t, "trim")).By(rapid.SampledFrom([]int{1, 2, -1, -2, 3}).Draw(t, "step"))
		}
		p := rapid.Permutation([]int{0, 1, 2}).Draw(t, "axes")
		return base.Section(r[0], r[1], r[2]).Permute(p[0], p[1], p[2])
	})
	footprintOf := func(a Array3[int]) *footprint {
		v := a.view()
		v.layout = v.merged()
		f := v.footprint()
		return &f
	}
	rapid.Check(t, func(t *rapid.T) {
		for range 20 {
			a, b := section.Draw(t, "a"), section.Draw(t, "b")
			base.Fill(0)
			a.Fill(1)
			if got, want := footprintOf(a).overlaps(footprintOf(b)), Sum(b) > 0; got != want {
				t.Fatalf("overlaps = %v, want %v", got, want)
			}
		}
	})
}
