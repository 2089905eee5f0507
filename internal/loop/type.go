package loop

import "math"

// Type is the machine type of a value. Go's int, uint and uintptr take the type of their size.
type Type uint8

// The types.
const (
	Void Type = iota // of stores and checks
	Bool
	Int8
	Int16
	Int32
	Int64
	Uint8
	Uint16
	Uint32
	Uint64
	Float32
	Float64
	Pointer
)

var typeNames = [...]string{
	"void", "bool", "int8", "int16", "int32", "int64",
	"uint8", "uint16", "uint32", "uint64", "float32", "float64", "pointer",
}

// String returns Go's name for the type.
func (t Type) String() string { return typeNames[t] }

// IsInt reports whether t is an integer type, signed or not.
func (t Type) IsInt() bool { return Int8 <= t && t <= Uint64 }

// IsSigned reports whether t is a signed integer type.
func (t Type) IsSigned() bool { return Int8 <= t && t <= Int64 }

// IsFloat reports whether t is a floating-point type.
func (t Type) IsFloat() bool { return t == Float32 || t == Float64 }

// IsNumber reports whether t is an integer or floating-point type.
func (t Type) IsNumber() bool { return t.IsInt() || t.IsFloat() }

// Size returns the size of a number in bytes.
func (t Type) Size() int {
	switch t {
	case Int8, Uint8:
		return 1
	case Int16, Uint16:
		return 2
	case Int32, Uint32, Float32:
		return 4
	case Int64, Uint64, Float64:
		return 8
	}
	return 0
}

// Bits returns the size of a number in bits.
func (t Type) Bits() int { return 8 * t.Size() }

// Integer returns the integer type of the given size in bytes.
func Integer(size int, signed bool) Type {
	t := Uint8
	if signed {
		t = Int8
	}
	for t.Size() < size {
		t++
	}
	return t
}

// Signed returns the signed integer type of t's size.
func (t Type) Signed() Type { return Integer(t.Size(), true) }

// Unsigned returns the unsigned integer type of t's size.
func (t Type) Unsigned() Type { return Integer(t.Size(), false) }

// Limits returns the least and the greatest value of an integer type that an int64 can hold.
func (t Type) Limits() (least, greatest int64) {
	switch {
	case t.IsSigned():
		return -1 << (t.Bits() - 1), 1<<(t.Bits()-1) - 1
	case t == Uint64:
		return 0, math.MaxInt64
	}
	return 0, 1<<t.Bits() - 1
}

// wrap reduces n to an integer type, and extends it again as that type's sign demands.
func (t Type) wrap(n int64) int64 {
	unused := 64 - t.Bits()
	if t.IsSigned() {
		return n << unused >> unused
	}
	return int64(uint64(n) << unused >> unused)
}
