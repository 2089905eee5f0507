package arena

import (
	"math"
	"slices"
	"testing"

	"github.com/ninjago-dev/ninjago/bench/internal/kernel"
)

// load returns the small case of a shape, and its operands.
func load[T kernel.Number](t *testing.T, shape kernel.Shape) (c *Case, operands *kernel.Operands[T]) {
	t.Helper()
	a, err := New(1)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := a.Close(); err != nil {
			t.Error(err)
		}
	})
	k := kernel.New("Test", kernel.Vector, shape, func(o *kernel.Operands[T]) { operands = o })
	if c, err = a.Load(k, k.Extents[0]); err != nil {
		t.Fatal(err)
	}
	k.Repeat(a.mem, c.Layout)(1)
	return c, operands
}

func TestCompare(t *testing.T) {
	c, o := load[float64](t, kernel.Line)
	c.Keep()
	last := &o.W[len(o.W)-1]
	for _, test := range []struct {
		name           string
		change         func()
		exact, rounded bool
	}{
		{"nothing", func() {}, true, true},
		{"the last bit", func() { *last = math.Nextafter(*last, 2) }, false, true},
		{"the sixth digit", func() { *last += 1e-6 }, false, false},
		{"a NaN", func() { *last = math.NaN() }, false, false},
		{"the result", func() { *o.Result = 1 }, false, false},
	} {
		c.Reset()
		test.change()
		if exact, rounded := c.Compare(Exact) == nil, c.Compare(Rounded) == nil; exact != test.exact || rounded != test.rounded {
			t.Errorf("changing %s: exact and rounded matches are %t and %t, want %t and %t",
				test.name, exact, rounded, test.exact, test.rounded)
		}
	}
}

func TestIntegersAreNeverRounded(t *testing.T) {
	c, o := load[uint32](t, kernel.Line)
	c.Keep()
	o.W[7] ^= 1
	if c.Compare(Rounded) == nil {
		t.Error("a changed bit was accepted")
	}
}

func TestCheckDrift(t *testing.T) {
	c, o := load[float32](t, kernel.Line)
	for value, drifted := range map[float64]bool{0: false, -1e-30: false, 1e-40: true, math.Inf(-1): true, math.NaN(): true} {
		o.W[3] = float32(value)
		if err := c.CheckDrift(); (err != nil) != drifted {
			t.Errorf("with an output of %v: got error %v, want one: %t", value, err, drifted)
		}
	}
}

func TestPatterns(t *testing.T) {
	_, o := load[float64](t, kernel.Permutation)
	sorted := slices.Compact(slices.Sorted(slices.Values(o.Index)))
	if slices.IsSorted(o.Index) || len(sorted) != o.N || sorted[0] != 0 || int(sorted[o.N-1]) != o.N-1 {
		t.Errorf("not a shuffled permutation: %v", o.Index)
	}
	_, o = load[float64](t, kernel.Sparse)
	if !slices.IsSorted(o.Start) || int(o.Start[o.N]) != len(o.X) || int(slices.Max(o.Index)) >= o.N {
		t.Errorf("not a CSR matrix: rows start at %v, columns are %v", o.Start, o.Index)
	}
}
