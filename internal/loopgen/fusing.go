package loopgen

import (
	"fmt"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/loopgen/harness"
)

// fuser writes a short loop whose products reach its sums in each of the ways that gc can or cannot follow.
type fuser struct {
	*generator
	// typ is that of all its numbers, and floats are the variables in scope that have it.
	typ    string
	floats []string
	// index is the counter of the innermost loop so far, and lines the statements of the function.
	index string
	lines []string
}

// GenerateFusing returns the case of a seed that tests where products fuse with sums.
func GenerateFusing(seed uint64) Case {
	g := newGenerator(seed)
	g.Depth = 1
	f := &fuser{generator: g, floats: []string{"a", "b", "c"}}
	f.typ = oneOf(g, "float64", "float64", "float64", "float32", "float32", "complex128", "complex64", g.Name+"Real")
	g.Callees = strings.NewReplacer("$", g.Name, "T", f.typ).Replace(fusingCallees)
	for _, name := range []string{"w", "x", "y", "z"} {
		g.Params = append(g.Params, Param{Name: name, Type: "[]" + f.typ, Role: harness.Long})
	}
	for _, name := range f.floats {
		g.Params = append(g.Params, Param{Name: name, Type: f.typ})
	}
	g.Params = append(g.Params, Param{Name: "p", Type: "*" + f.typ}, Param{Name: "n", Type: "int", Role: harness.Extent})
	g.Results = []Param{{Name: "r", Type: f.typ}}
	f.function()
	g.Body = strings.Join(f.lines, "\n")
	switch g.IntN(5) {
	case 0, 1:
		g.Directives = []string{"//go:noinline"}
	case 2:
		f.call("", f.typ, "")
	case 3:
		f.call("[T ~float32 | ~float64 | ~complex64 | ~complex128]", "T", "["+f.typ+"]")
	}
	return g.Case
}

const fusingCallees = `type $Real float64

type $Pair struct{ u, v T }

type $Wide struct{ u, v, s, t, q T }

func $times(u, v T) T { return u * v }

func $plus(u, v T) T { return u + v }

func $minus(u T) T { return -u }

func $scale(q $Pair, by T) $Pair { return $Pair{q.u * by, q.v * by} }

func $long(u, v T) T {
	u, v = v, u
	u, v = v, u
	u, v = v, u
	u, v = v, u
	u, v = v, u
	u, v = v, u
	u, v = v, u
	u, v = v, u
	u, v = v, u
	return u * v
}

`

// call moves the body to a function of its own, which gc may inline with what it knows of the arguments.
func (f *fuser) call(typeParams, typ, typeArgs string) {
	if typeParams != "" {
		if strings.Contains(f.Body, f.Name) || strings.Contains(f.Body, " < 0") || strings.Contains(f.Body, "real(") || strings.Contains(f.Body, "(i)") {
			return // it needs the type itself
		}
		f.Body = strings.ReplaceAll(f.Body, f.typ, typ)
	}
	f.Callees += fmt.Sprintf("func %sloop%s(w, x, y, z []%s, a, b, c %[3]s, p *%[3]s, n int) (r %[3]s) {\n%s\n}\n\n", f.Name, typeParams, typ, f.Body)
	call := func() string {
		// No constant here is 2 or another power of it: see the limits in docs/architecture.md.
		arg := func(v string) string { return oneOf(f.generator, v, v, v, "-"+v, v+"*c", "0.3", "1", "-1") }
		return fmt.Sprintf("%sloop%s(w, %s, y, z, %s, %s, %s, p, n)", f.Name, typeArgs, oneOf(f.generator, "x", "x", "w"), arg("a"), arg("b"), arg("c"))
	}
	f.Body = "r = " + call() + " + b\n"
	if f.oneIn(3) {
		f.Body += "r -= " + call() + "\n"
	}
	f.Body += "return r"
}

func (f *fuser) line(format string, args ...any) {
	f.lines = append(f.lines, fmt.Sprintf(format, args...))
}

func (f *fuser) isReal() bool { return !strings.HasPrefix(f.typ, "complex") }

func (f *fuser) function() {
	f.statements(oneOf(f.generator, 0, 0, 1, 2))
	f.loop("i")
	if f.oneIn(6) {
		f.loop("i")
	}
	f.line("return %s", oneOf(f.generator, "r", "r", "r", f.sum(1)))
}

func (f *fuser) loop(index string) {
	outer, floats := f.index, len(f.floats)
	f.line(oneOf(f.generator, "for %s := 0; %[1]s < n; %[1]s++ {", "for %s := range n {"), index)
	f.line("_ = %s", index)
	f.index = index
	f.statements(oneOf(f.generator, 0, 0, 1, 1, 2, 3))
	if outer == "" && f.oneIn(5) {
		total := f.declare(oneOf(f.generator, f.typ+"(0)", f.typ+"("+f.leaf()+")", f.typ+"(1)*"+f.product(0)))
		f.Depth = 2
		f.line("for j := range %s {", oneOf(f.generator, "n", "n", "min(n, 3)", "3"))
		f.line("%s += %s*y[j]", total, f.leaf())
		f.line("}")
	} else if outer == "" && f.oneIn(8) {
		f.Depth = 2
		f.loop("j")
	}
	f.line("%s %s %s", oneOf(f.generator, "w["+index+"]", "w["+index+"]", "w["+index+"]", "r"), oneOf(f.generator, "=", "=", "+=", "-="), f.value(2))
	f.line("}")
	f.index, f.floats = outer, f.floats[:floats]
}

