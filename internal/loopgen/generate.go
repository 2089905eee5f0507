package loopgen

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/loopgen/harness"
)

// generator writes one case. Its methods return Go text, and declare what that text needs.
type generator struct {
	*rand.Rand
	Case
	// isRough admits the shapes that keep a loop out of vectors. Most cases have none.
	isRough bool
	// palette holds the types of the case's data. It is small, so that operands meet and may overlap.
	palette []number
	// margin is how far the loops stay from the ends of their slices, which is how far a stencil may reach.
	margin int

	prologue []string
	names    int
	arrays   []array
	scalars  []variable // only read
	totals   []variable // also assigned
	locals   []variable // in scope in the present body
	rows     []variable // slices in scope there
	nest     []*level
}

type variable struct {
	text string
	typ  number
}

func newGenerator(seed uint64) *generator {
	return &generator{Rand: rand.New(rand.NewPCG(seed, seed*0x9e3779b97f4a7c15)), Case: Case{Name: fmt.Sprint("nest", seed), Seed: seed}}
}

// Generate returns the case of a seed.
func Generate(seed uint64) Case {
	g := newGenerator(seed)
	g.isRough, g.margin, g.Depth = g.oneIn(3), oneOf(g, 0, 0, 0, 1, 2), oneOf(g, 1, 1, 1, 1, 1, 1, 2, 2, 2, 3)
	g.choosePalette()
	body := pick(g,
		shape{40, func() string { return g.loop(g.nestBody) }},
		shape{1, func() string { return g.loop(g.nestBody) + "\n" + g.loop(g.nestBody) }},
		shape{1, g.reorderedSum},
		shape{5, g.perfectNest},
		shape{3, func() string { return g.tiledNest(false) }},
		shape{1, g.borderedStencil},
		shape{3, g.indexedSweeps},
		shape{5, g.callingNest},
		shape{2, g.complexNest},
		shape{1, g.inexactNest},
		shape{1, g.libraryNest},
		shape{1, g.thirdPackageNest},
		shape{3, g.finePrintNest},
		shape{3, g.trees},
		shape{3, g.interleavedNest},
		shape{6, g.idiom},
		shape{5, g.narrowNest},
		shape{8, g.searchingNest},
		shape{5, g.pixelNest},
		shape{4, g.bundledNest},
		shape{6, g.steadyNest},
	)
	g.finish(body)
	return g.Case
}

func (g *generator) choosePalette() {
	for range oneOf(g, 1, 1, 1, 2, 2, 3) {
		g.palette = append(g.palette, oneOf(g, oneOf(g, floatTypes...), oneOf(g, integerTypes...), oneOf(g, integerTypes...)))
	}
	if t := &g.palette[0]; g.oneIn(25) {
		g.TypeParam, g.TypeArg, t.name = "~"+t.underlying(), t.underlying(), "T"
		if t.float && g.oneIn(2) {
			g.TypeParam = "~float32 | ~float64"
		}
	}
}

// reorderedSum is a loop in fp mode fast whose result is the same in every order.
func (g *generator) reorderedSum() string {
	t := oneOf(g, floatTypes...)
	g.Depth, g.Directives = 1, append(g.Directives, "//ninjago:fp fast")
	total, x, y := g.result(t.name), g.param("a", "[]"+t.name, harness.Exact), g.param("a", "[]"+t.name, harness.Exact)
	return g.loop(func() string {
		i := g.innermost().index
		a, b := x+"["+i+"]", y+"["+i+"]"
		sum := total + oneOf(g, " += ", " -= ") + oneOf(g, a, a+"*"+b, a+" - "+b, "max("+a+", "+b+")")
		return oneOf(g, sum, sum, "if "+a+" < "+b+" {\n"+sum+"\n}")
	})
}

// finish chooses how the function shows its variables, which decides where the compilers may keep them.
func (g *generator) finish(body string) {
	lines := append(g.prologue, body)
	switch style := g.IntN(8); {
	case len(g.Results) == 0 || style < 3:
	case style < 6:
		lines = slices.Insert(lines, 0, "defer catch()")
	case style == 6:
		head := []string{"defer catch()"}
		for i, r := range g.Results {
			g.Results[i].Name = "final" + r.Name
			head = append(head, fmt.Sprintf("var %s %s; defer func() { final%[1]s = %[1]s }()", r.Name, r.Type))
		}
		lines = append(head, lines...)
	default:
		if !strings.Contains(body, "return") {
			lines = slices.Concat([]string{"defer catch()"}, g.prologue, []string{"func() {", body, "}()"})
		}
	}
	g.Body, g.Wrapped = strings.Join(append(lines, "return"), "\n"), g.oneIn(16)
	if g.oneIn(4) {
		g.Directives = append(g.Directives, "//go:noinline")
	}
}

// A shape is one form that a piece of a program may take. A weight of zero rules it out.
type shape struct {
	weight int
	write  func() string
}

func pick(g *generator, shapes ...shape) string {
	sum := 0
	for _, o := range shapes {
		sum += o.weight
	}
	n := g.IntN(sum)
	for n >= shapes[0].weight {
		n, shapes = n-shapes[0].weight, shapes[1:]
	}
	return shapes[0].write()
}

// when returns weight if the shape is possible.
func when(possible bool, weight int) int {
	if possible {
		return weight
	}
	return 0
}

// rough returns the weight of a shape that the compiler is not expected to vectorize.
func (g *generator) rough(weight int) int { return when(g.isRough, weight) }

func (g *generator) oneIn(n int) bool { return g.IntN(n) == 0 }

func oneOf[T any](g *generator, choices ...T) T { return choices[g.IntN(len(choices))] }

func (g *generator) anyType() number { return oneOf(g, g.palette...) }

func (g *generator) fresh(prefix string) string {
	g.names++
	return fmt.Sprint(prefix, g.names)
}

func (g *generator) param(prefix, typ string, role harness.Role) string {
	name := g.fresh(prefix)
	g.Params = append(g.Params, Param{Name: name, Type: typ, Role: role})
	return name
}

func (g *generator) global(typ string, role harness.Role) string {
	name := g.fresh("g") + g.Name
	g.Params = append(g.Params, Param{Name: name, Type: typ, Role: role, Global: true})
	return name
}

func (g *generator) result(typ string) string {
	name := g.fresh("s")
	g.Results = append(g.Results, Param{Name: name, Type: typ})
	return name
}

// define returns a declaration that compiles whether or not the variable is used.
func define(name, value string) string { return fmt.Sprintf("%s := %s; _ = %[1]s", name, value) }

// before declares a variable at the top of the function.
func (g *generator) before(prefix, value string) string {
	name := g.fresh(prefix)
	g.prologue = append(g.prologue, define(name, value))
	return name
}
