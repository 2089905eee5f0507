package loopgen

import (
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/loopgen/harness"
)

// Case is one generated function.
type Case struct {
	// Name is part of every package-level name that the case declares.
	Name  string
	Seed  uint64
	Depth int
	Axes  []harness.Axis

	Directives []string
	// TypeParam is the constraint of the type parameter T, and TypeArg its argument. Both may be empty.
	TypeParam, TypeArg string
	Params             []Param
	Results            []Param
	Body               string
	// Callees declares the functions and methods that the body calls.
	Callees string
	// Wrapped puts a caller around the function, into which gc may inline it.
	Wrapped bool
}

// Param is a parameter, a result or a package-level variable of a case.
type Param struct {
	Name, Type string
	Role       harness.Role
	Shape      string
	Global     bool
}

var roleNames = [...]string{
	harness.Data: "Data", harness.Long: "Long", harness.Square: "Square", harness.Exact: "Exact", harness.Index: "Index",
	harness.Extent: "Extent", harness.Offset: "Offset", harness.Stride: "Stride", harness.Edge: "Edge",
}

// renamed returns a copy that can share a program with c.
func (c Case) renamed(name string) Case {
	c.Params = slices.Clone(c.Params)
	for i, p := range c.Params {
		c.Params[i].Name = strings.ReplaceAll(p.Name, c.Name, name)
	}
	c.Callees = strings.ReplaceAll(c.Callees, c.Name, name)
	c.Name, c.Body = name, strings.ReplaceAll(c.Body, c.Name, name)
	return c
}

// underMethods returns c, and a copy that asks for each versioning method.
func (c Case) underMethods(methods []string) []Case {
	variants := []Case{c}
	for _, method := range methods {
		v := c.renamed(c.Name + method)
		v.Directives = append(slices.Clip(c.Directives), methodDirective+method)
		variants = append(variants, v)
	}
	return variants
}

// declarations returns the text up to the function's body, and the text after it.
func (c Case) declarations() (before, after string) {
	var params, args, results []string
	for _, p := range c.Params {
		if p.Global {
			before += fmt.Sprintf("var %s %s\n\n", p.Name, p.Type)
		} else {
			params, args = append(params, p.Name+" "+p.Type), append(args, p.Name)
		}
	}
	for _, r := range c.Results {
		results = append(results, r.Name+" "+r.Type)
	}
	signature := fmt.Sprintf("(%s) (%s)", strings.Join(params, ", "), strings.Join(results, ", "))
	name, typeArgs := c.Name, ""
	if c.TypeParam != "" {
		signature, typeArgs = "[T "+c.TypeParam+"]"+signature, "[T]"
	}
	after = "\n}\n\n" + c.Callees
	if c.Wrapped {
		name += "inner"
		call := name + typeArgs + "(" + strings.Join(args, ", ") + ")"
		if len(results) > 0 {
			call = "return " + call
		}
		after += fmt.Sprintf("func %s%s {\n%s\n}\n\n", c.Name, signature, call)
	}
	for _, d := range c.Directives {
		before += d + "\n"
	}
	return before + "func " + name + signature + " {\n", after
}

func (c Case) text() string {
	before, after := c.declarations()
	return before + c.Body + after
}

func (c Case) registration() string {
	var params []string
	for _, p := range c.Params {
		text := fmt.Sprintf("{Name: %q", p.Name)
		if p.Role != harness.Data {
			text += ", Role: harness." + roleNames[p.Role]
		}
		if p.Shape != "" {
			text += fmt.Sprintf(", Shape: %q", p.Shape)
		}
		if p.Global {
			text += ", Global: &" + p.Name
		}
		params = append(params, text+"}")
	}
	function := c.Name
	if c.TypeArg != "" {
		function += "[" + c.TypeArg + "]"
	}
	sizes := fmt.Sprint("Depth: ", c.Depth)
	if c.Axes != nil {
		sizes = "Axes: " + strings.ReplaceAll(fmt.Sprintf("%#v", c.Axes), "harness.Axis{L", "{L")
	}
	return fmt.Sprintf("{Name: %q, Func: %s, Seed: %d, %s, Params: []harness.Param{\n%s}},\n",
		c.Name, function, c.Seed, sizes, strings.Join(append(params, ""), ",\n"))
}

// Source returns a file that declares and registers the cases.
func Source(cases []Case) string {
	var functions, table strings.Builder
	for _, c := range cases {
		functions.WriteString(c.text())
		table.WriteString(c.registration())
	}
	imports := `import "loopgen/harness"`
	for _, pkg := range []string{"math", "math/bits", "math/cmplx", "encoding/binary", arrayPackage, lazyPackage} {
		if strings.Contains(functions.String(), path.Base(pkg)+".") {
			imports += fmt.Sprintf("\nimport %q", pkg)
		}
	}
	// A variable is initialized by the linker, where a literal in init would be code to compile.
	return fmt.Sprintf("package main\n\n%s\n\n%svar %sTable = []harness.Case{\n%s}\n\nfunc init() { harness.Register(%[3]sTable) }\n",
		imports, &functions, cases[0].Name, &table)
}

var loopHeader = regexp.MustCompile(`(?m)^\s*for\b.*\{$`)

// withBarriers returns source with the same lines, in which ninjago can version no loop.
func withBarriers(source string) string {
	return loopHeader.ReplaceAllString(strings.ReplaceAll(source, parallelDirective, "//"), "$0 barrier()")
}
