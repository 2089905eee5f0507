package support

import (
	"math"
	"testing"
)

func TestMinAndMaxOfFloats(t *testing.T) {
	values := []float64{math.Inf(-1), -1, math.Copysign(0, -1), 0, 2, math.Inf(1), math.NaN()}
	same := func(x, y float64) bool { return Bits64(x) == Bits64(y) || math.IsNaN(x) && math.IsNaN(y) }
	for _, x := range values {
		for _, y := range values {
			if least, most := Min(x, y), Max(x, y); !same(least, min(x, y)) || !same(most, max(x, y)) {
				t.Errorf("the extremes of %v and %v are %v and %v", x, y, least, most)
			}
		}
	}
}
