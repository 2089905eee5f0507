package rewrite

import (
	"fmt"
	"go/types"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/semexp"
)

var operators = map[loop.Op]string{
	loop.Add: "+", loop.Sub: "-", loop.Mul: "*", loop.Div: "/", loop.Rem: "%",
	loop.And: "&", loop.Or: "|", loop.Xor: "^", loop.Shl: "<<", loop.Shr: ">>",
	loop.Eq: "==", loop.Ne: "!=", loop.Lt: "<", loop.Le: "<=",
}

func (p *printer) typeName(t loop.Type) string {
	if t == loop.Pointer {
		return p.use("unsafe") + ".Pointer"
	}
	return t.String()
}

// ref returns v as an operand: a literal, a variable, or an expression in parentheses.
func (p *printer) ref(v *loop.Value) string {
	p.needed.Need(v)
	switch {
	case v.Op == loop.Const:
		return v.String()
	case p.inline[v] && (operators[v.Op] != "" || v.Op == loop.Below || v.Op == loop.Neg || v.Op == loop.Distance):
		return "(" + p.expression(v) + ")"
	case p.inline[v]:
		return p.expression(v)
	}
	if !v.Varies {
		p.named[v] = true
	}
	return p.name(v)
}

// name returns the variable that holds v. The number keeps it apart from every other.
func (p *printer) name(v *loop.Value) string {
	if v.Op == loop.Input || v.Op == loop.Phi {
		words := strings.FieldsFunc(strings.TrimPrefix(v.Text, p.prefix), func(r rune) bool { return !unicode.IsLetter(r) })
		return strings.Join(append(words, ""), "_") + "v" + strconv.Itoa(v.ID)
	}
	return v.String()
}

// bare returns v where it needs no parentheses.
func (p *printer) bare(v *loop.Value) string {
	if p.inline[v] {
		return p.expression(v)
	}
	return p.ref(v)
}

func (p *printer) refs(values ...*loop.Value) string {
	list := make([]string, len(values))
	for i, v := range values {
		list[i] = p.bare(v)
	}
	return strings.Join(list, ", ")
}

// advance assigns values to variables, all at once. It leaves out those that keep theirs, to which go vet objects.
func (p *printer) advance(variables, values []*loop.Value) {
	var left, right []string
	for i, v := range variables {
		if from, to := p.bare(values[i]), p.bare(v); from != to {
			left, right = append(left, to), append(right, from)
		} else {
			p.line("_ = %s", to) // which may be its only use
		}
	}
	if left != nil {
		p.line("%s = %s", strings.Join(left, ", "), strings.Join(right, ", "))
	}
}

// typed returns v where its context does not give a literal its type.
func (p *printer) typed(v *loop.Value) string {
	if v.Op == loop.Const {
		return fmt.Sprintf("%v(%v)", v.Type, v)
	}
	return p.bare(v)
}

// firstOperand returns the first argument of v so that Go does not compute v as a constant:
// constant arithmetic is exact, has no minus zero, and may not overflow.
func (p *printer) firstOperand(v *loop.Value) string {
	switch x := v.Args[0]; {
	case !slices.ContainsFunc(v.Args, func(arg *loop.Value) bool { return arg.Op != loop.Const }):
		return p.use("Value") + "(" + p.typed(x) + ")"
	case x.Op == loop.Const:
		return p.typed(x)
	default:
		return p.ref(x)
	}
}

// address returns base plus an offset and any further terms.
func (p *printer) address(base, offset *loop.Value, terms ...string) string {
	if n, constant := offset.Int(); constant && n != int64(int32(n)) { // a constant offset must fit an int
		terms = append(terms, p.use("Value")+"("+p.typed(offset)+")")
	} else if !offset.Is(0) {
		terms = append([]string{p.typed(offset)}, terms...)
	}
	if len(terms) == 0 {
		return p.ref(base)
	}
	return fmt.Sprintf("%s.Add(%s, %s)", p.use("unsafe"), p.ref(base), strings.Join(terms, "+"))
}

func (p *printer) element(t loop.Type, address string) string {
	return fmt.Sprintf("*(*%s)(%s)", p.typeName(t), address)
}

func (p *printer) memory(access *loop.Value) string {
	return p.element(access.Element(), p.address(access.Base(), access.Offset()))
}

func (p *printer) binary(op loop.Op, x, y string) string {
	if op == loop.Min || op == loop.Max {
		return p.function(op) + "(" + x + ", " + y + ")"
	}
	if name, ok := semexp.MathName(op); ok {
		return fmt.Sprintf("%s.%s(%s, %s)", p.use("math"), name, x, y)
	}
	return x + " " + operators[op] + " " + y
}

// function returns the name of min or max, or of a stand-in where the package redefines that.
func (p *printer) function(op loop.Op) string {
	name := op.String()
	if p.writer.redefines(name) {
		return p.use(strings.ToUpper(name[:1]) + name[1:])
	}
	return name
}

