package vector

import (
	"github.com/ninjago-dev/ninjago/internal/loop"
)

// Idiom is integer arithmetic that takes Go several operations, and vector units commonly one.
// Its operands are called x and y.
type Idiom uint8

// The idioms.
const (
	AddSaturated Idiom = iota + 1 // x + y, clamped to the type, which has 8 or 16 bits
	SubSaturated                  // x - y, likewise
	Saturate                      // the signed x, of at most 32 bits, clamped to a narrower type
	Average                       // (x + y + 1) >> 1 without overflow, in uint8 or uint16
	MulHigh                       // the upper half of x * y, in int16, uint16 or uint32
	MulHalves                     // x * y for signed numbers that fit half a lane. In 32 bits y is not negative
	PickBytes                     // the bytes of each lane of x, as Picks says
	Lookup                        // each byte of x that Picks names, as an index into the Index bytes at Scalar + Step

	// These add up neighbouring lanes, of the iterations that exist. The result is as long as x,
	// and has its Size, but holds fewer numbers of a wider Type.
	SumDistances // of |x - y| for uint8s, in int64
	SumProducts  // of x * y for int16s or int32s
)

// Picks says where each byte of a lane comes from: 1 is the lowest byte of the operand's lane, and 0 a zero.
type Picks [8]uint8

// Folded reports whether in holds sums of neighbouring lanes.
func (in *Inst) Folded() bool { return in.Size < in.Type.Size() }

func (l *arithmetic) idiom(idiom Idiom, t loop.Type, args ...*Inst) *Inst {
	return l.add(&Inst{Kind: Idiomatic, Idiom: idiom, Type: t, Args: args})
}

// typed adds an integer operation that takes its operands as the type t, whose size they have.
func (l *arithmetic) typed(op loop.Op, t loop.Type, x, y *Inst) *Inst {
	return l.add(&Inst{Op: op, Type: t, Args: []*Inst{x, y}})
}
