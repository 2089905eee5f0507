package loop

// Op is an operation. Arithmetic means what it does in Go: integers wrap, and each
// floating-point operation rounds once.
type Op uint8

// The operations.
const (
	Const Op = iota
	Input    // a value from the code around the loop
	Phi      // a carried value, as the iteration finds it

	Add
	Sub
	Mul
	Div // an integer divisor has been checked
	Rem
	Neg
	Min
	Max

	And // And, Or, Xor and Not also take booleans
	Or
	Xor
	Not
	Shl // the count is unsigned, of any size
	Shr

	Eq
	Ne
	Lt
	Le
	Below  // 0 <= Args[0] && Args[0] < Args[1], for int64s of which the second is not negative
	Select // Args[1] if Args[0], else Args[2]

	Convert
	Reinterpret // the bits of a float as an unsigned integer, or the reverse
	Rounded     // its argument, which gc may not fuse with what follows
	Sqrt
	Abs
	Floor
	Ceil
	Round // Round to Tanh are those of package math. For a float32 they compute in float64.
	RoundToEven
	Exp
	Log
	Sin
	Cos
	Tanh
	Trunc
	CopySign
	FMA     // Args[0]*Args[1] + Args[2], rounded once
	MathMin // as math.Min, where an infinity beats a NaN
	MathMax

	// These are the functions of math/bits. Even a count has the unsigned type of the argument.
	OnesCount
	LeadingZeros
	TrailingZeros
	Len
	ReverseBits
	ReverseBytes
	RotateLeft // by a count of the same type, below its width

	Distance // the bytes from pointer Args[1] up to pointer Args[0]
	Load     // from pointer Args[0] at byte offset Args[1]
	Store    // Args[2], addressed likewise
	Check    // leaves for the user's loop unless Args[0]

	Nested // runs Inner for Args[0] iterations, none of which can fail a check
	Result // what the Nested in Args[0] leaves in its result number Bits

	Allocate // a pointer to Args[0] new bytes, all zero
)

const variadic = -1

var ops = [...]struct {
	name  string
	arity int
}{
	Const: {"const", 0}, Input: {"input", 0}, Phi: {"phi", 0},
	Add: {"add", 2}, Sub: {"sub", 2}, Mul: {"mul", 2}, Div: {"div", 2}, Rem: {"rem", 2},
	Neg: {"neg", 1}, Min: {"min", 2}, Max: {"max", 2},
	And: {"and", 2}, Or: {"or", 2}, Xor: {"xor", 2}, Not: {"not", 1}, Shl: {"shl", 2}, Shr: {"shr", 2},
	Eq: {"eq", 2}, Ne: {"ne", 2}, Lt: {"lt", 2}, Le: {"le", 2}, Below: {"below", 2}, Select: {"select", 3},
	Convert: {"convert", 1}, Rounded: {"rounded", 1}, Sqrt: {"sqrt", 1}, Abs: {"abs", 1},
	Floor: {"floor", 1}, Ceil: {"ceil", 1}, Trunc: {"trunc", 1}, CopySign: {"copysign", 2}, FMA: {"fma", 3},
	Round: {"round", 1}, RoundToEven: {"roundtoeven", 1}, MathMin: {"mathmin", 2}, MathMax: {"mathmax", 2},
	Exp: {"exp", 1}, Log: {"log", 1}, Sin: {"sin", 1}, Cos: {"cos", 1}, Tanh: {"tanh", 1},
	OnesCount: {"onescount", 1}, LeadingZeros: {"leadingzeros", 1}, TrailingZeros: {"trailingzeros", 1}, Len: {"len", 1},
	ReverseBits: {"reversebits", 1}, ReverseBytes: {"reversebytes", 1}, RotateLeft: {"rotateleft", 2},
	Reinterpret: {"reinterpret", 1},
	Distance:    {"distance", 2}, Load: {"load", 2}, Store: {"store", 3}, Check: {"check", 1},
	Nested: {"nested", variadic}, Result: {"result", 1}, Allocate: {"allocate", 1},
}

func (op Op) String() string { return ops[op].name }

// IsComparison reports whether op compares two values of one type.
func (op Op) IsComparison() bool { return Eq <= op && op <= Below }

// IsElementary reports whether op is a function that vectors can only approximate.
func (op Op) IsElementary() bool { return Exp <= op && op <= Tanh }

// IsOfBits reports whether op is a function of math/bits.
func (op Op) IsOfBits() bool { return OnesCount <= op && op <= RotateLeft }

// IsFunction reports whether op is a function of math or math/bits that takes several instructions on some machine.
func (op Op) IsFunction() bool { return Round <= op && op <= Tanh || MathMin <= op && op <= RotateLeft }

func (op Op) commutes() bool {
	switch op {
	case Add, Mul, Min, Max, And, Or, Xor, Eq, Ne:
		return true
	}
	return false
}

// Cause is why a check is there.
type Cause uint8

// The causes of checks.
const (
	Bounds  Cause = iota // an index or a slice expression
	Operand              // a nil pointer, a zero divisor or a negative shift count
	Exit                 // the loop's condition, a break or a return
	Alias                // an access that must miss a value kept in a register
)

func (c Cause) String() string { return [...]string{"bounds", "operand", "exit", "alias"}[c] }
