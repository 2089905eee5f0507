package vector

import (
	"math"
	"math/bits"
	"strconv"

	"github.com/ninjago-dev/ninjago/internal/loop"
)

const wordBytes = 8

// PreemptibleFrame is the least frame of a tile's kernel. One of this size has a stack check, at which the goroutine can be preempted.
const PreemptibleFrame = 256

// Param is a parameter or a result of a kernel.
type Param struct {
	Name string
	Type loop.Type
	// Offset is its place under Go's stack-based calling convention.
	Offset int
}

// Size returns the bytes that p takes.
func (p Param) Size() int {
	if p.Type == loop.Pointer {
		return wordBytes
	}
	return max(p.Type.Size(), 1)
}

// ArgumentBytes returns where the last of some parameters ends.
func ArgumentBytes(params []Param) int {
	if len(params) == 0 {
		return 0
	}
	last := params[len(params)-1]
	return last.Offset + last.Size()
}

func appendParam(params []Param, name string, t loop.Type) []Param {
	p := Param{Name: name, Type: t}
	p.Offset = (ArgumentBytes(params) + p.Size() - 1) / p.Size() * p.Size()
	return append(params, p)
}

// Signature returns what the kernel's Go declaration and its assembly must agree on.
func (k *Kernel) Signature() (params, results []Param) {
	all := appendParam(nil, "n", loop.Int64)
	for i := range k.Streams {
		all = appendParam(all, "stream"+strconv.Itoa(i), loop.Pointer)
	}
	for i, v := range k.Scalars {
		all = appendParam(all, "scalar"+strconv.Itoa(i), v.Type)
	}
	n := len(all)
	all = appendParam(all, "done", loop.Int64) // a word, which gives the results their alignment
	for i, t := range k.Totals {
		all = appendParam(all, "total"+strconv.Itoa(i), t.Start.Type)
	}
	return all[:n:n], all[n:]
}

// Params is that for the programs of a tile.
func (s *Signature) Params() (params []Param) {
	for i, v := range s.Values {
		params = appendParam(params, "arg"+strconv.Itoa(i), v.Type)
	}
	return params
}

// LaneBits returns a constant as a lane holds it, and zero for any other value.
func LaneBits(v *loop.Value) int64 {
	if f, ok := v.Float(); ok && v.Type == loop.Float32 {
		return int64(math.Float32bits(float32(f)))
	} else if v.Op != loop.Const {
		return 0
	}
	return v.Bits
}

// Reciprocal returns how to divide the bytes of a page, or fewer, by the size of a record: n*factor >> shift.
func Reciprocal(size int64) (factor int64, shift int) {
	if size&(size-1) == 0 {
		return 1, bits.TrailingZeros64(uint64(size))
	}
	const precision = 20
	return 1<<precision/size + 1, precision
}
