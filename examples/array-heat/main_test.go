package main

import (
	"math"
	"testing"

	"github.com/ninjago-dev/ninjago/runtime/array"
)

// The four edges add up to a uniform plate, so each gives the center a quarter.
func TestCenter(t *testing.T) {
	plate := array.New2[float64](9, 9)
	plate.Row(0).Fill(100)
	relax(plate, 1e-9)
	if got := plate.At(4, 4); math.Abs(got-25) > 1e-6 {
		t.Errorf("the center is at %v, want 25", got)
	}
}
