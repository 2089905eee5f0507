package rewrite

import (
	"fmt"
	"go/constant"
	"go/types"
	"strconv"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/arrayexpr"
	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/remark"
	"github.com/ninjago-dev/ninjago/internal/source"
)

// formulas give an element of type $T from those of the arguments, as the library computes it.
// A conversion keeps gc and fma mode from fusing a product with the next operation.
var formulas = map[string]string{
	"Add": "$0 + $1", "Sub": "$0 - $1", "Mul": "$T($0 * $1)", "Div": "$T($0 / $1)", "Rem": "$0 % $1", "Neg": "-$0",
	"Minimum": "min($0, $1)", "Maximum": "max($0, $1)", "Convert": "$T($0)",
	"Equal": "$0 == $1", "NotEqual": "$0 != $1", "Less": "$0 < $1", "LessEqual": "$0 <= $1", "Greater": "$0 > $1", "GreaterEqual": "$0 >= $1",
	"And": "$0 && $1", "Or": "$0 || $1", "Not": "!$0",
	"Real": "$T(real(complex128($0)))", "Imag": "$T(imag(complex128($0)))", "Cmplx": "$T(complex(float64($0), float64($1)))",
	"Conj": "$T(complex(real(complex128($0)), -imag(complex128($0))))",
}

// An accumulation is how a reduction takes in the element $0.
type accumulation struct {
	// start is the first value of acc, of the elements' type $T unless the reduction counts.
	start, step, result string
	// rounds reports that the order of floats matters, and locates that the result is an index.
	counts, rounds, locates bool
}

var accumulations = map[string]accumulation{
	"Sum":     {start: "0", step: "acc += $0", result: "acc", rounds: true},
	"Product": {start: "1", step: "acc *= $0", result: "acc", rounds: true},
	"Dot":     {start: "0", step: "acc += $T($0 * $1)", result: "acc", rounds: true},
	"Min":     {start: "Greatest", step: "acc = min(acc, $0)", result: "acc"},
	"Max":     {start: "Least", step: "acc = max(acc, $0)", result: "acc"},
	"Count":   {start: "0", step: "if $0 { acc++ }", result: "acc", counts: true},
	"Any":     {start: "0", step: "if $0 { acc++ }", result: "acc > 0", counts: true},
	"All":     {start: "0", step: "if !$0 { acc++ }", result: "acc == 0", counts: true},
	"MinLoc":  {start: "0", step: "if seen == 0 || !(acc <= $0) && acc == acc { acc, at = $0, seen }; seen++", locates: true},
	"MaxLoc":  {start: "0", step: "if seen == 0 || !(acc >= $0) && acc == acc { acc, at = $0, seen }; seen++", locates: true},
}

// formula writes one iteration.
type formula struct {
	*ArrayFile
	// element spells that of a stream.
	element func(stream int) string
	// dry leaves out the store, and returns false from the function at a divisor of zero.
	dry    bool
	lines  []string
	values map[*arrayexpr.Node]string
	// divides reports that the library looks for a zero in some divisor.
	divides bool
}

func (f *ArrayFile) formula(dry bool, element func(stream int) string) *formula {
	b := &formula{ArrayFile: f, element: element, dry: dry, values: map[*arrayexpr.Node]string{}}
	switch top := f.Top; {
	case top.Kind() == arrayexpr.Reduces:
		if args := b.arguments(top); !dry {
			b.lines = append(b.lines, b.expand(accumulations[top.Op].step, top, args))
		}
	case dry:
		b.lines = append(b.lines, "_ = "+b.value(f.source))
	default:
		b.lines = append(b.lines, element(0)+" = "+b.value(f.source))
	}
	if dry {
		for _, arg := range f.Top.Args {
			if name := b.values[arg]; name != "" {
				b.lines = append(b.lines, "_ = "+name)
			}
		}
	}
	return b
}

func (b *formula) arguments(n *arrayexpr.Node) (args []string) {
	for _, arg := range n.Args {
		args = append(args, b.value(arg))
	}
	return args
}

func (b *formula) define(value string) string {
	name := "v" + strconv.Itoa(len(b.lines))
	b.lines = append(b.lines, name+" := "+value)
	return name
}