// expression returns the computation of a value that is not a load or a selection.
func (p *printer) expression(v *loop.Value) string {
	switch {
	case v.Type == loop.Bool && v.Args[0].Type == loop.Bool:
		if v.Op == loop.Not {
			return "!" + p.ref(v.Args[0])
		}
		return p.ref(v.Args[0]) + map[loop.Op]string{loop.And: " && ", loop.Or: " || ", loop.Xor: " != "}[v.Op] + p.ref(v.Args[1])
	case v.Op == loop.Neg:
		return "-" + p.firstOperand(v)
	case v.Op == loop.Not:
		return "^" + p.firstOperand(v)
	case v.Op == loop.Convert || v.Op == loop.Rounded:
		if v.Args[0].Op == loop.Const {
			return fmt.Sprintf("%v(%s)", v.Type, p.firstOperand(v))
		}
		return fmt.Sprintf("%v(%s)", v.Type, p.bare(v.Args[0]))
	case v.Op == loop.Below:
		return p.unsigned(v.Args[0]) + " < " + p.unsigned(v.Args[1])
	case v.Op == loop.Allocate:
		return fmt.Sprintf("%s(%s)", p.use("Allocate"), p.bare(v.Args[0]))
	case v.Op == loop.Distance && v.Args[1].Op == loop.Const:
		return fmt.Sprintf("int64(uintptr(%s))", p.ref(v.Args[0]))
	case v.Op == loop.Distance:
		return fmt.Sprintf("int64(uintptr(%s)) - int64(uintptr(%s))", p.ref(v.Args[0]), p.ref(v.Args[1]))
	case v.Op == loop.Reinterpret && v.Type.IsFloat():
		return fmt.Sprintf("%s(%s)", p.use(fmt.Sprint("FromBits", v.Type.Bits())), p.bare(v.Args[0]))
	case v.Op == loop.Reinterpret:
		return fmt.Sprintf("%s(%s)", p.use(fmt.Sprint("Bits", v.Type.Bits())), p.bare(v.Args[0]))
	case v.Op == loop.ReverseBytes && !p.writer.importsBits():
		return fmt.Sprintf("%s(%s)", p.use(fmt.Sprint("Swap", v.Type.Bits())), p.bare(v.Args[0]))
	case v.Op == loop.RotateLeft:
		return fmt.Sprintf("%s.%s(%s, int(%s))", p.use("mathbits"), semexp.BitsName(v.Op, v.Type), p.bare(v.Args[0]), p.bare(v.Args[1]))
	case v.Op == loop.ReverseBits && v.Type.Size() < 8 && p.writer.survey.Config.Target.GOARCH != "amd64":
		// Where gc has an instruction for this, it takes the result for an int, and may then prove false things of its complement.
		return fmt.Sprintf("%v(%s.Reverse64(uint64(%s)) >> %d)", v.Type, p.use("mathbits"), p.bare(v.Args[0]), 64-v.Type.Bits())
	case v.Op.IsOfBits():
		return fmt.Sprintf("%v(%s.%s(%s))", v.Type, p.use("mathbits"), semexp.BitsName(v.Op, v.Type), p.bare(v.Args[0]))
	case p.keepsRounded(v):
		return fmt.Sprintf("%v(%s)", v.Type, p.binary(v.Op, p.firstOperand(v), p.ref(v.Args[1])))
	case v.Op == loop.FMA && p.looseFMA && !p.writer.survey.Config.Target.FusesByRule():
		return fmt.Sprintf("%v(%s*%s + %s)", v.Type, p.firstOperand(v), p.ref(v.Args[1]), p.ref(v.Args[2]))
	case v.Op == loop.FMA && p.writer.survey.Config.Target.FusesByRule() && !mayFold(v.Args[0], v.Args[1]):
		return fmt.Sprintf("%v(%s*%s + %s)", v.Type, p.ref(v.Args[0]), p.ref(v.Args[1]), p.ref(v.Args[2]))
	case v.Op == loop.FMA && v.Type == loop.Float32:
		return fmt.Sprintf("%s(%s, %s)", p.use("FMA32"), p.refs(v.Args...), p.use("OddSum"))
	}
	if name, ok := semexp.MathName(v.Op); ok {
		if v.Type == loop.Float32 {
			return fmt.Sprintf("float32(%s.%s(float64(%s)))", p.use("math"), name, p.typed(v.Args[0]))
		}
		return fmt.Sprintf("%s.%s(%s)", p.use("math"), name, p.refs(v.Args...))
	}
	return p.binary(v.Op, p.firstOperand(v), p.ref(v.Args[1]))
}

// keepsRounded reports whether v is a product that gc would fuse but for a conversion.
func (p *printer) keepsRounded(v *loop.Value) bool {
	return v.Type.IsFloat() && (v.Op == loop.Mul || v.Op == loop.Div) && p.writer.survey.Config.Target.FusesByRule()
}

// mayFold reports whether gc may turn x*y into something that does not fuse: a constant, or x+x.
func mayFold(x, y *loop.Value) bool {
	mayBeTwo := func(v *loop.Value) bool {
		c, isLiteral := v.Float()
		return c == 2 || !isLiteral && mayBeConstant(v)
	}
	return mayBeTwo(x) || mayBeTwo(y) || mayBeConstant(x) && mayBeConstant(y)
}

func mayBeConstant(v *loop.Value) bool {
	from := loop.Set{}
	from.Need(v)
	for operand := range from {
		if operand.Op == loop.Input || operand.Op == loop.Phi || operand.Op == loop.Load {
			return false
		}
	}
	return true
}

func (p *printer) unsigned(v *loop.Value) string {
	if v.Op == loop.Const {
		return strconv.FormatUint(uint64(v.Bits), 10)
	}
	return "uint64(" + p.bare(v) + ")"
}

func (w *Writer) importsBits() bool {
	return slices.ContainsFunc(w.survey.Package.Types.Imports(), func(p *types.Package) bool { return p.Path() == semexp.BitsPath })
}