func (f *fuser) declare(value string) string {
	name := f.fresh("t")
	f.line("var %s %s = %s", name, f.typ, value)
	f.line("_ = %s", name)
	f.floats = append(f.floats, name, name, name)
	return name
}

func (f *fuser) statements(n int) {
	for range n {
		variable := oneOf(f.generator, f.floats...)
		switch kind := f.IntN(12); {
		case kind < 5:
			f.declare(oneOf(f.generator, f.product(0), f.product(0), f.value(1), f.constant(), "-"+f.variable()))
		case kind == 5:
			f.line("%s = %s", variable, oneOf(f.generator, f.product(0), f.constant()))
		case kind == 6:
			f.line("%s = %s", f.memory(), oneOf(f.generator, f.product(0), f.product(0), f.constant()))
		case kind < 9:
			f.line("if %s {\n%s = %s\n}", f.condition(), variable, oneOf(f.generator, f.product(0), f.constant(), f.leaf()))
		case kind == 9:
			name := f.fresh("h")
			holder, field := oneOf(f.generator, f.Name+"Pair{u: %s}", f.Name+"Wide{u: %s}", "&"+f.Name+"Pair{u: %s}"), ".u"
			if f.oneIn(3) {
				holder, field = "[2]"+f.typ+"{%s}", "[0]"
			}
			f.line("%s := "+holder+"\n_ = %[1]s", name, f.product(0))
			f.floats = append(f.floats, name+field, name+field)
		case kind == 10:
			f.line("for range 2 {\n%s %s %s\n}", variable, oneOf(f.generator, "+=", "=", "*="), f.value(1))
		default:
			f.line("%s%s", variable, oneOf(f.generator, "++", "--", " *= "+f.leaf()))
		}
	}
}

func (f *fuser) condition() string {
	conditions := []string{"n > 3", "n >= 0", "true", "false", f.memory() + " == 0"}
	if f.index != "" {
		conditions = append(conditions, f.index+" >= 0", f.index+"&1 == 0")
	}
	if f.isReal() {
		conditions = append(conditions, f.memory()+" < 0", f.memory()+" < 0", f.variable()+" < 0")
	}
	return oneOf(f.generator, conditions...)
}

func (f *fuser) variable() string { return oneOf(f.generator, f.floats...) }

func (f *fuser) constant() string {
	return oneOf(f.generator, "0.1", "0.7", "3", "0.1", "2", "1", "-1", "0.5", "4", "-2")
}

func (f *fuser) memory() string {
	if f.index == "" || f.oneIn(10) {
		return "(*p)"
	}
	return oneOf(f.generator, "w", "x", "x", "y", "y", "z") + "[" + f.index + oneOf(f.generator, "", "", "", "+1", "+2") + "]"
}

func (f *fuser) leaf() string {
	if f.isReal() && f.index == "i" && f.oneIn(25) {
		return oneOf(f.generator, f.typ+"(i)", f.typ+"(uint8(i))")
	}
	return oneOf(f.generator, f.variable(), f.memory())
}

func (f *fuser) value(depth int) string {
	if depth == 0 {
		return f.leaf()
	}
	return pick(f.generator,
		shape{6, func() string { return "(" + f.sum(depth) + ")" }},
		shape{2, func() string { return f.product(depth - 1) }},
		shape{1, f.leaf})
}

func (f *fuser) sum(depth int) string {
	term := func() string {
		return pick(f.generator, shape{4, func() string { return f.product(f.IntN(depth)) }}, shape{4, f.leaf}, shape{1, func() string { return f.value(depth - 1) }})
	}
	if f.oneIn(5) {
		plain := func() string {
			return oneOf(f.generator, "", "", "", "- ") + oneOf(f.generator, f.leaf(), f.constant()) + "*" + f.memory()
		}
		return plain() + oneOf(f.generator, " + ", " + ", " - ") + plain() + oneOf(f.generator, "", " + "+plain(), " + "+f.leaf())
	}
	if f.oneIn(15) {
		return fmt.Sprintf("%splus(%s, %s)", f.Name, term(), term())
	}
	return term() + oneOf(f.generator, " + ", " - ") + oneOf(f.generator, term(), term(), term(), term(), f.constant())
}

func (f *fuser) product(depth int) string {
	x, y := f.value(depth), f.leaf()
	forms := []string{
		"(-%s * %s)", "(-(%s * %s))", "(%s * -(-%s))", f.typ + "(%s * %s)", "(%s / %s)",
		"(%[1]s * " + f.constant() + ")", "(" + f.constant() + " * %[1]s)", "(" + f.constant() + " * %[1]s)", "(%[1]s / " + f.constant() + ")", "(%s * %s * " + f.constant() + ")",
		f.Name + "times(%s, %s)", f.Name + "long(%s, %s)", f.Name + "minus(%s * %s)", f.Name + "scale(" + f.Name + "Pair{%s, 1}, %s).u",
	}
	if !f.isReal() {
		forms = append(forms, "complex(real(%s)*real(%s), imag(%[1]s))")
	}
	if f.oneIn(2) {
		return fmt.Sprintf("(%s * %s)", x, y)
	}
	return fmt.Sprintf(oneOf(f.generator, forms...), x, y)
}
