package main

import "strings"

// A kernel is a loop over one block that is too cheap to afford a call, or even
// a loop test, for each element.
type kernel struct {
	Name       string
	TypeParams string
	Params     string // dst, x and perhaps y
	formula    string // in $x and $y
}

// Binary reports whether the kernel has two operands.
func (k kernel) Binary() bool { return strings.Contains(k.formula, "$y") }

// At returns the statement that computes the element with the given index.
func (k kernel) At(index string) string {
	at := "[" + index + "]"
	return "dst" + at + " = " + strings.NewReplacer("$x", "x"+at, "$y", "y"+at).Replace(k.formula)
}

const (
	number   = "[T Number]"
	ordered  = "[T cmp.Ordered]"
	parts    = "[F Float, C ComplexNumber]"
	closed   = "dst, x, y []T"
	relation = "dst []bool, x, y []T"
)

var kernels = []kernel{
	{"add", number, closed, "$x + $y"},
	{"sub", number, closed, "$x - $y"},
	{"mul", number, closed, "$x * $y"},
	{"div", number, closed, "$x / $y"},
	{"rem", "[T Integer]", closed, "$x % $y"},
	{"neg", number, "dst, x []T", "-$x"},
	{"sqrt", "[T Float]", "dst, x []T", "T(math.Sqrt(float64($x)))"},
	{"min", ordered, closed, "min($x, $y)"},
	{"max", ordered, closed, "max($x, $y)"},
	{"equal", "[T comparable]", relation, "$x == $y"},
	{"notEqual", "[T comparable]", relation, "$x != $y"},
	{"less", ordered, relation, "$x < $y"},
	{"lessEqual", ordered, relation, "$x <= $y"},
	{"greater", ordered, relation, "$x > $y"},
	{"greaterEqual", ordered, relation, "$x >= $y"},
	{"and", "", "dst, x, y []bool", "oneIf($x)&oneIf($y) != 0"},
	{"or", "", "dst, x, y []bool", "oneIf($x)|oneIf($y) != 0"},
	{"not", "", "dst, x []bool", "!$x"},
	{"count", "", "dst, x []int, y []bool", "$x + oneIf($y)"},
	{"convert", "[U, T RealNumber]", "dst []U, x []T", "U($x)"},
	{"real", parts, "dst []F, x []C", "F(real(complex128($x)))"},
	{"imag", parts, "dst []F, x []C", "F(imag(complex128($x)))"},
	{"cmplx", "[C ComplexNumber, F Float]", "dst []C, x, y []F", "C(complex(float64($x), float64($y)))"},
	{"conj", "[C ComplexNumber]", "dst, x []C", "C(cmplx.Conj(complex128($x)))"},
}