func (b *formula) value(n *arrayexpr.Node) string {
	if b.values[n] == "" {
		b.values[n] = b.compute(n)
		if !b.dry {
			b.meanings[b.values[n]] = b.Statement.File.Excerpt(n.Syntax())
		}
	}
	return b.values[n]
}

func (b *formula) compute(n *arrayexpr.Node) string {
	switch n.Op {
	case "", "Spread":
		return b.define(b.element(b.readStream(newStream(n))))
	case "Scalar":
		if value := b.integer(n); value != nil { // which makes for better instructions
			return b.define(b.spell(n.Element) + "(" + value.ExactString() + ")")
		}
		return b.operand(n.Operands[0])
	}
	args, properties := b.arguments(n), source.Properties(n.Element)
	switch {
	case n.Function != nil:
		return b.define(b.apply(n, args))
	case n.Op == "Merge":
		chosen := b.define(args[1])
		b.lines = append(b.lines, fmt.Sprintf("if %s { %s = %s }", args[2], chosen, args[0]))
		return chosen
	case n.Op == "Abs" && properties != types.IsFloat: // the subtraction also turns -0 into 0
		abs := b.define(args[0])
		b.lines = append(b.lines, fmt.Sprintf("if %s <= 0 { %[1]s = 0 - %[1]s }", abs))
		return abs
	case n.Op == "Modulus":
		return b.define(b.expand("$T("+b.library("Complex")+"($0).Abs())", n, args))
	case formulas[n.Op] == "":
		return b.elementary(n, args)
	case (n.Op == "Div" || n.Op == "Rem") && properties&types.IsInteger != 0:
		if divisor := b.integer(n.Args[1]); divisor == nil || constant.Sign(divisor) == 0 {
			if b.divides = true; b.dry {
				b.lines = append(b.lines, b.expand("if $1 == 0 && $T(1)/2 == 0 { return false }", n, args))
			}
		}
	}
	return b.define(b.expand(formulas[n.Op], n, args))
}

// integer returns the value of a Scalar of a constant integer, or nil.
func (b *formula) integer(n *arrayexpr.Node) constant.Value {
	if n.Op != "Scalar" || source.Properties(n.Element)&^types.IsUnsigned != types.IsInteger {
		return nil
	}
	if value := b.writer.survey.Package.Info.Types[n.Operands[0].Expr].Value; value != nil {
		return constant.ToInt(value)
	}
	return nil
}

// elementary applies the function of math or math/cmplx that has the operation's name, in double precision.
func (b *formula) elementary(n *arrayexpr.Node, args []string) string {
	path, wide := "math", "float64"
	switch source.Properties(n.Element) {
	case types.IsFloat:
	case types.IsComplex:
		path, wide = "math/cmplx", "complex128"
	default:
		remark.Throw(remark.UnsupportedType, n.Call.Pos(), "the elements of %s may be real or complex", n.Op)
	}
	call := b.pkg(path) + "." + n.Op + "(" + wide + "($0)"
	if len(args) == 2 {
		call += ", " + wide + "($1)"
	}
	call = "$T(" + call + "))"
	if n.Op != "Pow" || path == "math" {
		return b.define(b.expand(call, n, args))
	}
	power := b.define(b.expand("$T("+b.pkg(path)+".NaN())", n, nil))
	b.lines = append(b.lines, b.expand("if $0 != 0 || real(complex128($1)) == real(complex128($1)) { "+power+" = "+call+" }", n, args))
	return power
}

func (b *formula) expand(template string, n *arrayexpr.Node, args []string) string {
	for _, name := range []string{"min", "max", "real", "imag", "complex"} {
		if strings.Contains(template, name+"(") {
			b.builtin(name)
		}
	}
	target := b.writer.survey.Config.Target
	if strings.Contains(template, "*") && source.MayBeComplex(n.Element) && !isComplex64(n.Element) && target.Fuses() && b.FP != option.Fast {
		remark.Throw(remark.Contraction, n.Call.Pos(), "on this target gc may fuse other operations of a complex product than it does in the library")
	}
	pairs := []string{"$T", b.spell(n.Element)}
	for i, arg := range args {
		pairs = append(pairs, "$"+strconv.Itoa(i), arg)
	}
	return strings.NewReplacer(pairs...).Replace(template)
}

// isComplex64 reports the type whose products are exact in float64, where gc computes them, and so need no fusing.
func isComplex64(t types.Type) bool { return source.Core(t) == types.Typ[types.Complex64] }
