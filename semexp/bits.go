package semexp

import (
	"strconv"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/loop"
)

// BitsPath is the import path of the package whose functions are the bit operations.
const BitsPath = "math/bits"

// bitOps are those functions, without the size that ends their names.
var bitOps = map[string]loop.Op{
	"OnesCount": loop.OnesCount, "LeadingZeros": loop.LeadingZeros, "TrailingZeros": loop.TrailingZeros, "Len": loop.Len,
	"RotateLeft": loop.RotateLeft, "Reverse": loop.ReverseBits, "ReverseBytes": loop.ReverseBytes,
}

func bitOperation(name string) (op loop.Op, ok bool) {
	op, ok = bitOps[strings.TrimRight(name, "123468")]
	return op, ok
}

// Bits returns the result, of type t, of the function of math/bits that performs op.
func Bits(b *loop.Builder, op loop.Op, t loop.Type, args []*loop.Value) *loop.Value {
	if op == loop.RotateLeft {
		return b.Do(op, args[0], b.Do(loop.And, b.Convert(t, args[1]), b.Int(t, int64(t.Bits()-1))))
	}
	return b.Convert(t, b.Do(op, args[0]))
}

// BitsName returns the function of math/bits that performs op on a t.
func BitsName(op loop.Op, t loop.Type) string {
	name, _ := nameOf(bitOps, op)
	return name + strconv.Itoa(t.Bits())
}
