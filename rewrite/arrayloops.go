package rewrite

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/option"
)

// A parameter is a name and a type.
type parameter struct{ name, typ string }

type parameters []parameter

func (list parameters) names() (names []string) {
	for _, p := range list {
		names = append(names, p.name)
	}
	return names
}

func (list parameters) String() string {
	var parts []string
	for _, p := range list {
		parts = append(parts, p.name+" "+p.typ)
	}
	return strings.Join(parts, ", ")
}

// constants returns the scalars and then the captures, which every function of the file takes.
func (f *ArrayFile) constants() (list parameters) {
	for _, o := range f.scalars {
		list = append(list, parameter{f.operand(o), f.spell(o.Type)})
	}
	for _, fn := range f.Functions {
		list = append(list, f.captures(fn)...)
	}
	return list
}

// accumulators returns the state of a reduction.
func (f *ArrayFile) accumulators() parameters {
	switch a, reduces := accumulations[f.Top.Op]; {
	case !reduces:
		return nil
	case a.counts:
		return parameters{{"acc", "int"}}
	case a.locates:
		return parameters{{"acc", f.spell(f.Top.Element)}, {"at", "int"}, {"seen", "int"}}
	}
	return parameters{{"acc", f.spell(f.Top.Element)}}
}

func (f *ArrayFile) loops() (code string) {
	var line, rows parameters
	for i, s := range f.streams {
		slice := parameter{fmt.Sprint("x", i), "[]" + f.spell(s.element)}
		line, rows = append(line, slice), append(rows, slice, parameter{fmt.Sprint("o", i), "int"}, parameter{fmt.Sprint("r", i), "int"})
	}
	spreads := slices.ContainsFunc(f.streams, func(s stream) bool { return slices.Contains(s.axes, -1) })
	if !spreads {
		f.line = f.writer.newName("line")
		code += f.function(f.line, slices.Concat(parameters{{"n", "int"}}, line), "j", func(i int) string { return fmt.Sprintf("x%d[j]", i) })
	}
	if spreads || f.Top.Rank > 1 {
		f.rows = f.writer.newName("rows")
		code += f.function(f.rows, slices.Concat(parameters{{"m", "int"}, {"n", "int"}}, rows), "ij", func(i int) string {
			if f.streams[i].repeats() {
				return fmt.Sprintf("x%d[o%[1]d+i*r%[1]d]", i)
			}
			return fmt.Sprintf("x%d[o%[1]d+i*r%[1]d+j]", i)
		})
	}
	return code
}

// function returns a function with a loop for each counter.
func (f *ArrayFile) function(name string, params parameters, counters string, element func(int) string) string {
	// Of all that the modes allow, only a new order for a sum or product is of use, and it takes mode fast.
	mode, state := option.Strict, f.accumulators()
	if f.FP == option.Fast && accumulations[f.Top.Op].rounds {
		mode = option.Fast
	}
	var results []string
	for _, p := range state {
		results = append(results, p.typ)
	}
	body := looped(counters, f.formula(false, element).lines)
	return fmt.Sprintf("\n//ninjago:fp %v\n//go:noinline\nfunc %s%s(%v) (%s) {\n%s\treturn %s\n}\n",
		mode, name, f.generics, slices.Concat(params, f.constants(), state), strings.Join(results, ", "), indent(body), strings.Join(state.names(), ", "))
}

// looped returns lines inside a loop on i up to m, one on j up to n, or both.
func looped(counters string, lines []string) []string {
	if counters == "" {
		return lines
	}
	return block(fmt.Sprintf("for %c := 0; %[1]c < %[2]c; %[1]c++", counters[0], counters[0]-'i'+'m'), looped(counters[1:], lines)...)
}

func block(header string, lines ...string) []string {
	all := []string{header + " {"}
	for _, line := range lines {
		all = append(all, "\t"+line)
	}
	return append(all, "}")
}

func indent(lines []string) string { return "\t" + strings.Join(lines, "\n\t") + "\n" }
