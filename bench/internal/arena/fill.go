package arena

import (
	"encoding/binary"
	"math"
	"math/rand/v2"

	"github.com/ninjago-dev/ninjago/bench/internal/kernel"
)

// period is how many elements are drawn before they repeat. It is prime, so that it matches no
// vector or row length.
const period = 8191

// Reset gives the outputs their first contents.
func (c *Case) Reset() {
	c.fill(c.Layout.W, c.Layout.Len, 1, false)
	c.put(c.bytes(c.Layout.Scalars, 1), 0, 0)
}

func (c *Case) fillInputs() {
	at := c.Layout
	c.fill(at.X, at.Len, 2, false)
	c.fill(at.Y, at.Len, 3, false)
	c.fill(at.Z, at.Len, 4, true)
	c.put(c.bytes(at.Scalars+c.Kernel.Width, 1), 0.75, 3)
	c.put(c.bytes(at.Scalars+2*c.Kernel.Width, 1), 1.25, 5)

	random := rand.New(rand.NewPCG(5, 0))
	index := kernel.View[int32](c.arena.mem, at.Index, at.Len)
	switch c.Extent.Pattern {
	case kernel.Shuffled:
		for i := range index {
			j := random.IntN(i + 1)
			index[i] = index[j]
			index[j] = int32(i)
		}
	case kernel.Compressed:
		for i := range index {
			index[i] = random.Int32N(int32(at.N))
		}
		// Moving each boundary by less than a mean row makes the rows uneven and keeps them in order.
		start := kernel.View[int32](c.arena.mem, at.Start, at.N+1)
		start[0], start[at.N] = 0, int32(at.Len)
		for i := 1; i < at.N; i++ {
			start[i] = int32(i*at.Len/at.N + random.IntN(at.Len/at.N))
		}
	case kernel.Dominant:
		for i := range at.N {
			c.put(c.bytes(at.X+i*(at.N+1)*c.Kernel.Width, 1), 2*float64(at.N)+random.Float64(), 0)
		}
	case kernel.Dense:
	}
}

func (c *Case) fill(offset, n int, seed uint64, signed bool) {
	random := rand.New(rand.NewPCG(seed, 0))
	dst, width := c.bytes(offset, n), c.Kernel.Width
	drawn := min(n, period) * width
	for i := 0; i < drawn; i += width {
		value := 0.5 + random.Float64()
		if signed && random.IntN(2) == 0 {
			value = -value
		}
		c.put(dst[i:i+width], value, random.Uint64())
	}
	for i := drawn; i < len(dst); i += drawn {
		copy(dst[i:], dst[:drawn])
	}
}

// put stores one element: value if it is a float, else the low bits. Like the compiler's back
// ends, it knows only little-endian machines.
func (c *Case) put(dst []byte, value float64, bits uint64) {
	switch {
	case c.Kernel.Float && len(dst) == 4:
		bits = uint64(math.Float32bits(float32(value)))
	case c.Kernel.Float:
		bits = math.Float64bits(value)
	}
	var word [8]byte
	binary.LittleEndian.PutUint64(word[:], bits)
	copy(dst, word[:])
}
