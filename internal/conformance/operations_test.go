package conformance

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode"
)

var (
	signedTypes   = []string{"int8", "int16", "int32", "int64"}
	unsignedTypes = []string{"uint8", "uint16", "uint32", "uint64"}
	integerTypes  = slices.Concat(signedTypes, unsignedTypes)
	floatTypes    = []string{"float32", "float64"}
	numberTypes   = slices.Concat(integerTypes, floatTypes)
)

const (
	vectorized = "vectorized"
	only512    = "vectorized isas=avx512; avx2: versioned no-instruction"
	noVectors  = "versioned no-instruction"
)

// operations are loop bodies. T is the element type and U its unsigned twin; x and y are elements,
// s does not vary, and r is the result.
var operations = []struct {
	types  []string
	want   string
	bodies []string
}{
	{numberTypes, vectorized, []string{
		"r = x + y", "r = x - y", "r = x * y", "r = -x", "r = min(x, y)", "r = max(x, y)", "r = s - x*3",
		"if x == y { r = 1 }", "if x != y { r = 1 }", "if x < y { r = 1 }", "if x <= y { r = 1 }",
		"if x > s != (y >= s) || !(x < y) && s > 0 { r = x }", "r = x + T(int32(i))",
		"total = min(total, x)", "total = max(total, x)", "if x < y { total = max(total, y) }",
	}},
	{integerTypes, vectorized, []string{
		"r = x & y", "r = x | y", "r = x ^ y", "r = x &^ y", "r = ^x", "r = x * 8", "r = x / 8", "r = x % 8", "r = x / 1",
		"r = x << 1", "r = x >> 1", "r = x<<7 + y>>7", "r = x<<15 + y>>15", "r = x<<31 + y>>31", "r = x<<63 + y>>63", "r = x<<64 + y>>64",
		"r = x << U(y)", "r = x >> U(y)", "r = x << U(s)", "r = x >> U(s)", "r = x>>uint8(y) ^ x<<(uint64(y)<<3)",
		"r = x + T(i)*s", "total += x", "total -= x", "total *= x | 1", "total &= x | y | 77", "total |= x & y & 77", "total ^= x",
	}},
	{[]string{"int8", "int16", "int32", "uint8", "uint16", "uint32"}, vectorized, constantDivisions},
	{integerTypes, vectorized, divisions},
	{[]string{"int64", "uint64"}, noVectors, constantDivisions},
	{floatTypes, vectorized, []string{
		"r = x / y", "r = x / s", "r = x / 4", "r = x / 0x1p-100", "r = x / 3",
		"r = T(math.Sqrt(float64(x)))", "r = T(math.Abs(float64(x)))", "r = T(math.FMA(float64(x), float64(y), float64(s)))",
		"r = T(math.Floor(float64(x)))", "r = T(math.Ceil(float64(x)))", "r = T(math.Trunc(float64(x)))",
	}},
	{numberTypes, vectorized, conditionalStores},
}

var (
	// A divisor from memory would need its check in each iteration.
	divisions         = []string{"r = x / s", "r = x % s", "r = x / (T(i) + s)", "r = x / (y | 1)", "r = x % (y>>(i&31) | 1)"}
	constantDivisions = []string{"r = x / 7", "r = x % 100"}
	conditionalStores = []string{"if x < y { out[i] = x }", "if float64(int32(i)) < 900 && x < y { out[last-i] = x }"}
)

// spelling turns a body into a part of a name, so that a failure says which operation is wrong.
var spelling = strings.NewReplacer(
	"<<", "Shl", ">>", "Shr", "+", "Add", "-", "Sub", "*", "Mul", "/", "Div", "%", "Rem", "&", "And", "|", "Or", "^", "Xor",
	"<", "Lt", ">", "Gt", "==", "Eq", "!", "Not", "=", "_", ";", "_", ",", "_", "(", "_", "{", "_", "[", "_", ".", "_", ")", "", "}", "", "]", "",
)

// A generator writes cases, each of one loop.
type generator struct {
	strings.Builder
	count int
}

func (g *generator) add(element, result, header, body, want string) {
	g.count++
	words := strings.FieldsFunc(body, func(r rune) bool { return !unicode.IsLetter(r) })
	name := fmt.Sprintf("Op%d_%s_%s_%s", g.count, element, result, spelling.Replace(strings.ReplaceAll(body, " ", "")))
	body = strings.NewReplacer("T(", result+"(", "U(", "u"+strings.TrimPrefix(element, "u")+"(").Replace(body)
	if strings.Contains(body, "r = ") {
		body = fmt.Sprintf("var r %s; %s; out[i] = r", result, body)
	}
	scalar := ""
	if slices.Contains(words, "s") {
		scalar = ", s " + element
	}
	fmt.Fprintf(&g.Builder, `
//rig:table
//go:noinline
func %s(out []%s, xs, ys []%s%s) (total %[2]s) {
	last := len(out) - 1
	for %[5]s { // want %[6]s
		x, y := xs[i], ys[i]
		_, _, _ = x, y, last
		%[7]s
	}
	return total
}
`, name, result, element, scalar, header, want, body)
}

// conversionWant says which instruction sets can convert between two types as gc does.
func conversionWant(from, to string) string {
	switch {
	case slices.Contains(floatTypes, from) && to == "uint64":
		return noVectors
	case to == "float32" && (from == "int64" || from == "uint64"):
		return only512 + "; arm64: " + noVectors
	}
	return vectorized
}

func TestOperations(t *testing.T) {
	t.Parallel()
	const rising, falling = "i := range out", "i := last; i >= 0; i--"
	var g generator
	g.WriteString("package operations\nimport \"math\"\n")
	for _, group := range operations {
		for _, typ := range group.types {
			for _, body := range group.bodies {
				g.add(typ, typ, rising, body, group.want)
			}
		}
	}
	for _, from := range numberTypes {
		for _, to := range numberTypes {
			g.add(from, to, rising, "r = T(x)", conversionWant(from, to))
		}
	}
	// Masks, counters, reversals and totals, for every pair of widths in one kernel.
	for _, from := range signedTypes {
		for _, to := range unsignedTypes {
			g.add(from, to, falling, "if x < y { r = T(i) }; total += T(xs[last-i])", vectorized)
			g.add(from, to, rising, "if x < y { total ^= out[last-i] + T(i) }", vectorized)
		}
	}
	m := newModule(t)
	m.Write(t, "operations/operations.go", g.String())
	m.load(t, "operations")
	for _, on := range []target{amd64, arm64} {
		t.Run(string(on), func(t *testing.T) {
			t.Parallel()
			var builds []build
			for _, isa := range on.isas() {
				if isa != "scalar" || on == host || *everyBuild {
					builds = append(builds, build{target: on, isa: isa})
				}
			}
			m.compareBuilds(t, builds...)
		})
	}
}
