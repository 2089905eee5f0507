package arena

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math"
)

// Match is how closely a peer's floats must agree with the reference. Integers are always exact.
type Match uint8

// The matches.
const (
	Exact   Match = iota // bit for bit
	Rounded              // in the first half of the digits, as fused or reordered arithmetic does
)

func (c *Case) outputs() (w, result []byte) {
	return c.bytes(c.Layout.W, c.Layout.Len), c.bytes(c.Layout.Scalars, 1)
}

// Keep makes the present outputs the reference.
func (c *Case) Keep() {
	w, result := c.outputs()
	c.arena.want = append(append(c.arena.want[:0], w...), result...)
}

// Compare returns an error that names the first output that differs from the reference.
func (c *Case) Compare(match Match) error {
	w, result := c.outputs()
	if i, detail := c.difference(w, c.arena.want[:len(w)], match); i >= 0 {
		return fmt.Errorf("element %d of W %s", i, detail)
	}
	if i, detail := c.difference(result, c.arena.want[len(w):], match); i >= 0 {
		return fmt.Errorf("the result %s", detail)
	}
	return nil
}

// difference returns the index of the first element that does not match, or -1.
func (c *Case) difference(got, want []byte, match Match) (int, string) {
	if bytes.Equal(got, want) {
		return -1, ""
	}
	width, tolerance := c.Kernel.Width, 0x1p-26
	if width == 4 {
		tolerance = 0x1p-12
	}
	for i := 0; i < len(got); i += width {
		g, w := got[i:i+width], want[i:i+width]
		switch {
		case c.Kernel.Float && match == Rounded && math.Abs(float(g)-float(w)) <= tolerance*max(1, math.Abs(float(w))):
		case bytes.Equal(g, w):
		case c.Kernel.Float:
			return i / width, fmt.Sprintf("is %v, want %v", float(g), float(w))
		default:
			return i / width, fmt.Sprintf("has bytes % x, want % x", g, w)
		}
	}
	return -1, ""
}

// CheckDrift returns an error if an output has become infinite, NaN or subnormal: arithmetic on
// those may run at another speed.
func (c *Case) CheckDrift() error {
	if !c.Kernel.Float {
		return nil
	}
	width, smallest := c.Kernel.Width, 0x1p-1022
	if width == 4 {
		smallest = 0x1p-126
	}
	w, result := c.outputs()
	for _, output := range [][]byte{w, result} {
		for i := 0; i < len(output); i += width {
			v := math.Abs(float(output[i : i+width]))
			if normal := smallest <= v && v <= math.MaxFloat64; !normal && v != 0 {
				return fmt.Errorf("an output drifted to %v as the kernel was repeated", v)
			}
		}
	}
	return nil
}

func float(element []byte) float64 {
	if len(element) == 4 {
		return float64(math.Float32frombits(binary.LittleEndian.Uint32(element)))
	}
	return math.Float64frombits(binary.LittleEndian.Uint64(element))
}
