package loopgen

import (
	"fmt"
	"math"
)

// number is a numeric type.
type number struct {
	name          string
	bits          int
	signed, float bool
}

var (
	intType     = number{"int", 64, true, false}
	byteType    = number{"uint8", 8, false, false}
	float32Type = number{"float32", 32, true, true}
	float64Type = number{"float64", 64, true, true}
	// boolType is no number, but is stored like one.
	boolType = number{name: "bool"}

	integerTypes = []number{
		{"int8", 8, true, false}, {"int16", 16, true, false}, {"int32", 32, true, false}, {"int64", 64, true, false}, intType,
		byteType, {"uint16", 16, false, false}, {"uint32", 32, false, false}, {"uint64", 64, false, false}, {"uint", 64, false, false},
		{"uintptr", 64, false, false}, {"shade", 8, false, false}, {"serial", 32, true, false},
	}
	floatTypes = []number{float32Type, float32Type, float64Type, float64Type, {"celsius", 64, true, true}, {"weight", 32, true, true}}
)

func (t number) String() string { return t.name }

// underlying returns the name of a predeclared type like t.
func (t number) underlying() string {
	switch {
	case t.float:
		return fmt.Sprint("float", t.bits)
	case t.signed:
		return fmt.Sprint("int", t.bits)
	}
	return fmt.Sprint("uint", t.bits)
}

// from converts x, of the given type, to t.
func (t number) from(source number, x string) string {
	if t == source {
		return x
	}
	return t.name + "(" + x + ")"
}

// constant returns an untyped constant that fits t and is not zero.
func (g *generator) constant(t number) string {
	if t.float {
		return oneOf(g, "1", "2", "0.5", "3", "0.1", "(-1)", "(-2.5)", "0.25", "255", "1e30", "1e-40", "16777217")
	}
	greatest := uint64(math.MaxUint64) >> (64 - t.bits)
	if t.signed {
		greatest /= 2
	}
	n := oneOf(g, 1, 2, 3, 1+g.Uint64N(20), 1+g.Uint64N(greatest), greatest, 1<<g.IntN(t.bits-1), greatest>>g.IntN(t.bits-1))
	if t.signed && g.oneIn(4) {
		return fmt.Sprintf("(-%d)", n+g.Uint64N(2))
	}
	return fmt.Sprint(n)
}
